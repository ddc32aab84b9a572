namespace PramDsl.Geometry.Tangents;

/// <summary>
/// Tangents to upper chains, many at once and in lockstep: TAN, CTAN and ACTAN of Chen, Nakano, Masuzawa and Tokura,
/// "Optimal Parallel Algorithms for Finding the Convex Hull of a Sorted Point Set", section 2, after Atallah and
/// Goodrich. With s probes, TAN takes r = O(1 + log h / log (s + 1)) rounds of s processors, and CTAN takes r² rounds
/// of s². A round takes constant time on CREW; on EREW, the logarithm of the processors that share a chain.
/// <para>
/// The paper keeps two gaps around the contact of a sample, which shrinks nothing with under 9 processors, and its test
/// of that window is reversed. Here each probe asks whether the contact is at or before it, and one gap is kept. Of
/// contacts in line, the outermost are found. Two chains may share one x at their ends. A vertex there that is lower,
/// or equal and later, is a contact only if its chain has no other, and the tangent is then vertical.
/// </para>
/// </summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class ChainSearch
{
    private const string OneSlotEach = "each slot has one opposite";

    /// <summary>TAN: for each point, the tangent from it to the chain in its window. The windows are used up.</summary>
    public static Shared<Edge> FromPoints(
        Pram pram,
        SearchPlan plan,
        Shared<Site> points,
        EdgeLookup chains,
        Shared<Window> windows,
        int searchesInSegment
    )
    {
        Shared<Site> copies = plan.Model.Repeat(pram, points, plan.Probes);
        return FirstAccepted(pram, plan, chains, windows, searchesInSegment, edges =>
            AcceptIfFacing(pram.Round(edges.Length), edges, copies)
        );
    }

    /// <summary>
    /// CTAN: for each pair, the common tangent. The left windows and the result are by left, and the right windows by
    /// right.
    /// </summary>
    public static Shared<Edge> Between(
        Pram pram,
        SearchPlan plan,
        ChainPairs pairs,
        EdgeLookup left,
        Shared<Window> leftWindows,
        EdgeLookup right,
        Shared<Window> rightWindows
    )
    {
        Shared<Window> wholeRight = plan.Model.Repeat(pram, rightWindows, plan.Probes);
        return FirstAccepted(pram, plan, left, leftWindows, pairs.Row, edges =>
        {
            Round probes = pram.Round(edges.Length);
            Shared<Site> points = pram.AllocateUninitialized<Site>(edges.Length);
            Shared<Window> windows = pram.AllocateUninitialized<Window>(edges.Length);
            Aim(probes, pairs, plan.Probes, edges, wholeRight, points, windows);
            AcceptIfSupporting(
                probes,
                pairs,
                plan.Probes,
                edges,
                FromPoints(pram, plan, points, right, windows, pairs.Row * plan.Probes)
            );
        });
    }

    /// <summary>
    /// ACTAN: the common tangents of all the pairs, by left. The chains stay where they are, and each pair has a window
    /// on both of its own.
    /// </summary>
    public static Shared<Edge> BetweenAll(
        Pram pram,
        SearchPlan plan,
        ChainPairs pairs,
        EdgeLookup chains,
        Shared<Window> extents
    )
    {
        if (Processors(plan, pairs) > int.MaxValue)
            throw new ArgumentException(
                $"The tangents of {pairs.Chains} chains with {plan.Probes} by {plan.Probes} probes take more "
                    + "processors than a round can have."
            );

        using PramScope scope = pram.Scope();
        Shared<int> left = pram.AllocateUninitialized<int>((int)pairs.Slots);
        Shared<int> right = pram.AllocateUninitialized<int>(left.Length);
        NameChains(pram.Round(left.Length), pairs, left, right);
        return scope.Keep(
            Between(
                pram,
                plan,
                pairs,
                chains,
                plan.Model.Gather(pram, extents, left, pairs.Row),
                chains,
                plan.Model.Gather(pram, extents, right, pairs.Row)
            )
        );
    }

    public static double Processors(SearchPlan plan, ChainPairs pairs) =>
        (double)pairs.Slots * plan.Probes * plan.Probes;

    /// <summary>
    /// Finds the first position of each window that is accepted. The test turns each probed edge into a tangent, or
    /// into none if the contact comes later.
    /// </summary>
    private static Shared<Edge> FirstAccepted(
        Pram pram,
        SearchPlan plan,
        EdgeLookup chains,
        Shared<Window> windows,
        int searchesInSegment,
        Action<Shared<Edge>> test
    )
    {
        Shared<Edge> found = pram.AllocateUninitialized<Edge>(windows.Length);
        for (
            int stride = (int)Math.Round(Math.Pow(plan.Probes + 1, plan.Rounds - 1));
            stride > 0;
            stride /= plan.Probes + 1
        )
        {
            using PramScope scope = pram.Scope();
            Shared<Window> copies = plan.Model.Repeat(pram, windows, plan.Probes);
            Round probes = pram.Round(copies.Length);
            Shared<int> positions = pram.AllocateUninitialized<int>(copies.Length);
            Probe(probes, copies, plan.Probes, stride, positions);
            Shared<Edge> edges = chains(positions, copies, searchesInSegment * plan.Probes);
            test(edges);
            Narrow(probes, edges, copies, plan.Probes, stride, windows, found);
        }

        return found;
    }

    [ParallelStep]
    private static void NameChains(int i, ChainPairs pairs, Shared<int> left, Shared<int> right) =>
        (left[i], right[i]) = (pairs.ByLeft(i).Left, pairs.ByRight(i).Right);

    [ParallelStep]
    private static void Probe(int i, Shared<Window> windows, int probes, int stride, Shared<int> positions)
    {
        Window window = windows[i];
        positions[i] = (int)Math.Min(window.Start + (((i % probes) + 1L) * stride), window.End) - 1;
    }

    /// <summary>Keeps the gap before the first accepted probe, or else the gap after the last probe.</summary>
    [ParallelStep]
    private static void Narrow(
        int i,
        Shared<Edge> tangents,
        Shared<Window> copies,
        int probes,
        int stride,
        [Exclusive("the answers change once along a window")] Shared<Window> windows,
        [Exclusive("the answers change once along a window")] Shared<Edge> found
    )
    {
        int probe = i % probes;
        Edge tangent = tangents[i];
        if (tangent.HasFrom ? probe > 0 && tangents[i - 1].HasFrom : probe < probes - 1)
            return;
        Window window = copies[i];
        windows[i / probes] = window with { Start = window.Start + ((tangent.HasFrom ? probe : probes) * stride) };
        if (tangent.HasFrom)
            found[i / probes] = tangent;
    }

    /// <summary>
    /// From the left, the contact is the first vertex whose edge passes above the point; from the right, the first
    /// whose edge does not.
    /// </summary>
    [ParallelStep]
    private static void AcceptIfFacing(int i, Shared<Edge> edges, Shared<Site> points)
    {
        Edge edge = edges[i];
        Site site = points[i];
        bool isAccepted =
            edge.HasFrom
            && (
                !edge.HasTo
                || (Orientation.Of(edge.From.Point, edge.To.Point, site.Point) < 0)
                    != (site.Point.X > edge.From.Point.X)
            );
        edges[i] = isAccepted ? new Edge(site, edge.From) : Edge.None;
    }

    /// <summary>Starts a search of the right chain from each probed vertex of the left.</summary>
    [ParallelStep]
    private static void Aim(
        int i,
        ChainPairs pairs,
        int probes,
        [Exclusive(OneSlotEach)] Shared<Edge> edges,
        Shared<Window> wholeRight,
        Shared<Site> points,
        Shared<Window> windows
    )
    {
        Pram.Assume(probes > 0 && pairs.PerSet > 1);
        Edge edge = edges[(pairs.Opposite(i / probes) * probes) + (i % probes)];
        points[i] = edge.HasFrom ? edge.From : default;
        windows[i] = edge.HasFrom ? wholeRight[i] : default;
    }

    /// <summary>
    /// The left contact is the first vertex whose successor is not above its tangent to the right chain. Of two equal
    /// points the earlier counts as above.
    /// </summary>
    [ParallelStep]
    private static void AcceptIfSupporting(
        int i,
        ChainPairs pairs,
        int probes,
        Shared<Edge> edges,
        [Exclusive(OneSlotEach)] Shared<Edge> tangents
    )
    {
        Pram.Assume(probes > 0 && pairs.PerSet > 1);
        Edge edge = edges[i];
        Edge tangent = tangents[(pairs.Opposite(i / probes) * probes) + (i % probes)];
        Point2 next = edge.To.Point;
        Point2 contact = tangent.To.Point;
        bool isAccepted =
            edge.HasFrom
            && !(edge.HasTo && (next.Coincides(contact) || Orientation.Of(edge.From.Point, contact, next) > 0));
        edges[i] = isAccepted ? tangent : Edge.None;
    }
}
