using System.Numerics;

namespace PramDsl.Primitives;

/// <summary>
/// Merges sorted arrays without concurrent reads, after Hagerup and Rüb, "Optimal Merging and Sorting on the EREW
/// PRAM". Both are cut into blocks of about log n values, and Batcher's bitonic network merges the blocks' first
/// values, their heads. Each head is then ranked in a copy of the one block of the other array in which it falls. The
/// ranks cut both arrays into short pieces, and a processor merges each pair of them.
/// </summary>
[PramAlgorithm(PramModel.Erew)]
public static partial class ErewMerging
{
    /// <summary>
    /// A new sorted array of the values of both; of equal values, those of the first come first. EREW, O(log n) time,
    /// O(n) work.
    /// </summary>
    /// <inheritdoc cref="Merging.Merge"/>
    public static Shared<T> Merge<T, TOrder>(Pram pram, Shared<T> first, Shared<T> second, TOrder order)
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        ArgumentNullException.ThrowIfNull(pram);
        using MachineTurn turn = pram.TakeTurn();
        using PramScope scope = pram.Scope();
        Shared<T> merged = pram.AllocateUninitialized<T>(checked(first.Length + second.Length));
        int size = Math.Clamp(merged.Length, 1, Blocks.Size(pram, merged.Length));
        var cut = new Cut(
            size,
            Blocks.Count(first.Length, size),
            Blocks.Count(second.Length, size),
            first.Length,
            second.Length
        );

