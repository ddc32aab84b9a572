namespace PramDsl.Geometry.Spatial;

/// <summary>
/// A triangle of sites, counter-clockwise from outside. Once an insertion has covered it, it names the cone that this
/// made: consecutive faces around the inserted site, which is the C of each.
/// </summary>
internal readonly record struct Face(int A, int B, int C, Stretch Cover = default)
{
    /// <summary>Where one of its sides starts.</summary>
    public int Tail(int side) =>
        Sides.Which(side) == 0 ? A
        : Sides.Which(side) == 1 ? B
        : C;
}

/// <summary>
/// Numbers the sides of the faces: AB, BC and CA of each in turn. A fourth number goes unused, so that no division is
/// needed.
/// </summary>
internal static class Sides
{
    public const int PerFace = 4;

    public static int Of(int face, int which) => (face * PerFace) + which;

    public static int FaceOf(int side) => side >> 2;

    public static int Which(int side) => side & 3;

    public static int Next(int side) => Which(side) == 2 ? side - 2 : side + 1;
}
