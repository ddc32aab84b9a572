namespace PramDsl.Primitives;

/// <summary>
/// Packs the d flagged cells of n into O(d) cells, in any order and with gaps, faster than a scan can pack them
/// exactly. Arbitrary CRCW; O(log log n) time, O(n) work and O(d) cells, all expected. Chance affects only these: every
/// flagged cell is there exactly once.
/// </summary>
/// <remarks>
/// Packing random windows of log² n cells, each by itself, leaves O(d + n / log n) cells. If they are still sparse,
/// each item throws darts at boards of about d cells until it has a cell to itself, and the boards are packed again.
/// </remarks>
[PramAlgorithm(PramModel.CrcwArbitrary)]
public static partial class ApproximateCompaction
{
    private const int Gap = -1;

    /// <summary>
    /// A new array of the positions of the true flags, with -1 in the gaps. It is empty if no flag is true.
    /// </summary>
    /// <param name="pram">The machine.</param>
    /// <param name="flags">The flags.</param>
    /// <param name="seed">Chooses the random numbers; see <see cref="Pram.Seed"/>.</param>
    public static Shared<int> Indices(Pram pram, Shared<bool> flags, long seed)
    {
        ArgumentNullException.ThrowIfNull(pram);
        using MachineTurn turn = pram.TakeTurn();
        using PramScope scope = pram.Scope();
        var seeds = new SeedSequence(seed);
        Shared<int> items = pram.Map(flags.Length, i => flags[i] ? i : Gap);
        for (int windowSize = RandomWindows.SizeFor(flags.Length); ; items = ThrowDarts(pram, items, seeds))
        {
            Shared<int> requests = pram.Map(items.Length, i => items[i] == Gap ? 0 : 1);
            var windows = RandomWindows.Place(pram, requests, windowSize, seeds.Next());
            items = Moved(pram, items, windows.Starts, checked((int)windows.Cells));

            // One window has no gaps. And if the fullest holds 2 log n items, the others are unlikely to hold far
            // fewer.
            if (windows.Windows == 1 || windows.Room == 0 || windows.Room >= 2 * Math.Sqrt(windowSize))
                return scope.Keep(items);
        }
    }

    /// <summary>What <see cref="Indices"/> gives, as a <see cref="Distinct"/>.</summary>
    /// <inheritdoc cref="Indices"/>
    public static Distinct Positions(Pram pram, Shared<bool> flags, long seed)
    {
        ArgumentNullException.ThrowIfNull(pram);
        using MachineTurn turn = pram.TakeTurn();
        using PramScope scope = pram.Scope();
        return scope.Keep(Distinct.Check(pram, Indices(pram, flags, seed)));
    }

    /// <summary>
    /// A new array of the items whose flags are true, with a blank in the gaps. It is empty if no flag is true.
    /// </summary>
    /// <typeparam name="T">The type of an item.</typeparam>
    /// <param name="pram">The machine.</param>
    /// <param name="items">The items.</param>
    /// <param name="flags">A flag for each item.</param>
    /// <param name="blank">What a gap holds.</param>
    /// <param name="seed">Chooses the random numbers; see <see cref="Pram.Seed"/>.</param>
    public static Shared<T> Keep<T>(Pram pram, Shared<T> items, Shared<bool> flags, T blank, long seed)
        where T : unmanaged
    {
        ArgumentNullException.ThrowIfNull(pram);
        using MachineTurn turn = pram.TakeTurn();
        ArgumentOutOfRangeException.ThrowIfNotEqual(flags.Length, items.Length);
        using PramScope scope = pram.Scope();
        return scope.Keep(PaddedGathering.Gather(pram, items, Indices(pram, flags, seed), blank));
    }

    /// <summary>
    /// Each round has a fresh board, so the share of the items still throwing is squared. Gives the items as they are
    /// if that saves no room.
    /// </summary>
    private static Shared<int> ThrowDarts(Pram pram, Shared<int> items, SeedSequence seeds)
    {
        Shared<int> throwers = pram.Map(items.Length, i => items[i] == Gap ? RandomSample.None : 0);
        long size = RandomSample.LogSizes(pram, throwers, 1, seeds.Next()) is { } logSize
            ? 4L << pram.Read(logSize, 0)
            : 0;
        if (size == 0 || size > items.Length / 4)
            return items;

        Shared<int> board = pram.AllocateUninitialized<int>((int)size);
        Shared<long> places = pram.AllocateUninitialized<long>(items.Length);
        for (long used = 0; used + size < items.Length; used += size)
        {
            long seed = seeds.Next();
            Shared<bool> hasAnyMissed = pram.Allocate<bool>(1);
            ThrowDart(pram.Round(items.Length), throwers, seed, board);
            CheckDart(pram.Round(items.Length), throwers, seed, board, used, places, hasAnyMissed);
            if (!pram.Read(hasAnyMissed, 0))
                return Moved(pram, items, places, (int)(used + size));
        }

        return items;
    }

    private static Shared<int> Moved(Pram pram, Shared<int> items, Shared<long> places, int cells)
    {
        Shared<int> moved = pram.Map(cells, _ => Gap);
        pram.For(items.Length, i =>
        {
            if (items[i] is var item && item != Gap)
                moved[(int)places[i]] = item;
        });
        return moved;
    }

    [ParallelStep]
    private static void ThrowDart(int i, Shared<int> throwers, long seed, Shared<int> board)
    {
        if (throwers[i] != RandomSample.None)
            board[PramRandom.Next(seed, i, board.Length)] = i;
    }

    [ParallelStep]
    private static void CheckDart(
        int i,
        Shared<int> throwers,
        long seed,
        Shared<int> board,
        long boardStart,
        Shared<long> places,
        Shared<bool> hasAnyMissed
    )
    {
        if (throwers[i] == RandomSample.None)
            return;
        int cell = PramRandom.Next(seed, i, board.Length);
        if (board[cell] == i)
            (places[i], throwers[i]) = (boardStart + cell, RandomSample.None);
        else
            hasAnyMissed[0] = true;
    }
}
