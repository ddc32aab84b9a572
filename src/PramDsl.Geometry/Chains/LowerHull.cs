namespace PramDsl.Geometry;

/// <summary>What a lower hull asks about its items, which are points or stand for points.</summary>
internal interface IPlane<T>
{
    /// <summary>1 if the item is above the line from a to a later b, 0 if it is on it, and -1 if it is below.</summary>
    static abstract int Side(T a, T b, T item);

    /// <summary>Whether the line ab has crossed the steeper line cd by the time that they pass an item.</summary>
    static abstract bool HaveCrossed(T a, T b, T c, T d, T item);

    static abstract bool Coincide(T a, T b);
}

/// <summary>
/// The lower hull of items sorted from left to right. CREW, O(log n) time, O(n) work. Items may only coincide within
/// one of the machine's <see cref="Blocks"/>, and the first of them is kept.
/// A processor finds each block's chain with a stack. In a <see cref="BridgeTree"/>, chains of s blocks are then joined
/// s at a time, in O(log s + log log n) time, from the tangents of all pairs. This divides into square roots, as
/// Goodrich does in "Finding the Convex Hull of a Sorted Point Set in Parallel", but runs from the bottom up, so that
/// the many small joins share their rounds. The steps are named because they are generic.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class LowerHull<T, TPlane>
    where T : unmanaged
    where TPlane : unmanaged, IPlane<T>
{
    /// <summary>The hull's corners, from left to right. The items are overwritten, and may hold the result.</summary>
    public static Shared<T> Corners(Pram pram, Shared<T> items)
    {
        Shared<Stretch> stretches = CornersByBlock(pram, items);
        return stretches.Length == 1
            ? items[pram.Read(stretches, 0).Range]
            : Remains(pram.Round(items.Length).Keep(items), stretches, int.Log2(Blocks.Size(pram, items.Length)));
    }

    /// <summary>
    /// Leaves the same corners in one stretch of each block of the items. A stretch may end before it starts.
    /// </summary>
    public static Shared<Stretch> CornersByBlock(Pram pram, Shared<T> items)
    {
        int size = Blocks.Size(pram, items.Length);
        int blocks = Blocks.Count(items.Length, size);
        Round eachBlock = pram.Round(blocks);
        Shared<int> ends = ChainBlock(eachBlock.Map(), items, size);
        var tree = new BridgeTree(size, ends, pram.Allocate<EdgeEnds>(blocks));
        for (int span = 1, chains = blocks; chains > 1; )
        {
            // Row r has the tangents from chain r to the chains of its group, by their places in the group.
            int group = Math.Max(span, 2);
            Shared<EdgeEnds> tangents = FindTangent(pram.Round(chains, group).Map(), items, tree, span, group);
            while (group > 1 && chains > 1)
            {
                Shared2D<EdgeEnds> halves = tangents.As2D(chains, group);
                JoinPair(pram.Round(chains / 2), halves, span, tree.Bridges);
                (span, chains, group) = (2 * span, (chains + 1) / 2, group / 2);
                tangents = ChooseTangent(pram.Round(chains, group).Map(), items, halves);
            }
        }

        return ClipBlock(eachBlock.Map(), tree);
    }

    /// <summary>Leaves the block's chain at its start, and gives the chain's end.</summary>
    [ParallelStep]
    private static int ChainBlock(int i, Shared<T> items, int size)
    {
        Pram.Assume(size > 0);
        Shared<T> block = items.Block(i, size);
        int top = 0;
        (T before, T last) = (block[0], block[0]);
        for (int k = 1; k < block.Length; k++)
        {
            T next = block[k];
            if (TPlane.Coincide(last, next))
                continue;
            while (top > 0 && TPlane.Side(before, last, next) <= 0)
                (last, before) = (before, block[Math.Max(0, --top - 1)]);
            block[++top] = next;
            (before, last) = (last, next);
        }

        return (i * size) + top + 1;
    }

    /// <summary>
    /// The common tangent of two chains, by the search of Overmars and van Leeuwen: each test halves one of them.
    /// </summary>
    [ParallelStep(Dimensions = 2)]
    private static EdgeEnds FindTangent(int first, int place, Shared<T> items, BridgeTree tree, int span, int group)
    {
        int second = (first & -group) + place;
        if (first >= second || second * span >= tree.Ends.Length)
            return default;

        Stretch left = tree.Chain(first, span);
        Stretch right = tree.Chain(second, span);
        T divider = items[left.End - 1];
        while (left.Length > 1 || right.Length > 1)
        {
            EdgeEnds ab = tree.MiddleEdge(left);
            EdgeEnds cd = tree.MiddleEdge(right);
            (T a, T b, T c, T d) = (items[ab.From], items[ab.To], items[cd.From], items[cd.To]);
            if (left.Length > 1 && TPlane.Side(a, b, c) <= 0)
                left = left with { End = ab.From + 1 };
            else if (right.Length > 1 && TPlane.Side(c, d, b) <= 0)
                right = right with { Start = cd.To };
            else if (right.Length == 1 || (left.Length > 1 && TPlane.HaveCrossed(a, b, c, d, divider)))
                left = left with { Start = ab.To };
            else
                right = right with { End = cd.From + 1 };
        }

        return new EdgeEnds(left.Start, right.Start);
    }

    [ParallelStep]
    private static void JoinPair(int i, Shared2D<EdgeEnds> tangents, int span, Shared<EdgeEnds> bridges)
    {
        Pram.Assume(span > 0);
        int second = (2 * i) + 1;
        bridges[second * span] = tangents[2 * i, second % tangents.Columns];
    }

    /// <summary>The tangent of two joined chains is the outermost of the four tangents of their halves.</summary>
    [ParallelStep(Dimensions = 2)]
    private static EdgeEnds ChooseTangent(int first, int place, Shared<T> items, Shared2D<EdgeEnds> halves)
    {
        int secondHalf = ((2 * first) & -halves.Columns) + (2 * place);
        if (2 * first >= secondHalf || secondHalf >= halves.Rows)
            return default;

        EdgeEnds near = To(2 * place);
        EdgeEnds far = secondHalf + 1 < halves.Rows ? To((2 * place) + 1) : near;
        return Side(near, far.To) <= 0 ? far : near;

        EdgeEnds To(int column)
        {
            EdgeEnds outer = halves[2 * first, column];
            EdgeEnds inner = halves[(2 * first) + 1, column];
            return Side(outer, inner.From) < 0 ? inner : outer;
        }

        int Side(EdgeEnds edge, int position) => TPlane.Side(items[edge.From], items[edge.To], items[position]);
    }

    /// <summary>What no bridge passes under, of a block's chain. It may end before it starts.</summary>
    [ParallelStep]
    private static Stretch ClipBlock(int block, BridgeTree tree)
    {
        Shared<EdgeEnds> bridges = tree.Bridges;
        (int start, int end) = tree.Chain(block, 1);
        for (int half = 1; half < bridges.Length; half *= 2)
        {
            int middle = (block & -(2 * half)) + half;
            if (block >= middle)
                start = Math.Max(start, bridges[middle].To);
            else if (middle < bridges.Length)
                end = Math.Min(end, bridges[middle].From + 1);
        }

        return new Stretch(start, end);
    }

    [ParallelStep]
    private static bool Remains(int i, Shared<Stretch> clipped, int blockBits) => clipped[i >> blockBits].Contains(i);
}
