namespace PramDsl.Geometry;

/// <summary>
/// Refuses input with a coordinate that is NaN or infinite. No PRAM bound includes this, so the simulator does not
/// count it.
/// </summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class FinitePoints
{
    /// <summary>
    /// Checks some points drawn from the input. If one is not finite, the error names the input's first such point.
    /// </summary>
    public static void Require(Pram pram, Shared<Point2> drawn, Shared<Point2> input)
    {
        pram.CheckInput(() =>
        {
            if (FirstNotFinite(pram, drawn) == int.MaxValue)
                return;
            int index = FirstNotFinite(pram, input);
            Point2 point = pram.Read(input, index);
            throw new ArgumentException(
                FormattableString.Invariant(
                    $"The point at index {index} is {point.Text()}, but coordinates must be finite."
                )
            );
        });
    }

    private static int FirstNotFinite(Pram pram, Shared<Point2> points) =>
        IndexIfNotFinite(pram.Round(points.Length).Reduce(new Min<int>()), points);

    [ParallelStep]
    private static int IndexIfNotFinite(int i, Shared<Point2> points) => points[i].IsFinite ? int.MaxValue : i;
}
