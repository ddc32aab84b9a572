namespace PramDsl.Geometry.Spatial.Small;

/// <summary>
/// Gives each group of points one processor, which finds its hull alone. CREW, in three or four rounds: as one step it
/// would be too long for the JIT to optimise.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class LoneHulls
{
    /// <summary>Each group ends as done, flat or given up.</summary>
    public static Shared<Progress> Solve(Pram pram, Room room, Segments groups)
    {
        Round each = pram.Round(groups.Count);
        Shared<Progress> progress = pram.AllocateUninitialized<Progress>(groups.Count);
        Begin(each, room, groups, progress);
        if (Grow(each.Reduce(new Max<int>()), room, groups, progress) == (int)Stage.GrownWithTies)
            MergeFacets(each, room, groups, progress);
        Finish(each, room, groups, progress);
        return progress;
    }

    [ParallelStep]
    private static void Begin(int k, Room rooms, Segments groups, Shared<Progress> progress)
    {
        Room room = rooms.Of(groups, k);
        var result = new Progress(room.Points.Length == 0 ? Stage.Flat : Stage.GaveUp);
        if (room.Points.Length > 0 && Cloud.TryScale(room.Points, room.Scaled, out Cloud cloud))
        {
            bool isSolid = Tetrahedron.TryFind(cloud, out Tetrahedron start, out View view);
            result = new Progress(isSolid ? Stage.Begun : Stage.Flat, cloud.Doubt, View: view);
            if (isSolid)
                result = result with { Beginning = new Quickhull(room.MeshAt(result), room.Lists).Begin(start) };
        }

        progress[k] = result;
    }

    /// <summary>Gives the stage that it reached.</summary>
    [ParallelStep]
    private static int Grow(int k, Room rooms, Segments groups, Shared<Progress> progress)
    {
        Pram.Partitioned(rooms.Lists, "each processor keeps to its own room, by more accesses than a proof may take");
        Progress before = progress[k];
        if (before.Stage != Stage.Begun)
            return (int)before.Stage;
        Room room = rooms.Of(groups, k);
        var hull = new Quickhull(room.MeshAt(before), room.Lists);
        Stage stage =
            !hull.TryGrow(before.Beginning) ? Stage.GaveUp
            : hull.HadTies ? Stage.GrownWithTies
            : Stage.Grown;
        progress[k] = new Progress(stage, before.Doubt, hull.Mesh.Count);
        return (int)stage;
    }

    [ParallelStep]
    private static void MergeFacets(int k, Room rooms, Segments groups, Shared<Progress> progress)
    {
        Progress before = progress[k];
        if (before.Stage != Stage.GrownWithTies)
            return;
        Room room = rooms.Of(groups, k);
        progress[k] = new Progress(Stage.Fanned, Faces: Fans.OfFacets(room.MeshAt(before), room.Lists, room.Faces));
    }

    [ParallelStep]
    private static void Finish(int k, Room rooms, Segments groups, Shared<Progress> progress)
    {
        Progress before = progress[k];
        if (before.Stage is not (Stage.Grown or Stage.Fanned))
            return;
        Room room = rooms.Of(groups, k);
        Mesh mesh = room.MeshAt(before);
        int faces = before.Stage == Stage.Grown ? Fans.OfTriangles(mesh, room.Faces) : before.Faces;
        int corners = Fans.Sort(mesh, room.Lists, room.Faces, faces, room.Corners);
        progress[k] = new Progress(Stage.Done, Faces: faces, Corners: corners);
    }
}
