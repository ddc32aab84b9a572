using System.Diagnostics;
using System.Runtime.InteropServices;

namespace PramDsl.Benchmarks.Kernels;

/// <summary>
/// Small kernels at the process's own vector width, against the scalar loops of the same steps. They run on one thread
/// and in the cache, where the instructions show.
/// </summary>
internal static class WidthBenchmark
{
    private const int Count = 1 << 16;
    private const double SecondsOfTurn = 0.02;

    public static void Run()
    {
        using Pram vector = Pram.Native(new PramOptions { Threads = 1 });
        using Pram scalar = Pram.Native(new PramOptions { Threads = 1, MostVectorBits = 0 });
        Table.Start(
            $"Kernels on 2^16 cells and one thread, with {vector.Backend.VectorBits}-bit vectors. The ratio is the "
                + "scalar loop's time over ours; it is about 1 where the compiler chooses that loop.",
            "kernel",
            "ours, ns a cell",
            "scalar"
        );
        foreach ((Kernel ours, Kernel theirs) in KernelsOn(vector).Zip(KernelsOn(scalar)))
        {
            Measure.Require(
                ours.Answer().AsSpan().SequenceEqual(theirs.Answer()),
                $"the loops disagree on {ours.Name}"
            );
            (double time, double scalarTime) = Measure.InTurns(ours.Nanoseconds, theirs.Nanoseconds);
            Table.Row(ours.Name, Table.Number(time), Table.Ratio(scalarTime, time));
        }
    }

    private static Kernel[] KernelsOn(Pram pram)
    {
        var random = new Random(1);
        Round all = pram.Round(Count);
        Shared<double> x = Draw(_ => (3 * random.NextDouble()) - 2);
        Shared<double> y = Draw(_ => (2 * random.NextDouble()) - 1);
        Shared<double> rising = Draw(i => (3.0 * i / Count) - 2);
        Shared<float> floats = Draw(_ => random.NextSingle(), Count + 2);
        Shared<int> ints = Draw(_ => random.Next());
        Shared<int> at = Draw(_ => random.Next(Count));
        Shared<int> parents = Draw(random.Next);
        Shared<byte> pixels = Draw(_ => (byte)random.Next());
        Shared<Complex> z = Draw(_ => new Complex(random.NextDouble(), random.NextDouble()));
        Shared<Triple> points = Draw(_ => new Triple(random.NextDouble(), random.NextDouble(), random.NextDouble()));
        Distinct places = Distinct.Check(pram, Draw(i => (int)(i * 40_503L % Count)));

        return
        [
            Filling<double>("map", result => Generated.Map(all, x, y, result)),
            Filling<float>("stencil", result => Generated.Stencil(all, floats, result)),
            Filling<byte>("bytes", result => WidthKernels.Brighten(all, pixels, result)),
            Filling<Complex>("store a pair", result => WidthKernels.StorePair(all, x, y, result)),
            Filling<Complex>("square a pair", result => Generated.Square(all, z, result)),
            Filling<double>("load a triple", result => WidthKernels.LoadTriple(all, points, result)),
            Filling<Triple>("store a triple", result => WidthKernels.StoreTriple(all, x, y, result)),
            Filling<int>("variable shifts", result => WidthKernels.Shift(all, ints, at, result)),
            Filling<int>("64-bit hash", result => WidthKernels.Draw(all, result)),
            Filling<int>("remainder", result => WidthKernels.Remainder(all, ints, 1000, result)),
            Filling<int>("remainder by a constant", result => WidthKernels.LastDigit(all, ints, result)),
            Filling<long>("double to long", result => WidthKernels.ToLong(all, x, result)),
            Filling<int>("count of bits", result => WidthKernels.CountBits(all, ints, result)),
            Filling<double>("gather", result => Generated.Gather(all, x, at, result)),
            Filling<int>("scatter", result => WidthKernels.Scatter(all, ints, places, result)),
            Filling<double>("conditional store", result => Generated.RootIfPositive(all, y, result)),
            Filling<int>("divergent loop", result => Generated.Escape(all, x, y, result)),
            Filling<int>("binary search", result => WidthKernels.Search(all, rising, x, result)),
            Filling<int>("following pointers", result => WidthKernels.FindRoot(all, parents, result)),
            Filling<double>("a call", result => WidthKernels.Sine(all, x, result)),
            Filling<long>("reduction", result =>
                pram.Write(result, 0, Generated.Product(all.Reduce(new Sum<long>()), at))
            ),
            Making("compaction", () => Generated.IsSmall(all.Keep(y), y)),
        ];

        Shared<T> Draw<T>(Func<int, T> draw, int count = Count)
            where T : unmanaged => pram.Load<T>([.. Enumerable.Range(0, count).Select(draw)]);

        Kernel Filling<T>(string name, Action<Shared<T>> fill)
            where T : unmanaged
        {
            Shared<T> result = pram.Allocate<T>(Count);
            return new Kernel(
                name,
                () => fill(result),
                () =>
                {
                    fill(result);
                    return BytesOf(result);
                }
            );
        }

        Kernel Making(string name, Func<Shared<double>> make) =>
            new(name, () => pram.Free(make()), () => BytesOf(make()));
    }

    private static byte[] BytesOf<T>(Shared<T> cells)
        where T : unmanaged => MemoryMarshal.AsBytes(cells.ToArray().AsSpan()).ToArray();

    private sealed record Kernel(string Name, Action Launch, Func<byte[]> Answer)
    {
        /// <summary>For a cell, in the median launch of one turn.</summary>
        public double Nanoseconds()
        {
            var times = new List<double>();
            for (var turn = Stopwatch.StartNew(); turn.Elapsed.TotalSeconds < SecondsOfTurn; )
            {
                long start = Stopwatch.GetTimestamp();
                Launch();
                times.Add(Stopwatch.GetElapsedTime(start).TotalNanoseconds / Count);
            }

            return times.Order().ElementAt(times.Count / 2);
        }
    }
}
