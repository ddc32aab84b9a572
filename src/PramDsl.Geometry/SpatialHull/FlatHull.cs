using PramDsl.Geometry.Auto;

namespace PramDsl.Geometry.Spatial;

/// <summary>
/// Sites that span what all of them span: the first two, the first that is off their line, and the first that is off
/// that plane. A missing one is <see cref="None"/>.
/// </summary>
internal readonly record struct Simplex(int OffLine, int OffPlane)
{
    public const int None = int.MaxValue;

    public bool IsSolid => OffPlane != None;
}

/// <summary>
/// Finds out whether distinct sites have any volume, and hands those that have none to the planar hull. CREW, and that
/// hull's bounds.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class FlatHull
{
    /// <summary>O(log n) time, O(n) work.</summary>
    public static Simplex Span(Pram pram, Shared<Site3> sites)
    {
        if (sites.Length < 3)
            return new Simplex(Simplex.None, Simplex.None);
        ReducingRound<Min<int>> first = pram.Round(sites.Length).Reduce(new Min<int>());
        int offLine = IdIfOffLine(first, sites);
        return new Simplex(offLine, offLine == Simplex.None ? Simplex.None : IdIfOffPlane(first, sites, offLine));
    }

    /// <summary>
    /// The hull of one site or more that have no volume, as it looks in the first view that loses nothing.
    /// </summary>
    public static Hull3Result Of(Pram pram, Shared<Site3> sites, Simplex span)
    {
        using PramScope scope = pram.Scope();
        Shared<Point2> shadows = pram.AllocateUninitialized<Point2>(sites.Length);
        Project(pram.Round(sites.Length), sites, FaithfulView(pram, sites, span), shadows);
        Shared<int> corners = AutoHull.Corners(pram, shadows);
        ToIndex(pram.Round(corners.Length), sites, corners);
        return new Hull3Result(Math.Min(2, corners.Length - 1), corners.ToArray(), []);
    }

    private static View FaithfulView(Pram pram, Shared<Site3> sites, Simplex span)
    {
        Point3 a = pram.Read(sites, 0).Point;
        Point3 b = pram.Read(sites, Math.Min(1, sites.Length - 1)).Point;
        if (span.OffLine == Simplex.None)
            return a.X != b.X || a.Y != b.Y ? View.XY : View.XZ;
        Point3 c = pram.Read(sites, span.OffLine).Point;
        return Projection.Turn(a, b, c, View.XY) != 0 ? View.XY
            : Projection.Turn(a, b, c, View.XZ) != 0 ? View.XZ
            : View.YZ;
    }

    [ParallelStep]
    private static int IdIfOffLine(int i, Shared<Site3> sites) =>
        Projection.AreInLine(sites[0].Point, sites[1].Point, sites[i].Point) ? Simplex.None : i;

    [ParallelStep]
    private static int IdIfOffPlane(int i, Shared<Site3> sites, int offLine) =>
        Orientation3.Of(sites[0].Point, sites[1].Point, sites[offLine].Point, sites[i].Point) == 0 ? Simplex.None : i;

    [ParallelStep]
    private static void Project(int i, Shared<Site3> sites, View view, Shared<Point2> shadows) =>
        shadows[i] = Projection.Of(sites[i].Point, view);

    [ParallelStep]
    private static void ToIndex(int i, Shared<Site3> sites, Shared<int> corners) =>
        corners[i] = sites[corners[i]].Index;
}
