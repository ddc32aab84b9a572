namespace PramDsl.Geometry.Polygon;

/// <summary>
/// The hull of a simple polygon, in linked form: EREW in O(log n) time and O(n) work, Common CRCW in O(log log n) time
/// and O(n) work, or Common CRCW in O(1) time and O(n^(1+e)) work. A vertex given r times in a row adds O(r) time.
/// Chen, Nakano, Masuzawa and Tokura, "Optimal Parallel Algorithms for Finding the Convex Hull of a Sorted Point Set",
/// section 4.
/// <para>
/// As in the paper, blocks of δ vertices are solved directly, and a range of N is then merged from a power of N
/// sub-hulls in a constant number of probe rounds, with markers in each block in place of copying. The paper's merge by
/// common tangents loses or keeps the wrong corners, so <see cref="Merge"/> is our own: it orders corners by their
/// slots in a <see cref="Ring"/>, and asks only which corner is extreme in a direction. It has N^(1/6) ways and probes
/// where the paper has N^(1/3), and finds both chains at once.
/// </para>
/// </summary>
internal static class PolygonHull
{
    /// <summary>Long enough that the merges cost a native run little beside the blocks.</summary>
    private const int NativeBlockSize = 4096;

    public static FoundHull Erew(Pram pram, Shared<Point2> points) =>
        Find(
            pram,
            points,
            ModelParts.Erew,
            Plan.For(points.Length, pram.Grain == PramGrain.Fine ? 2 * Log(points.Length) : NativeBlockSize, root: 12),
            BlockHulls.BySweep
        ) ?? BySorting.Find(pram, points, HullAlgorithm.SortedErew, new HullOptions());

    public static FoundHull Crcw(Pram pram, Shared<Point2> points) =>
        Find(
            pram,
            points,
            ModelParts.Common,
            Plan.For(
                points.Length,
                pram.Grain == PramGrain.Fine ? 16 * Log(Log(points.Length)) : NativeBlockSize,
                root: 6
            ),
            BlockHulls.BySweep
        ) ?? BySorting.Find(pram, points, HullAlgorithm.SortedCrcw, new HullOptions());

    public static FoundHull Constant(Pram pram, Shared<Point2> points, HullOptions options)
    {
        Plan plan = Plan.For(points.Length, Math.Pow(points.Length, options.Exponent / 2), root: 6);
        BruteForceBlocks.RequireProcessors(plan.Ring);
        pram.RequireRoom(plan.ConstantTimeBytes(), simulatorShare: 0.3);
        return Find(pram, points, ModelParts.Common, plan, BruteForceBlocks.Of)
            ?? BySorting.Find(pram, points, HullAlgorithm.SortedConstant, options);
    }

    /// <summary>
    /// Null if the answer is wrong, which takes a polygon that is not simple. That check is validation of the input, so
    /// it is not counted.
    /// </summary>
    private static FoundHull? Find(
        Pram pram,
        Shared<Point2> points,
        ModelParts model,
        Plan plan,
        Func<Pram, Ring, Shared<Corner>, SubHulls> solveBlocks
    )
    {
        Shared<Corner> vertices = BlockHulls.Seat(pram, plan.Ring, points);
        SubHulls hulls = solveBlocks(pram, plan.Ring, vertices);
        foreach ((int ways, int probes) in plan.Levels)
            hulls = Merge.Of(pram, new Level(model, hulls, ways, probes));
        FoundHull found = LinkedForm.Of(pram, model, hulls, vertices.Slice(0, points.Length));

        bool passes = false;
        pram.CheckInput(() => passes = HullCheck.Passes(pram, points, found.Pack(), found.Links.GetValueOrDefault()));
        return passes ? found : null;
    }

    private static double Log(double value) => Math.Log2(Math.Max(2, value));

    /// <summary>
    /// The levels from the blocks up. Every range of a level has the same size, so the path is padded a little.
    /// </summary>
    private sealed record Plan(Ring Ring, IReadOnlyList<(int Ways, int Probes)> Levels)
    {
        public static Plan For(int vertices, double mostInBlock, int root)
        {
            var levels = new Stack<(int, int)>();
            int blocks = 1;
            int size = vertices;
            while (size > Math.Max(2, mostInBlock))
            {
                double power = Math.Pow(size, 1.0 / root);
                int ways = Math.Max(2, (int)Math.Round(power));
                levels.Push((ways, (int)power));
                (blocks, size) = (blocks * ways, ((size - 1) / ways) + 1);
            }

            return new Plan(new Ring(checked(blocks * size), size), [.. levels]);
        }

        /// <summary>
        /// The most that the constant-time run holds at once, to within a tenth. Small blocks make the first merge the
        /// largest part by far.
        /// </summary>
        public long ConstantTimeBytes()
        {
            // Bytes for the hulls themselves, for linking them at the end, and for what a merge asks to confirm its
            // runs.
            const long ForVertex = 100;
            const long ForBlock = 216;
            const long ForLink = 200;
            const long ForClip = 176;
            const long ForChild = 200;
            const long ForPair = 176;
            const long ForSearch = 111;
            const long ForProbe = 197;
            long children = Ring.Blocks;
            long most = Ring.Vertices * Math.Max(ForLink, ForVertex + Ring.BlockSize);
            foreach ((int ways, int probes) in Levels)
            {
                long pairs = children * Candidates.Pieces * Candidates.Pieces * ways;
                long searches = pairs * ways;
                most = Math.Max(
                    most,
                    (ForClip * Ring.Blocks)
                        + (ForChild * children)
                        + (ForPair * pairs)
                        + (searches * (ForSearch + (ForProbe * probes)))
                );
                children /= ways;
            }

            return (ForVertex * Ring.Vertices) + (ForBlock * Ring.Blocks) + most;
        }
    }
}
