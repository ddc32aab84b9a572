namespace PramDsl.Geometry.Spatial;

/// <summary>A view along one axis. The members are named for the two coordinates that remain.</summary>
internal enum View
{
    XY,
    XZ,
    YZ,
}

/// <summary>Questions about points in space that their shadows on the coordinate planes settle.</summary>
internal static class Projection
{
    public static Point2 Of(Point3 point, View view) =>
        new(view == View.YZ ? point.Y : point.X, view == View.XY ? point.Y : point.Z);

    public static int Turn(Point3 a, Point3 b, Point3 c, View view) =>
        Orientation.Of(Of(a, view), Of(b, view), Of(c, view));

    public static bool AreInLine(this Shared<Site3> sites, int first, int second, int third)
    {
        (Point3 a, Point3 b, Point3 c) = (sites[first].Point, sites[second].Point, sites[third].Point);
        return Turn(a, b, c, View.XY) == 0 && Turn(a, b, c, View.XZ) == 0 && Turn(a, b, c, View.YZ) == 0;
    }
}
