namespace PramDsl.Geometry.Nearest;

/// <summary>
/// The generic merge step of <see cref="ConvexNeighbours"/>. A vertex can have a better neighbour across the axis only
/// if its disc touches the axis, and a point lies in few such discs. EREW, O(log n) time, O(n) work.
/// </summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class AcrossAxis
{
    /// <summary>How many listed vertices a point is offered to on each side of its own place among them.</summary>
    private const int Reach = 4;

    /// <summary>
    /// The part before the cut goes along the axis, and the rest comes back on its other side. Neighbours within each
    /// part become neighbours within both.
    /// </summary>
    public static void Merge(Pram pram, Shared<Vertex> vertices, int cut, Axis axis)
    {
        using PramScope scope = pram.Scope();
        int n = vertices.Length;
        Shared<Site> backwards = pram.Map(n, i => vertices[n - 1 - i].Site);
        pram.Fork(
            p => Improve(p, vertices[..cut], backwards[..^cut], axis),
            p => Improve(p, vertices[cut..], backwards[^cut..], axis.Reversed)
        );
    }

    /// <summary>Both arrays are in order along the axis.</summary>
    private static void Improve(Pram pram, Shared<Vertex> vertices, Shared<Site> others, Axis axis)
    {
        Distinct listed = pram.Where(vertices.Length, i =>
            axis.Touches(vertices[i].Site.Point, vertices[i].Neighbour.Point)
        );
        Shared<Site> marks = pram.Map(listed.Length, k => Site.None with { Point = vertices[listed[k]].Site.Point });
        Segments gaps = Gaps(pram, ErewMerging.Merge(pram, marks, others, axis));

        // The paper's eight rounds. In each, all the points of a gap are offered to the listed vertex at one offset
        // from it: a broadcast, and then a minimum.
        int reach = Math.Min(Reach, listed.Length);
        for (int offset = -reach; offset < reach; offset++)
        {
            using PramScope scope = pram.Scope();
            Shared<Site> takers = pram.Map(gaps.Count, gap =>
                (uint)(gap + offset) < listed.Length ? marks[gap + offset] : Site.None
            );
            Shared<Vertex> offers = MakeOffer(
                pram.Round(others.Length).Map(),
                SegmentedBroadcast.Repeat(pram, takers, gaps),
                others
            );
            Shared<Vertex> best = Reduction.SegmentedReduce(pram, offers, gaps, new BestOffer());
            pram.For(gaps.Count, gap =>
            {
                if ((uint)(gap + offset) < listed.Length && listed[gap + offset] is var taker)
                    vertices[taker] = vertices[taker].Offered(best[gap].Neighbour);
            });
        }
    }

    /// <summary>The stretches of the other part that lie before each mark, and after the last.</summary>
    private static Segments Gaps(Pram pram, Shared<Site> merged)
    {
        Distinct marks = pram.Where(merged.Length, i => merged[i].IsNone);
        Shared<int> lengths = pram.Map(marks.Length + 1, k =>
            (k < marks.Length ? marks[k] : merged.Length) - (k > 0 ? marks[k - 1] + 1 : 0)
        );
        return Segments.FromLengths(pram, lengths);
    }

    [ParallelStep]
    private static Vertex MakeOffer(int i, Shared<Site> takers, Shared<Site> others) => new(takers[i], others[i]);
}
