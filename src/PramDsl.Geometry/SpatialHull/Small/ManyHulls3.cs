namespace PramDsl.Geometry.Spatial.Small;

/// <summary>
/// The hulls of consecutive groups of finite points. Priority CRCW, for the sake of large groups. It halves the groups,
/// side by side, until a branch has one large group, or a batch of small ones, each of which gets a processor. A batch
/// keeps only its answers, so the next finds the same room still in the cache.
/// </summary>
[PramAlgorithm(PramModel.CrcwPriority)]
internal static partial class ManyHulls3
{
    /// <summary>It leaves its temporaries to the caller's scope.</summary>
    public static SharedHull3Batch Find(Pram pram, Shared<Point3> points, Segments groups)
    {
        Shared<Size> sizes = pram.AllocateUninitialized<Size>(groups.Count);
        Piece[] pieces = groups.Count == 0 ? [] : Solve(pram, points, groups, 0, sizes);
        SharedHull3Batch all = Allocate(pram, sizes);
        Join(pram, pieces, all);
        return all;
    }

    /// <summary>The points are those of a group for each of the sizes, from the first that is named.</summary>
    private static Piece[] Solve(Pram pram, Shared<Point3> points, Segments groups, int first, Shared<Size> sizes)
    {
        bool isLarge = points.Length > SmallHull3.MostPoints;
        if (isLarge && sizes.Length > 1)
        {
            int half = sizes.Length / 2;
            int middle = pram.Read(groups, first + half).Start - pram.Read(groups, first).Start;
            (Piece[] low, Piece[] high) = pram.Fork(
                branch => Solve(branch, points[..middle], groups, first, sizes[..half]),
                branch => Solve(branch, points[middle..], groups, first + half, sizes[half..])
            );
            return [.. low, .. high];
        }

        using PramScope scope = pram.Scope();
        (Shared<int> indices, Shared<HullFace> faces) = isLarge
            ? SolveLarge(pram, points, sizes)
            : SolveBatch(pram, points, Part(pram, groups, first, sizes.Length), sizes);
        return [new Piece(first, scope.Keep(indices), scope.Keep(faces))];
    }

    private static Segments Part(Pram pram, Segments groups, int first, int count) =>
        Segments.FromLengths(pram, pram.Map(count, k => groups.Length(first + k)));

    private static (Shared<int>, Shared<HullFace>) SolveLarge(Pram pram, Shared<Point3> points, Shared<Size> size)
    {
        SharedHull3 hull = AutoHull3.Of(pram, points);
        pram.Write(size, 0, new Size(hull.Dimension, hull.Indices.Length, hull.Faces.Length));
        return (hull.Indices, hull.Faces);
    }

    private static (Shared<int>, Shared<HullFace>) SolveBatch(
        Pram pram,
        Shared<Point3> points,
        Segments groups,
        Shared<Size> sizes
    )
    {
        Room room = Room.For(pram, points);
        Shared<Progress> progress = LoneHulls.Solve(pram, room, groups);
        SolveFlat(pram, room, groups, progress);
        SolveGivenUp(pram, room, groups, progress);
        pram.For(sizes.Length, k => sizes[k] = new Size(progress[k].Dimension, progress[k].Corners, progress[k].Faces));
        SharedHull3Batch packed = Allocate(pram, sizes);
        Pack(pram.Round(groups.Count), room, groups, packed);
        return (packed.Indices, packed.Faces);
    }

