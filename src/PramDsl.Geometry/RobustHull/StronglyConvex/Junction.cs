namespace PramDsl.Geometry.Robust;

/// <summary>
/// The vertex that two ridgepieces share, and what one processor does to join them there: Lemmas 3 and 4 of
/// <see cref="Ridgepiece"/>'s paper.
/// </summary>
/// <param name="Chain">The links of both.</param>
/// <param name="Position">Where they meet.</param>
/// <param name="Flatness">Which vertices count as flat.</param>
internal readonly record struct Junction(Shared<Link> Chain, int Position, Flatness Flatness)
{
    /// <summary>The positions of the junction's neighbours.</summary>
    public Stretch Gap => Around(Position);

    /// <summary>Lemma 4: there is work only if it and both neighbours are flat, as the ends of the chain are.</summary>
    public bool IsOpen =>
        Gap is var (start, end)
        && IsFlat(Position)
        && (start == 0 || IsFlat(start))
        && (end == Chain.Length || IsFlat(end));

    /// <summary>
    /// Lemma 3. The junction goes, and the gap's peak, its vertex farthest from the chord, takes its place unless that
    /// is flat too. A peak outside the gap stands for the nearest vertex within it.
    /// </summary>
    public void Close(int peak)
    {
        Stretch gap = Gap;
        peak = Math.Clamp(peak, gap.Start + 1, gap.End - 1);
        SetSpan(Position, 0);
        if (IsFlat(peak, gap))
        {
            Connect(gap.Start, gap.End);
            return;
        }

        Connect(gap.Start, peak);
        Connect(peak, gap.End);
    }

    /// <summary>Both lemmas, with a search of its own.</summary>
    public void Join()
    {
        if (!IsOpen)
            return;

        // Without dents the chain is monotone, and the peak is where its edges turn past the chord.
        (int start, int end) = Gap;
        Link chord = Chord(Gap);
        int peak = Flatness.HasDents ? 0 : start + BinarySearch.LowerBound(Chain[start..end], chord, Flatness.Order);
        double farthest = double.NegativeInfinity;
        for (int position = start + 1; Flatness.HasDents && position < end; position++)
        {
            if (Prominence(position, chord) is var distance && distance > farthest)
                (peak, farthest) = (position, distance);
        }

        Close(peak);
    }

    public Link Chord(Stretch edges) => Link.Of(Chain[edges.Start].From, Chain[edges.End - 1].To);

    public double Prominence(int position, Link chord) =>
        Flatness.Prominence(Chain[position].From, chord.From, chord.To);

    private Stretch Around(int position) =>
        new(position - Math.Abs(Chain[position - 1].Span), position + Chain[position].Span);

    private bool IsFlat(int position) => IsFlat(position, Around(position));

    private bool IsFlat(int position, Stretch edges) =>
        Flatness.IsFlat(Chain[position].From, Chain[edges.Start].From, Chain[edges.End - 1].To);

    private void Connect(int from, int to)
    {
        SetSpan(to - 1, from - to);
        SetSpan(from, to - from);
    }

    private void SetSpan(int position, int span)
    {
        Shared<Link> chain = Chain;
        chain[position] = chain[position] with { Span = span };
    }
}
