namespace PramDsl.Geometry.OutputSensitive;

/// <summary>
/// Ghouse and Goodrich's bridge-finding procedure, for all subproblems at once. A bridge is the hull edge that starts
/// at or left of a splitter and ends right of it. Arbitrary CRCW, linear work, and O(1) time with high probability if
/// each subproblem has a power of n processors.
/// </summary>
/// <remarks>
/// A point below one trial edge can be above the next, so every point is tested each time. A base problem also holds
/// the trial edge and the chord's ends, so it always straddles the splitter and improves on the edge. In place of
/// failure sweeping, all subproblems share the processors equally, and after a few tries the samples accumulate. Then
/// of two trial edges, the later has on one side only violators of the earlier, and few of them, since none was
/// sampled. Along a monotone run of slopes that side is the same and empties in O(1) tries; and every long sequence has
/// a long monotone run.
/// </remarks>
[PramAlgorithm(PramModel.CrcwArbitrary)]
internal static partial class Bridges
{
    private const int LeastSample = 3;

    /// <summary>A side of a base problem starts with an end of the chord and an end of the trial edge.</summary>
    private const int Ends = 2;

    /// <summary>The bridge of each subproblem, or none where there is no splitter.</summary>
    public static Shared<Edge> Above(
        Pram pram,
        Subproblems level,
        Shared<Site> splitters,
        int processors,
        Seeds seeds,
        int triesBeforeAccumulating = 8
    )
    {
        using PramScope scope = pram.Scope();
        int count = level.Count;
        int size = Math.Max(LeastSample, (int)Math.Cbrt(processors / (2.0 * count)) - Ends);
        Shared<Edge> trials = pram.Map(count, k => new Edge(splitters[k], level.Chords[k].To));
        Shared3D<Site> bases = pram.Allocate<Site>(0).As3D(count, 2, 0);
        for (int tries = 0; ; tries++)
        {
            // Step 3, and step 1: sample the violators on each side of each splitter.
            Shared<int> violatedSides = TestSite(pram.Round(level.Sites.Length).Map(), level, splitters, trials);
            if (GroupSamples.Draw(pram, violatedSides, 2 * count, size, seeds) is not { } drawn)
                return scope.Keep(trials);
            pram.Free(violatedSides);
            bool accumulates =
                tries > triesBeforeAccumulating && 2 * count * Math.Pow(bases.Columns + size, 3) <= int.MaxValue;
            int width = (accumulates ? bases.Columns : Ends) + size;

            // Each side has a row: its ends, its new sample, and if the row is wider than that, its earlier samples.
            bases = pram.Map(count, 2, width, (k, side, column) =>
            {
                if (column >= Ends + size)
                    return bases[k, side, column - size];
                if (column >= Ends)
                    return level.Sites.At(drawn[(2 * k) + side, column - Ends]);
                Edge edge = column == 0 && !trials[k].IsNone ? level.Chords[k] : trials[k];
                return side == 0 ? edge.From : edge.To;
            });

            // Step 2: test each edge from a left site to a right site against each site.
            Shared2D<bool> isViolated = pram.AllocateGrid<bool>(count, width * width);
            TestEdge(pram.Round(count, width * width, 2 * width), bases, isViolated);
            pram.For(count, width * width, (k, edge) =>
            {
                if (!isViolated[k, edge] && Candidate(bases.Layer(k), edge) is { IsNone: false } bridge)
                    trials[k] = bridge;
            });
        }
    }

    /// <summary>The edges of a base problem are numbered by left site, and then by right site.</summary>
    private static Edge Candidate(Shared2D<Site> sides, int number) =>
        sides[0, number / sides.Columns].EdgeTo(sides[1, number % sides.Columns]);

    /// <summary>A violator joins group 2k if it is left of splitter k, and the next group if it is right.</summary>
    [ParallelStep]
    private static int TestSite(int i, Subproblems level, Shared<Site> splitters, Shared<Edge> trials) =>
        level.Owners[i] is >= 0 and var k && level.Sites[i] is var site && trials[k].IsViolatedBy(site)
            ? (2 * k) + (LeftToRight.Precedes(splitters[k].Point, site.Point) ? 1 : 0)
            : -1;

    [ParallelStep(Dimensions = 3)]
    private static void TestEdge(int k, int edge, int site, Shared3D<Site> bases, Shared2D<bool> isViolated)
    {
        Shared2D<Site> sides = bases.Layer(k);
        if (Candidate(sides, edge).IsViolatedBy(sides.Cells[site]))
            isViolated[k, edge] = true;
    }
}
