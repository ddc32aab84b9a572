using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using PramDsl.Primitives;
using static PramDsl.Tests.Machines;

namespace PramDsl.Tests.Runtime.Facts;

/// <summary>The ways in which safe code might come by a fact that is false.</summary>
[PramAlgorithm(PramModel.Crew)]
public static partial class ForgeryTests
{
    [Fact]
    public static void A_fact_does_not_change_with_the_array_that_it_came_from() =>
        OnBoth(pram =>
        {
            int[] lent = [0, 1, 4];
            Shared<int> source = pram.Load<int>(lent);
            Distinct[] distinct =
            [
                Distinct.Check(pram, source),
                pram.Borrow<int, Distinct>(lent, cells => Distinct.Check(pram, cells)),
            ];
            Segments[] segments =
            [
                Segments.FromOffsets(pram, source),
                pram.Borrow<int, Segments>(lent, cells => Segments.FromOffsets(pram, cells)),
            ];

            Broadcast.Fill(pram, source, 7);
            Array.Fill(lent, 7);

            Assert.All(distinct, made => Assert.Equal([0, 1, 4], made.ToArray()));
            Assert.All(segments, made => Assert.Equal([0, 1, 4], made.OffsetsToArray()));
        });

    [Fact]
    public static void A_freed_fact_is_refused_though_its_memory_is_in_use_again() =>
        OnBoth(pram =>
        {
            Distinct distinct = Distinct.Identity(pram, 5000);
            Distinct slice = distinct[..9];
            Segments segments;
            using (pram.Scope())
                segments = Segments.Uniform(pram, 4999, 1);
            Assert.Throws<ArgumentException>(() => pram.Free(slice));
            pram.Free(distinct);

            // The memory is writable again, and no longer a fact.
            Broadcast.Fill(pram, pram.Allocate<int>(5000), 1);
            Broadcast.Fill(pram, pram.Allocate<int>(5000), 1);

            AssertRefused<ObjectDisposedException>(pram, distinct, segments, "was freed");
            AssertRefused<ObjectDisposedException>(pram, slice, segments, "was freed");
        });

    [Fact]
    public static void A_default_value_is_empty_and_refused() =>
        OnBoth(pram =>
        {
            Assert.Equal((0, 0, 0), (default(Distinct).Length, default(Segments).Count, default(Segments).Total));
            AssertRefused<ArgumentException>(pram, default, default, "is a default handle");
        });

    [Fact]
    public static void A_fact_of_another_machine_is_refused() =>
        OnBoth(pram =>
        {
            using Pram other = Pram.Native();
            AssertRefused<ArgumentException>(
                pram,
                Distinct.Identity(other, 3),
                Segments.Uniform(other, 2, 2),
                "another machine"
            );
        });

    [Fact]
    public static void An_array_is_no_fact_when_it_is_cast_to_one_or_overlaid_with_one() =>
        OnBoth(pram =>
        {
            Shared<int> array = pram.Load<int>([0, 1, 0]);
            var overlay = new Overlay { Array = array };
            using PramScope scope = pram.Scope();

            AssertRefused<ArgumentException>(pram, overlay.Distinct, overlay.Segments, "nothing vouches");
            AssertRefused<ArgumentException>(
                pram,
                Unsafe.As<Shared<int>, Distinct>(ref array)[1..],
                new Overlay { Distinct = Distinct.Identity(pram, 1) }.Segments,
                "nothing vouches"
            );
            AssertRefused<ArgumentException>(
                pram,
                scope.Keep(new Overlay { Segments = Segments.Uniform(pram, 2, 0) }.Distinct),
                scope.Keep(overlay.Segments),
                "nothing vouches"
            );
        });

    [Fact]
    public static void Segments_cannot_be_cut() =>
        OnBoth(pram =>
        {
            var cut = new Overlay { Segments = Segments.Uniform(pram, 4, 2) };
            cut.Array = cut.Array[1..];

            AssertRefused<ArgumentException>(pram, cut.Distinct, cut.Segments, "nothing vouches");
        });

