using PramDsl.Geometry.Auto;

namespace PramDsl.Geometry.Spatial;

/// <summary>
/// Sites that span what all of them span: the first, the first that differs, the first off their line, and the first
/// off that plane. A missing one is <see cref="None"/>. If they have no volume, the view loses nothing of them.
/// </summary>
internal readonly record struct Simplex(
    View View,
    int Second = Simplex.None,
    int OffLine = Simplex.None,
    int OffPlane = Simplex.None
)
{
    public const int None = int.MaxValue;

    public bool IsSolid => OffPlane != None;

    public int Corner(int number) =>
        number == 0 ? 0
        : number == 1 ? Second
        : number == 2 ? OffLine
        : OffPlane;
}

/// <summary>
/// Finds out whether sites have any volume, and hands those that have none to the planar hull. CREW, and that
/// hull's bounds.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class FlatHull
{
    /// <summary>The first few sites of a solid usually span it.</summary>
    private const int FewSites = 32;

    /// <summary>O(log n) time, O(n) work.</summary>
    public static Simplex Span(Pram pram, Shared<Site3> sites)
    {
        if (sites.Length > FewSites && Span(pram, sites[..FewSites]) is { IsSolid: true } early)
            return early;
        int second = pram.Reduce(sites.Length, new Min<int>(), i => sites[i].IsAt(sites[0].Point) ? Simplex.None : i);
        if (second == Simplex.None)
            return new Simplex(View.XY);
        foreach (View view in Enum.GetValues<View>())
        {
            int offLine = pram.Reduce(sites.Length, new Min<int>(), i =>
                Projection.Turn(sites[0].Point, sites[second].Point, sites[i].Point, view) == 0 ? Simplex.None : i
            );
            if (offLine == Simplex.None)
                continue;
            int offPlane = pram.Reduce(sites.Length, new Min<int>(), i =>
                sites.Side(0, second, offLine, sites[i].Point) == 0 ? Simplex.None : i
            );
            return new Simplex(view, second, offLine, offPlane);
        }

        return new Simplex(pram.Read(sites, 0).Point.X == pram.Read(sites, second).Point.X ? View.YZ : View.XY);
    }

    /// <summary>The hull of sites that have no volume, as it looks in a view.</summary>
    public static SharedHull3 Of(Pram pram, Shared<Site3> sites, View view)
    {
        Shared<int> corners = AutoHull.Corners(pram, pram.Map(sites.Length, i => Projection.Of(sites[i].Point, view)));
        pram.For(corners.Length, i => corners[i] = sites[corners[i]].Index);
        return new SharedHull3(Math.Min(2, corners.Length - 1), corners, pram.Allocate<HullFace>(0));
    }
}
