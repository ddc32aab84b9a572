namespace PramDsl.Geometry;

/// <summary>A <see cref="RobustHullResult"/> on the machine. Its arrays belong to the caller's scope.</summary>
/// <param name="Indices">See <see cref="RobustHullResult.Indices"/>.</param>
/// <param name="Vertices">See <see cref="RobustHullResult.Vertices"/>.</param>
/// <param name="Bound">See <see cref="RobustHullResult.Bound"/>.</param>
/// <param name="UsedFallback">See <see cref="RobustHullResult.UsedFallback"/>.</param>
public readonly record struct SharedRobustHull(
    Shared<int> Indices,
    Shared<Point2> Vertices,
    double Bound,
    bool UsedFallback
);
