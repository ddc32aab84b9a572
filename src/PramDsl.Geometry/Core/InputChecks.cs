namespace PramDsl.Geometry;

/// <summary>Refuses bad input. No PRAM bound includes this, so the simulator does not count it.</summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class InputChecks
{
    /// <summary>What the least index of a flaw is, if there is none.</summary>
    public const int NoFlaw = int.MaxValue;

    /// <summary>Looks for the least index of a flaw, and throws what is said of it.</summary>
    public static void RefuseFirst(this Pram pram, Func<int> find, Func<int, string> describe) =>
        pram.CheckInput(() =>
        {
            if (find() is var index and not NoFlaw)
                throw new ArgumentException(describe(index));
        });

    public static void RequireKnown<TAlgorithm>(TAlgorithm algorithm)
        where TAlgorithm : struct, Enum
    {
        if (!Enum.IsDefined(algorithm))
            throw new ArgumentOutOfRangeException(nameof(algorithm), algorithm, "There is no such algorithm.");
    }

    /// <summary>Checks that each of so many points is in a group. The name is that of the caller's parameter.</summary>
    public static void RequireCover(Segments groups, int points, string name)
    {
        if (groups.Total != points)
            throw new ArgumentException(
                $"The lengths of the groups add up to {groups.Total}, but the number of points is {points}.",
                name
            );
    }

    public static void RequireFinite(this Pram pram, Shared<Point2> points) =>
        pram.CheckInput(() => RefuseNotFinite(pram, points));

    /// <summary>
    /// Checks the suspects among some points drawn from the input. If one is not finite, the error names the input's
    /// first such point.
    /// </summary>
    public static void RequireFinite(this Pram pram, Shared<Point2> drawn, Distinct suspects, Shared<Point2> input) =>
        pram.CheckInput(() =>
        {
            if (!pram.Reduce(suspects.Length, new And(), i => drawn[suspects[i]].IsFinite))
                RefuseNotFinite(pram, input);
        });

    public static void RequireFinite(this Pram pram, Shared<Point3> points) =>
        pram.RefuseFirst(
            () => pram.Reduce(points.Length, new Min<int>(), i => points[i].IsFinite ? NoFlaw : i),
            index => NotFinite(index, pram.Read(points, index).Text())
        );

    private static string NotFinite(int index, string point) =>
        $"The point at index {index} is {point}, but coordinates must be finite.";

    private static void RefuseNotFinite(Pram pram, Shared<Point2> points)
    {
        if (IndexIfNotFinite(pram.Round(points.Length).Reduce(new Min<int>()), points) is var index and not NoFlaw)
            throw new ArgumentException(NotFinite(index, pram.Read(points, index).Text()));
    }

    [ParallelStep]
    private static int IndexIfNotFinite(int i, Shared<Point2> points) => points[i].IsFinite ? NoFlaw : i;
}
