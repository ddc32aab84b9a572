using PramDsl.Geometry.HalfPlanes;

namespace PramDsl.Geometry.Kernel;

/// <summary>Quick proofs that a polygon with a kernel is simple. CREW, O(log n) time, O(n) work.</summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class StarShape
{
    /// <summary>
    /// Whether the boundary turns once in all and never doubles back. That is all that <see cref="CurvatureKernel"/>
    /// needs to end with some region, though only for a simple polygon is that the kernel.
    /// </summary>
    public static bool TurnsOnce(Pram pram, Shared<Border> edges) =>
        Math.Abs(pram.Reduce(edges.Length, new Sum<long>(), i =>
            {
                Border before = edges.Cyclic(i - 1);
                Border edge = edges[i];
                return before.IsLower == edge.IsLower ? 0
                    : before.TurnTo(edge) is var turn and not 0 ? turn
                    : 1L << 31;
            })) == 2;

    /// <summary>A polygon that turns once, and at every vertex the same way, is simple and is its own kernel.</summary>
    public static SharedRegion? IfStrictlyConvex(Pram pram, Shared<Border> edges)
    {
        int n = edges.Length;
        int turns = pram.Reduce(n, new Sum<int>(), i => edges.Cyclic(i - 1).TurnTo(edges[i]));
        if (Math.Abs(turns) != n)
            return null;

        int first = pram.Reduce(n, new Max<int>(), i => edges[i].IsLower && !edges.Cyclic(i - 1).IsLower ? i : 0);
        bool isClockwise = turns < 0;
        return new SharedRegion(
            RegionKind.Polygon,
            pram.Map(n, k => edges.Cyclic(isClockwise ? first - k - 1 : first + k).Index),
            pram.Map(n, k => isClockwise ? edges.Cyclic(first - k).From : edges.Cyclic(first + k - 1).To)
        );
    }

    /// <summary>
    /// Whether the boundary goes once around a point in the middle of the region, and always the same way. Each ray
    /// from that point then meets it once.
    /// </summary>
    public static bool IsProvedBy(Pram pram, Shared<Border> edges, SharedRegion kernel)
    {
        if (kernel.Kind != RegionKind.Polygon)
            return false;
        int third = kernel.Vertices.Length / 3;
        (Point2 a, Point2 b, Point2 c) = (Vertex(0), Vertex(third), Vertex(2 * third));
        var centre = new Point2((a.X / 3) + (b.X / 3) + (c.X / 3), (a.Y / 3) + (b.Y / 3) + (c.Y / 3));
        int n = edges.Length;
        return Math.Abs(pram.Reduce(n, new Sum<int>(), i => edges[i].SideOf(centre))) == n
            && pram.Reduce(n, new Sum<int>(), i => edges[i].From.Y <= centre.Y & centre.Y < edges[i].To.Y ? 1 : 0) == 1;

        Point2 Vertex(int k) => pram.Read(kernel.Vertices, k);
    }
}
