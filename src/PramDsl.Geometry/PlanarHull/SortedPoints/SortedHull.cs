using System.Runtime.CompilerServices;
using PramDsl.Geometry.Tangents;

namespace PramDsl.Geometry.Sorted;

/// <summary>
/// The hull of points sorted by x, as a linked list: algorithm SP of Chen, Nakano, Masuzawa and Tokura,
/// "Optimal Parallel Algorithms for Finding the Convex Hull of a Sorted Point Set", section 3. Blocks of δ points are
/// solved directly, and a range of N points merges the chains of N^(1/3) groups. Points never move: each block marks
/// its remnant, the part of its own chain that is still on the hull.
/// <list type="bullet">
/// <item>EREW-SP: δ = log n, rounded up to a power of two. A level takes O(log N) time, which sums to O(log n); O(n)
/// work.</item>
/// <item>CRCW-SP, for Common: δ = 2 log log n. Each of the O(log log n) levels takes constant time; O(n) work.</item>
/// <item>CRCW-SPCT, for Common: δ = n^(e/2). There are O(1 + log (1/e)) levels, so O(1) time; O(n^(1+e)) work.</item>
/// </list>
/// The first two give each pair of groups a small power of N as its processors. The paper's N^(1/3)/δ is below 1 at the
/// lower levels, where its search then stalls. Its step 3(3) is corrected as <see cref="Survivors"/> and
/// <see cref="BlockChains"/> say. Points of equal x need no step of their own; see <see cref="ChainSearch"/>.
/// </summary>
internal static class SortedHull
{
    /// <summary>A native processor scans this many points sooner than levels could merge them.</summary>
    private const int NativeBlock = 512;

    // Searching a group in r rounds takes N^(4/(3r)) processors for each pair. With r = 4 that is the paper's N^(1/3);
    // with more, the levels' work sums to O(n). EREW pays a sort for each round, so it saves rounds by never having
    // fewer than 4 by 4 probes.
    public static FoundHull Erew(Pram pram, Shared<Point2> points) =>
        Scanning(pram, points, ModelParts.Erew, 1 << CeilingLog(CeilingLog(points.Length)), size =>
            SearchPlan.InRounds(ModelParts.Erew, size, mostRounds: 5, leastProbes: 4)
        );

    public static FoundHull Crcw(Pram pram, Shared<Point2> points) =>
        Scanning(pram, points, ModelParts.Common, 2 * CeilingLog(1 + CeilingLog(points.Length)), size =>
            SearchPlan.InRounds(ModelParts.Common, size, mostRounds: 6)
        );

    public static FoundHull Constant(Pram pram, Shared<Point2> points, double exponent)
    {
        int blockSize = Math.Max(2, (int)Math.Ceiling(Math.Pow(points.Length, exponent / 2)));
        RequireRoom(pram, points.Length, blockSize);
        return Find(pram, points, blockSize, BlocksByAllPairs.Solve, ModelParts.Common, ConstantTimeSearch);
    }

    private static SearchPlan ConstantTimeSearch(int groupSize) =>
        SearchPlan.InRounds(ModelParts.Common, groupSize, mostRounds: 4);

    /// <summary>Natively processors are few, so each gets a longer block, and a whole pair to search.</summary>
    private static FoundHull Scanning(
        Pram pram,
        Shared<Point2> points,
        ModelParts model,
        int blockSize,
        Func<int, SearchPlan> search
    ) =>
        pram.Grain == PramGrain.Fine
            ? Find(pram, points, blockSize, BlocksByScan.Solve, model, search)
            : Find(pram, points, NativeBlock, BlocksByScan.Solve, model, size => SearchPlan.WithProbes(model, size, 1));

    private static FoundHull Find(
        Pram pram,
        Shared<Point2> points,
        int blockSize,
        BlockSolver solveBlocks,
        ModelParts model,
        Func<int, SearchPlan> search
    )
    {
        LinkedHull.RequireSorted(pram, points);
        return LinkedHull.Join(pram, lower: UpperChain(ySign: -1), upper: UpperChain(ySign: 1));

        Shared<(int From, int To)> UpperChain(double ySign)
        {
            using PramScope scope = pram.Scope();

            // Step 1: the chain of each block.
            BlockedChains chains = BlockChains.Whole(
                pram,
                model,
                blockSize,
                solveBlocks(pram, points, ySign, blockSize)
            );

            // Step 2: the recursion, from the blocks up.
            foreach (MergeLevel level in Levels(points.Length, blockSize))
            {
                using PramScope temporaries = pram.Scope();

                // Step 3(1): the tangents of all pairs. Step 3(2): each group's extreme two. Step 3(3): what they leave
                // of each block.
                Shared<Edge> tangents = ChainSearch.BetweenAll(
                    pram,
                    search(level.GroupSize),
                    level.Pairs,
                    chains.Edges(pram),
                    chains.Extents(pram, level)
                );
                chains.Trim(pram, level, Survivors.Of(pram, model, level.Pairs, tangents));
            }

            return scope.Keep(chains.EdgeOverEachPoint(pram));
        }
    }

    private static List<MergeLevel> Levels(int points, int blockSize) =>
        MergeLevel.Plan(points, blockSize, exponent: 1 / 3.0);

    private static int CeilingLog(int number) => int.Log2(number - 1) + 1;

    /// <summary>
    /// Refuses a run of CRCW-SPCT whose pairs within blocks, or whose probes at some level, would not fit.
    /// </summary>
    private static void RequireRoom(Pram pram, int points, int blockSize)
    {
        // Upper bounds on what is held at once, counted in edges.
        const double ForPoint = 8;
        const double ForPartner = 2.5;
        const double ForProbe = 10;
        double partners = (double)(points + blockSize) * (blockSize - 1);
        double probes = Levels(points, blockSize)
            .Select(level => ChainSearch.Processors(ConstantTimeSearch(level.GroupSize), level.Pairs))
            .DefaultIfEmpty()
            .Max();
        pram.RequireRoom(
            (long)(Unsafe.SizeOf<Edge>() * ((ForPoint * points) + Math.Max(ForPartner * partners, ForProbe * probes))),
            simulatorShare: 0.2
        );
        if (partners * Math.Sqrt(blockSize) > int.MaxValue)
            throw new ArgumentException(
                $"Blocks of {blockSize} among {points} points have more pairs than a round can compare. "
                    + "Use a smaller exponent."
            );
    }
}
