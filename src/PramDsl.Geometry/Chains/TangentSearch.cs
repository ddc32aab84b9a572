using PramDsl.Geometry.Chains;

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
    public int FromPoint(Pram pram, Point2 point, Shared<Point2> chain) =>
        pram.InScope(_ =>
        {
            ChainRow row = ArrayChains.One(pram, _model, chain, nameof(chain));
            pram.CheckInput(() =>
            {
                if (!(point.IsFinite && (point.X < pram.Read(chain, 0).X || point.X > LastX(pram, chain))))
                    throw new ArgumentException(
                        "The point must be finite, and to the left or right of the whole chain.",
                        nameof(point)
                    );
            });
            Shared2D<Site> source = pram.Load([new Site(point, 0)]).As2D(1, 1);
            return pram.Read(
                ChainSearch.FromPoints(pram, source, row, Ways(_processors, row)).Cells,
                0
            ).Edge.From.Index;
        });

    /// <summary>CTAN: the common tangent of two chains, in O(r²) rounds of probes.</summary>
    /// <param name="pram">The machine.</param>
    /// <param name="left">An upper chain.</param>
    /// <param name="right">Another, wholly to the right of it.</param>
    /// <exception cref="ArgumentException">A chain is not an upper chain, or the two overlap in x.</exception>
    public Tangent Between(Pram pram, Shared<Point2> left, Shared<Point2> right) =>
        pram.InScope(_ =>
        {
            ChainRow lefts = ArrayChains.One(pram, _model, left, nameof(left));
            ChainRow rights = ArrayChains.One(pram, _model, right, nameof(right));
            pram.CheckInput(() =>
            {
                if (LastX(pram, left) >= pram.Read(right, 0).X)
                    throw new ArgumentException(
                        "The right chain must be wholly to the right of the left one.",
                        nameof(right)
                    );
            });
            int ways = Ways(Math.Sqrt(_processors), left.Length > right.Length ? lefts : rights);
            (Site from, Site to) = pram.Read(ChainSearch.Between(pram, lefts, rights, ways).Cells, 0).Edge;
            return new Tangent(from.Index, to.Index);
        });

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
    public Shared<Tangent> BetweenAll(Pram pram, Shared<Point2> vertices, Shared<int> starts, int longest) =>
        pram.Keeping(() =>
        {
            ArgumentOutOfRangeException.ThrowIfNegativeOrZero(longest);
            if ((long)starts.Length * starts.Length > int.MaxValue)
                throw new ArgumentException(
                    $"The pairs of {starts.Length} chains are more than an array can hold.",
                    nameof(starts)
                );
            ChainRow row = ArrayChains.Many(pram, _model, vertices, starts, longest, nameof(vertices));
            int ways = Ways(Math.Sqrt(_processors), row);
            if (Math.Pow((double)row.Count * ways, 2) > int.MaxValue)
                throw new ArgumentException(
                    $"The tangents of {row.Count} chains with {ways} by {ways} probes take more "
                        + "processors than a round can have."
                );
            return row.Count == 0
                ? pram.Allocate<Tangent>(0)
                : ArrayChains.Table(pram, ChainSearch.Between(pram, row, row, ways));
        });

    private static double LastX(Pram pram, Shared<Point2> chain) => pram.Read(chain, chain.Length - 1).X;

    /// <summary>So many probes cut a window into one more part.</summary>
    private static int Ways(double probes, ChainRow chains) => 1 + (int)Math.Min(probes, chains.Longest);
}
