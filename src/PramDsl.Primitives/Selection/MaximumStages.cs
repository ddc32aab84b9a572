namespace PramDsl.Primitives;

/// <summary>Cuts cells into segments, and each segment into groups. The last of either may be shorter.</summary>
internal readonly record struct SegmentGroups(int Cells, int Segment, int Size, int PerSegment)
{
    public int Count => (Cells / Segment * PerSegment) + Blocks.Count(Cells % Segment, Size);

    public static SegmentGroups Of(int cells, int segment, long mostSize)
    {
        int perSegment = Blocks.Count(segment, (int)Math.Min(mostSize, segment));
        return new SegmentGroups(cells, segment, Blocks.Count(segment, perSegment), perSegment);
    }

    public int GroupOf(int cell) => (cell / Segment * PerSegment) + (cell % Segment / Size);

    public (int Start, int Length) Range(int group)
    {
        int offset = group % PerSegment * Size;
        int start = (group / PerSegment * Segment) + offset;
        return (start, Math.Min(Size, Math.Min(Segment - offset, Cells - start)));
    }
}

/// <summary>A stage of <see cref="Maximum"/> in which one processor goes through each group.</summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class MaximumInTurn
{
    public static (Shared<T> Winners, int Segment) OfGroups<T, TOrder>(
        Pram pram,
        Shared<T> values,
        TOrder order,
        int segment,
        int mostSize
    )
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        var groups = SegmentGroups.Of(values.Length, segment, mostSize);
        return (FindWinner(pram.Round(groups.Count).Map(), values, groups, order), groups.PerSegment);
    }

    [ParallelStep]
    private static T FindWinner<T, TOrder>(int i, Shared<T> values, SegmentGroups groups, TOrder order)
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        Pram.Assume(groups.Size > 0 && groups.PerSegment > 0 && groups.Segment > 0);
        Shared<T> segment = values.Block(i / groups.PerSegment, groups.Segment);
        int start = i % groups.PerSegment * groups.Size;
        int length = Math.Min(groups.Size, segment.Length - start);
        T best = segment[start];
        for (int k = 1; k < length; k++)
        {
            T value = segment[start + k];
            if (order.Precedes(best, value))
                best = value;
        }

        return best;
    }
}

/// <summary>A stage of <see cref="Maximum"/> in which each pair within a group has a processor.</summary>
[PramAlgorithm(PramModel.CrcwCommon)]
internal static partial class MaximumOfPairs
{
    public static (Shared<T> Winners, int Segment) OfGroups<T, TOrder>(
        Pram pram,
        Shared<T> values,
        TOrder order,
        int segment,
        long mostSize
    )
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        var groups = SegmentGroups.Of(values.Length, segment, mostSize);
        long pairs = (long)values.Length * (groups.Size / 2);
        if (pairs > int.MaxValue)
            throw new ArgumentException(
                $"Comparing {values.Length} values in groups of {groups.Size} takes more processors than a "
                    + "round can have. Use a smaller exponent."
            );

        Shared<T> winners = pram.AllocateUninitialized<T>(groups.Count);
        Shared<bool> isBeaten = pram.Allocate<bool>(values.Length);
        Compare(pram.Round((int)pairs), values, groups, isBeaten, order);
        Promote(pram.Round(values.Length), values, groups, isBeaten, winners);
        return (winners, groups.PerSegment);
    }

    /// <summary>
    /// Each value meets the half of its group that follows it, going round, so that every pair meets.
    /// </summary>
    [ParallelStep]
    private static void Compare<T, TOrder>(
        int i,
        Shared<T> values,
        SegmentGroups groups,
        Shared<bool> isBeaten,
        TOrder order
    )
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        int cell = i / (groups.Size / 2);
        int distance = 1 + (i % (groups.Size / 2));
        (int start, int length) = groups.Range(groups.GroupOf(cell));
        if (distance >= length)
            return;
        int rival = start + ((cell - start + distance) % length);
        int first = Math.Min(cell, rival);
        int second = Math.Max(cell, rival);
        isBeaten[order.Precedes(values[first], values[second]) ? first : second] = true;
    }

    [ParallelStep]
    private static void Promote<T>(
        int i,
        Shared<T> values,
        SegmentGroups groups,
        Shared<bool> isBeaten,
        [Exclusive("one value of a group is unbeaten")] Shared<T> winners
    )
        where T : unmanaged
    {
        if (!isBeaten[i])
            winners[groups.GroupOf(i)] = values[i];
    }
}
