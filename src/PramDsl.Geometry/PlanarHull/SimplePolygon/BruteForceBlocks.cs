using System.Globalization;

namespace PramDsl.Geometry.Polygon;

/// <summary>
/// The base of the recursion, with a processor for each three vertices of a block. Common CRCW, O(1) time, O(n δ²) work
/// for blocks of δ vertices.
/// </summary>
[PramAlgorithm(PramModel.CrcwCommon)]
internal static partial class BruteForceBlocks
{
    private const int NoCorner = -1;

    /// <summary>Refuses a run that could not end before it begins.</summary>
    public static void RequireProcessors(Ring ring)
    {
        long pairs = (long)ring.Vertices * ring.BlockSize;
        if ((double)pairs * ring.BlockSize > int.MaxValue)
            throw new ArgumentException(
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"Constant time takes {(double)pairs * ring.BlockSize:G3} processors for this input, "
                        + $"more than a round can have. Choose a smaller exponent."
                )
            );
    }

    public static SubHulls Of(Pram pram, Ring ring, Shared<Corner> vertices)
    {
        using PramScope scope = pram.Scope();
        int size = ring.BlockSize;
        int pairs = checked(ring.Vertices * size);
        Shared<bool> isRefuted = pram.Allocate<bool>(pairs);
        Refute(pram.Round(checked(pairs * size)), size, vertices, isRefuted);

        Shared<int> successors = pram.AllocateUninitialized<int>(ring.Vertices);
        Broadcast.Fill(pram, successors, NoCorner);
        Link(pram.Round(pairs), size, isRefuted, successors);

        Shared<bool> isTangled = pram.Allocate<bool>(ring.Blocks);
        FindTangle(pram.Round(pairs), size, vertices, successors, isTangled);
        Shared<Edge> edges = scope.Keep(pram.AllocateUninitialized<Edge>(ring.Slots));
        Cover(pram.Round(checked(2 * pairs)), ring, vertices, successors, isTangled, edges);
        return new SubHulls(
            ring,
            edges,
            scope.Keep(BlockHulls.WholeArcs(pram, ring)),
            scope.Keep(Maximum.InConstantTimeOfSegments(pram, vertices, new Leftwards(), size))
        );
    }

    private static int Fellow(int vertex, int number, int size) => vertex - (vertex % size) + (number % size);

    /// <summary>
    /// A pair is no edge if a third vertex is to its right, or in line beyond it, or an earlier copy of one of its
    /// ends.
    /// </summary>
    [ParallelStep]
    private static void Refute(int i, int size, Shared<Corner> vertices, Shared<bool> isRefuted)
    {
        int pair = i / size;
        int from = pair / size;
        int to = Fellow(from, pair, size);
        int third = Fellow(from, i, size);
        (Point2 a, Point2 b, Point2 c) = (vertices[from].Point, vertices[to].Point, vertices[third].Point);
        bool isBeyond =
            (LeftToRight.Precedes(c, a) && LeftToRight.Precedes(c, b))
            || (LeftToRight.Precedes(a, c) && LeftToRight.Precedes(b, c));
        bool isA = c.Coincides(a);
        bool isB = c.Coincides(b);
        int turn = isA || isB || from == to ? 0 : Orientation.Of(a, b, c);
        if (turn < 0 || (turn == 0 && isBeyond) || (isA && third < from) || (isB && third < to))
            isRefuted[pair] = true;
    }

    [ParallelStep]
    private static void Link(
        int i,
        int size,
        Shared<bool> isRefuted,
        [Exclusive("one edge leaves a corner")] Shared<int> successors
    )
    {
        if (!isRefuted[i])
            successors[i / size] = Fellow(i / size, i, size);
    }

    /// <summary>
    /// Round a simple path's hull the slots fall back only once. Where they do so twice, two edges would claim a slot.
    /// </summary>
    [ParallelStep]
    private static void FindTangle(
        int i,
        int size,
        Shared<Corner> vertices,
        Shared<int> successors,
        Shared<bool> isTangled
    )
    {
        int one = i / size;
        int other = Fellow(one, i, size);
        if (one != other && FallsBack(one) && FallsBack(other))
            isTangled[one / size] = true;

        bool FallsBack(int vertex) =>
            successors[vertex] is not NoCorner and var next && vertices[next].Slot < vertices[vertex].Slot;
    }

    /// <summary>
    /// Each edge claims the slots from its start up to its end. In a tangled block any edge will do, as the answer is
    /// checked.
    /// </summary>
    [ParallelStep]
    private static void Cover(
        int i,
        Ring ring,
        Shared<Corner> vertices,
        Shared<int> successors,
        Shared<bool> isTangled,
        [Exclusive("the edges of a hull cover each slot once")] Shared<Edge> edges
    )
    {
        int slot = i / ring.BlockSize;
        int vertex = Fellow(ring.VertexAt(slot), i, ring.BlockSize);
        int next = successors[vertex];
        Corner from = vertices[vertex];
        if (isTangled[vertex / ring.BlockSize])
        {
            if (vertex % ring.BlockSize == 0)
                edges[slot] = new Edge(from, from);
        }
        else if (
            next != NoCorner
            && vertices[next] is var to
            && (next == vertex || ring.Distance(from.Slot, slot) < ring.Distance(from.Slot, to.Slot))
        )
        {
            edges[slot] = new Edge(from, to);
        }
    }
}
