namespace PramDsl.Geometry.Spatial;

/// <summary>
/// Refuses points in space with a coordinate that is NaN or infinite. No PRAM bound includes this, so the simulator
/// does not count it.
/// </summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class FinitePoints3
{
    public static void Require(Pram pram, Shared<Point3> points)
    {
        pram.CheckInput(() =>
        {
            int index = IndexIfNotFinite(pram.Round(points.Length).Reduce(new Min<int>()), points);
            if (index == int.MaxValue)
                return;
            (double x, double y, double z) = pram.Read(points, index);
            string at = $"{RoundTrip.Text(x)}, {RoundTrip.Text(y)}, {RoundTrip.Text(z)}";
            throw new ArgumentException(
                FormattableString.Invariant($"The point at index {index} is ({at}), but coordinates must be finite.")
            );
        });
    }

    [ParallelStep]
    private static int IndexIfNotFinite(int i, Shared<Point3> points)
    {
        Point3 point = points[i];
        return double.IsFinite(point.X) & double.IsFinite(point.Y) & double.IsFinite(point.Z) ? int.MaxValue : i;
    }
}
