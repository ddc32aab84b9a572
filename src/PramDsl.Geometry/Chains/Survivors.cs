namespace PramDsl.Geometry.Chains;

/// <summary>
/// The merge of many upper chains, given the tangents of all pairs. A chain's remnant runs from the least steep tangent
/// that arrives to the steepest that leaves. It is there only if the first is steeper than the second. The papers
/// compare the two contacts instead, which cannot decide when they are one vertex.
/// </summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class Survivors
{
    /// <summary>Stands in for a missing tangent: it loses to any real one, and leaves the chain's start as it is.</summary>
    private static Edge StraightUp => new(Site.None, new Site(new Point2(0, 1), -1));

    /// <summary>The same for the chain's end.</summary>
    private static Edge StraightDown =>
        new(
            new Site(new Point2(double.NegativeInfinity, 0), int.MaxValue),
            new Site(new Point2(double.NegativeInfinity, 0), -1)
        );

    /// <summary>
    /// Each chain's remnant, given the tangent of each pair at [right, left]. A chain that has none is under no edge.
    /// </summary>
    public static Shared<Remnant> Of(Pram pram, ModelParts model, Shared2D<Edge> tangents) =>
        Decide(
            pram.Round(tangents.Rows).Map(),
            model.Maxima(pram, Arriving(pram, tangents), new LessSteep()),
            model.Maxima(pram, Leaving(pram, tangents), new SteeperThenLonger())
        );

    /// <summary>The same in logarithmic time, with no virtual call to keep the checker from proving a fork.</summary>
    public static Shared<Remnant> ByTournaments(Pram pram, Shared2D<Edge> tangents) =>
        Decide(
            pram.Round(tangents.Rows).Map(),
            Maximum.ByTournamentOfSegments(pram, Arriving(pram, tangents).Cells, new LessSteep(), tangents.Rows),
            Maximum.ByTournamentOfSegments(pram, Leaving(pram, tangents).Cells, new SteeperThenLonger(), tangents.Rows)
        );

    /// <summary>
    /// Puts each chain that has no remnant under the edge that leaves the last one that has. Those before the hull's
    /// first vertex get the edge from nowhere to it.
    /// </summary>
    public static Shared<Remnant> Bridged(Pram pram, ModelParts model, Shared<Remnant> remnants)
    {
        int chains = remnants.Length;
        Shared2D<Remnant> copies = model.Rows(pram, chains, remnants);
        Shared2D<Offer<Remnant>> offers = pram.Map(chains, chains, (chain, other) =>
        {
            Remnant remnant = copies[chain, other];
            return new Offer<Remnant>(
                remnant.Own.Start == int.MaxValue ? int.MaxValue
                    : other <= chain ? chain - other
                    : other,
                other == chain ? remnant : Remnant.Under(other < chain ? remnant.Leaving : remnant.Entering)
            );
        });
        Shared<Offer<Remnant>> nearest = model.Cheapest(pram, offers);
        return pram.Map(chains, chain => nearest[chain].Value);
    }

    private static Shared2D<Edge> Arriving(Pram pram, Shared2D<Edge> tangents) =>
        pram.Map(tangents.Rows, tangents.Rows, (chain, left) => left < chain ? tangents[chain, left] : StraightUp);

    private static Shared2D<Edge> Leaving(Pram pram, Shared2D<Edge> tangents) =>
        pram.Map(tangents.Rows, tangents.Rows, (chain, right) => chain < right ? tangents[right, chain] : StraightDown);

    /// <summary>A vertical tangent is no edge of an upper chain, so it only marks that chain's end.</summary>
    [ParallelStep]
    private static Remnant Decide(int i, Shared<Edge> arriving, Shared<Edge> leaving)
    {
        (Edge into, Edge onward) = (arriving[i], leaving[i]);
        return CompareSlopes(into, onward) >= 0
            ? Remnant.Under(Edge.None)
            : Remnant.Between(
                Verticality(into) == 0 ? into : into with { From = Site.None },
                Verticality(onward) == 0 ? onward : onward with { To = Site.None }
            );
    }

    /// <summary>
    /// 1 for a tangent that goes straight up, and -1 for one that goes straight down or joins equal points.
    /// </summary>
    private static int Verticality(Edge edge) =>
        edge.From.Point.X != edge.To.Point.X ? 0
        : edge.From.Point.Y < edge.To.Point.Y ? 1
        : -1;

    /// <summary>Positive if the second has the greater slope, and negative if the first has.</summary>
    private static int CompareSlopes(Edge first, Edge second) =>
        (Verticality(first), Verticality(second)) is var (one, other) && (one != 0 || other != 0)
            ? other - one
            : first.TurnTo(second);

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
