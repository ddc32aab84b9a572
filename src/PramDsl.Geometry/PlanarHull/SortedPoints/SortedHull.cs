using PramDsl.Geometry.Chains;

namespace PramDsl.Geometry.Sorted;

/// <summary>
/// The hull of points sorted by x, as a linked list: algorithm SP of Chen, Nakano, Masuzawa and Tokura,
/// "Optimal Parallel Algorithms for Finding the Convex Hull of a Sorted Point Set", section 3. Blocks of δ points are
/// solved directly, and a range of N points merges the chains of about N^(1/3) groups.
/// <list type="bullet">
/// <item>EREW-SP: δ = Θ(log n). A level takes O(log N) time, which sums to O(log n); O(n) work.</item>
/// <item>CRCW-SP, for Common: δ = Θ(log log n). Each of the O(log log n) levels takes constant time; O(n) work.</item>
/// <item>CRCW-SPCT, for Common: δ = n^(e/2). There are O(1 + log (1/e)) levels, so O(1) time; O(n^(1+e)) work.</item>
/// </list>
/// The paper gives each pair of groups N^(1/3)/δ processors. That is below 1 at the lower levels, where its search then
/// stalls. Here a search takes a fixed number of rounds. The first two variants have N^(1/4) groups, so that a level's
/// work is N^(7/8). Step 3(3) is corrected as <see cref="Survivors"/> and <see cref="BlockedChainRounds"/> say. Points
/// of equal x need no step of their own; see <see cref="ChainSearch"/>.
/// </summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class SortedHull
{
    public static FoundHull Erew(Pram pram, Shared<Point2> points) => ChainsOnErew(pram, points).Link(pram);

    public static FoundHull Crcw(Pram pram, Shared<Point2> points) =>
        ChainsByScans(pram, points, ModelParts.Common, 4 * MergePlan.Log(MergePlan.Log(points.Length))).Link(pram);

    public static FoundHull Constant(Pram pram, Shared<Point2> points, double exponent)
    {
        var plan = MergePlan.For(points.Length, Math.Pow(points.Length, exponent / 2), root: 3);

        // With three rounds a level's work is N^(10/9), and with four it is N.
        int rounds = exponent >= 1 / 9.0 ? 3 : 4;
        int ways = MergePlan.Ways(pram, plan.Size / plan.Parts, rounds);
        plan.RequireRoom(pram, probes: 2 * Math.Pow(plan.Parts * ways, 2));
        return Chains(pram, points, new Variant(ModelParts.Common, plan, rounds, SortedBlocks.ByAllPairs)).Link(pram);
    }

    /// <summary>The corners of at least one point, counter-clockwise from the smallest, by EREW-SP.</summary>
    public static Shared<Site> Corners(Pram pram, Shared<Point2> points) =>
        pram.Keeping(() => ChainsOnErew(pram, points).Pack(pram, Sites.Numbered(pram, points)));

    public static TwoChains ChainsOnErew(Pram pram, Shared<Point2> points) =>
        ChainsByScans(pram, points, ModelParts.Erew, 4 * MergePlan.Log(points.Length));

    private static void RequireSorted(Pram pram, Shared<Point2> points) =>
        pram.RefuseFirst(
            () =>
                pram.Reduce(points.Length, new Min<int>(), i =>
                    i > 0 && points[i].X < points[i - 1].X ? i : InputChecks.NoFlaw
                ),
            index =>
                $"The point at index {index} has x = {RoundTrip.Text(pram.Read(points, index).X)} "
                + $"after x = {RoundTrip.Text(pram.Read(points, index - 1).X)}, "
                + "but this algorithm needs points sorted by x."
        );

    private static TwoChains ChainsByScans(Pram pram, Shared<Point2> points, ModelParts model, double block) =>
        Chains(
            pram,
            points,
            new Variant(model, MergePlan.For(pram, points.Length, block, root: 4), SearchRounds: 4, SortedBlocks.ByScan)
        );

    [Independent("each chain has its own sites")]
    private static TwoChains Chains(Pram pram, Shared<Point2> points, Variant variant)
    {
        RequireSorted(pram, points);

        // Copies of the last point fill the last blocks. They never count, as the first of equal points wins.
        (int count, int size) = (points.Length, variant.Plan.Size);
        Point2 last = pram.Read(points, count - 1);
        Shared<Site> sites = pram.Map(size, i => new Site(i < count ? points[i] : last, i));
        Shared<Site> mirrored = pram.Map(size, i => sites[i].Mirrored(1, -1));
        var (lower, upper) = pram.Fork(p => UpperChain(p, mirrored, variant), p => UpperChain(p, sites, variant));
        return new TwoChains(lower[..count], upper[..count]);
    }

    private static Shared<EdgeEnds> UpperChain(Pram pram, Shared<Site> sites, Variant variant)
    {
        using PramScope scope = pram.Scope();
        var chains = BlockedChains.Allocate(pram, sites.Length, variant.Plan.BlockSize);
        Solve(pram, sites, start: 0, chains, variant);
        return scope.Keep(chains.EndsOfEdges(pram, variant.Model));
    }

    [Independent("a group touches only its own sites, their edges and their blocks")]
    private static void Solve(Pram pram, Shared<Site> sites, int start, BlockedChains chains, Variant variant)
    {
        using PramScope scope = pram.Scope();
        (ModelParts model, (int size, int groups, MergePlan? group), int rounds, _) = variant;

        // Step 1: a block is solved directly.
        if (group is null)
        {
            variant.SolveBlock(pram, sites.Slice(start, size), start, chains.OwnEdges.Slice(start, size));
            pram.Write(chains.Blocks, 0, new Block(start, Remnant.Whole));
            return;
        }

        // Step 2: the chain of each group.
        Variant below = variant with { Plan = group };
        pram.Fork(groups, (p, k) => Solve(p, sites, start + (k * group.Size), chains.Part(k, groups), below));

        // Step 3(1): the common tangents of all pairs of groups.
        ChainRow row = chains.AsRow(pram, model, groups);
        Shared2D<Probe> found = ChainSearch.Between(pram, row, row, MergePlan.Ways(pram, group.Size, rounds));
        Shared2D<Edge> tangents = pram.Map(groups, groups, (right, left) => found[right, left].Edge);

        // Step 3(2): each group's extreme two. Step 3(3): what they leave of each block.
        Shared<Remnant> remnants = Survivors.Of(pram, model, tangents);
        chains.Trim(pram, model, Survivors.Bridged(pram, model, remnants));
    }

    private sealed record Variant(
        ModelParts Model,
        MergePlan Plan,
        int SearchRounds,
        Action<Pram, Shared<Site>, int, Shared<Edge>> SolveBlock
    );
}
