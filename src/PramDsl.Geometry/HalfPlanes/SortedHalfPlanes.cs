namespace PramDsl.Geometry.HalfPlanes;

/// <summary>
/// The intersection of half-planes in the order <see cref="ByDirection"/>. CREW, O(log n) time, O(n) work.
/// Those that bound it from below give one chain, which is the hull of their dual points, and the rest give another.
/// The corners of both, merged from left to right, are walls that cut the plane into slabs with one lower and one upper
/// line each, as in Shamos's intersection of convex polygons. The gap between the chains is concave, so the region
/// fills a run of slabs. Slab k lies just left of wall k.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class SortedHalfPlanes
{
    /// <summary>It frees the half-planes.</summary>
    public static SharedRegion Intersect(Pram pram, Shared<Border> sorted)
    {
        Shared<Border> smallest = HasNewDirection(pram.Round(sorted.Length).Keep(sorted), sorted);
        pram.Free(sorted);
        int lowers = pram.Where(smallest.Length, i => smallest[i].IsLower).Length;
        var (lower, upper) = pram.Fork(
            p => LowerHull<Border, DualPlane>.Corners(p, smallest[..lowers]),
            p => LowerHull<Border, DualPlane>.Corners(p, smallest[lowers..])
        );
        if (lower.Length == 0 || upper.Length == 0)
            return Along(pram, Join(pram, lower, upper), isClosed: false);

        Shared<Wall> walls = pram.Keeping(() =>
            Merging.Merge(
                pram,
                pram.Map(lower.Length - 1, i => new Wall(new Corner(lower[i], lower[i + 1]), i + 1)),
                pram.Map(upper.Length - 1, i => new Wall(new Corner(upper[^(i + 2)], upper[^(i + 1)]), i + 1)),
                new WallsLeftToRight()
            )
        );
        Shared<int> gaps = SignOfGap(pram.Round(walls.Length + 2).Map(), walls, lower, upper);
        int widest = Reduction.Reduce(pram, gaps, new Max<int>());
        if (widest < 0)
            return SharedRegion.Empty(pram);

        // The first and last wall at which the gap has that sign. Those just beyond the array are at infinity.
        Distinct widestAt = pram.Where(gaps.Length, i => gaps[i] == widest);
        int left = pram.Read(widestAt, 0) - 1;
        int right = left + widestAt.Length - 1;
        bool endsLeft = left >= 0;
        bool endsRight = right < walls.Length;
        bool isClosed = endsLeft && endsRight;

        // Each wall that is passed starts a new line of one chain. The upper chain runs from right to left.
        int firstSlab = Math.Max(left, 0);
        int lastSlab = Math.Min(right + 1, walls.Length);
        int first = LowerWallsBefore(firstSlab);
        int last = LowerWallsBefore(lastSlab);
        Shared<Border> floor = lower[first..(last + 1)];
        Shared<Border> roof = upper[^(lastSlab - last + 1)..^(firstSlab - first)];
        Shared<Border> boundary = endsLeft && !endsRight ? Join(pram, roof, floor) : Join(pram, floor, roof);
        if (widest > 0 && (endsLeft || endsRight))
            return Along(pram, boundary, isClosed);

        // The chains only touch, or they are two parallel lines. Such a region has at most a left and a right end.
        Distinct ends = pram.Where(walls.Length, k =>
            k == left || (k == right && (left < 0 || walls[left].Corner.Compare(walls[k].Corner) != 0))
        );
        return new SharedRegion(
            !isClosed ? RegionKind.Unbounded
                : ends.Length == 1 ? RegionKind.Point
                : RegionKind.Segment,
            IndicesOf(pram, boundary),
            pram.Map(ends.Length, k => walls[ends[k]].Corner.Rounded())
        );

        int LowerWallsBefore(int slab) => slab == 0 ? 0 : pram.Read(walls, slab - 1).LowerWalls(slab);
    }

    private static Shared<Border> Join(Pram pram, Shared<Border> first, Shared<Border> second) =>
        pram.Map(first.Length + second.Length, i => i < first.Length ? first[i] : second[i - first.Length]);

    /// <summary>The region with an area that has this boundary. If it is open, its first edge has no start.</summary>
    private static SharedRegion Along(Pram pram, Shared<Border> boundary, bool isClosed)
    {
        int skipped = isClosed ? 0 : 1;
        return new SharedRegion(
            isClosed ? RegionKind.Polygon : RegionKind.Unbounded,
            IndicesOf(pram, boundary),
            pram.Map(Math.Max(0, boundary.Length - skipped), i =>
                new Corner(boundary.Cyclic(i + skipped - 1), boundary[i + skipped]).Rounded()
            )
        );
    }

    private static Shared<int> IndicesOf(Pram pram, Shared<Border> boundary) =>
        pram.Map(boundary.Length, i => boundary[i].Index);

    [ParallelStep]
    private static bool HasNewDirection(int i, Shared<Border> sorted)
    {
        Border border = sorted[i];
        return i == 0
            || (sorted[i - 1] is var before && (before.IsLower != border.IsLower || before.TurnTo(border) != 0));
    }

    /// <summary>How the upper chain lies to the lower: far to the left, at each wall, and far to the right.</summary>
    [ParallelStep]
    private static int SignOfGap(int i, Shared<Wall> walls, Shared<Border> lower, Shared<Border> upper)
    {
        if (i == 0 || i > walls.Length)
        {
            (Border before, Border after) = i == 0 ? (upper[^1], lower[0]) : (lower[^1], upper[0]);
            int turn = before.TurnTo(after);
            return turn != 0 ? -turn : before.SideOf(after.From);
        }

        (Corner corner, int number) = walls[i - 1];
        return corner.Within(corner.In.IsLower ? upper[^(i - number + 1)] : lower[i - number]);
    }

    /// <summary>An upright line through a corner, which is numbered from 1 at the left of its chain.</summary>
    private readonly record struct Wall(Corner Corner, int Number)
    {
        /// <summary>How many are the lower chain's, of so many walls that end with this one.</summary>
        public int LowerWalls(int walls) => Corner.In.IsLower ? Number : walls - Number;
    }

    private readonly struct WallsLeftToRight : IOrder<Wall>
    {
        public bool Precedes(Wall left, Wall right) => left.Corner.Compare(right.Corner) < 0;
    }

    /// <summary>
    /// The dual points are never computed. The line through two of them is the corner of their half-planes, and a third
    /// lies above it if the corner is inside its half-plane.
    /// </summary>
    private readonly struct DualPlane : IPlane<Border>
    {
        public static int Side(Border a, Border b, Border item) => new Corner(a, b).Within(item);

        public static bool HaveCrossed(Border a, Border b, Border c, Border d, Border item) =>
            new Corner(a, b).CompareDepth(new Corner(c, d), item) >= 0;

        public static bool Coincide(Border a, Border b) => false;
    }
}
