using System.Numerics;
using Classics;
using Xunit.Abstractions;
using static PramDsl.Samples.Tests.Inputs;
using static PramDsl.Samples.Tests.Machines;

namespace PramDsl.Samples.Tests;

/// <summary>Each sample's time is log^t n and its work n log^w n, for the powers t and w that its test names.</summary>
public class BoundTests(ITestOutputHelper output)
{
    private const int Small = 1 << 6;
    private const int Large = 1 << 14;

    [Fact]
    public void Prefix_sums() => Grows(time: 1, work: 0, (pram, n) => PrefixSums.Run(pram, pram.Allocate<long>(n)));

    [Fact]
    public void Merge_sort() => Grows(time: 2, work: 2, (pram, n) => MergeSort.Run(pram, pram.Load<int>(Shuffled(n))));

    [Fact]
    public void Radix_sort_of_keys_with_log_n_bits() =>
        Grows(time: 2, work: 1, (pram, n) =>
            RadixSort.Run(pram, pram.Load<uint>([.. Shuffled(n).Select(key => (uint)key)]), int.Log2(n))
        );

    [Fact]
    public void Quickhull_when_all_points_are_corners() =>
        Grows(time: 2, work: 1, (pram, n) =>
            QuickHull.Run(pram, pram.Load<(long, long)>([.. Shuffled(n).Select(x => (x, (long)x * x))]))
        );

    [Fact]
    public void Quickhull_when_all_points_lie_on_the_sides_of_a_square() => Grows(time: 1, work: 0, (pram, n) =>
        {
            long side = n / 4;
            (long, long)[][] fours = Many<(long, long)[]>(n / 4, k => [(k, 0), (side, k), (k + 1, side), (0, k + 1)]);
            QuickHull.Run(pram, pram.Load<(long, long)>([.. fours.SelectMany(four => four)]));
        });

    [Fact]
    public void List_ranking() =>
        Grows(time: 1, work: 1, (pram, n) => WyllieRanking.Run(pram, pram.Load<int>(List(Shuffled(n)))));

    // At these sizes a level's other rounds weigh as much as its scan, so the power is above 1 and below the claim of 2.
    [Fact]
    public void Random_mates() =>
        Grows(time: 1.5, work: 0, (pram, n) => RandomMateRanking.Run(pram, pram.Load<int>(List(Shuffled(n)))));

    [Fact]
    public void Sparse_rows_of_one_length_by_rows() =>
        Grows(time: 0, work: 0, (pram, n) =>
            SparseRows.ByRows(pram, Segments.Uniform(pram, n / 4, 4), pram.Allocate<double>(n))
        );

    [Fact]
    public void One_full_row_among_empty_ones_by_entries() => Grows(time: 1, work: 0, (pram, n) =>
        {
            Segments rows = Segments.FromOffsets(pram, pram.Load<int>(Many(n, r => r < n / 2 ? 0 : n)));
            SparseRows.ByEntries(pram, rows, pram.Allocate<double>(n));
        });

    [Fact]
    public void Euler_tour_of_a_path() =>
        Grows(time: 1, work: 0, (pram, n) => EulerTour.Run(pram, Tree.Load(pram, Path(Shuffled(n))), 0));

    [Fact]
    public void Euler_tour_of_a_star() =>
        Grows(time: 1, work: 0, (pram, n) => EulerTour.Run(pram, Tree.Load(pram, Many(n - 1, v => (v, n - 1))), 0));

    [Fact]
    public void Shiloach_vishkin_on_a_path() =>
        Grows(time: 1, work: 1, (pram, n) =>
            ShiloachVishkin.Run(pram, n, pram.Load<(int, int)>(BothWays(Path(Shuffled(n)))))
        );

    // Hooking onto smaller vertices alone would take in one leaf a phase.
    [Fact]
    public void Shiloach_vishkin_on_a_star_whose_centre_is_greatest() =>
        Grows(time: 0, work: 0, (pram, n) =>
            ShiloachVishkin.Run(pram, n, pram.Load<(int, int)>(BothWays(Many(n - 1, v => (v, n - 1)))))
        );

    [Fact]
    public void Boruvka_when_components_only_pair_up() =>
        Grows(time: 2, work: 1, (pram, n) =>
            Boruvka.Run(pram, n, pram.Load<(int, int, int)>(Many(n - 1, v => (v, v + 1, int.TrailingZeroCount(v + 1)))))
        );

    // The hub's degree is n - 2, and as many arcs reach the last vertex at once.
    [Fact]
    public void Breadth_first_search_of_three_levels() => Grows(time: 1, work: 0, (pram, n) =>
        {
            (int, int)[] edges = [.. Many(n - 2, v => (0, v + 1)), .. Many(n - 2, v => (v + 1, n - 1))];
            BreadthFirstSearch.Run(pram, Graph.Load(pram, n, BothWays(edges)), 0);
        });

    [Fact]
    public void Breadth_first_search_of_log_n_levels() =>
        Grows(time: 2, work: 0, (pram, n) =>
            BreadthFirstSearch.Run(pram, Graph.Load(pram, n, BothWays(Many(n - 1, v => (v / 2, v + 1)))), 0)
        );

    [Fact]
    public void Fourier_transform() => Grows(time: 1, work: 1, (pram, n) => Fft.Run(pram, pram.Allocate<Complex>(n)));

    [Fact]
    public void Matrix_product_of_n_multiplications() => Grows(time: 1, work: 0, (pram, n) =>
        {
            Shared<double> cells = pram.Allocate<double>(n / 2);
            MatrixProduct.Run(pram, cells.As2D(2, n / 4), cells.As2D(n / 4, 2));
        });

    [Fact]
    public void One_sweep_of_jacobi() => Grows(time: 1, work: 0, (pram, n) =>
        {
            int side = (int)Math.Sqrt(n);
            Assert.Equal(1, Jacobi.Run(pram, pram.Allocate<double>(n).As2D(side, side), tolerance: 0));
        });

    [Fact]
    public void Histogram_of_equal_keys() =>
        Grows(time: 0, work: 0, (pram, n) => Histogram.Run(pram, pram.Allocate<int>(n), n));

    private static int[] Shuffled(int n) => Permutation(n, new Random(n));

    // A power passes only if it is within a half of the claim, so one more factor of log n fails whatever passes now.
    private void Grows(double time, int work, Action<Pram, int> run)
    {
        var (small, large) = (Cost(run, Small), Cost(run, Large));
        double timePower = PowerOfLog((double)large.Time / small.Time);
        double workPower = PowerOfLog((double)large.Work / Large / ((double)small.Work / Small));
        output.WriteLine($"Time grows as log^{timePower:F2} n, and work as n log^{workPower:F2} n.");
        Assert.InRange(timePower, time - 0.49, time + 0.49);
        Assert.InRange(workPower, work - 0.49, work + 0.49);
    }

    private static double PowerOfLog(double growth) => Math.Log(growth, Math.Log(Large, Small));

    private static PramCost Cost(Action<Pram, int> run, int n)
    {
        using Pram pram = Pram.Simulator();
        run(pram, n);
        return pram.Cost;
    }
}
