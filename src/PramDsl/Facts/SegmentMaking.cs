using PramDsl.Native;
using PramDsl.Simulation;

namespace PramDsl.Facts;

/// <summary>
/// The ways to <see cref="Segments"/>. Natively another branch may write the input meanwhile, so the starts rest only
/// on a copy of it or on marks, never on two reads of it agreeing.
/// </summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class SegmentMaking
{
    private const int NativeBlock = 4096;

    public static Segments FromLengths(Pram pram, Shared<int> lengths)
    {
        using MachineTurn turn = pram.TakeTurn();
        lengths.Live(pram, nameof(lengths));
        using PramScope scope = pram.Scope();
        Shared<int> starts = pram.AllocateUninitialized<int>(lengths.Length + 1);
        CopyAfterZero(pram.Round(starts.Length), lengths, starts);
        long total = Unsigned(pram.Round(starts.Length).Reduce(new Sum<long>()), starts);
        if (total > int.MaxValue)
        {
            int first = IdIfNegative(pram.Round(lengths.Length).Reduce(new Min<int>()), starts[1..]);
            throw first < lengths.Length
                ? new ArgumentException(
                    $"The length at index {first} is {pram.Read(starts, first + 1)}, but cannot be negative.",
                    nameof(lengths)
                )
                : TooLong(total, nameof(lengths));
        }

        AddUp(pram, starts);
        return new Segments(scope.Keep(starts), (int)total);
    }

    public static Segments Uniform(Pram pram, int count, int length) =>
        (long)count * length > int.MaxValue
            ? throw TooLong((long)count * length, nameof(length))
            : new Segments(Multiple(WithEnd(pram, count).Map(), length), count * length);

    public static Segments FromFlags(Pram pram, Shared<bool> startsSegment) =>
        new(IsFlagged(WithEnd(pram, startsSegment.Length).KeepIds(), startsSegment), startsSegment.Length);

    public static Segments FromRuns<T>(Pram pram, Shared<T> keys)
        where T : unmanaged => new(StartsRun(WithEnd(pram, keys.Length).KeepIds(), keys), keys.Length);

    public static Segments FromOffsets(Pram pram, Shared<int> offsets)
    {
        using MachineTurn turn = pram.TakeTurn();
        offsets.Live(pram, nameof(offsets));
        if (offsets.Length == 0)
            throw new ArgumentException("Offsets start with 0, even if there is no segment.", nameof(offsets));
        using PramScope scope = pram.Scope();
        Shared<int> starts = Value(pram.Round(offsets.Length).Map(), offsets);
        using (pram.Uncounted())
        {
            int first = IdIfAmiss(pram.Round(starts.Length).Reduce(new Min<int>()), starts);
            if (first < starts.Length)
                throw new ArgumentException(
                    $"The offset at index {first} is {pram.Read(starts, first)}, but must be "
                        + (first == 0 ? "0." : $"at least the {pram.Read(starts, first - 1)} before it."),
                    nameof(offsets)
                );
        }

        int total = pram.Read(starts, starts.Length - 1);
        return new Segments(scope.Keep(starts), total);
    }

    private static Round WithEnd(Pram pram, int count) =>
        count < int.MaxValue
            ? pram.Round(count + 1)
            : throw new ArgumentException(
                $"There can be at most {int.MaxValue - 1} segments, or keys or flags for them."
            );

    private static ArgumentException TooLong(long total, string name) =>
        new($"The lengths add up to {total}, but segments can have at most {int.MaxValue} items in all.", name);

    private static void AddUp(Pram pram, Shared<int> values)
    {
        if (pram.IsSimulator)
            TreeRounds.Scan(pram, values, new Sum<int>());
        else if (RunningSums.Suits<int, Sum<int>>(pram, values))
            RunningSums.Scan(pram, values, isInclusive: true, new Sum<int>());
        else
        {
            Round blocks = pram.Round(((values.Length - 1) / NativeBlock) + 1);
            Shared<int> totals = AddUpBlock(blocks.Map(), values);
            TreeRounds.Scan(pram, totals, new Sum<int>());
            AddToBlock(pram.Round(totals.Length - 1), values[Math.Min(NativeBlock, values.Length)..], totals);
        }
    }

    private static Shared<int> Block(Shared<int> values, int number) =>
        values.Slice(number * NativeBlock, Math.Min(NativeBlock, values.Length - (number * NativeBlock)));

    [ParallelStep]
    private static void CopyAfterZero(int i, Shared<int> lengths, Shared<int> copy) =>
        copy[i] = i == 0 ? 0 : lengths[i - 1];

    /// <summary>One negative value takes the sum beyond any int.</summary>
    [ParallelStep]
    private static long Unsigned(int i, Shared<int> values) => (uint)values[i];

    [ParallelStep]
    private static int IdIfNegative(int i, Shared<int> values) => values[i] < 0 ? i : int.MaxValue;

    [ParallelStep]
    private static int AddUpBlock(int i, Shared<int> values)
    {
        Shared<int> block = Block(values, i);
        int total = 0;
        for (int k = 0; k < block.Length; k++)
            block[k] = total += block[k];
        return total;
    }

    [ParallelStep]
    private static void AddToBlock(int i, Shared<int> values, Shared<int> before)
    {
        Shared<int> block = Block(values, i);
        int total = before[i];
        for (int k = 0; k < block.Length; k++)
            block[k] += total;
    }

    [ParallelStep]
    private static int Multiple(int k, int length) => k * length;

    [ParallelStep]
    private static bool IsFlagged(int i, Shared<bool> startsSegment) =>
        i == 0 || i == startsSegment.Length || startsSegment[i];

    [ParallelStep]
    private static bool StartsRun<T>(int i, Shared<T> keys)
        where T : unmanaged => i == 0 || i == keys.Length || !EqualityComparer<T>.Default.Equals(keys[i - 1], keys[i]);

    [ParallelStep]
    private static int Value(int i, Shared<int> offsets) => offsets[i];

    [ParallelStep]
    private static int IdIfAmiss(int i, Shared<int> starts) =>
        (i == 0 ? starts[i] != 0 : starts[i] < starts[i - 1]) ? i : int.MaxValue;
}
