using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using PramDsl.Native;
using PramDsl.Primitives;

namespace PramDsl.Benchmarks.Kernels;

/// <summary>Every contender works on the same memory, and the hand-written one on the machine's own threads.</summary>
internal sealed unsafe class KernelBenchmark : IDisposable
{
    private const int Count = 10_000_000;
    private const int GatheredCells = 1 << 16;

    private readonly Pram _pram = Pram.Native();
    private readonly Pram _scalar = Pram.Native(new PramOptions { MostVectorBits = 0 });

    // Both sides use the same width: the runtime prefers 256 bits on some processors that have AVX-512.
    private readonly IHandWritten _hand = Vector512.IsHardwareAccelerated ? new Avx512Kernels() : new Avx2Kernels();
    private readonly IlgpuKernels _ilgpu = new();
    private readonly Split _split = Split.Of(Count, 1, Environment.ProcessorCount, alignment: 64);

    private delegate void Range(int chunk, int from, int to);

    public static void Run()
    {
        if (!Avx2.IsSupported)
            throw new PlatformNotSupportedException("The hand-written kernels need AVX2 or AVX-512.");
        using var benchmark = new KernelBenchmark();
        Table.Start(
            $"Kernels on 10^7 cells, with {benchmark._hand.InstructionSet}. "
                + "Each ratio is a contender's time over that of the generated code.",
            "kernel",
            "generated, ms",
            "hand-written",
            "generated scalar",
            "Parallel.For",
            "ILGPU"
        );
        benchmark.ElementWise();
        benchmark.Collective();
    }

    public void Dispose()
    {
        _ilgpu.Dispose();
        _scalar.Dispose();
        _pram.Dispose();
    }

    private void ElementWise()
    {
        Input<double> x = Draw(1, random => (3 * random.NextDouble()) - 2);
        Input<double> y = Draw(2, random => (2 * random.NextDouble()) - 1);
        Input<double> reals = Draw(0, _ => 0.0);
        Input<float> floats = Draw(3, random => random.NextSingle(), Count + 2);
        Input<float> smoothed = Draw(0, _ => 0f);
        Input<int> at = Draw(4, random => random.Next(GatheredCells));
        Input<int> ints = Draw(0, _ => 0);
        Input<Complex> z = Draw(5, random => new Complex(random.NextDouble(), random.NextDouble()));
        Input<Complex> squares = Draw(0, _ => default(Complex));

        // Neighbouring cells are neighbouring pixels, as in a picture of the set.
        int cell = 0;
        Input<double> columns = Draw(0, _ => (cell++ % 4000 * 3.0 / 4000) - 2);
        Input<double> rows = Draw(0, _ => (cell++ % Count / 4000 * 2.0 / 2500) - 1);

        Compare(
            "map",
            reals,
            (m, all) => Generated.Map(all, x[m], y[m], reals[m]),
            (_, from, to) => _hand.Map(from, to, x.Cells, y.Cells, reals.Cells),
            i => reals.Cells[i] = (2.5 * x.Cells[i]) + y.Cells[i],
            _ilgpu.Bind(IlgpuKernels.Map, x[0], y[0], reals[0])
        );
        Compare(
            "stencil",
            smoothed,
            (m, all) => Generated.Stencil(all, floats[m], smoothed[m]),
            (_, from, to) => _hand.Stencil(from, to, floats.Cells, smoothed.Cells),
            i => smoothed.Cells[i] = (floats.Cells[i] + floats.Cells[i + 1] + floats.Cells[i + 2]) * 0.25f,
            _ilgpu.Bind(IlgpuKernels.Stencil, floats[0], floats[0], smoothed[0])
        );
        Compare(
            "divergent loop",
            ints,
            (m, all) => Generated.Escape(all, columns[m], rows[m], ints[m]),
            (_, from, to) => _hand.Escape(from, to, columns.Cells, rows.Cells, ints.Cells),
            i => ints.Cells[i] = Formulas.EscapeTime(columns.Cells[i], rows.Cells[i]),
            _ilgpu.Bind(IlgpuKernels.Escape, columns[0], rows[0], ints[0])
        );
        Compare(
            "gather",
            reals,
            (m, all) => Generated.Gather(all, x[m], at[m], reals[m]),
            (_, from, to) => _hand.Gather(from, to, x.Cells, at.Cells, reals.Cells),
            i => reals.Cells[i] = x.Cells[at.Cells[i]],
            _ilgpu.Bind(IlgpuKernels.Gather, x[0], at[0], reals[0])
        );
        Compare(
            "struct",
            squares,
            (m, all) => Generated.Square(all, z[m], squares[m]),
            (_, from, to) => _hand.Square(from, to, z.Cells, squares.Cells),
            i => squares.Cells[i] = Formulas.Square(z.Cells[i]),
            _ilgpu.Bind(IlgpuKernels.Square, z[0], z[0], squares[0])
        );
        Compare(
            "integer hash",
            ints,
            (m, all) => Generated.Hash(all, ints[m]),
            (_, from, to) => _hand.Hash(from, to, ints.Cells),
            i => ints.Cells[i] = Formulas.Hash(i),
            _ilgpu.Bind(IlgpuKernels.Hash, at[0], at[0], ints[0])
        );
        Compare(
            "conditional store",
            reals,
            (m, all) => Generated.RootIfPositive(all, y[m], reals[m]),
            (_, from, to) => _hand.RootIfPositive(from, to, y.Cells, reals.Cells),
            i => _ = y.Cells[i] > 0 ? reals.Cells[i] = Math.Sqrt(y.Cells[i]) : 0,
            _ilgpu.Bind(IlgpuKernels.RootIfPositive, y[0], y[0], reals[0])
        );
    }

