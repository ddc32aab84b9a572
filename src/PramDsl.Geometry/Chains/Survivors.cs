namespace PramDsl.Geometry.Tangents;

/// <summary>
/// The part of a chain that is on a larger hull, by the hull's edges into its first vertex and out of its last.
/// A remnant with no vertex has twice the edge that passes over it.
/// </summary>
internal readonly record struct Remnant(Edge Entering, Edge Leaving)
{
    /// <summary>Its ends lie beyond those of any chain.</summary>
    public static Remnant Whole => new(Edge.None, new Edge(new Site(default, int.MaxValue), Edge.Nowhere));

    public int First => Entering.To.Index;

    public int Last => Leaving.From.Index;

    /// <summary>The hull's edge over a position, given the chain's own.</summary>
    public Edge EdgeAt(int position, Edge own) =>
        position < First ? Entering
        : position >= Last ? Leaving
        : own;
}

/// <summary>
/// The merge of many upper chains, given the tangents of all pairs. A chain's remnant runs from the least steep tangent
/// that arrives to the steepest that leaves. It is there only if the first is steeper than the second. The papers
/// compare the two contacts instead, which cannot decide when they are one vertex.
/// </summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class Survivors
{
    /// <summary>
    /// Each chain's remnant on the hull of its set, given the tangents by left. A chain that has none gets no edges.
    /// </summary>
    public static Shared<Remnant> Of(Pram pram, ModelParts model, ChainPairs pairs, Shared<Edge> tangents)
    {
        using PramScope scope = pram.Scope();
        Shared<Remnant> remnants = pram.AllocateUninitialized<Remnant>(pairs.Chains);
        Shared<Edge> candidates = pram.AllocateUninitialized<Edge>(checked(pairs.Chains * pairs.Row));
        List(pram.Round(candidates.Length), pairs, tangents, isArriving: true, candidates);
        Shared<Edge> arriving = model.Maxima(pram, candidates, new LessSteep(), pairs.Row);
        List(pram.Round(candidates.Length), pairs, tangents, isArriving: false, candidates);
        Decide(
            pram.Round(pairs.Chains),
            arriving,
            model.Maxima(pram, candidates, new SteeperThenLonger(), pairs.Row),
            remnants
        );
        return scope.Keep(remnants);
    }

    /// <summary>
    /// 1 for a tangent that goes straight up, and -1 for one that goes straight down or joins equal points.
    /// </summary>
    private static int Verticality(Edge edge) =>
        edge.From.Point.X != edge.To.Point.X ? 0
        : edge.From.Point.Y < edge.To.Point.Y ? 1
        : -1;

    /// <summary>1 if the second has the greater slope, and -1 if the first has.</summary>
    private static int CompareSlopes(Edge first, Edge second) =>
        (Verticality(first), Verticality(second)) is var (one, other) && (one != 0 || other != 0)
            ? (
                other > one ? 1
                : other < one ? -1
                : 0
            )
            : Cross.Sign(first.From.Point, first.To.Point, second.From.Point, second.To.Point);

    /// <summary>
    /// Where there is no tangent, a vertical one that loses to any real one stands in, and leaves the chain's end as it
    /// is.
    /// </summary>
    [ParallelStep]
    private static void List(
        int i,
        ChainPairs pairs,
        [Exclusive("each pair has its own slot")] Shared<Edge> tangents,
        bool isArriving,
        Shared<Edge> candidates
    )
    {
        Pram.Assume(pairs.PerSet > 1);
        (int chain, int other) = pairs.Partners(i);
        Point2 far = new(double.NegativeInfinity, 0);
        if (other < pairs.Chains && (other < chain) == isArriving)
            candidates[i] = tangents[pairs.SlotByLeft(Math.Min(chain, other), Math.Max(chain, other))];
        else
            candidates[i] = isArriving
                ? new Edge(Edge.Nowhere, new Site(new Point2(0, 1), -1))
                : new Edge(new Site(far, int.MaxValue), new Site(far, -1));
    }

    [ParallelStep]
    private static void Decide(int i, Shared<Edge> arriving, Shared<Edge> leaving, Shared<Remnant> remnants)
    {
        Edge into = arriving[i];
        Edge onward = leaving[i];
        remnants[i] =
            CompareSlopes(into, onward) >= 0
                ? new Remnant(Edge.None, Edge.None)
                : new Remnant(
                    Verticality(into) == 0 ? into : into with { From = Edge.Nowhere },
                    Verticality(onward) == 0 ? onward : onward with { To = Edge.Nowhere }
                );
    }

    /// <summary>Of tangents in line the first wins, which comes from farthest away.</summary>
    private readonly struct LessSteep : IOrder<Edge>
    {
        public bool Precedes(Edge left, Edge right) => CompareSlopes(left, right) < 0;
    }

    private readonly struct SteeperThenLonger : IOrder<Edge>
    {
        public bool Precedes(Edge left, Edge right) =>
            CompareSlopes(left, right) is var sign && (sign > 0 || (sign == 0 && left.To.Point.X < right.To.Point.X));
    }
}
