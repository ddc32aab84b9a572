using System.Numerics;

namespace PramDsl.Geometry.HalfPlanes;

/// <summary>
/// The intersection of half-planes whose directions are distinct, sorted and less than a half turn apart. CREW, O(log
/// n) time, O(n) work. Their dual points are sorted, and those that bound the intersection are the corners of the dual
/// points' lower hull. The dual points are never computed: an edge between two of them is the corner of their lines,
/// and a third lies above that edge if the corner is inside its half-plane. A processor finds each block's chain with a
/// stack. Chains of s blocks are then joined s at a time, in O(log s + log log n) time, from the tangents of all pairs.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class DualChain
{
    /// <summary>The half-planes that bound the intersection, in order. The given ones are overwritten.</summary>
    public static Shared<Border> Of(Pram pram, Shared<Border> borders)
    {
        if (borders.Length == 0)
            return borders;

        using PramScope scope = pram.Scope();
        int size = BridgeTree.BlockSize(pram, borders.Length);
        int blocks = ((borders.Length - 1) / size) + 1;
        Shared<int> lasts = pram.AllocateUninitialized<int>(blocks);
        ChainBlock(pram.Round(blocks), borders, size, lasts);

        Shared<Bridge> bridges = pram.AllocateUninitialized<Bridge>(blocks);
        for (int span = 1; span < blocks; )
            span = JoinGroups(pram, borders, size, lasts, span, bridges);

        (Shared<Bridge> remains, Shared<int> offsets, int length) = BridgeTree.Clip(pram, size, lasts, bridges);
        Shared<Border> chain = pram.AllocateUninitialized<Border>(length);
        CopyRemains(pram.Round(blocks), borders, remains, offsets, chain);
        return scope.Keep(chain);
    }

    /// <summary>Joins chains of so many blocks in groups, and gives the number of blocks in a group.</summary>
    private static int JoinGroups(
        Pram pram,
        Shared<Border> borders,
        int size,
        Shared<int> lasts,
        int span,
        Shared<Bridge> bridges
    )
    {
        using PramScope scope = pram.Scope();
        int chains = ((lasts.Length - 1) / span) + 1;
        var pairs = new Pairs(
            chains,
            Group: Math.Clamp(span, 2, (int)BitOperations.RoundUpToPowerOf2((uint)chains)),
            span
        );
        Shared<Bridge> tangents = pram.AllocateUninitialized<Bridge>(pairs.Count);
        FindTangent(pram.Round(pairs.Count), borders, size, lasts, bridges, pairs, tangents);
        NoteBridge(pram.Round(pairs.Chains / 2), pairs, tangents, bridges);
        while (pairs.Group > 2)
        {
            Pairs joined = pairs.Joined;
            Shared<Bridge> outermost = pram.AllocateUninitialized<Bridge>(joined.Count);
            ChooseTangent(pram.Round(joined.Count), borders, pairs, tangents, outermost);
            (pairs, tangents) = (joined, outermost);
            NoteBridge(pram.Round(pairs.Chains / 2), pairs, tangents, bridges);
        }

        return 2 * pairs.Span;
    }

    /// <summary>Leaves the block's chain at its start, and notes where the chain ends.</summary>
    [ParallelStep]
    private static void ChainBlock(
        int i,
        [Partitioned("each stack stays within its block")] Shared<Border> borders,
        int size,
        Shared<int> lasts
    )
    {
        int first = i * size;
        int last = first + Math.Min(size, borders.Length - first) - 1;
        int top = first;
        for (int k = first + 1; k <= last; k++)
        {
            Border next = borders[k];
            while (top > first && Corner.Side(new Corner(borders[top - 1], borders[top]), next) <= 0)
                top--;
            borders[++top] = next;
        }

        lasts[i] = top;
    }

    /// <summary>
    /// The common tangent of two chains, by the search of Overmars and van Leeuwen: each test halves one of them.
    /// </summary>
    [ParallelStep]
    private static void FindTangent(
        int i,
        Shared<Border> borders,
        int size,
        Shared<int> lasts,
        Shared<Bridge> bridges,
        Pairs pairs,
        Shared<Bridge> tangents
    )
    {
        (int first, int second) = pairs.At(i);
        if (first >= second || second >= pairs.Chains)
            return;

        Bridge left = pairs.Whole(first, size, lasts);
        Bridge right = pairs.Whole(second, size, lasts);
        Border divider = borders[left.To];
        while (left.From < left.To || right.From < right.To)
        {
            bool leftIsOpen = left.From < left.To;
            bool rightIsOpen = right.From < right.To;
            Bridge a = leftIsOpen ? BridgeTree.MiddleEdge(left, size, bridges) : left;
            Bridge b = rightIsOpen ? BridgeTree.MiddleEdge(right, size, bridges) : right;
            Corner ofLeft = CornerOf(a, borders);
            Corner ofRight = CornerOf(b, borders);
            if (leftIsOpen && Corner.Side(ofLeft, ofRight.In) <= 0)
                left = left.Narrow(a, toTheRight: false);
            else if (rightIsOpen && Corner.Side(ofRight, ofLeft.Out) <= 0)
                right = right.Narrow(b, toTheRight: true);
            else if (!rightIsOpen || (leftIsOpen && Corner.CompareDepths(ofLeft, ofRight, divider) >= 0))
                left = left.Narrow(a, toTheRight: true);
            else
                right = right.Narrow(b, toTheRight: false);
        }

        tangents[i] = new Bridge(left.From, right.From);
    }

    /// <summary>
    /// When chains are joined two by two, the tangent of two results is the outermost of the four tangents of their
    /// halves.
    /// </summary>
    [ParallelStep]
    private static void ChooseTangent(
        int i,
        Shared<Border> borders,
        Pairs halves,
        Shared<Bridge> tangents,
        Shared<Bridge> outermost
    )
    {
        (int first, int second) = halves.Joined.At(i);
        if (first >= second || 2 * second >= halves.Chains)
            return;

        Bridge best = FromEitherHalf(2 * second);
        if (
            (2 * second) + 1 < halves.Chains
            && FromEitherHalf((2 * second) + 1) is var farther
            && Corner.Side(CornerOf(best, borders), borders[farther.To]) <= 0
        )
            best = farther;
        outermost[i] = best;

        Bridge FromEitherHalf(int target)
        {
            Bridge far = tangents[halves.Cell(2 * first, target)];
            Bridge near = tangents[halves.Cell((2 * first) + 1, target)];
            return Corner.Side(CornerOf(far, borders), borders[near.From]) < 0 ? near : far;
        }
    }

    [ParallelStep]
    private static void NoteBridge(int i, Pairs pairs, Shared<Bridge> tangents, Shared<Bridge> bridges)
    {
        Pram.Assume(pairs.Span > 0);
        bridges[((2 * i) + 1) * pairs.Span] = tangents[pairs.Cell(2 * i, (2 * i) + 1)];
    }

    [ParallelStep]
    private static void CopyRemains(
        int i,
        Shared<Border> borders,
        Shared<Bridge> remains,
        Shared<int> offsets,
        [Partitioned("the scan gave each block its own stretch")] Shared<Border> chain
    )
    {
        Bridge kept = remains[i];
        for (int k = kept.From, shift = offsets[i] - kept.From; k <= kept.To; k++)
            chain[k + shift] = borders[k];
    }

    private static Corner CornerOf(Bridge edge, Shared<Border> borders) => new(borders[edge.From], borders[edge.To]);

    /// <summary>
    /// A table with a cell for each two chains of one group. A chain spans a power of two of blocks, and a group is a
    /// power of two of chains.
    /// </summary>
    private readonly record struct Pairs(int Chains, int Group, int Span)
    {
        public int Count => Chains * Group;

        public Pairs Joined => new((Chains + 1) / 2, Group / 2, 2 * Span);

        public int Cell(int first, int second) => (first * Group) + (second & (Group - 1));

        public (int First, int Second) At(int cell) => (cell / Group, (cell / Group & -Group) + (cell & (Group - 1)));

        public Bridge Whole(int chain, int size, Shared<int> lasts) =>
            new(chain * Span * size, lasts[Math.Min((chain + 1) * Span, lasts.Length) - 1]);
    }
}
