using PramDsl.Geometry.HalfPlanes;
using PramDsl.Geometry.Kernel;

namespace PramDsl.Geometry;

/// <summary>The exact kernel of a simple polygon: the points from which all of it can be seen.</summary>
public static class PolygonKernel
{
    /// <summary>
    /// The kernel, which is empty, a point, a segment or a polygon. Its indices name the polygon's edges that bound it;
    /// edge i joins vertex i to the next.
    /// </summary>
    /// <param name="polygon">
    /// The vertices, in either orientation. A vertex may be repeated in a row, so the ring may be open or closed.
    /// </param>
    /// <exception cref="ArgumentException">
    /// A coordinate is not finite, there are fewer than three different vertices, or the polygon is not simple. The
    /// message names the vertex, or two edges that cross or touch.
    /// </exception>
    public static ConvexRegion Compute(ReadOnlySpan<Point2> polygon)
    {
        using Pram pram = Pram.Native();
        return Compute(pram, polygon);
    }

    /// <summary>The same kernel, on a machine of the caller's choice. CREW, O(log n) time, O(n) work.</summary>
    /// <inheritdoc cref="Compute(ReadOnlySpan{Point2})"/>
    /// <param name="pram">The machine. A simulator's cost leaves out the checks of the input.</param>
    /// <param name="polygon">
    /// The vertices, in either orientation. A vertex may be repeated in a row, so the ring may be open or closed.
    /// </param>
    public static ConvexRegion Compute(Pram pram, ReadOnlySpan<Point2> polygon) =>
        pram.OnSpan(polygon, vertices => new ConvexRegion(Find(pram, vertices)));

    /// <summary>The same kernel, from and in the machine's arrays. The vertices stay as they are.</summary>
    /// <inheritdoc cref="Compute(Pram, ReadOnlySpan{Point2})"/>
    public static SharedRegion Find(Pram pram, Shared<Point2> polygon) =>
        pram.InScope(scope =>
        {
            Distinct starts = SimplePolygon.Starts(pram, polygon);
            (SharedRegion? kernel, bool isProved) =
                pram.Grain == PramGrain.Coarse ? Unchecked(pram, polygon, starts) : default;
            if (!isProved)
                SimplePolygon.Require(pram, polygon, starts);
            return (kernel ?? CurvatureKernel.Of(pram, SimplePolygon.Edges(pram, polygon, starts))).KeptBy(scope);
        });

    /// <summary>The kernel if the polygon is simple, and whether it proves that, which spares the dearer check.</summary>
    private static (SharedRegion?, bool) Unchecked(Pram pram, Shared<Point2> polygon, Distinct starts)
    {
        using PramScope scope = pram.Scope();
        Shared<Border> edges = SimplePolygon.Edges(pram, polygon, starts);
        bool holds = false;
        pram.CheckInput(() => holds = StarShape.TurnsOnce(pram, edges));
        if (!holds)
            return default;
        if (StarShape.IfStrictlyConvex(pram, edges) is { } itself)
            return (itself.KeptBy(scope), true);
        SharedRegion kernel = CurvatureKernel.Of(pram, edges).KeptBy(scope);
        pram.CheckInput(() => holds = StarShape.IsProvedBy(pram, edges, kernel));
        return (kernel, holds);
    }
}