        Shared<Head<T>> heads = MergeHeads(pram, first, second, cut, order);
        Shared2D<T> others = CopyOtherBlocks(pram, first, second, heads, cut);
        (Segments ofFirst, Segments ofSecond) = CutAtHeads(pram, heads, others, cut, order);
        MergePiece(pram.Round(cut.Pieces), first, ofFirst, second, ofSecond, merged, order);
        return scope.Keep(merged);
    }

    private static Shared<Head<T>> MergeHeads<T, TOrder>(
        Pram pram,
        Shared<T> first,
        Shared<T> second,
        Cut cut,
        TOrder order
    )
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        Shared<Head<T>> heads = PickHead(pram.Round(cut.Pieces).Map(), first, second, cut);
        int comparators = (int)(BitOperations.RoundUpToPowerOf2((uint)cut.Pieces) / 2);
        for (int distance = comparators; distance > 0; distance /= 2)
            CompareAndExchange(pram.Round(comparators), heads, distance, order);
        return heads;
    }

    /// <summary>
    /// A column for each head, with the block that it falls in. Heads in a row that come from one array fall in the
    /// same block, so the first of them fetches it, and it is broadcast along the rows.
    /// </summary>
    private static Shared2D<T> CopyOtherBlocks<T>(
        Pram pram,
        Shared<T> first,
        Shared<T> second,
        Shared<Head<T>> heads,
        Cut cut
    )
        where T : unmanaged
    {
        Round pieces = pram.Round(cut.Pieces);
        Distinct blocks = Distinct.Check(pram, BlockOf(pieces.Map(), heads));
        Shared2D<T> others = pram.Allocate<T>(checked(cut.Size * cut.Pieces)).As2D(cut.Size, cut.Pieces);
        Shared2D<bool> isFetched = pram.Allocate<bool>(others.Cells.Length).As2D(cut.Size, cut.Pieces);
        FetchOtherBlock(pieces, first, second, blocks, cut, others, isFetched);
        SegmentedBroadcast.FromFirst(pram, others.Cells, isFetched.Cells);
        return others;
    }

    private static (Segments OfFirst, Segments OfSecond) CutAtHeads<T, TOrder>(
        Pram pram,
        Shared<Head<T>> heads,
        Shared2D<T> others,
        Cut cut,
        TOrder order
    )
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        Shared<int> inFirst = pram.AllocateUninitialized<int>(cut.Pieces + 1);
        Shared<int> inSecond = pram.AllocateUninitialized<int>(cut.Pieces + 1);
        RankHead(pram.Round(cut.Pieces + 1), heads, others, cut, inFirst, inSecond, order);
        try
        {
            return (Segments.FromOffsets(pram, inFirst), Segments.FromOffsets(pram, inSecond));
        }
        catch (ArgumentException)
        {
            throw new ArgumentException("An array is not sorted, or the order contradicts itself.");
        }
    }

    /// <summary>The order of the merge: a tie goes to the smaller block number.</summary>
    private static bool Precedes<T, TOrder>(Head<T> left, Head<T> right, TOrder order)
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T> =>
        left.Block < right.Block ? !order.Precedes(right.Value, left.Value) : order.Precedes(left.Value, right.Value);

    /// <summary>
    /// The first array's heads fall and the second's rise, so the row is bitonic, and stays so if padded with values
    /// that never move.
    /// </summary>
    [ParallelStep]
    private static Head<T> PickHead<T>(int i, Shared<T> first, Shared<T> second, Cut cut)
        where T : unmanaged
    {
        Pram.Assume(cut.Size > 0 && cut.OfFirst >= 0);
        return i < cut.OfFirst
            ? new Head<T>(first[(cut.OfFirst - 1 - i) * cut.Size], cut.OfFirst - 1 - i)
            : new Head<T>(second[(i - cut.OfFirst) * cut.Size], i);
    }

    [ParallelStep]
    private static void CompareAndExchange<T, TOrder>(int i, Shared<Head<T>> heads, int distance, TOrder order)
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        Pram.Assume(distance > 0);
        int left = (i / distance * 2 * distance) + (i % distance);
        if (left + distance >= heads.Length)
            return;
        (Head<T> low, Head<T> high) = (heads[left], heads[left + distance]);
        if (Precedes(high, low, order))
            (heads[left], heads[left + distance]) = (high, low);
    }

    [ParallelStep]
    private static int BlockOf<T>(int piece, Shared<Head<T>> heads)
        where T : unmanaged => heads[piece].Block;

    [ParallelStep]
    private static void FetchOtherBlock<T>(
        int piece,
        Shared<T> first,
        Shared<T> second,
        Distinct blocks,
        Cut cut,
        Shared2D<T> others,
        Shared2D<bool> isFetched
    )
        where T : unmanaged
    {
        Pram.Assume(cut.Size > 0 && cut.OfFirst >= 0);
        int before = piece == 0 ? -1 : blocks[piece - 1];
        if (before < 0 || cut.IsOfFirst(before) == cut.IsOfFirst(blocks[piece]))
            return;
        if (cut.IsOfFirst(before))
            Fetch(first.Block(before, cut.Size));
        else
            Fetch(second.Block(before - cut.OfFirst, cut.Size));

        void Fetch(Shared<T> block)
        {
            for (int k = 0; k < block.Length; k++)
                (others[k, piece], isFetched[k, piece]) = (block[k], true);
        }
    }

    /// <summary>How many values of each array precede the head. One more processor marks their ends.</summary>
    [ParallelStep]
    private static void RankHead<T, TOrder>(
        int piece,
        Shared<Head<T>> heads,
        Shared2D<T> others,
        Cut cut,
        Shared<int> inFirst,
        Shared<int> inSecond,
        TOrder order
    )
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        if (piece == cut.Pieces)
        {
            (inFirst[piece], inSecond[piece]) = (cut.FirstLength, cut.SecondLength);
            return;
        }

        Head<T> head = heads[piece];
        bool isOfFirst = cut.IsOfFirst(head.Block);
        (int other, int length) = cut.Other(piece, head.Block);
        for (int k = 0; k < length; k++)
            other += Precedes(new Head<T>(others[k, piece], isOfFirst ? cut.Pieces : -1), head, order) ? 1 : 0;
        int own = cut.NumberInArray(head.Block) * cut.Size;
        (inFirst[piece], inSecond[piece]) = isOfFirst ? (own, other) : (other, own);
    }

    [ParallelStep]
    private static void MergePiece<T, TOrder>(
        int piece,
        Shared<T> first,
        Segments ofFirst,
        Shared<T> second,
        Segments ofSecond,
        Shared<T> merged,
        TOrder order
    )
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        (int a, int b) = (ofFirst.Start(piece), ofSecond.Start(piece));
        Shared<T> left = first.Slice(a, ofFirst.End(piece) - a);
        Shared<T> right = second.Slice(b, ofSecond.End(piece) - b);
        Sequential.MergeFrom(0, left, right, merged.Slice(a + b, left.Length + right.Length), order);
    }

    private readonly record struct Head<T>(T Value, int Block)
        where T : unmanaged;

    /// <summary>
    /// The blocks' size, and how many each array has. The second array's are numbered after the first's.
    /// </summary>
    private readonly record struct Cut(int Size, int OfFirst, int OfSecond, int FirstLength, int SecondLength)
    {
        public int Pieces => OfFirst + OfSecond;

        public bool IsOfFirst(int block) => block < OfFirst;

        public int NumberInArray(int block) => IsOfFirst(block) ? block : block - OfFirst;

        /// <summary>
        /// The last block of the other array whose head comes before the piece's; empty if there is none.
        /// </summary>
        public (int Start, int Length) Other(int piece, int block)
        {
            int start = (piece - NumberInArray(block) - 1) * Size;
            return start < 0
                ? (0, 0)
                : (start, Math.Min(Size, (IsOfFirst(block) ? SecondLength : FirstLength) - start));
        }
    }
}