    [Fact]
    public static void The_cells_of_a_fact_stay_read_only_under_another_type() =>
        OnEach(pram =>
        {
            Overlay[] facts =
            [
                new() { Distinct = Distinct.Identity(pram, 3) },
                new() { Segments = Segments.Uniform(pram, 2, 1) },
            ];
            foreach (Shared<int> cells in facts.Select(fact => fact.Array))
            {
                Action[] writes =
                [
                    () => pram.Write(cells, 0, 1),
                    () => pram.For(1, i => cells[i] = 1),
                    () => Scan.Inclusive(pram, cells[1..], new Sum<int>()),
                    () => Sorting.Sort(pram, cells),
                ];
                Assert.All(writes, write =>
                    Assert.Contains("read-only", Assert.Throws<ArgumentException>(write).Message)
                );
                Assert.Equal([0, 1, 2], cells.ToArray());
            }
        });

    [Fact]
    public static void A_round_is_over_the_segments_that_it_was_given_though_their_variable_changes() =>
        OnBoth(pram =>
        {
            var holder = new Holder(default, Segments.Uniform(pram, 2, 2));
            Segments other = Segments.Uniform(pram, 2, 5);

            Assert.Equal(20, pram.Reduce(holder.Segments, Swap(), (k, _) => holder.Segments.Length(k)));

            Sum<int> Swap()
            {
                holder = holder with { Segments = other };
                return default;
            }
        });

    [Theory]
    [InlineData(300)]
    [InlineData(20_000)]
    public static void An_order_that_lies_gives_a_permutation_or_an_exception(int count)
    {
        int[] values = Random(count, random => random.Next());
        List<Exception> refusals = [];
        OnEach(pram =>
        {
            Shared<int> cells = pram.Load<int>(values);
            foreach (Liar liar in Enumerable.Range(0, 4).Select(kind => new Liar(kind)))
            {
                Try(() => Sorting.Order(pram, cells, liar));
                Try(() => Sorting.OrderByKey(pram, cells, liar));
            }
        });

        Assert.Contains(refusals, refusal =>
            refusal.Message.StartsWith("The order contradicts", StringComparison.Ordinal)
        );
        Assert.Contains(refusals, refusal => refusal is DivideByZeroException);

        void Try(Func<Distinct> sort)
        {
            int[] order = null;
            if (Record.Exception(() => order = sort().ToArray()) is { } refusal)
                refusals.Add(refusal);
            else
                Assert.Equal(Enumerable.Range(0, count), order.Order());
        }
    }

    [Fact]
    public static void Flags_that_are_neither_0_nor_1_count_as_true() =>
        OnEach(pram =>
        {
            byte[] bytes = Random(200, random => (byte)(random.Next(3) * 127));
            Shared<bool> flags = pram.Load<bool>(MemoryMarshal.Cast<byte, bool>(bytes));
            int[] positions = [.. Enumerable.Range(0, bytes.Length)];

            Assert.Equal(positions.Where(i => bytes[i] != 0), Compaction.Positions(pram, flags).ToArray());
            Assert.Equal(positions.OrderBy(i => bytes[i] != 0), Partitioning.Order(pram, flags).ToArray());
        });

    [Fact]
    public static void Input_that_another_branch_writes_meanwhile_gives_true_facts_or_an_exception()
    {
        const int N = 100_000;
        using Pram pram = Pram.Native(new PramOptions { Threads = 2 });
        Shared<bool> flags = pram.Allocate<bool>(N);
        Shared<int> numbers = pram.Map(N, i => i);
        Distinct all = Distinct.Identity(pram, N);
        Distinct pairs = Distinct.Check(pram, pram.Map(N, i => i % 3 == 2 || i == N - 1 ? -1 : i + 1));
        Shared<bool> middles = pram.Allocate<bool>(N);
        using var stop = new CancellationTokenSource();

#pragma warning disable PRAM018, PRAM019 // The branches race on purpose.
        pram.Fork(Make, Disturb);
#pragma warning restore PRAM018, PRAM019

        void Make(Pram p)
        {
            try
            {
                for (int turn = 0; turn < 40; turn++)
                {
                    using PramScope scope = p.Scope();
                    Assert.Equal(N, CountDistinct(Partitioning.Order(p, flags)));
                    Assert.Equal(N, CountDistinct(Partitioning.Places(p, flags)));
                    CountDistinct(Compaction.Keep(p, all, flags));
                    CountDistinct(Distinct.Bypass(p, pairs, middles));
                    AssertRising(Segments.FromFlags(p, flags));
                    AssertRising(Segments.FromRuns(p, numbers));
                    UnlessRefused(() => CountDistinct(Distinct.Check(p, numbers)));
                    UnlessRefused(() => AssertRising(Segments.FromOffsets(p, numbers)));
                    UnlessRefused(() => AssertRising(Segments.FromLengths(p, numbers[..1000])));
                }
            }
            finally
            {
                stop.Cancel();
            }
        }

        // It ends by itself too, in case it is run first and alone.
        void Disturb(Pram p)
        {
            for (int turn = 0; turn < 20_000 && !stop.IsCancellationRequested; turn++)
            {
                bool isOdd = turn % 2 == 1;
                p.For(N, i =>
                {
                    flags[i] = isOdd;
                    middles[i] = isOdd && i % 3 == 1;
                    numbers[i] = isOdd ? i : 5 - (i % 7);
                });
            }
        }

        static int CountDistinct(Distinct made)
        {
            int[] values = [.. made.ToArray().Where(value => value >= 0)];
            bool[] seen = new bool[N];
            Assert.DoesNotContain(values, value => Interlocked.Exchange(ref seen[value], true));
            return values.Length;
        }

        static void AssertRising(Segments made)
        {
            int[] offsets = made.OffsetsToArray();
            Assert.Equal((0, made.Total), (offsets[0], offsets[^1]));
            Assert.DoesNotContain(made.LengthsToArray(), length => length < 0);
        }

        static void UnlessRefused(Action make) => Assert.True(Record.Exception(make) is null or ArgumentException);
    }

