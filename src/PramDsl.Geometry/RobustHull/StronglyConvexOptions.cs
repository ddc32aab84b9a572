namespace PramDsl.Geometry;

/// <summary>What a strongly convex hull starts from, and in which arithmetic it is found.</summary>
public sealed record StronglyConvexOptions
{
    /// <summary>
    /// Null, the default, takes the input as points. A number takes it as the vertices of a simple polygon, of either
    /// orientation and closed or open, that becomes convex if each moves by at most this λ. So 0 is for a convex
    /// polygon, and takes O(n) work. Above 0 the bound is 8ε + 8λ, the time O(log² n), and the model CREW.
    /// </summary>
    public double? Lambda
    {
        get;
        init => field = value is { } lambda ? RobustHull.RequireLength(lambda, nameof(Lambda)) : null;
    }

    /// <summary>
    /// Whether to decide in plain doubles. The result is exactly as strongly convex, and the bound grows by 2^-44 times
    /// the largest magnitude of a coordinate. From points it grows by twice that, and the time is O(log³ n).
    /// From a convex polygon the work is O(n log n).
    /// </summary>
    public bool RoundedArithmetic { get; init; }
}
