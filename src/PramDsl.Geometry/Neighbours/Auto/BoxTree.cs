using System.Numerics;

namespace PramDsl.Geometry.Nearest;

/// <summary>
/// The bounding boxes of a complete binary tree over runs of sites, stored in order: a node lies between its two
/// subtrees. CREW, O(log n) time, O(n) work.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class BoxTree
{
    public const int LeafSize = 8;

    /// <summary>
    /// The node over a span of leaves, a power of two, that starts at a multiple of it and goes up (1) or down (-1)
    /// from there.
    /// </summary>
    public static int Node(int edge, int span, int direction) => (2 * edge) + (direction * span) - 1;

    /// <summary>A leaf beyond the last site repeats that site.</summary>
    public static int Position(int leaf, int place, int sites) => Math.Min((leaf * LeafSize) + place, sites - 1);

    public static Shared<Box> Build(Pram pram, Shared<Site> sites)
    {
        int leaves = (int)BitOperations.RoundUpToPowerOf2((uint)Blocks.Count(sites.Length, LeafSize));
        Shared<Box> boxes = pram.AllocateUninitialized<Box>((2 * leaves) - 1);
        pram.For(leaves, leaf =>
        {
            Box box = new Enclose().Identity;
            for (int place = 0; place < LeafSize; place++)
                box = box.With(Box.Of(sites[Position(leaf, place, sites.Length)].Point));
            boxes[Node(leaf, 1, 1)] = box;
        });
        for (int half = 1; half < leaves; half *= 2)
            pram.For(leaves / half / 2, i =>
            {
                int node = Node(2 * half * i, 2 * half, 1);
                boxes[node] = boxes[node - half].With(boxes[node + half]);
            });
        return boxes;
    }
}
