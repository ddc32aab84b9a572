using System.Numerics;
using PramDsl.Primitives;
using static PramDsl.Tests.Machines;

namespace PramDsl.Tests.Primitives;

/// <summary>Sums long enough that threads hand totals from block to block.</summary>
public class RunningSumTests
{
    [Theory]
    [InlineData(1, 512)]
    [InlineData(2, 512)]
    [InlineData(9, 256)]
    public void Long_sums_of_each_width_are_exact(int threads, int bits)
    {
        using Pram pram = Pram.Native(new PramOptions { Threads = threads, MostVectorBits = bits });
        AssertSums(pram, Random(600_013, random => random.NextInt64()));
        AssertSums(pram, Random((1 << 20) + 5, random => random.Next()));
        AssertSums(pram, Random(200_001, random => (float)random.Next(-9, 9)));
        AssertSums(pram, Random(100_003, random => (double)random.Next()));
    }

    [Fact]
    public void Rounding_does_not_depend_on_which_thread_is_first()
    {
        double[] values = Random(600_000, random => random.NextDouble());
        using Pram pram = Pram.Native(new PramOptions { Threads = 9 });
        Shared<double> first = pram.Load<double>(values);
        Scan.Inclusive(pram, first, new Sum<double>());
        double[] expected = first.ToArray();
        for (int run = 0; run < 20; run++)
        {
            using PramScope scope = pram.Scope();
            Shared<double> cells = pram.Load<double>(values);
            Scan.Inclusive(pram, cells, new Sum<double>());
            AssertCells(expected, cells);
        }
    }

    private static void AssertSums<T>(Pram pram, T[] values)
        where T : unmanaged, INumber<T>
    {
        T total = T.Zero;
        T[] sums = [T.Zero, .. values.Select(value => total += value)];
        (Shared<T> inclusive, Shared<T> exclusive) = (pram.Load<T>(values), pram.Load<T>(values));
        Scan.Inclusive(pram, inclusive[1..], new Sum<T>());

        Assert.Equal(total, Scan.Exclusive(pram, exclusive, new Sum<T>()));
        AssertCells(sums[..^1], exclusive);
        AssertCells(sums[2..].Select(sum => sum - values[0]).Prepend(values[0]), inclusive);
    }
}
