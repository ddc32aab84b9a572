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
        SeedSequence seeds,
        int triesBeforeAccumulating = 8
    )
    {
        using PramScope scope = pram.Scope();
        int count = splitters.Length;
        int sampleSize = Math.Max(LeastSample, (int)Math.Cbrt(processors / (2.0 * count)) - Ends);
        Shared<Edge> trials = pram.AllocateUninitialized<Edge>(count);
        Shared<int> violatedSides = pram.AllocateUninitialized<int>(level.Sites.Length);
        Shared<Site> bases = pram.Allocate<Site>(0);
        StartAtSplitter(pram.Round(count), splitters, level.Chords, trials);
        for (int tries = 0, width = 0; ; tries++)
        {
            // Step 3, and step 1: sample the violators on each side of each splitter.
            TestSite(pram.Round(level.Sites.Length), level.Sites, level.Owners, splitters, trials, violatedSides);
            if (RandomSample.OfGroups(pram, violatedSides, 2 * count, sampleSize, seeds.Next()) is not { } samples)
                return scope.Keep(trials);

            Shared<Site> earlier = bases;
            bool accumulates =
                tries > triesBeforeAccumulating && 2 * count * Math.Pow(width + sampleSize, 3) <= int.MaxValue;
            width = (accumulates ? width : Ends) + sampleSize;
            bases = pram.AllocateUninitialized<Site>(checked(2 * count * width));
            FillBase(
                pram.Round(bases.Length),
                level.Sites,
                level.Chords,
                trials,
                samples,
                sampleSize,
                earlier,
                width,
                bases
            );
            SolveBases(pram, bases, width, trials);
        }
    }

    /// <summary>Step 2: tests each edge from a left site to a right site against each site.</summary>
    private static void SolveBases(Pram pram, Shared<Site> bases, int width, Shared<Edge> trials)
    {
        using PramScope scope = pram.Scope();
        Shared<bool> isViolated = pram.Allocate<bool>(checked(trials.Length * width * width));
        TestEdge(pram.Round(checked(isViolated.Length * 2 * width)), bases, width, isViolated);
        AdoptEdge(pram.Round(isViolated.Length), bases, width, isViolated, trials);
    }

    private static Edge Candidate(int number, Shared<Site> bases, int width)
    {
        int start = number / (width * width) * 2 * width;
        Site from = bases[start + (number / width % width)];
        Site to = bases[start + width + (number % width)];
        return from.Index < 0 || to.Index < 0 ? Edge.None : new Edge(from, to);
    }

    [ParallelStep]
    private static void StartAtSplitter(int i, Shared<Site> splitters, Shared<Edge> chords, Shared<Edge> trials) =>
        trials[i] = new Edge(splitters[i], chords[i].To);

    [ParallelStep]
    private static void TestSite(
        int i,
        Shared<Site> sites,
        Shared<int> owners,
        Shared<Site> splitters,
        Shared<Edge> trials,
        Shared<int> violatedSides
    )
    {
        int owner = owners[i];
        int side = RandomSample.None;
        if (owner != Subproblems.Dead && sites[i] is var site && trials[owner].IsViolatedBy(site))
            side = (2 * owner) + (LeftToRight.Precedes(splitters[owner].Point, site.Point) ? 1 : 0);
        violatedSides[i] = side;
    }

    /// <summary>
    /// Each side has a row: its ends, its new sample, and if the row is wider than that, its earlier samples.
    /// </summary>
    [ParallelStep]
    private static void FillBase(
        int i,
        Shared<Site> sites,
        Shared<Edge> chords,
        Shared<Edge> trials,
        Shared<int> samples,
        int sampleSize,
        Shared<Site> earlier,
        int width,
        Shared<Site> bases
    )
    {
        int side = i / width;
        int column = i % width;
        Edge trial = trials[side / 2];
        Site site = Edge.NoSite;
        if (column < Ends)
            site =
                (
                    trial.IsNone ? Edge.None
                    : column == 0 ? chords[side / 2]
                    : trial
                )
                    is var edge
                && side % 2 == 0
                    ? edge.From
                    : edge.To;
        else if (column >= Ends + sampleSize)
            site = earlier[(side * (width - sampleSize)) + column - sampleSize];
        else if (samples[(side * sampleSize) + column - Ends] is var position && position != RandomSample.None)
            site = sites[position];
        bases[i] = site;
    }

    [ParallelStep]
    private static void TestEdge(int i, Shared<Site> bases, int width, Shared<bool> isViolated)
    {
        int number = i / (2 * width);
        Site site = bases[(number / (width * width) * 2 * width) + (i % (2 * width))];
        if (site.Index >= 0 && Candidate(number, bases, width) is var edge && !edge.IsNone && edge.IsViolatedBy(site))
            isViolated[number] = true;
    }

    [ParallelStep]
    private static void AdoptEdge(int i, Shared<Site> bases, int width, Shared<bool> isViolated, Shared<Edge> trials)
    {
        if (!isViolated[i] && Candidate(i, bases, width) is var edge && !edge.IsNone)
            trials[i / (width * width)] = edge;
    }
}
