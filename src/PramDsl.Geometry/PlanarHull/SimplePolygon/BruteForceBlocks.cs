using PramDsl.Geometry.Chains;

namespace PramDsl.Geometry.Polygon;

/// <summary>
/// Step 1 of <see cref="PolygonHull"/> with a processor for each three vertices of a block. Common CRCW, O(1) time,
/// O(δ³) work.
/// </summary>
[PramAlgorithm(PramModel.CrcwCommon)]
internal static partial class BruteForceBlocks
{
    public static SubHull Solve(Pram pram, Tour tour, Shared<Site> path, Shared<Edge> edges)
    {
        int size = path.Length;
        Shared2D<bool> isRefuted = pram.AllocateGrid<bool>(size, size);
        RefuteEdge(pram.Round(size, size, size), path, isRefuted);
        Shared<bool> isCorner = pram.Allocate<bool>(size);
        pram.For(size, size, (from, to) =>
        {
            if (!isRefuted[from, to])
                isCorner[from] = true;
        });

        // Each corner is a run by itself.
        Shared<Edge> corners = pram.Map(size, k => isCorner[k] ? new Edge(path[k], path[k]) : Edge.None);
        Shared<Edge> own = PolygonMerge.Bridges(pram, ModelParts.Common, tour, corners, length: 1);
        Copying.Copy(pram, own[..size], edges[tour.Out.Range]);
        Copying.Copy(pram, own[size..], edges[tour.Back.Range]);
        return new SubHull(PolygonMerge.Smallest(pram, ModelParts.Common, path), pram.Read(own, own.Length - 1));
    }

    /// <summary>
    /// A pair is no edge if a third vertex is to its right, or in line beyond it, or an earlier copy of one of its
    /// ends.
    /// </summary>
    [ParallelStep(Dimensions = 3)]
    private static void RefuteEdge(int from, int to, int third, Shared<Site> path, Shared2D<bool> isRefuted)
    {
        (Point2 a, Point2 b, Point2 c) = (path[from].Point, path[to].Point, path[third].Point);
        bool isBeyond =
            (LeftToRight.Precedes(c, a) && LeftToRight.Precedes(c, b))
            || (LeftToRight.Precedes(a, c) && LeftToRight.Precedes(b, c));
        (bool isA, bool isB) = (c.Coincides(a), c.Coincides(b));
        int turn = isA || isB || from == to ? 0 : Orientation.Of(a, b, c);
        if (turn < 0 || (turn == 0 && isBeyond) || (isA && third < from) || (isB && third < to))
            isRefuted[from, to] = true;
    }
}
