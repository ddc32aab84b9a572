using System.Numerics;
using PramDsl.Native;
using PramDsl.Simulation;

namespace PramDsl;

/// <summary>
/// A processor totals each block, a tree scans the totals, and each processor goes through its block again from the
/// total before it. EREW, O(log n) time, O(n) work.
/// </summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class BlockScan
{
    private const int CoarseBlock = 4096;

    /// <summary>Only an exclusive scan is sure to give the total, since reading it has a cost.</summary>
    public static T Run<T, TOperator>(Pram pram, Shared<T> values, bool isInclusive, TOperator operation)
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T>
    {
        ArgumentNullException.ThrowIfNull(pram);
        using MachineTurn turn = pram.TakeTurn();
        if (RunningSums.Suits<T, TOperator>(pram, values))
            return RunningSums.Scan(pram, values, isInclusive, operation);

        using PramScope scope = pram.Scope();
        int size =
            pram.Grain == PramGrain.Fine
                ? (int)BitOperations.RoundUpToPowerOf2((uint)int.Log2(values.Length) + 1)
                : CoarseBlock;
        int blocks = (int)(((long)values.Length + size - 1) / size);
        Shared<T> before = pram.AllocateUninitialized<T>(blocks + 1);
        Start(pram.Round(1), before, operation.Identity);
        TotalBlock(pram.Round(blocks), values, size, before[1..], operation);
        TreeRounds.Scan(pram, before[1..], operation);
        ScanBlock(pram.Round(blocks), values, size, before, isInclusive, operation);
        return isInclusive ? default : pram.Read(before, blocks);
    }

    private static Shared<T> Block<T>(Shared<T> values, int number, int size)
        where T : unmanaged => values.Slice(number * size, Math.Min(size, values.Length - (number * size)));

    [ParallelStep]
    private static void Start<T>(int i, Shared<T> before, T identity)
        where T : unmanaged => before[i] = identity;

    [ParallelStep]
    private static void TotalBlock<T, TOperator>(
        int i,
        Shared<T> values,
        int size,
        Shared<T> totals,
        TOperator operation
    )
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T>
    {
        Pram.Assume(size > 0);
        Shared<T> block = Block(values, i, size);
        T total = operation.Identity;
        for (int k = 0; k < block.Length; k++)
            total = operation.Combine(total, block[k]);
        totals[i] = total;
    }

    [ParallelStep]
    private static void ScanBlock<T, TOperator>(
        int i,
        Shared<T> values,
        int size,
        Shared<T> before,
        bool isInclusive,
        TOperator operation
    )
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T>
    {
        Pram.Assume(size > 0);
        Shared<T> block = Block(values, i, size);
        T total = before[i];
        for (int k = 0; k < block.Length; k++)
        {
            T withOwn = operation.Combine(total, block[k]);
            (block[k], total) = (isInclusive ? withOwn : total, withOwn);
        }
    }
}
