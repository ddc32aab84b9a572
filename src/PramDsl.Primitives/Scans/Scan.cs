using PramDsl.Native;
using PramDsl.Simulation;

namespace PramDsl.Primitives;

/// <summary>
/// Running totals, in place. Each form is EREW, in O(log n) time and O(n) work: a processor totals each block,
/// a tree scans the totals, and each processor goes through its block again from the total before it.
/// </summary>
[PramAlgorithm(PramModel.Erew)]
public static partial class Scan
{
    /// <summary>Replaces each value by the combination of all up to and including it.</summary>
    /// <typeparam name="T">The type of a cell.</typeparam>
    /// <typeparam name="TOperator">The type of the operator.</typeparam>
    /// <param name="pram">The machine.</param>
    /// <param name="values">The values.</param>
    /// <param name="operation">The operator.</param>
    public static void Inclusive<T, TOperator>(Pram pram, Shared<T> values, TOperator operation)
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T>
    {
        using MachineTurn turn = pram.TakeTurn();
        if (RunningSums.Suits<T, TOperator>(pram, values))
        {
            RunningSums.Scan(pram, values, isInclusive: true, operation);
            return;
        }

        using PramScope scope = pram.Scope();
        int size = Blocks.Size(pram, values.Length);
        Shared<T> before = TotalsBeforeBlocks(pram, values, size, operation);
        ScanBlock(pram.Round(before.Length - 1), values, size, before, isInclusive: true, operation);
    }

    /// <summary>Replaces each value by the combination of all before it.</summary>
    /// <inheritdoc cref="Inclusive"/>
    /// <returns>The combination of all the values.</returns>
    public static T Exclusive<T, TOperator>(Pram pram, Shared<T> values, TOperator operation)
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T>
    {
        using MachineTurn turn = pram.TakeTurn();
        if (RunningSums.Suits<T, TOperator>(pram, values))
            return RunningSums.Scan(pram, values, isInclusive: false, operation);

        using PramScope scope = pram.Scope();
        int size = Blocks.Size(pram, values.Length);
        Shared<T> before = TotalsBeforeBlocks(pram, values, size, operation);
        ScanBlock(pram.Round(before.Length - 1), values, size, before, isInclusive: false, operation);
        return pram.Read(before, before.Length - 1);
    }

    /// <summary>Replaces each value by the combination of those in its segment up to and including it.</summary>
    /// <typeparam name="T">The type of a cell.</typeparam>
    /// <typeparam name="TOperator">The type of the operator.</typeparam>
    /// <param name="pram">The machine.</param>
    /// <param name="values">The values.</param>
    /// <param name="startsSegment">
    /// For each value, whether a new segment starts there. One always starts at the first.
    /// </param>
    /// <param name="operation">The operator.</param>
    public static void SegmentedInclusive<T, TOperator>(
        Pram pram,
        Shared<T> values,
        Shared<bool> startsSegment,
        TOperator operation
    )
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T>
    {
        using MachineTurn turn = pram.TakeTurn();
        using PramScope scope = pram.Scope();
        Shared<Flagged<T>> flagged = Flag(pram, values, startsSegment);
        Inclusive(pram, flagged, new WithinSegments<T, TOperator>(operation));
        Unflag(pram.Round(values.Length), flagged, values);
    }

    /// <summary>Replaces each value by the combination of those before it in its segment.</summary>
    /// <inheritdoc cref="SegmentedInclusive{T, TOperator}(Pram, Shared{T}, Shared{bool}, TOperator)"/>
    public static void SegmentedExclusive<T, TOperator>(
        Pram pram,
        Shared<T> values,
        Shared<bool> startsSegment,
        TOperator operation
    )
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T>
    {
        using MachineTurn turn = pram.TakeTurn();
        using PramScope scope = pram.Scope();
        Shared<Flagged<T>> flagged = Flag(pram, values, startsSegment);
        Exclusive(pram, flagged, new WithinSegments<T, TOperator>(operation));
        UnflagAndRestart(pram.Round(values.Length), flagged, startsSegment, values, operation.Identity);
    }

    /// <summary>For each block the combination of all before it, and last that of the whole array.</summary>
    private static Shared<T> TotalsBeforeBlocks<T, TOperator>(
        Pram pram,
        Shared<T> values,
        int size,
        TOperator operation
    )
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T>
    {
        int blocks = Blocks.Count(values.Length, size);
        Shared<T> totals = pram.AllocateUninitialized<T>(blocks + 1);
        Broadcast.Fill(pram, totals.Slice(0, 1), operation.Identity);
        TotalBlock(pram.Round(blocks), values, size, totals.Slice(1, blocks), operation);
        TreeRounds.Scan(pram, totals.Slice(1, blocks), operation);
        return totals;
    }

    private static Shared<Flagged<T>> Flag<T>(Pram pram, Shared<T> values, Shared<bool> startsSegment)
        where T : unmanaged
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(startsSegment.Length, values.Length);
        Shared<Flagged<T>> flagged = pram.AllocateUninitialized<Flagged<T>>(values.Length);
        FlagValue(pram.Round(values.Length), values, startsSegment, flagged);
        return flagged;
    }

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
        Shared<T> block = values.Block(i, size);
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
        Shared<T> block = values.Block(i, size);
        T total = before[i];
        for (int k = 0; k < block.Length; k++)
        {
            T withOwn = operation.Combine(total, block[k]);
            (block[k], total) = (isInclusive ? withOwn : total, withOwn);
        }
    }

    [ParallelStep]
    private static void FlagValue<T>(int i, Shared<T> values, Shared<bool> startsSegment, Shared<Flagged<T>> flagged)
        where T : unmanaged => flagged[i] = new Flagged<T>(values[i], startsSegment[i]);

    [ParallelStep]
    private static void Unflag<T>(int i, Shared<Flagged<T>> flagged, Shared<T> values)
        where T : unmanaged => values[i] = flagged[i].Value;

    [ParallelStep]
    private static void UnflagAndRestart<T>(
        int i,
        Shared<Flagged<T>> flagged,
        Shared<bool> startsSegment,
        Shared<T> values,
        T identity
    )
        where T : unmanaged => values[i] = startsSegment[i] ? identity : flagged[i].Value;

    private readonly record struct Flagged<T>(T Value, bool StartsSegment)
        where T : unmanaged;

    /// <summary>Forgets what came before the start of a segment. It is associative whenever the operator is.</summary>
    private readonly struct WithinSegments<T, TOperator>(TOperator operation) : IOperator<Flagged<T>>
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T>
    {
        public Flagged<T> Identity => new(operation.Identity, false);

        public Flagged<T> Combine(Flagged<T> left, Flagged<T> right) =>
            right.StartsSegment ? right : new(operation.Combine(left.Value, right.Value), left.StartsSegment);
    }
}
