using System.Numerics;

namespace PramDsl.Geometry.Nearest;

/// <summary>
/// The bounding boxes of a complete binary tree over runs of points, stored in order: a node lies between its two
/// subtrees. CREW, O(log n) time, O(n) work.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class BoxTree
{
    public const int LeafSize = 8;

    public static int Leaves(int points) => ((points - 1) / LeafSize) + 1;

    /// <summary>
    /// The node over a span of leaves, a power of two, that starts at a multiple of it and goes up (1) or down (-1)
    /// from there.
    /// </summary>
    public static int Node(int edge, int span, int direction) => (2 * edge) + (direction * span) - 1;

    /// <summary>A leaf beyond the last point repeats that point.</summary>
    public static int Position(int leaf, int place, int points) => Math.Min((leaf * LeafSize) + place, points - 1);

    public static Shared<Box> Build(Pram pram, Shared<Point2> points)
    {
        int leaves = (int)BitOperations.RoundUpToPowerOf2((uint)Leaves(points.Length));
        Shared<Box> boxes = pram.AllocateUninitialized<Box>((2 * leaves) - 1);
        EncloseLeaf(pram.Round(leaves), points, boxes);
        for (int span = 2; span <= leaves; span *= 2)
            EncloseChildren(pram.Round(leaves / span), boxes, span / 2);
        return boxes;
    }

    [ParallelStep]
    private static void EncloseLeaf(int leaf, Shared<Point2> points, Shared<Box> boxes)
    {
        Box box = Box.Empty;
        for (int place = 0; place < LeafSize; place++)
            box = box.With(Box.Of(points[Position(leaf, place, points.Length)]));
        boxes[Node(leaf, 1, 1)] = box;
    }

    [ParallelStep]
    private static void EncloseChildren(int i, Shared<Box> boxes, int childSpan)
    {
        Pram.Assume(childSpan > 0);
        int node = Node(2 * i * childSpan, 2 * childSpan, 1);
        boxes[node] = boxes[node - childSpan].With(boxes[node + childSpan]);
    }
}
