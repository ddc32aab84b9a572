using PramDsl.Geometry.Tangents;

namespace PramDsl.Geometry;

/// <summary>
/// Exact upper tangents to chains in shared memory, with f processors for each tangent. Along an upper chain x rises
/// and every turn is to the right. Of contacts in line, the outermost are given. Bounds are for chains of h vertices
/// and r = 1 + log h / log (f + 1), and leave out the check of the chains.
/// </summary>
public sealed class TangentSearch
{
    private readonly ModelParts _model;
    private readonly int _processors;

    private TangentSearch(ModelParts model, int processors)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(processors);
        (_model, _processors) = (model, processors);
    }

    /// <summary>A search for CREW, where a round of probes takes constant time.</summary>
    /// <param name="processors">The number f.</param>
    public static TangentSearch Crew(int processors) => new(ModelParts.Crew, processors);

    /// <summary>A search for EREW, where a round of probes takes O(log (m f)) time for m chains.</summary>
    /// <param name="processors">The number f.</param>
    public static TangentSearch Erew(int processors) => new(ModelParts.Erew, processors);

    /// <summary>
    /// TAN: the position at which the tangent from a point touches a chain, in O(r) rounds of probes.
    /// </summary>
    /// <param name="pram">The machine.</param>
    /// <param name="point">A point to the left or right of the whole chain.</param>
    /// <param name="chain">An upper chain.</param>
    /// <exception cref="ArgumentException">The chain is not an upper chain, or the point is not beside it.</exception>
    public int FromPoint(Pram pram, Point2 point, Shared<Point2> chain)
    {
        ArgumentNullException.ThrowIfNull(pram);
        using MachineTurn turn = pram.TakeTurn();
        using PramScope scope = pram.Scope();
        (double least, double most) = ArrayChains.Require(pram, chain, nameof(chain));
        if (!(double.IsFinite(point.X) && double.IsFinite(point.Y) && (point.X < least || point.X > most)))
            throw new ArgumentException(
                "The point must be finite, and to the left or right of the whole chain.",
                nameof(point)
            );

        var plan = SearchPlan.WithProbes(_model, chain.Length, _processors);
        Shared<Edge> tangent = ChainSearch.FromPoints(
            pram,
            plan,
            One(pram, new Site(point, 0)),
            ArrayChains.Edges(pram, _model, chain),
            Whole(pram, chain),
            1
        );
        return pram.Read(tangent, 0).To.Index;
    }

    /// <summary>CTAN: the common tangent of two chains, in O(r²) rounds of probes.</summary>
    /// <param name="pram">The machine.</param>
    /// <param name="left">An upper chain.</param>
    /// <param name="right">Another, wholly to the right of it.</param>
    /// <exception cref="ArgumentException">A chain is not an upper chain, or the two overlap in x.</exception>
    public Tangent Between(Pram pram, Shared<Point2> left, Shared<Point2> right)
    {
        ArgumentNullException.ThrowIfNull(pram);
        using MachineTurn turn = pram.TakeTurn();
        using PramScope scope = pram.Scope();
        if (
            ArrayChains.Require(pram, left, nameof(left)).MostX
            >= ArrayChains.Require(pram, right, nameof(right)).LeastX
        )
            throw new ArgumentException("The right chain must be wholly to the right of the left one.", nameof(right));

        SearchPlan plan = Nested(Math.Max(left.Length, right.Length));
        EdgeLookup leftEdges = ArrayChains.Edges(pram, _model, left);
        EdgeLookup rightEdges = ArrayChains.Edges(pram, _model, right);
        Edge tangent = pram.Read(
            ChainSearch.Between(
                pram,
                plan,
                new ChainPairs(2, 2),
                leftEdges,
                Whole(pram, left),
                rightEdges,
                Whole(pram, right)
            ),
            0
        );
        return new Tangent(tangent.From.Index, tangent.To.Index);
    }

    /// <summary>ACTAN: the common tangents of all pairs among m chains, in O(r²) rounds of probes.</summary>
    /// <param name="pram">The machine.</param>
    /// <param name="vertices">Upper chains one after another, each wholly to the right of the last.</param>
    /// <param name="starts">Where each chain starts among the vertices, rising from 0.</param>
    /// <param name="longest">The number h: no chain has more vertices.</param>
    /// <returns>
    /// A new array of m² cells. For i &lt; j, cell i m + j has the tangent of chains i and j, by positions among all
    /// the vertices. The other cells have -1 twice.
    /// </returns>
    /// <exception cref="ArgumentException">The chains are not as described.</exception>
    public Shared<Tangent> BetweenAll(Pram pram, Shared<Point2> vertices, Shared<int> starts, int longest)
    {
        ArgumentNullException.ThrowIfNull(pram);
        using MachineTurn turn = pram.TakeTurn();
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(longest);
        if ((long)starts.Length * starts.Length > int.MaxValue)
            throw new ArgumentException(
                $"The pairs of {starts.Length} chains are more than an array can hold.",
                nameof(starts)
            );

        using PramScope scope = pram.Scope();
        Shared<Window> extents = ArrayChains.RequireAll(pram, vertices, starts, longest);
        if (starts.Length < 2)
            return scope.Keep(One(pram, new Tangent(-1, -1)).Slice(0, starts.Length));
        var pairs = new ChainPairs(starts.Length, starts.Length);
        Shared<Edge> tangents = ChainSearch.BetweenAll(
            pram,
            Nested(Math.Min(longest, vertices.Length)),
            pairs,
            ArrayChains.Edges(pram, _model, vertices),
            extents
        );
        return scope.Keep(ArrayChains.Table(pram, pairs, tangents));
    }

    private static Shared<Window> Whole(Pram pram, Shared<Point2> chain) => One(pram, new Window(0, chain.Length));

    private static Shared<T> One<T>(Pram pram, T value)
        where T : unmanaged
    {
        Shared<T> cell = pram.AllocateUninitialized<T>(1);
        Broadcast.Fill(pram, cell, value);
        return cell;
    }

    private SearchPlan Nested(int longest) => SearchPlan.WithProbes(_model, longest, (int)Math.Sqrt(_processors));
}
