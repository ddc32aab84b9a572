namespace PramDsl.Geometry.Polygon;

/// <summary>
/// The base of the recursion, with one processor for each block. EREW, O(δ) time for blocks of δ vertices, O(n) work.
/// </summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class BlockHulls
{
    /// <summary>
    /// Gives each vertex its slot. Copies of the last vertex fill the last blocks; they never count, as the first of
    /// equal points wins.
    /// </summary>
    public static Shared<Corner> Seat(Pram pram, Ring ring, Shared<Point2> points)
    {
        Shared<Corner> vertices = pram.AllocateUninitialized<Corner>(ring.Vertices);
        TakeSlot(pram.Round(points.Length), ring, points, vertices);
        Pad(pram.Round(ring.Vertices - points.Length), pram.Read(points, points.Length - 1), points.Length, vertices);
        return vertices;
    }

    public static SubHulls BySweep(Pram pram, Ring ring, Shared<Corner> vertices)
    {
        using PramScope scope = pram.Scope();
        Shared<Edge> edges = scope.Keep(pram.AllocateUninitialized<Edge>(ring.Slots));
        Shared<Corner> smallest = scope.Keep(pram.AllocateUninitialized<Corner>(ring.Blocks));
        Sweep(
            pram.Round(ring.Blocks),
            ring,
            vertices,
            pram.AllocateUninitialized<Corner>(ring.Slots + ring.Blocks),
            edges,
            smallest
        );
        return new SubHulls(ring, edges, scope.Keep(WholeArcs(pram, ring)), smallest);
    }

    public static Shared<Arc> WholeArcs(Pram pram, Ring ring)
    {
        Shared<Arc> arcs = pram.AllocateUninitialized<Arc>(2 * ring.Blocks);
        Broadcast.Fill(pram, arcs, new Arc(0, int.MaxValue, default, default));
        return arcs;
    }

    /// <summary>
    /// An end of the path may take either slot. So may a repeat, which only counts where a stretch begins with it.
    /// </summary>
    [ParallelStep]
    private static void TakeSlot(
        int i,
        Ring ring,
        [Exclusive("only the first of a run of repeats walks along it")] Shared<Point2> points,
        Shared<Corner> vertices
    )
    {
        Point2 point = points[i];
        Point2 before = i > 0 ? points[i - 1] : point;
        Point2 after = point;
        for (int next = i + 1; next < points.Length && after.Coincides(point) && !before.Coincides(point); next++)
            after = points[next];
        vertices[i] = new Corner(point, Orientation.Of(before, point, after) >= 0 ? i : ring.Opposite(i));
    }

    [ParallelStep]
    private static void Pad(int i, Point2 last, int count, Shared<Corner> vertices) =>
        vertices[count + i] = new Corner(last, count + i);

    [ParallelStep]
    private static void Sweep(
        int i,
        Ring ring,
        Shared<Corner> vertices,
        [Partitioned("each block has its own")] Shared<Corner> deques,
        [Partitioned("each block has its own")] Shared<Edge> edges,
        Shared<Corner> smallest
    )
    {
        Stretch block = Stretch.Numbered(i, ring.BlockSize);
        Shared<Corner> deque = deques.Slice((2 * block.Start) + i, (2 * block.Length) + 1);
        (int bottom, int top) = Melkman(vertices.Slice(block.Start, block.Length), deque);

        Corner least = deque[bottom];
        for (int k = bottom; k < top; k++)
        {
            var edge = new Edge(deque[k], deque[k + 1]);
            int start = ring.PlaceOf(block, edge.From.Slot);
            int end = ring.PlaceOf(block, edge.To.Slot);
            for (int place = start; place < (end > start ? end : end + (2 * block.Length)); place++)
                edges[ring.SlotAt(block, place)] = edge;
            least = LeftToRight.Precedes(edge.To.Point, least.Point) ? edge.To : least;
        }

        smallest[i] = least;
    }

    /// <summary>
    /// Melkman, "On-line construction of the convex hull of a simple polyline". The deque holds the hull, with its
    /// newest corner at both ends. A simple path can only leave the hull through an edge at that corner.
    /// </summary>
    private static (int Bottom, int Top) Melkman(Shared<Corner> path, Shared<Corner> deque)
    {
        int bottom = path.Length - 1;
        int top = path.Length;
        deque[bottom] = deque[top] = path[0];
        for (int k = 1; k < path.Length; k++)
        {
            (Corner next, Point2 newest, Point2 before) = (path[k], deque[top].Point, deque[top - 1].Point);
            int turn = Orientation.Of(before, newest, next.Point);
            if (top - bottom <= 2 && turn == 0)
            {
                // The hull is still a point or a segment, which the path may lengthen.
                if (
                    next.Point.Coincides(newest)
                    || (
                        top - bottom == 2
                        && LeftToRight.Precedes(before, newest) != LeftToRight.Precedes(newest, next.Point)
                    )
                )
                    continue;
                top = bottom + 2;
                deque[bottom + 1] = path[0];
            }
            else
            {
                if (turn >= 0 && Orientation.Of(newest, deque[bottom + 1].Point, next.Point) >= 0)
                    continue;
                while (top > bottom + 1 && Orientation.Of(deque[top - 1].Point, deque[top].Point, next.Point) <= 0)
                    top--;
                while (
                    top > bottom + 1 && Orientation.Of(next.Point, deque[bottom].Point, deque[bottom + 1].Point) <= 0
                )
                    bottom++;
                (bottom, top) = (bottom - 1, top + 1);
            }

            deque[bottom] = deque[top] = next;
        }

        return (bottom, top);
    }
}