    private void Collective()
    {
        Input<int> at = Draw(4, random => random.Next(GatheredCells));
        Input<double> x = Draw(2, random => (2 * random.NextDouble()) - 1);
        Input<double> scratch = Draw(0, _ => 0.0);
        Input<double> kept = Draw(0, _ => 0.0);
        Input<long> sums = Draw(6, random => random.NextInt64(100));
        long[] original = sums[0].ToArray();
        long[] partial = new long[_split.Chunks];
        long answer = 0;

        Report(
            "reduction",
            () => answer = 0,
            () => answer,
            [
                .. OnBoth((m, pram) => answer = Generated.Product(pram.Round(Count).Reduce(new Sum<long>()), at[m])),
                () => answer = PerChunk(partial, (from, to) => _hand.SumOfProducts(from, to, at.Cells), OnTeam).Sum(),
                () =>
                {
                    answer = 0;
                    Parallel.For(
                        0,
                        Count,
                        () => 0L,
                        (i, _, total) => total + ((long)at.Cells[i] * i),
                        total => Interlocked.Add(ref answer, total)
                    );
                },
            ]
        );

        int machine = 0;
        Report(
            "scan",
            () => Array.ForEach([0, 1], m => original.CopyTo(sums.Span(m))),
            () => Digest(sums.Span(Interlocked.Exchange(ref machine, 0))),
            [
                .. OnBoth((m, pram) => Scan.Inclusive(pram, sums[machine = m], new Sum<long>())),
                () =>
                    TwoPassScan(
                        OnTeam,
                        (from, to) => _hand.Sum(from, to, sums.Cells),
                        (from, to, before) => _hand.Scan(from, to, sums.Cells, before)
                    ),
                () =>
                    TwoPassScan(
                        OnParallelFor,
                        (from, to) => RunningTotal(from, to, 0, write: false),
                        (from, to, before) => RunningTotal(from, to, before, write: true)
                    ),
            ]
        );

        var results = new Shared<double>[] { _pram.Allocate<double>(0), _scalar.Allocate<double>(0) };
        Shared<double> last = default;
        Report(
            "compaction",
            () => last = default,
            () => Digest(last.ToArray().AsSpan()),
            [
                .. OnBoth(
                    (m, pram) =>
                    {
                        pram.Free(results[m]);
                        last = results[m] = Generated.IsSmall(pram.Round(Count).Keep(x[m]), x[m]);
                    }
                ),
                () => PackThenJoin(OnTeam, (from, to) => _hand.KeepSmall(from, to, x.Cells, scratch.Cells)),
                () => PackThenJoin(OnParallelFor, KeepSmallPlainly),
            ]
        );

        void TwoPassScan(Action<Range> run, Func<int, int, long> total, Action<int, int, long> scan)
        {
            PerChunk(partial, total, run);
            run((chunk, from, to) => scan(from, to, partial.Take(chunk).Aggregate(0L, (sum, next) => sum + next)));
        }

        long RunningTotal(int from, int to, long total, bool write)
        {
            foreach (ref long value in sums.Span(0)[from..to])
            {
                total += value;
                if (write)
                    value = total;
            }

            return total;
        }

        void PackThenJoin(Action<Range> run, Func<int, int, long> pack)
        {
            last = kept[0].Slice(0, (int)PerChunk(partial, pack, run).Sum());
            run(
                (chunk, from, _) =>
                    scratch
                        .Span(0)
                        .Slice(from, (int)partial[chunk])
                        .CopyTo(kept.Span(0)[(int)partial.Take(chunk).Sum()..])
            );
        }

        long KeepSmallPlainly(int from, int to)
        {
            int next = from;
            foreach (double value in x.Span(0)[from..to])
            {
                if (Math.Abs(value) < 0.5)
                    scratch.Cells[next++] = value;
            }

            return next - from;
        }
    }

