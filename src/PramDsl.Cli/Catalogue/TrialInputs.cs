using PramDsl.Geometry;

namespace PramDsl.Cli.Catalogue;

/// <summary>The planar inputs that costs are measured on.</summary>
internal static class TrialInputs
{
    /// <summary>
    /// Uniform in a disk; or, if the trial names the corners, a regular polygon with the other points inside it.
    /// The hard input is all corners, in no order.
    /// </summary>
    public static Point2[] Points(Trial trial) =>
        trial.Corners is { } corners ? InRegularPolygon(trial, corners)
        : trial.IsHard ? Shuffled(trial, ConvexPolygon(trial))
        : Each(trial, index => Polar(Math.Sqrt(Draw(trial, index, 0)), Draw(trial, index, 1)));

    public static Point2[] SortedPoints(Trial trial) => [.. Points(trial).OrderBy(point => point.X)];

    /// <summary>A jagged polygon that is star-shaped about the origin, counter-clockwise.</summary>
    public static Point2[] StarPolygon(Trial trial) =>
        Each(trial, index =>
            Polar(Math.Sqrt(0.25 + (0.75 * Draw(trial, index, 0))), (index + (Draw(trial, index, 1) / 2)) / trial.Size)
        );

    /// <summary>
    /// Seven long runs of corners on a circle, and between them pockets that curl deep under the next run, so that the
    /// hulls of stretches overlap and nest.
    /// </summary>
    public static Point2[] PocketedPolygon(Trial trial) => Each(trial, index =>
        {
            double turns = (index + (Draw(trial, index, 0) / 2)) / trial.Size;
            double depth = Math.Max(0, 0.8 * Math.Sin(7 * turns * Math.Tau));
            return Polar(1 - depth, turns + (depth / 4));
        });

    /// <summary>Unevenly spaced around a circle, counter-clockwise.</summary>
    public static Point2[] ConvexPolygon(Trial trial) =>
        Each(trial, index => Polar(1, (index + (Draw(trial, index, 0) / 2)) / trial.Size));

    /// <summary>
    /// One of an item's few random numbers, from 0 up to 1. The seed is inverted so that an algorithm draws other
    /// numbers than made its input.
    /// </summary>
    public static double Draw(Trial trial, int index, int which) =>
        PramRandom.NextDouble(~trial.Seed, (8L * index) + which);

    public static T[] Each<T>(Trial trial, Func<int, T> make) => [.. Enumerable.Range(0, trial.Size).Select(make)];

    private static Point2[] InRegularPolygon(Trial trial, int corners)
    {
        double inradius = 0.999 * Math.Cos(Math.PI / corners);
        Point2[] points = Each(trial, index =>
            index < corners
                ? Polar(1, (index + 0.25) / corners)
                : Polar(inradius * Math.Sqrt(Draw(trial, index, 0)), Draw(trial, index, 1))
        );
        return Shuffled(trial, points);
    }

    public static Point2[] Shuffled(Trial trial, Point2[] points)
    {
        Array.Sort(Each(trial, index => Draw(trial, index, 2)), points);
        return points;
    }

    public static Point2 Polar(double radius, double turns) =>
        Math.SinCos(turns * Math.Tau) is var (sin, cos) ? new Point2(radius * cos, radius * sin) : default;
}