    [Fact]
    public static void A_round_that_fails_gives_no_fact_and_leaves_the_machine_usable() =>
        OnBoth(
            pram =>
            {
                Segments s = Segments.Uniform(pram, 100, 100);
                Distinct made = default;
                for (int attempt = 0; attempt < 50; attempt++)
                {
                    Assert.Throws<DivideByZeroException>(() => made = pram.Where(s, (k, j) => j / (k - 99) == 0));
                    Assert.Throws<ArgumentException>(() => made = CheckZeros(pram));
                }

                Assert.Equal(0, made.Length);
                Assert.Equal(100, pram.Where(s, (k, j) => k == j).Length);
            },
            new PramOptions { MemoryLimit = 1 << 20 }
        );

    private static Distinct CheckZeros(Pram pram)
    {
        Shared<int> zeros = pram.Allocate<int>(10_000);
        try
        {
            return Distinct.Check(pram, zeros);
        }
        finally
        {
            pram.Free(zeros);
        }
    }

    /// <summary>Tries each way in which a step or a maker comes to rely on a fact.</summary>
    private static void AssertRefused<TException>(Pram pram, Distinct distinct, Segments segments, string cause)
        where TException : Exception
    {
        var holder = new Holder(distinct, segments);
        Distinct good = Distinct.Identity(pram, 0);
        Action[] uses =
        [
            () => pram.Map(1, i => distinct[i]),
            () => pram.Map(1, i => holder.Distinct[i]),
            () => Distinct.Compose(pram, distinct, good),
            () => Distinct.Compose(pram, good, distinct),
            () => Distinct.Inverse(pram, distinct, 9),
            () => Distinct.Bypass(pram, distinct, pram.Allocate<bool>(distinct.Length)),
            () => Compaction.Keep(pram, distinct, pram.Allocate<bool>(distinct.Length)),
            () => pram.Map(1, k => segments.Start(k)),
            () => pram.Map(1, _ => holder.Segments.Count),
            () => pram.Map(segments, (k, j) => k + j),
            () => pram.Read(segments, 0),
            () => Scan.SegmentedInclusive(pram, pram.Allocate<int>(segments.Total), segments, new Sum<int>()),
        ];
        Assert.All(uses, use => Assert.Contains(cause, Assert.Throws<TException>(use).Message));
    }

    private readonly record struct Holder(Distinct Distinct, Segments Segments);

    [StructLayout(LayoutKind.Explicit)]
    private struct Overlay
    {
        [FieldOffset(0)]
        public Shared<int> Array;

        [FieldOffset(0)]
        public Distinct Distinct;

        [FieldOffset(0)]
        public Segments Segments;
    }

    private readonly struct Liar(int kind) : IKeyedOrder<int>
    {
        public bool Precedes(int left, int right) =>
            kind switch
            {
                0 => PramRandom.Next(left, right, 2) == 0,
                1 => true,
                2 => (left % 3 + 1) % 3 == right % 3,
                _ => left / (right % 2) > 0,
            };

        public double Key(int value) => kind == 1 ? double.NaN : value % (kind + 1);
    }
}
