using static PramDsl.Tests.Machines;

namespace PramDsl.Tests.Runtime.Facts;

[PramAlgorithm(PramModel.Erew)]
public static partial class DistinctClaimTests
{
    private const string Why = "they were dealt out";

    [Fact]
    public static void A_claimed_array_indexes_as_any_fact_and_is_read_only_from_then_on() =>
        OnEach(pram =>
        {
            Shared<int> array = pram.Load<int>([2, -1, 0, -1]);
            Distinct claimed = Distinct.Claim(pram, array, Why);

            Assert.Equal([2, -1, 0], Distinct.Inverse(pram, claimed, 3).ToArray());
            Action[] writes =
            [
                () => pram.Write(array, 0, 0),
                () => pram.For(1, i => array[i] = 0),
                () => pram.ScanInclusive(array[1..], new Sum<int>()),
            ];
            Assert.All(writes, write => Assert.Contains("read-only", Assert.Throws<ArgumentException>(write).Message));
            Assert.Equal([2, -1, 0, -1], Distinct.Claim(pram, array, Why).ToArray());
        });

    [Fact]
    public static void A_claim_costs_nothing()
    {
        using Pram pram = Pram.Simulator();
        Shared<int> array = pram.Map(1000, i => i << 20);
        PramCost before = pram.Cost;
        Distinct.Claim(pram, array, Why);

        Assert.Equal(before, pram.Cost);
    }

    [Theory]
    [InlineData(PramGrain.Fine)]
    [InlineData(PramGrain.Coarse)]
    public static void The_simulator_refutes_a_false_claim_and_leaves_the_array_as_it_was(PramGrain grain)
    {
        using Pram pram = Pram.Simulator(new PramOptions { Grain = grain });
        Shared<int> array = pram.Load<int>([4, 7, 5, 7]);

        var conflict = Assert.Throws<PramConflictException>(() => Distinct.Claim(pram, array, Why));
        Assert.Equal($"The value 7 is at both index 1 and index 3, against the claim \"{Why}\".", conflict.Message);
        Assert.Equal(
            ("Distinct.Claim", 7, 1, 3),
            (conflict.Step, conflict.Cell, conflict.FirstProcessor, conflict.SecondProcessor)
        );
        pram.Write(array, 3, 6);
        Assert.Equal([4, 7, 5, 6], Distinct.Claim(pram, array, Why).ToArray());
    }

    [Fact]
    public static void Natively_a_false_claim_stays_within_the_arrays() =>
        OnEach(
            pram =>
            {
                const int N = 50_000;
                Shared<int> wider = pram.Allocate<int>(9);
                Shared<int> target = wider[3..6];
                Distinct inside = Distinct.Claim(pram, pram.Map(N, i => i % 3), Why);
                Distinct beyond = Distinct.Claim(pram, pram.Map(N, i => i % 4), Why);

                Mark(pram.Round(N), inside, target);
                Assert.Throws<IndexOutOfRangeException>(() => Mark(pram.Round(N), beyond, target));
                AssertCells([0, 0, 0, 1, 1, 1, 0, 0, 0], wider);
            },
            simulated: false
        );

    [Fact]
    public static void Only_a_whole_array_of_the_machine_can_be_claimed() =>
        OnBoth(pram =>
        {
            using Pram other = Pram.Native();
            Shared<int> array = pram.Load<int>([0, 1, 1]);
            Segments segments = Segments.Uniform(pram, 2, 1);

            Refused("whole array", () => Distinct.Claim(pram, array[..2], Why));
            Refused("borrowed", () => pram.Borrow<int, Distinct>([0, 1], lent => Distinct.Claim(pram, lent, Why)));
            Refused("Segments", () => Distinct.Claim(pram, segments.Starts, Why));
            Refused("default handle", () => Distinct.Claim(pram, default, Why));
            Refused("another machine", () => Distinct.Claim(other, array, Why));
            Refused("reason", () => Distinct.Claim(pram, array, " "));
            pram.Write(array, 2, 2);
            pram.Free(array);
            Assert.Throws<ObjectDisposedException>(() => Distinct.Claim(pram, array, Why));

            static void Refused(string cause, Func<Distinct> claim) =>
                Assert.Contains(cause, Assert.Throws<ArgumentException>(() => claim()).Message);
        });

    [Fact]
    public static void A_claim_reads_its_array_as_far_as_a_sibling_branch_is_concerned()
    {
        using Pram pram = Pram.Simulator();
        Shared<int> array = pram.Load<int>([0, 1]);

#pragma warning disable PRAM018, PRAM019 // The branches race on purpose.
        Assert.Throws<PramConflictException>(() =>
            pram.Fork(
                p => p.Write(array, 0, 5),
                p =>
                {
                    Distinct.Claim(p, array, Why);
                }
            )
        );
#pragma warning restore PRAM018, PRAM019
    }

    [ParallelStep]
    private static void Mark(int i, Distinct positions, Shared<int> target)
    {
        if (positions[i] >= 0)
            target[positions[i]] = 1;
    }
}
