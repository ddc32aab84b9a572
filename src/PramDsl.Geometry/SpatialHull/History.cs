namespace PramDsl.Geometry.Spatial;

/// <summary>
/// A triangle of sites, counter-clockwise from outside. Once an insertion has covered it, it names the cone of faces
/// that this made.
/// </summary>
internal readonly record struct Face(int A, int B, int C, Cone Cover)
{
    public bool IsCovered => Cover.Count > 0;

    /// <summary>Where one of the three sides starts.</summary>
    public int Corner(int side) =>
        side == 0 ? A
        : side == 1 ? B
        : C;

    public bool IsSeenFrom(Point3 point, Shared<Site3> sites) =>
        Orientation3.Of(sites[C].Point, sites[A].Point, sites[B].Point, point) > 0;
}

/// <summary>Consecutive faces around an inserted site, which is the C of each.</summary>
internal readonly record struct Cone(int First, int Count);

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

/// <summary>
/// Every face that an incremental hull has had. Those that are not covered are its surface, and the others lead a point
/// to it.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class History
{
    /// <summary>
    /// No real face has this number. It is covered by the first tetrahedron, so every search starts there.
    /// </summary>
    public const int Root = 0;

    public const int Inside = -1;

    public const int FirstFaces = 5;

    /// <summary>A larger cone is searched by halving, and must start at a crease.</summary>
    public const int MostFacesToScan = 16;

    /// <summary>Writes the root and the first tetrahedron.</summary>
    public static void Start(Pram pram, Shared<Site3> sites, Simplex span, Shared<Face> faces, Shared<int> twins) =>
        Tetrahedron(pram.Round(1), sites, span, faces, twins);

    /// <summary>
    /// From a face that a point saw, finds one of the surface that it sees, or else <see cref="Inside"/>. The faces
    /// that a point sees are connected. So if it saw a covered face and is still outside, it sees one of the cone that
    /// covers that.
    /// </summary>
    public static int Locate(Point3 point, int face, Shared<Site3> sites, Shared<Face> faces)
    {
        for (Cone cone = faces[face].Cover; cone.Count > 0; )
        {
            bool isLarge = cone.Count > MostFacesToScan;
            int facing = isLarge ? Facing(point, cone, sites, faces) : 0;
            int tries = isLarge ? 3 : cone.Count;
            Face tried = default;
            for (int k = 0; ; k++)
            {
                if (k == tries)
                    return Inside;
                face =
                    !isLarge || k == 0 ? cone.First + k
                    : k == 1 ? cone.First + cone.Count - 1
                    : facing;
                tried = faces[face];
                if (tried.IsSeenFrom(point, sites))
                    break;
            }

            cone = tried.Cover;
        }

        return face;
    }

    /// <summary>The surface alone, packed. O(log n) time, O(n) work.</summary>
    public static Shared<HalfEdge> Uncovered(Pram pram, Shared<Face> faces, Shared<int> twins)
    {
        using PramScope scope = pram.Scope();
        Shared<int> ranks = pram.AllocateUninitialized<int>(faces.Length);
        Shared<int> uncovered = CountIfUncovered(pram.Round(faces.Length).KeepIds(), faces, ranks);
        Scan.Exclusive(pram, ranks, new Sum<int>());
        Shared<HalfEdge> edges = pram.AllocateUninitialized<HalfEdge>(3 * uncovered.Length);
        Renumber(pram.Round(edges.Length), faces, twins, uncovered, ranks, edges);
        return scope.Keep(edges);
    }

    /// <summary>
    /// The face that a point outside a cone sees, if it sees neither the first nor the last. It searches the fan of
    /// planes through the cone's first edge.
    /// </summary>
    private static int Facing(Point3 point, Cone cone, Shared<Site3> sites, Shared<Face> faces)
    {
        Face first = faces[cone.First];
        Point3 apex = sites[first.C].Point;
        Point3 pivot = sites[first.A].Point;
        int low = cone.First + 1;
        int high = cone.First + cone.Count - 1;
        while (high - low > 1)
        {
            int middle = (low + high) >>> 1;
            Point3 spoke = sites[faces[middle].A].Point;
            int side = Orientation3.Of(apex, pivot, spoke, point);

            // A point in the plane of the first or the last face can only see a face beyond that flat stretch.
            bool isLater = side < 0 || (side == 0 && Orientation3.Of(apex, pivot, sites[first.B].Point, spoke) == 0);
            (low, high) = isLater ? (middle, high) : (low, middle);
        }

        return low;
    }

    /// <summary>A base and the cone of three faces over it.</summary>
    [ParallelStep]
    private static void Tetrahedron(int i, Shared<Site3> sites, Simplex span, Shared<Face> faces, Shared<int> twins)
    {
        if (i > 0)
            return;
        bool isAbove = new Face(0, 1, span.OffLine, default).IsSeenFrom(sites[span.OffPlane].Point, sites);
        var bottom = new Face(isAbove ? 1 : 0, isAbove ? 0 : 1, span.OffLine, default);
        faces[Root] = new Face(0, 0, 0, new Cone(1, FirstFaces - 1));
        faces[1] = bottom;
        for (int k = 0; k < 3; k++)
        {
            faces[2 + k] = new Face(bottom.Corner((k + 1) % 3), bottom.Corner(k), span.OffPlane, default);
            twins[Sides.Of(1, k)] = Sides.Of(2 + k, 0);
            twins[Sides.Of(2 + k, 0)] = Sides.Of(1, k);
            twins[Sides.Of(2 + k, 1)] = Sides.Of(2 + ((k + 2) % 3), 2);
            twins[Sides.Of(2 + k, 2)] = Sides.Of(2 + ((k + 1) % 3), 1);
        }
    }

    [ParallelStep]
    private static bool CountIfUncovered(int i, Shared<Face> faces, Shared<int> counts)
    {
        bool isCovered = faces[i].IsCovered;
        counts[i] = isCovered ? 0 : 1;
        return !isCovered;
    }

    [ParallelStep]
    private static void Renumber(
        int i,
        Shared<Face> faces,
        Shared<int> twins,
        Shared<int> uncovered,
        Shared<int> ranks,
        Shared<HalfEdge> edges
    )
    {
        int face = uncovered[i / 3];
        int which = i % 3;
        int next = which == 2 ? 0 : which + 1;
        int twin = twins[Sides.Of(face, which)];
        edges[i] = new HalfEdge(
            faces[face].Corner(next),
            i - which + next,
            (3 * ranks[Sides.FaceOf(twin)]) + Sides.Which(twin)
        );
    }
}
