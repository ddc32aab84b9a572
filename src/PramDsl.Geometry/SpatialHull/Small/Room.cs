namespace PramDsl.Geometry.Spatial.Small;

/// <summary>How far a processor has come with its group.</summary>
internal enum Stage
{
    /// <summary>A point is not finite, or the points would have taken too long.</summary>
    GaveUp,

    /// <summary>The points have no volume, and are left to the planar hull.</summary>
    Flat,

    /// <summary>The mesh has its first face.</summary>
    Begun,

    /// <summary>The mesh is the hull, and each face is a facet.</summary>
    Grown,

    /// <summary>The mesh is the hull, but a facet may be several faces.</summary>
    GrownWithTies,

    /// <summary>The room has the answer's faces, in no order.</summary>
    Fanned,

    /// <summary>The room has the answer.</summary>
    Done,
}

/// <summary>What a processor keeps from one round to the next.</summary>
/// <param name="Stage">How far it has come.</param>
/// <param name="Doubt">That of its <see cref="Cloud"/>.</param>
/// <param name="Faces">The count of its mesh, and later that of the answer's faces.</param>
/// <param name="Corners">How many corners the answer has.</param>
/// <param name="View">One that loses nothing of flat points.</param>
/// <param name="Beginning">Where a hull that has begun goes on.</param>
internal readonly record struct Progress(
    Stage Stage,
    double Doubt = 0,
    int Faces = 0,
    int Corners = 0,
    View View = View.XY,
    Beginning Beginning = default
)
{
    /// <summary>That of the answer.</summary>
    public int Dimension => Faces > 0 ? 3 : Math.Min(2, Corners - 1);
}

/// <summary>
/// Points, with the arrays in which processors find their hulls and leave the corners and faces. Each array has a fixed
/// number of cells for each point, so a group of points has a room of its own within it.
/// </summary>
internal readonly record struct Room(
    Shared<Point3> Points,
    Shared<int> Corners,
    Shared<HullFace> Faces,
    Shared<Point3> Scaled,
    Shared<Plane> Planes,
    Shared<Side> Sides,
    Shared<int> Lists
)
{
    /// <summary>A closed mesh on n vertices has 2n - 4 triangles.</summary>
    public const int FacesPerPoint = 2;

    private const int SidesPerPoint = FacesPerPoint * Mesh.CellsPerFace;

    public static Room For(Pram pram, Shared<Point3> points) =>
        new(
            points,
            pram.AllocateUninitialized<int>(points.Length),
            pram.AllocateUninitialized<HullFace>(FacesPerPoint * points.Length),
            pram.AllocateUninitialized<Point3>(points.Length),
            pram.AllocateUninitialized<Plane>(FacesPerPoint * points.Length),
            pram.AllocateUninitialized<Side>(SidesPerPoint * points.Length),
            pram.AllocateUninitialized<int>(Quickhull.ListCells * points.Length)
        );

    public Room Of(Segments groups, int group)
    {
        (int start, int count) = (groups.Start(group), groups.Length(group));
        return new(
            Points.Slice(start, count),
            Corners.Slice(start, count),
            Faces.Slice(FacesPerPoint * start, FacesPerPoint * count),
            Scaled.Slice(start, count),
            Planes.Slice(FacesPerPoint * start, FacesPerPoint * count),
            Sides.Slice(SidesPerPoint * start, SidesPerPoint * count),
            Lists.Slice(Quickhull.ListCells * start, Quickhull.ListCells * count)
        );
    }

    public Mesh MeshAt(Progress progress) =>
        new(new Cloud(Points, Scaled, progress.Doubt), Planes, Sides) { Count = progress.Faces };
}
