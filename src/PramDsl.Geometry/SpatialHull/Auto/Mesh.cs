namespace PramDsl.Geometry.Spatial;

/// <summary>A side of a face: the site at which it starts, and the same side of the neighbouring face.</summary>
internal readonly record struct Side(int Tail, int Twin);

/// <summary>
/// A <see cref="Surface"/> that can be edited: faces have fixed places, and some places are vacant. A face has its
/// three sides, counter-clockwise from outside, and a fourth cell that is zero if the place is vacant.
/// </summary>
internal readonly struct Mesh(Shared<Site3> sites, Shared<Side> sides, bool mayBeFlat = true)
{
    public const int CellsPerFace = 4;

    public readonly Shared<Site3> Sites = sites;
    public readonly Shared<Side> Sides = sides;

    /// <summary>False if it is known that no two neighbouring faces are in one plane.</summary>
    public readonly bool MayBeFlat = mayBeFlat;

    public static Side Occupied => new(1, 0);

    public int Places => Sides.Length / CellsPerFace;

    public static int SideOf(int face, int which) => (face * CellsPerFace) + which;

    public static int FaceOf(int side) => side >> 2;

    public static int Which(int side) => side & 3;

    public static int Next(int side) => side + 1 - (3 * ((side >> 1) & 1));

    public static int Previous(int side) => Next(Next(side));

    /// <summary>A count of cells, if one array can hold them.</summary>
    public static int Cells(long count) =>
        count <= int.MaxValue
            ? (int)count
            : throw new ArgumentException(
                $"The hull of these points needs an array of {count} cells, but one holds at most {int.MaxValue}."
            );

    /// <summary>
    /// A cell of the four faces of a simplex. Face k has the corners k ^ 1, k ^ 2 and k ^ 3, so that all turn the same
    /// way and each side has the same place in both its faces.
    /// </summary>
    public static Side OfTetrahedron(Shared<Site3> sites, Simplex span, int cell)
    {
        (int face, int which) = (FaceOf(cell), Which(cell));
        int flip = sites.Side(0, span.Second, span.OffLine, sites[span.OffPlane].Point) > 0 ? 0 : 1;
        int corner = face ^ (which + 1);
        return which == 3
            ? Occupied
            : new Side(
                span.Corner(corner < 2 ? corner ^ flip : corner),
                SideOf(face ^ (which == 0 ? 3 : which), which)
            );
    }

    public bool Has(int face) => Sides[SideOf(face, 3)].Tail != 0;

    public void Vacate(int face) => Sides[SideOf(face, 3)] = default;

    public void Occupy(int face) => Sides[SideOf(face, 3)] = Occupied;

    public Site3 Tail(int side) => Sites[Sides[side].Tail];

    public Point3 Corner(int face, int which) => Tail(SideOf(face, which)).Point;

    /// <summary>1 if a point is outside a face's plane, and -1 if it is behind.</summary>
    public int Height(int face, Point3 point) =>
        Orientation3.Of(Corner(face, 0), Corner(face, 1), Corner(face, 2), point);
}
