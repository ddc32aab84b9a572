namespace PramDsl.Geometry.HalfPlanes;

/// <summary>A <see cref="ConvexRegion"/> in shared memory, with nothing rounded yet.</summary>
internal sealed record FoundRegion(RegionKind Kind, Shared<Border> Borders, Shared<Corner> Corners)
{
    public static FoundRegion Empty(Pram pram) =>
        new(RegionKind.Empty, pram.Allocate<Border>(0), pram.Allocate<Corner>(0));

    /// <summary>The region whose boundary runs along one chain and then the other.</summary>
    public static FoundRegion Along(Pram pram, Shared<Border> first, Shared<Border> second, bool isClosed)
    {
        Shared<Border> borders = Boundary.Join(pram, first, second);
        return new FoundRegion(
            isClosed ? RegionKind.Polygon : RegionKind.Unbounded,
            borders,
            Boundary.Corners(pram, borders, isClosed)
        );
    }

    /// <summary>A straight region, which has at most a left and a right end.</summary>
    public static FoundRegion Between(
        Pram pram,
        Shared<Border> first,
        Shared<Border> second,
        Corner? left,
        Corner? right
    )
    {
        (RegionKind Kind, Corner[] Ends) shape = (left, right) switch
        {
            ({ } one, { } other) => Corner.Compare(one, other) == 0
                ? (RegionKind.Point, [one])
                : (RegionKind.Segment, [one, other]),
            _ => (RegionKind.Unbounded, (left ?? right) is { } end ? [end] : []),
        };
        return new FoundRegion(shape.Kind, Boundary.Join(pram, first, second), pram.Load<Corner>(shape.Ends));
    }

    public ConvexRegion Pack(Pram pram)
    {
        Shared<int> indices = pram.AllocateUninitialized<int>(Borders.Length);
        Shared<Point2> vertices = pram.AllocateUninitialized<Point2>(Corners.Length);
        Boundary.CopyIndex(pram.Round(indices.Length), Borders, indices);
        Boundary.RoundCorner(pram.Round(vertices.Length), Corners, vertices);
        return new ConvexRegion(Kind, indices.ToArray(), vertices.ToArray());
    }
}

/// <summary>The rounds that lay a region out. Each takes constant time.</summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class Boundary
{
    public static Shared<Border> Join(Pram pram, Shared<Border> first, Shared<Border> second)
    {
        Shared<Border> borders = pram.AllocateUninitialized<Border>(first.Length + second.Length);
        Broadcast.Copy(pram.Round(first.Length), first, borders);
        Broadcast.Copy(pram.Round(second.Length), second, borders.Slice(first.Length, second.Length));
        return borders;
    }

    public static Shared<Corner> Corners(Pram pram, Shared<Border> borders, bool isClosed)
    {
        Shared<Corner> corners = pram.AllocateUninitialized<Corner>(
            isClosed ? borders.Length : Math.Max(0, borders.Length - 1)
        );
        CornerBefore(pram.Round(corners.Length), borders, isClosed ? 0 : 1, corners);
        return corners;
    }

    [ParallelStep]
    public static void CopyIndex(int i, Shared<Border> borders, Shared<int> indices) => indices[i] = borders[i].Index;

    [ParallelStep]
    public static void RoundCorner(int i, Shared<Corner> corners, Shared<Point2> vertices) =>
        vertices[i] = Corner.Rounded(corners[i]);

    [ParallelStep]
    private static void CornerBefore(int i, Shared<Border> borders, int skipped, Shared<Corner> corners)
    {
        int k = i + skipped;
        corners[i] = new Corner(k == 0 ? borders[borders.Length - 1] : borders[k - 1], borders[k]);
    }
}
