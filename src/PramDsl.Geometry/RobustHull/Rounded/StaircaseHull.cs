using System.Numerics;

namespace PramDsl.Geometry.Robust;

/// <summary>
/// A strictly convex upper chain of points that rise strictly in both x and y, with both their ends, in plain doubles.
/// EREW, O(log³ n) time, O(n log² n) work. This is MakeConvexUpperHull of Chen, Nakano and Wada's survey, section 4.2.
/// <para>
/// The recursion is flattened: all subproblems of one depth share their rounds, and each is split at the middle of its
/// aligned block of positions. A fork would launch a dozen rounds for each vertex. And <see cref="Bridges"/>
/// decides for a whole level when to sort its slopes, which chooses among bridges that rounding cannot tell apart.
/// </para>
/// </summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class StaircaseHull
{
    /// <summary>
    /// How much a vertex must lie below a bridge's direction. No point lies more than 4κ above it, so the turn at a cut
    /// is surely convex.
    /// </summary>
    private const double Clearance = 5 * Rounding.SteepnessError;

    private const int CoarseTileSize = 64;

    public static Shared<Site> Of(Pram pram, Shared<Site> stairs, Rounding rounding)
    {
        int count = stairs.Length;
        int size = (int)BitOperations.RoundUpToPowerOf2((uint)count);
        int tiles = Blocks.Count(size, Math.Min(CoarseTileSize, Blocks.Size(pram, count)));

        // A point that is no vertex ends as Site.None.
        Shared<Site> sites = pram.Map(size, i => new Site(i < count ? stairs[i].Point : default, i));
        Solve(pram.Map(tiles, _ => new Stretch(0, count)), size);
        return IsVertex(pram.Round(count).Keep(stairs), sites);

        void Solve(Shared<Stretch> problems, int blockSize)
        {
            var level = new Level(sites.As2D(problems.Length, size / problems.Length), problems, blockSize);
            Round all = pram.Round(level.Count);
            if (blockSize == 1)
            {
                pram.For(size, i => sites[i] = problems[i].Length > 0 ? sites[i] : Site.None);
                return;
            }

            // Steps 1 and 2: find the bridge, and solve what lies on either side of it. Once a block is a single tile,
            // each level has twice as many tiles.
            using PramScope scope = pram.Scope();
            Shared<Edge> bridges = Bridges.Find(pram, level, rounding);
            Shared<Stretch> halves = pram.Allocate<Stretch>(level.PerBlock > 1 ? level.Count : 2 * level.Count);
            pram.For(level.Count, i =>
            {
                // A subproblem that lies in one half of its block is handed down whole.
                (int start, int end) = level.Problems[i];
                int middle = level.Middle(i);
                bool isSplit = level.IsSplit(i);
                var left = new Stretch(start, isSplit ? bridges[i].From.Index + 1 : Math.Min(end, middle));
                var right = new Stretch(isSplit ? bridges[i].To.Index : Math.Max(start, middle), end);
                if (halves.Length > level.Count)
                    (halves[2 * i], halves[(2 * i) + 1]) = (left, right);
                else
                    halves[i] = i * level.Tiles.Columns < middle ? left : right;
            });
            Solve(halves, blockSize / 2);

            // Step 3: cut each chain back to where it is clearly below the bridge.
            Shared<Edge> clear = level.Pool(pram, FindClearVertices(all.Map(), level, bridges), new Widest());
            Shared<Edge> cuts = level.Pool(pram, FindInnerNeighbours(all.Map(), level, clear), new Widest());
            pram.For(level.Count, i =>
            {
                (Site first, Site last) = cuts[i];
                Shared<Site> between = level.Own(i, last.IsNone ? default : new(first.Index + 1, last.Index));
                for (int k = 0; k < between.Length; k++)
                    between[k] = Site.None;
            });
        }
    }

    /// <summary>
    /// The chord back from u_b, the first vertex of B2, to u_a, the last of B1. An empty set has a position just
    /// outside the subproblem.
    /// </summary>
    [ParallelStep]
    private static Edge FindClearVertices(int i, Level level, Shared<Edge> bridges)
    {
        if (!level.IsSplit(i))
            return default;

        (int before, int after) = (level.Problems[i].Start - 1, level.Problems[i].End);
        (Site p, Site q) = bridges[i];
        double steepness = Rounding.Steepness(p.Point, q.Point);
        Shared<Site> own = level.Own(i);
        for (int k = 0; k < own.Length; k++)
        {
            (Point2 point, int position) = own[k];
            if (position < 0)
                continue;
            if (position <= p.Index && Rounding.Steepness(point, q.Point) - steepness >= Clearance)
                before = position;
            if (position > p.Index && steepness - Rounding.Steepness(point, p.Point) >= Clearance)
                after = Math.Min(after, position);
        }

        return new(new(default, after), new(default, before));
    }

    /// <summary>u* and u**, the first and the last vertex between those.</summary>
    [ParallelStep]
    private static Edge FindInnerNeighbours(int i, Level level, Shared<Edge> clear)
    {
        Edge ends = default(Widest).Identity;
        Shared<Site> own = level.Own(i, new(clear[i].To.Index + 1, clear[i].From.Index));
        for (int k = 0; k < own.Length; k++)
        {
            if (own[k] is { IsNone: false } site)
                ends = Widest.With(ends, site);
        }

        return ends;
    }

    [ParallelStep]
    public static bool IsVertex(int i, Shared<Site> sites) => !sites[i].IsNone;
}
