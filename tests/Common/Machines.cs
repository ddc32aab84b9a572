namespace PramDsl.Tests;

/// <summary>The machines that must all give the same results.</summary>
internal static class Machines
{
    /// <summary>
    /// Sizes on both sides of each vector width, of a word of marks, and of the sizes at which rounds are cut and
    /// shared between threads.
    /// </summary>
    public static readonly int[] Sizes =
    [
        0,
        1,
        2,
        3,
        4,
        5,
        7,
        8,
        9,
        15,
        16,
        17,
        31,
        32,
        33,
        63,
        64,
        65,
        127,
        255,
        256,
        257,
        1000,
        4095,
        4096,
        4097,
        8193,
        33_001,
        65_537,
    ];

    /// <summary>
    /// Runs a check on the simulator, and natively at each vector width with one thread and with several.
    /// </summary>
    public static void OnEach(Action<Pram> check, bool simulated = true)
    {
        if (simulated)
        {
            using Pram simulator = Pram.Simulator();
            check(simulator);
        }

        foreach ((int bits, int threads) in ((int, int)[])[(512, 1), (512, 3), (256, 2), (128, 2), (0, 3)])
        {
            using Pram native = Pram.Native(new PramOptions { MostVectorBits = bits, Threads = threads });
            check(native);
        }
    }

    public static void OnBoth(Action<Pram> check, PramOptions? options = null)
    {
        using Pram simulator = Pram.Simulator(options);
        using Pram native = Pram.Native(options);
        check(simulator);
        check(native);
    }

    /// <summary>Runs a check with the grains exchanged: the native plan simulated, and the papers' plan natively.</summary>
    public static void WithGrainsExchanged(Action<Pram> check, PramOptions? options = null)
    {
        options ??= new PramOptions();
        using Pram simulator = Pram.Simulator(options with { Grain = PramGrain.Coarse });
        using Pram native = Pram.Native(options with { Grain = PramGrain.Fine });
        check(simulator);
        check(native);
    }

    public static T[] Random<T>(int count, Func<Random, T> draw)
    {
        var random = new Random(count);
        return [.. Enumerable.Range(0, count).Select(_ => draw(random))];
    }

    /// <summary>Mostly short or empty, and a few that span many vectors, windows and chunks.</summary>
    public static int[] SegmentLengths(int count) =>
        Random(count, random =>
            random.Next(3000) == 0 ? 9000 : Math.Max(0, random.Next(-6, 7) + (random.Next(40) / 39 * 30))
        );

    /// <summary>Much quicker than comparing item by item, and as telling when it fails.</summary>
    public static void AssertCells<T>(IEnumerable<T> expected, Shared<T> actual)
        where T : unmanaged
    {
        T[] wanted = [.. expected];
        T[] found = actual.ToArray();
        if (!wanted.AsSpan().SequenceEqual(found, EqualityComparer<T>.Default))
            Assert.Equal(wanted, found);
    }
}
