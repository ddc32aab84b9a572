using System.Diagnostics;

namespace PramDsl.Benchmarks;

/// <summary>Something to time, after a preparation that is not timed.</summary>
internal sealed record Contender(Action Run, Action? Prepare = null)
{
    private const int LeastTurns = 5;

    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(0.6);
    private static readonly TimeSpan Duration = TimeSpan.FromSeconds(2);

    /// <summary>A peer's idle threads spin for some milliseconds, which must not fall into the other's turn.</summary>
    private static readonly TimeSpan Rest = TimeSpan.FromMilliseconds(10);

    /// <summary>
    /// Runs the two in turns, so that both meet the machine's every mood, and gives the turn of the median ratio in
    /// milliseconds. Each run should take a millisecond or more.
    /// </summary>
    public (double Ours, double Theirs) Against(Contender peer)
    {
        TakeTurns(peer, WarmUp, least: 1);
        List<(double Ours, double Theirs)> turns = TakeTurns(peer, Duration, LeastTurns);
        return turns.OrderBy(turn => turn.Theirs / turn.Ours).ElementAt(turns.Count / 2);
    }

    public string RatioTo(Contender peer) => Against(peer) is var (ours, theirs) ? Table.Ratio(theirs, ours) : "";

    /// <summary>Prints a row of a table that <see cref="Table.StartJobs"/> began. An absent peer gets a dash.</summary>
    public void Report(string job, string peerName, Contender? peer)
    {
        (double ours, double theirs) = Against(peer ?? this);
        Table.Row(job, Table.Number(ours), peerName, peer is null ? "-" : Table.Ratio(theirs, ours));
    }

    private List<(double Ours, double Theirs)> TakeTurns(Contender peer, TimeSpan duration, int least)
    {
        List<(double, double)> turns = [];
        for (var clock = Stopwatch.StartNew(); turns.Count < least || clock.Elapsed < duration; )
            turns.Add((Milliseconds(), peer.Milliseconds()));
        return turns;
    }

    private double Milliseconds()
    {
        Thread.Sleep(Rest);
        Prepare?.Invoke();
        long start = Stopwatch.GetTimestamp();
        Run();
        return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    }
}
