namespace PramDsl.Geometry.Spatial.Small;

/// <summary>One side of a triangle: where it starts, and the same side of the neighbouring triangle.</summary>
internal readonly record struct Side(int Tail, int Twin);

/// <summary>The first of the points that wait above a face, or -1; and 1 if the face was removed, or 0.</summary>
internal readonly record struct FaceState(int FirstOutside, int Gone);

/// <summary>
/// One processor's triangles, counter-clockwise from outside. Each has four cells: its sides, and then its state.
/// </summary>
internal struct Mesh(Cloud cloud, Shared<Plane> planes, Shared<Side> sides)
{
    public const int CellsPerFace = 4;

    public readonly Cloud Cloud = cloud;
    public readonly Shared<Plane> Planes = planes;
    public readonly Shared<Side> Sides = sides;

    /// <summary>How many faces have had cells. Some may be gone.</summary>
    public int Count { get; set; }

    public static int SideOf(int face, int which) => (face * CellsPerFace) + which;

    public static int FaceOf(int side) => side >> 2;

    public static int Next(int side) => side + 1 - (3 * ((side >> 1) & 1));

    public readonly int Tail(int side) => Sides[side].Tail;

    public readonly int Twin(int side) => Sides[side].Twin;

    public readonly void SetTwin(int side, int twin) => Sides[side] = Sides[side] with { Twin = twin };

    public readonly HullFace Corners(int face) =>
        new(Tail(SideOf(face, 0)), Tail(SideOf(face, 1)), Tail(SideOf(face, 2)));

    /// <summary>The twins mean nothing after this.</summary>
    public readonly void SetCorners(int face, HullFace corners)
    {
        Sides[SideOf(face, 0)] = new Side(corners.A, 0);
        Sides[SideOf(face, 1)] = new Side(corners.B, 0);
        Sides[SideOf(face, 2)] = new Side(corners.C, 0);
    }

    public readonly FaceState State(int face)
    {
        (int firstOutside, int gone) = Sides[SideOf(face, 3)];
        return new FaceState(firstOutside, gone);
    }

    public readonly void SetState(int face, FaceState state) =>
        Sides[SideOf(face, 3)] = new Side(state.FirstOutside, state.Gone);

    /// <summary>A number with the exact sign of a point's height above a face, given also the point's copy.</summary>
    public readonly double Height(int face, int point, Point3 scaled)
    {
        double height = Planes[face].Height(scaled);
        return Math.Abs(height) >= Cloud.Doubt ? height : ExactSide(face, point).Sign;
    }

    public readonly (int Sign, bool IsHard) ExactSide(int face, int point)
    {
        (int a, int b, int c) = Corners(face);
        return Cloud.ExactSide(a, b, c, point);
    }
}
