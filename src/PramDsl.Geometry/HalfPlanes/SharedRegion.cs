namespace PramDsl.Geometry;

/// <summary>A <see cref="ConvexRegion"/> in a machine's arrays, which belong to the caller's scope.</summary>
/// <param name="Kind">What it is.</param>
/// <param name="Indices">What <see cref="ConvexRegion.Indices"/> holds.</param>
/// <param name="Vertices">What <see cref="ConvexRegion.Vertices"/> holds.</param>
public readonly record struct SharedRegion(RegionKind Kind, Shared<int> Indices, Shared<Point2> Vertices)
{
    internal static SharedRegion Empty(Pram pram) =>
        new(RegionKind.Empty, pram.Allocate<int>(0), pram.Allocate<Point2>(0));

    /// <summary>Finds a region, and frees every other array.</summary>
    internal static SharedRegion Keeping(Pram pram, Func<SharedRegion> find)
    {
        ArgumentNullException.ThrowIfNull(pram);
        using MachineTurn turn = pram.TakeTurn();
        using PramScope scope = pram.Scope();
        (RegionKind kind, Shared<int> indices, Shared<Point2> vertices) = find();
        return new SharedRegion(kind, scope.Keep(indices), scope.Keep(vertices));
    }
}
