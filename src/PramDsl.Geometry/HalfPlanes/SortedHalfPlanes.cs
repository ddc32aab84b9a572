namespace PramDsl.Geometry.HalfPlanes;

/// <summary>
/// The intersection of half-planes in the order <see cref="ByDirection"/>. CREW, O(log n) time, O(n) work.
/// Those that bound it from below give one <see cref="DualChain"/> and the rest another. The corners of both, merged
/// from left to right, cut the plane into slabs with one lower and one upper line each, as in Shamos's intersection of
/// convex polygons. The gap between the chains is concave, so the region fills a run of slabs. Walls are numbered so
/// that slab k lies between walls k and k + 1; the first and last are at infinity.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class SortedHalfPlanes
{
    public static FoundRegion Intersect(Pram pram, Shared<Border> sorted)
    {
        Shared<Border> smallest = HasNewDirection(pram.Round(sorted.Length).Keep(sorted), sorted);
        int lowers = CountIfLower(pram.Round(smallest.Length).Reduce(new Sum<int>()), smallest);
        Shared<Border> lower = DualChain.Of(pram, smallest.Slice(0, lowers));
        Shared<Border> upper = DualChain.Of(pram, smallest.Slice(lowers, smallest.Length - lowers));
        if (lower.Length == 0 || upper.Length == 0)
            return FoundRegion.Along(pram, lower, upper, isClosed: false);

        Shared<Wall> walls = Merging.Merge(
            pram,
            WallsOf(pram, lower, isLower: true),
            WallsOf(pram, upper, isLower: false),
            new WallsLeftToRight()
        );
        Widest widest = GapAtWall(pram.Round(walls.Length + 2).Reduce(new Wider()), walls, lower, upper);
        if (widest.Sign < 0)
            return FoundRegion.Empty(pram);

        (int lowerFirst, int upperFirst) = LinesOfSlab(pram, walls, Math.Max(widest.First - 1, 0));
        (int lowerLast, int upperLast) = LinesOfSlab(pram, walls, Math.Min(widest.Last, walls.Length));
        lower = lower.Slice(lowerFirst, lowerLast - lowerFirst + 1);
        upper = upper.Slice(upper.Length - 1 - upperLast, upperLast - upperFirst + 1);

        bool endsLeft = widest.First > 0;
        bool endsRight = widest.Last <= walls.Length;
        (Shared<Border> first, Shared<Border> second) = endsLeft && !endsRight ? (upper, lower) : (lower, upper);
        if (widest.Sign > 0 && (endsLeft || endsRight))
            return FoundRegion.Along(pram, first, second, isClosed: endsLeft && endsRight);

        // The chains only touch, or they are two parallel lines.
        Corner? left = endsLeft ? pram.Read(walls, widest.First - 1).Corner : null;
        Corner? right = endsRight ? pram.Read(walls, widest.Last - 1).Corner : null;
        return FoundRegion.Between(pram, first, second, left, right);
    }

    private static Shared<Wall> WallsOf(Pram pram, Shared<Border> chain, bool isLower)
    {
        Shared<Wall> walls = pram.AllocateUninitialized<Wall>(chain.Length - 1);
        PlaceWall(pram.Round(walls.Length), chain, isLower, walls);
        return walls;
    }

    /// <summary>A slab's lines, counted from the left in each chain.</summary>
    private static (int Lower, int Upper) LinesOfSlab(Pram pram, Shared<Wall> walls, int slab)
    {
        if (slab == 0)
            return (0, 0);
        Wall wall = pram.Read(walls, slab - 1);
        return wall.IsLower ? (wall.Number, slab - wall.Number) : (slab - wall.Number, wall.Number);
    }

    [ParallelStep]
    private static bool HasNewDirection(int i, Shared<Border> sorted)
    {
        if (i == 0)
            return true;
        Border before = sorted[i - 1];
        Border border = sorted[i];
        return before.IsLower != border.IsLower || before.TurnTo(border) != 0;
    }

    [ParallelStep]
    private static int CountIfLower(int i, Shared<Border> borders) => borders[i].IsLower ? 1 : 0;

    [ParallelStep]
    private static void PlaceWall(int i, Shared<Border> chain, bool isLower, Shared<Wall> walls)
    {
        int k = isLower ? i : walls.Length - 1 - i;
        walls[i] = new Wall(new Corner(chain[k], chain[k + 1]), i + 1, isLower);
    }

    [ParallelStep]
    private static Widest GapAtWall(int i, Shared<Wall> walls, Shared<Border> lower, Shared<Border> upper)
    {
        if (i == 0 || i > walls.Length)
        {
            (Border before, Border after) =
                i == 0 ? (upper[upper.Length - 1], lower[0]) : (lower[lower.Length - 1], upper[0]);
            int turn = before.TurnTo(after);
            return new Widest(turn != 0 ? -turn : before.SideOf(after.From), i, i);
        }

        Wall wall = walls[i - 1];
        int opposite = i - wall.Number;
        return new Widest(
            Corner.Side(wall.Corner, wall.IsLower ? upper[upper.Length - 1 - opposite] : lower[opposite]),
            i,
            i
        );
    }

    /// <summary>
    /// The side of a slab, through a corner. Corners are numbered from the left in their own chain, from 1.
    /// </summary>
    private readonly record struct Wall(Corner Corner, int Number, bool IsLower);

    /// <summary>
    /// The greatest sign that the gap between the chains has at any wall, and the first and last wall where it has it.
    /// </summary>
    private readonly record struct Widest(int Sign, int First, int Last);

    private readonly struct WallsLeftToRight : IOrder<Wall>
    {
        public bool Precedes(Wall left, Wall right) => Corner.Compare(left.Corner, right.Corner) < 0;
    }

    private readonly struct Wider : IOperator<Widest>
    {
        public Widest Identity => new(int.MinValue, int.MaxValue, int.MinValue);

        public Widest Combine(Widest left, Widest right) =>
            left.Sign > right.Sign ? left
            : left.Sign < right.Sign ? right
            : new Widest(left.Sign, Math.Min(left.First, right.First), Math.Max(left.Last, right.Last));
    }
}
