using PramDsl.Geometry.Auto;

namespace PramDsl.Geometry.Spatial;

/// <summary>
/// Sites that span what all of them span: the first two, one that is off their line, and one that is off that plane. A
/// missing one is <see cref="None"/>. If they have no volume, the view loses nothing of them.
/// </summary>
internal readonly record struct Simplex(View View, int OffLine = Simplex.None, int OffPlane = Simplex.None)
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
        if (sites.Length < 2)
            return new Simplex(View.XY);
        foreach (View view in Enum.GetValues<View>())
        {
            int offLine = pram.Reduce(sites.Length, new Min<int>(), i =>
                Projection.Turn(sites[0].Point, sites[1].Point, sites[i].Point, view) == 0 ? Simplex.None : i
            );
            if (offLine == Simplex.None)
                continue;
            int offPlane = pram.Reduce(sites.Length, new Min<int>(), i =>
                sites.Side(0, 1, offLine, sites[i].Point) == 0 ? Simplex.None : i
            );
            return new Simplex(view, offLine, offPlane);
        }

        return new Simplex(pram.Read(sites, 0).Point.X == pram.Read(sites, 1).Point.X ? View.YZ : View.XY);
    }

    /// <summary>The hull of sites that have no volume, as it looks in a view.</summary>
    public static SharedHull3 Of(Pram pram, Shared<Site3> sites, View view)
    {
        Shared<int> corners = AutoHull.Corners(pram, pram.Map(sites.Length, i => Projection.Of(sites[i].Point, view)));
        pram.For(corners.Length, i => corners[i] = sites[corners[i]].Index);
        return new SharedHull3(Math.Min(2, corners.Length - 1), corners, pram.Allocate<HullFace>(0));
    }
}
