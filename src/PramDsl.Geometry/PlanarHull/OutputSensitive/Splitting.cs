namespace PramDsl.Geometry.OutputSensitive;

/// <summary>
/// Makes and divides subproblems, and flags the corners that this finds by their indices in the input.
/// </summary>
[PramAlgorithm(PramModel.CrcwCommon)]
internal static partial class Splitting
{
    /// <summary>
    /// The upper and the lower hull, between the smallest and the largest point. O(log log n) time, O(n) work.
    /// </summary>
    public static Subproblems Start(Pram pram, Shared<Point2> points, Shared<bool> isCorner)
    {
        var both = new Subproblems(
            Sites.Numbered(pram, points),
            pram.AllocateUninitialized<int>(points.Length),
            pram.AllocateUninitialized<Edge>(2)
        );
        var chord = new Edge(
            Maximum.InDoublyLogTime(pram, both.Sites, new RightToLeft()),
            Maximum.InDoublyLogTime(pram, both.Sites, new LeftToRight())
        );
        SetChord(pram.Round(2), chord, both.Chords, isCorner);
        ChooseSide(pram.Round(points.Length), chord, both.Sites, both.Owners);
        return both;
    }

    /// <summary>
    /// Divides subproblem j at a part of its hull, an edge or a lone corner, into 2j on the left and 2j + 1 on the
    /// right. Sites that are above neither new chord die. O(1) time, linear work. The owners are overwritten.
    /// </summary>
    public static Subproblems Split(Pram pram, Subproblems level, Shared<Edge> parts, Shared<bool> isCorner)
    {
        Shared<Edge> chords = pram.AllocateUninitialized<Edge>(2 * level.Chords.Length);
        SplitChord(pram.Round(parts.Length), level.Chords, parts, chords, isCorner);
        ChoosePart(pram.Round(level.Sites.Length), level.Sites, chords, level.Owners);
        return level with { Chords = chords };
    }

    /// <summary>
    /// Numbers the s subproblems anew, leaving out those without sites. O(log s) time, linear work. The owners are
    /// overwritten.
    /// </summary>
    public static Subproblems DropEmpty(Pram pram, Subproblems level)
    {
        using PramScope scope = pram.Scope();
        Shared<bool> hasSites = pram.Allocate<bool>(level.Chords.Length);
        MarkOwner(pram.Round(level.Owners.Length), level.Owners, hasSites);
        Shared<int> kept = Compaction.Indices(pram, hasSites);
        Shared<int> newNumbers = pram.AllocateUninitialized<int>(hasSites.Length);
        Invert(pram.Round(kept.Length), kept, newNumbers);
        Renumber(pram.Round(level.Owners.Length), newNumbers, level.Owners);
        return level with { Chords = scope.Keep(Gathering.Gather(pram, level.Chords, kept)) };
    }

    [ParallelStep]
    private static void SetChord(int i, Edge chord, Shared<Edge> chords, Shared<bool> isCorner)
    {
        Edge mine = i == 0 ? chord : new Edge(UpperChains.HalfTurn(chord.To), UpperChains.HalfTurn(chord.From));
        chords[i] = mine;
        isCorner[mine.From.Index] = true;
    }

    [ParallelStep]
    private static void ChooseSide(int i, Edge chord, Shared<Site> sites, Shared<int> owners)
    {
        Site site = sites[i];
        int side = Orientation.Of(chord.From.Point, chord.To.Point, site.Point);
        owners[i] =
            side > 0 ? 0
            : side < 0 ? 1
            : Subproblems.Dead;
        if (side < 0)
            sites[i] = UpperChains.HalfTurn(site);
    }

    [ParallelStep]
    private static void SplitChord(
        int i,
        Shared<Edge> chords,
        Shared<Edge> parts,
        Shared<Edge> halves,
        Shared<bool> isCorner
    )
    {
        Edge chord = chords[i];
        Edge part = parts[i];
        halves[2 * i] = new Edge(chord.From, part.From);
        halves[(2 * i) + 1] = new Edge(part.To, chord.To);
        if (!part.IsNone)
            (isCorner[part.From.Index], isCorner[part.To.Index]) = (true, true);
    }

    [ParallelStep]
    private static void ChoosePart(int i, Shared<Site> sites, Shared<Edge> halves, Shared<int> owners)
    {
        int owner = owners[i];
        if (owner == Subproblems.Dead)
            return;
        Site site = sites[i];
        int half = (2 * owner) + (LeftToRight.Precedes(site.Point, halves[2 * owner].To.Point) ? 0 : 1);
        owners[i] = halves[half].IsBelow(site) ? half : Subproblems.Dead;
    }

    [ParallelStep]
    private static void MarkOwner(int i, Shared<int> owners, Shared<bool> hasSites)
    {
        int owner = owners[i];
        if (owner != Subproblems.Dead)
            hasSites[owner] = true;
    }

    [ParallelStep]
    private static void Invert(
        int i,
        Shared<int> kept,
        [Exclusive("a subproblem is kept once")] Shared<int> newNumbers
    ) => newNumbers[kept[i]] = i;

    [ParallelStep]
    private static void Renumber(int i, Shared<int> newNumbers, Shared<int> owners)
    {
        int owner = owners[i];
        if (owner != Subproblems.Dead)
            owners[i] = newNumbers[owner];
    }

    private readonly struct RightToLeft : IOrder<Site>
    {
        public bool Precedes(Site left, Site right) => LeftToRight.Precedes(right.Point, left.Point);
    }
}
