using PramDsl.Geometry.Auto;

namespace PramDsl.Geometry.Small;

/// <summary>Gives each small set of points to one processor, and any other to <see cref="AutoHull"/>. CREW.</summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class SmallHulls
{
    public const int MostPoints = 2048;

    /// <summary>The corners as an array of their own. Temporaries are left to the caller's scope.</summary>
    public static Shared<int> Corners(Pram pram, Shared<Point2> points) =>
        ByOneProcessor(pram, points) is { } slice ? Copying.Copy(pram, slice) : AutoHull.Corners(pram, points);

    /// <summary>The same for the host, which spares a round, and for the fewest points every array.</summary>
    public static int[] CornersToArray(Pram pram, Shared<Point2> points) =>
        points.Length <= TinyHull.MostPoints
        && pram.Grain == PramGrain.Coarse
        && PackTiny(pram.Round(1).Reduce(new PackedHull.Only()), points) is { Count: not LoneHull.Declined } packed
            ? packed.ToArray()
            : (ByOneProcessor(pram, points) ?? AutoHull.Corners(pram, points)).ToArray();

    /// <summary>The corners as a slice of a temporary; null if the points do not suit one processor.</summary>
    public static Shared<int>? ByOneProcessor(Pram pram, Shared<Point2> points)
    {
        int n = points.Length;
        if (n > MostPoints || pram.Grain == PramGrain.Fine)
            return null;

        // Making an array costs as much as a few points do, so one holds the corners, the scratch cells and the count.
        Shared<int> cells = pram.AllocateUninitialized<int>((3 * n) + 1);
        if (n <= TinyHull.MostPoints)
            SolveTiny(pram.Round(1), points, cells);
        else
            SolveOne(pram.Round(1), points, cells, pram.AllocateUninitialized<Strip>(n / LoneHull.PointsPerStrip));
        int count = pram.Read(cells, 3 * n);
        return count == LoneHull.Declined ? null : cells[..count];
    }

    [ParallelStep]
    private static PackedHull PackTiny(int i, Shared<Point2> points) => TinyHull.Packed(points);

    [ParallelStep]
    private static void SolveTiny(int i, Shared<Point2> points, Shared<int> cells)
    {
        if (i == 0)
            cells[3 * points.Length] = TinyHull.Corners(points, cells);
    }

    [ParallelStep]
    private static void SolveOne(int i, Shared<Point2> points, Shared<int> cells, Shared<Strip> strips)
    {
        int n = points.Length;
        if (i == 0)
            cells[3 * n] = LoneHull.Corners(points, cells[..n], cells.Slice(n, n), cells.Slice(2 * n, n), strips);
    }
}