    /// <summary>Hands the shadows of all the flat groups to the planar hull at once.</summary>
    private static void SolveFlat(Pram pram, Room room, Segments groups, Shared<Progress> progress)
    {
        if (!pram.Reduce(progress.Length, new Or(), k => progress[k].Stage == Stage.Flat))
            return;
        (Shared<Point3> points, Shared<int> corners) = (room.Points, room.Corners);
        Segments flat = Segments.FromLengths(
            pram,
            pram.Map(groups.Count, k => progress[k].Stage == Stage.Flat ? groups.Length(k) : 0)
        );
        Shared<Point2> shadows = pram.Map(flat, (k, j) => Projection.Of(points[groups.Start(k) + j], progress[k].View));
        (Shared<int> found, Segments hulls) = ConvexHull.FindMany(pram, shadows, flat);
        pram.For(groups.Count, k =>
        {
            if (progress[k].Stage != Stage.Flat)
                return;
            Shared<int> own = corners.Slice(groups.Start(k), groups.Length(k));
            for (int j = 0; j < hulls.Length(k); j++)
                own[j] = found[hulls.Start(k) + j];
            progress[k] = new Progress(Stage.Done, Corners: hulls.Length(k));
        });
    }

    /// <summary>A tiny group never takes too long, so a batch has few such.</summary>
    private static void SolveGivenUp(Pram pram, Room room, Segments groups, Shared<Progress> progress)
    {
        Distinct left = pram.Where(progress.Length, k => progress[k].Stage == Stage.GaveUp);
        for (int place = 0; place < left.Length; place++)
        {
            using PramScope scope = pram.Scope();
            int group = pram.Read(left, place);
            (int start, int count) = pram.Read(groups, group);
            SharedHull3 hull = AutoHull3.Of(pram, room.Points.Slice(start, count));
            Copying.Copy(pram, hull.Indices, room.Corners.Slice(start, hull.Indices.Length));
            Copying.Copy(pram, hull.Faces, room.Faces.Slice(Room.FacesPerPoint * start, hull.Faces.Length));
            pram.Write(
                progress,
                group,
                new Progress(Stage.Done, Faces: hull.Faces.Length, Corners: hull.Indices.Length)
            );
        }
    }

    /// <summary>A batch for hulls of these sizes, whose indices and faces are yet to be written.</summary>
    private static SharedHull3Batch Allocate(Pram pram, Shared<Size> sizes)
    {
        Segments corners = Segments.FromLengths(pram, pram.Map(sizes.Length, k => sizes[k].Corners));
        Segments faces = Segments.FromLengths(pram, pram.Map(sizes.Length, k => sizes[k].Faces));
        return new SharedHull3Batch(
            pram.Map(sizes.Length, k => sizes[k].Dimension),
            pram.AllocateUninitialized<int>(corners.Total),
            corners,
            pram.AllocateUninitialized<HullFace>(faces.Total),
            faces
        );
    }

    [ParallelStep]
    private static void Pack(int k, Room rooms, Segments groups, SharedHull3Batch packed)
    {
        Room room = rooms.Of(groups, k);
        Shared<int> indices = packed.Indices.Slice(packed.Hulls.Start(k), packed.Hulls.Length(k));
        Shared<HullFace> faces = packed.Faces.Slice(packed.Surfaces.Start(k), packed.Surfaces.Length(k));
        for (int j = 0; j < indices.Length; j++)
            indices[j] = room.Corners[j];
        for (int j = 0; j < faces.Length; j++)
            faces[j] = room.Faces[j];
    }

    [Independent("each piece has groups of its own, and fills just their segments")]
    private static void Join(Pram pram, Piece[] pieces, SharedHull3Batch all) => pram.Fork(pieces.Length, (branch, k) =>
        {
            (int first, Shared<int> indices, Shared<HullFace> faces) = pieces[k];
            Copying.Copy(branch, indices, all.Indices.Slice(branch.Read(all.Hulls, first).Start, indices.Length));
            Copying.Copy(branch, faces, all.Faces.Slice(branch.Read(all.Surfaces, first).Start, faces.Length));
        });

    private readonly record struct Size(int Dimension, int Corners, int Faces);

    /// <summary>The answers of some consecutive groups, from the first that is named.</summary>
    private readonly record struct Piece(int First, Shared<int> Indices, Shared<HullFace> Faces);
}
