using PramDsl.Geometry.Chains;

namespace PramDsl.Geometry.Polygon;

/// <summary>
/// The hull of a simple polygon, in linked form: EREW in O(log n) time and O(n) work, Common CRCW in O(log log n) time
/// and O(n) work, or Common CRCW in O(1) time and O(n^(1+e)) work. A vertex given r times in a row adds O(r) time.
/// Chen, Nakano, Masuzawa and Tokura, "Optimal Parallel Algorithms for Finding the Convex Hull of a Sorted Point Set",
/// section 4.
/// <para>
/// As in the paper, blocks of δ vertices are solved directly, and a range of N is then merged from a power of N
/// sub-hulls in a constant number of probe rounds, with markers in each block in place of copying. The paper's merge by
/// common tangents loses or keeps the wrong corners, so <see cref="PolygonMerge"/> is our own. It finds both chains at
/// once. A polygon that is not simple may derail it, and is then sorted, in O(log n) time and O(n log n) work.
/// </para>
/// </summary>
internal static class PolygonHull
{
    public static FoundHull Erew(Pram pram, Shared<Point2> points) =>
        BySweeps(pram, points, ModelParts.Erew, 8 * MergePlan.Log(points.Length));

    public static FoundHull Crcw(Pram pram, Shared<Point2> points) =>
        BySweeps(pram, points, ModelParts.Common, 12 * MergePlan.Log(MergePlan.Log(points.Length)));

    public static FoundHull Constant(Pram pram, Shared<Point2> points, double exponent)
    {
        var plan = MergePlan.For(points.Length, Math.Pow(points.Length, exponent / 2), root: 4);
        plan.RequireRoom(pram, PolygonMerge.MostProbes(pram, plan));
        return Find(pram, points, new Variant(ModelParts.Common, plan, BruteForceBlocks.Solve));
    }

    private static FoundHull BySweeps(Pram pram, Shared<Point2> points, ModelParts model, double block) =>
        Find(pram, points, new Variant(model, MergePlan.For(pram, points.Length, block, root: 5), SweptBlocks.Solve));

    private static FoundHull Find(Pram pram, Shared<Point2> points, Variant variant)
    {
        try
        {
            using PramScope scope = pram.Scope();
            int size = variant.Plan.Size;
            var tour = new Tour(checked(2 * size), new Stretch(0, size));
            Point2 last = pram.Read(points, points.Length - 1);
            Shared<Site> path = PolygonRounds.TakeSlot(pram.Round(size).Map(), tour, points, last);
            var chains = BlockedChains.Allocate(pram, tour.Slots, variant.Plan.BlockSize);
            int first = Solve(pram, tour, path, chains, variant).Smallest.Index;

            Shared<EdgeEnds> ends = scope.Keep(chains.EndsOfEdges(pram, variant.Model));
            Shared<HullLink> links = scope.Keep(PolygonRounds.Link(pram.Round(points.Length).Map(), tour, ends));
            pram.CheckInput(() => HullCheck.Require(pram, points, PolygonRounds.Pack(pram, tour, ends, first), links));
            return new FoundHull(() => PolygonRounds.Pack(pram, tour, ends, first)) { Links = links };
        }
        catch (InvalidDataException)
        {
            return PolygonRounds.BySorting(pram, points);
        }
    }

    [Independent("a stretch touches only its own vertices, the edges over its slots, and its blocks")]
    private static SubHull Solve(Pram pram, Tour tour, Shared<Site> path, BlockedChains chains, Variant variant)
    {
        using PramScope scope = pram.Scope();
        (int size, int parts, MergePlan? part) = variant.Plan;

        // Step 1: a block is solved directly.
        if (part is null)
        {
            pram.Write(chains.Blocks, 0, new Block(tour.Out.Start, Remnant.Whole));
            pram.Write(chains.Blocks, 1, new Block(tour.Back.Start, Remnant.Whole));
            return variant.SolveBlock(pram, tour, path.Slice(tour.Out.Start, size), chains.OwnEdges);
        }

        // Step 2: the hull of each part. Step 3: their merge.
        Variant below = variant with { Plan = part };
        Shared<SubHull> hulls = pram.Fork(parts, (p, k) =>
            Solve(p, tour.Part(k, part.Size), path, chains.Part(k, parts), below)
        );
        return PolygonMerge.Of(pram, variant.Model, tour, chains, hulls);
    }

    private sealed record Variant(ModelParts Model, MergePlan Plan, BlockSolver SolveBlock);
}

/// <summary>Gives each slot of a block its edge, among those of the whole tour.</summary>
internal delegate SubHull BlockSolver(Pram pram, Tour tour, Shared<Site> path, Shared<Edge> edges);
