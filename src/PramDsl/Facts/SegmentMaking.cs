using PramDsl.Simulation;

namespace PramDsl.Facts;

/// <summary>
/// The ways to <see cref="Segments"/>. Natively another branch may write the input meanwhile, so the starts rest only
/// on a copy of it or on marks, never on two reads of it agreeing.
/// </summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class SegmentMaking
{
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

        if (pram.Grain == PramGrain.Fine)
            TreeRounds.Scan(pram, starts, new Sum<int>());
        else
            pram.ScanInclusive(starts, new Sum<int>());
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

    [ParallelStep]
    private static void CopyAfterZero(int i, Shared<int> lengths, Shared<int> copy) =>
        copy[i] = i == 0 ? 0 : lengths[i - 1];

    /// <summary>One negative value takes the sum beyond any int.</summary>
    [ParallelStep]
    private static long Unsigned(int i, Shared<int> values) => (uint)values[i];

    [ParallelStep]
    private static int IdIfNegative(int i, Shared<int> values) => values[i] < 0 ? i : int.MaxValue;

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
