namespace PramDsl.Facts;

/// <summary>Holds the machine, and the places of the processors, while a round over segments is launched.</summary>
internal readonly ref struct SegmentedLaunch
{
    private readonly MachineTurn _turn;
    private readonly PramScope? _scope;

    public SegmentedLaunch(Pram pram, Segments segments)
    {
        _turn = pram.TakeTurn();
        try
        {
            segments.Checked(pram, nameof(segments));
            _scope = pram.IsSimulator && segments.Total > 0 ? pram.Scope() : null;
            SegmentPlaces places = _scope is null ? new(segments) : PlaceFinding.Of(pram, segments);
            Round = new Round(pram, segments.Total, new Shape { Places = places });
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public Round Round { get; }

    /// <summary>Lets the round's result outlive the places.</summary>
    public Shared<T> Keep<T>(Shared<T> result)
        where T : unmanaged => _scope?.Keep(result) ?? result;

    public void Dispose()
    {
        _scope?.Dispose();
        _turn.Dispose();
    }
}
