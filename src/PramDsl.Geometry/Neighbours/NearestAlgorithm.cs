namespace PramDsl.Geometry;

/// <summary>The algorithms for all nearest neighbours. All give the same answer. Bounds are for n points.</summary>
public enum NearestAlgorithm
{
    /// <summary>The fastest in practice. CREW; O(log² n) time and O(n log n) work on evenly spread points.</summary>
    Auto,

    /// <summary>Cole and Goodrich's cascading merges. CREW, O(log n) time, O(n log n) work.</summary>
    Cascading,

    /// <summary>The same without concurrent reads. EREW, O(log n) time, O(n log n) work.</summary>
    CascadingErew,

    /// <summary>For the vertices of a convex polygon, in order around it. EREW, O(log n) time, O(n) work.</summary>
    Convex,
}
