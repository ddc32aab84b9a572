namespace PramDsl.Geometry.Spatial.Small;

/// <summary>The hull of a few points in space, by one processor. CREW.</summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class SmallHull3
{
    /// <summary>For more points, many processors are faster.</summary>
    public const int MostPoints = 1 << 12;

    /// <summary>
    /// The hull, in slices of longer arrays. It leaves its temporaries to the caller's scope. Null if there are too
    /// many points, one is not finite, or the processor gave up.
    /// </summary>
    public static SharedHull3? TryFind(Pram pram, Shared<Point3> points)
    {
        if (points.Length > MostPoints)
            return null;
        Room room = Room.For(pram, points);
        Progress end = pram.Read(LoneHulls.Solve(pram, room, Segments.Uniform(pram, 1, points.Length)), 0);
        if (end.Stage == Stage.GaveUp)
            return null;
        Shared<int> corners =
            end.Stage == Stage.Flat ? FlatCorners(pram, points, end.View) : room.Corners[..end.Corners];
        return new SharedHull3((end with { Corners = corners.Length }).Dimension, corners, room.Faces[..end.Faces]);
    }

    private static Shared<int> FlatCorners(Pram pram, Shared<Point3> points, View view) =>
        ConvexHull.Find(pram, pram.Map(points.Length, i => Projection.Of(points[i], view)));
}