    private static long Digest<T>(Span<T> values)
        where T : unmanaged
    {
        var hash = default(HashCode);
        hash.AddBytes(MemoryMarshal.AsBytes(values));
        return hash.ToHashCode();
    }

    private static long[] PerChunk(long[] results, Func<int, int, long> work, Action<Range> run)
    {
        run((chunk, from, to) => results[chunk] = work(from, to));
        return results;
    }

    /// <summary>
    /// The contenders are the generated code, its scalar form, the hand-written code, Parallel.For and perhaps ILGPU.
    /// </summary>
    private static void Report(string kernel, Action reset, Func<long> answer, Action[] contenders)
    {
        long[] answers =
        [
            .. contenders.Select(run =>
            {
                reset();
                run();
                return answer();
            }),
        ];
        Measure.Require(
            answers.Distinct().Count() == 1,
            $"the contenders disagree on {kernel}: {string.Join(", ", answers)}"
        );

        // The closest two take turns, since the machine's speed drifts by more than they differ.
        (double Ours, double HandWritten)[] turns =
        [
            .. Enumerable
                .Range(0, 5)
                .Select(_ => (Measure.Milliseconds(contenders[0]), Measure.Milliseconds(contenders[2]))),
        ];
        (double ours, double handWritten) = turns
            .OrderBy(turn => turn.HandWritten / turn.Ours)
            .ElementAt(turns.Length / 2);
        Table.Row([
            kernel,
            Table.Number(ours),
            Table.Ratio(handWritten, ours),
            .. ((int[])[1, 3, 4]).Select(index =>
                index < contenders.Length ? Table.Ratio(Measure.Milliseconds(contenders[index]), ours) : "-"
            ),
        ]);
    }

    private void Compare<T>(
        string kernel,
        Input<T> output,
        Action<int, Round> generated,
        Range handWritten,
        Action<int> plain,
        Action ilgpu
    )
        where T : unmanaged
    {
        int machine = 0;
        Report(
            kernel,
            () => Array.ForEach([0, 1], m => output.Span(m).Clear()),
            () => Digest(output.Span(Interlocked.Exchange(ref machine, 0))),
            [
                .. OnBoth((m, pram) => generated(machine = m, pram.Round(Count))),
                () => OnTeam(handWritten),
                () => Parallel.For(0, Count, plain),
                ilgpu,
            ]
        );
    }

    private Action[] OnBoth(Action<int, Pram> run) => [() => run(0, _pram), () => run(1, _scalar)];

    private void OnTeam(Range work)
    {
        var job = new RangeJob(work);
        _pram.Backend.Run(ref job, _split);
    }

    private void OnParallelFor(Range work) =>
        Parallel.For(0, _split.Chunks, chunk =>
            work(chunk, chunk * _split.Grain, Math.Min(Count, (chunk + 1) * _split.Grain))
        );

    private Input<T> Draw<T>(int seed, Func<Random, T> draw, int count = Count)
        where T : unmanaged
    {
        var random = new Random(seed);
        T[] values = [.. Enumerable.Range(0, count).Select(_ => draw(random))];
        return new Input<T>([_pram.Load<T>(values), _scalar.Load<T>(values)]);
    }

    private readonly struct RangeJob(Range work) : IJob
    {
        public void Run(int chunk, int from, int to) => work(chunk, from, to);
    }

    /// <summary>The same values on the vector machine, 0, and on the scalar one, 1.</summary>
    private sealed class Input<T>(Shared<T>[] copies)
        where T : unmanaged
    {
        public T* Cells { get; } = copies[0].First;

        public Shared<T> this[int machine] => copies[machine];

        public Span<T> Span(int machine) => new(copies[machine].First, copies[machine].Length);
    }
}
