namespace PramDsl.Geometry;

/// <summary>A <see cref="ConvexRegion"/> in a machine's arrays, which belong to the caller's scope.</summary>
/// <param name="Kind">What it is.</param>
/// <param name="Indices">What <see cref="ConvexRegion.Indices"/> holds.</param>
/// <param name="Vertices">What <see cref="ConvexRegion.Vertices"/> holds.</param>
public readonly record struct SharedRegion(RegionKind Kind, Shared<int> Indices, Shared<Point2> Vertices)
{
    internal static SharedRegion Empty(Pram pram) =>
        new(RegionKind.Empty, pram.Allocate<int>(0), pram.Allocate<Point2>(0));

    internal SharedRegion KeptBy(PramScope scope) => new(Kind, scope.Keep(Indices), scope.Keep(Vertices));
}
