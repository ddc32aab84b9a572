using System.Numerics;
using Classics;
using static PramDsl.Samples.Tests.Machines;

namespace PramDsl.Samples.Tests;

public class ArrayTests
{
    [Fact]
    public void Prefix_sums_are_the_running_totals() =>
        Check(
            (pram, n, random) =>
            {
                long[] x = Many(n, _ => random.NextInt64(-1L << 40, 1L << 40));
                long total = 0;
                Assert.Equal(Many(n, i => total += x[i]), PrefixSums.Run(pram, pram.Load<long>(x)).ToArray());
            }
        );

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(int.MaxValue)]
    public void Merge_sort_sorts(int range) =>
        Check(
            (pram, n, random) =>
            {
                int[] values = Many(n, _ => random.Next(1 - range, range));
                Shared<int> a = pram.Load<int>(values);
                MergeSort.Run(pram, a);
                Assert.Equal(values.Order(), a.ToArray());
            }
        );

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    [InlineData(32)]
    public void Radix_sort_is_stable_on_the_low_bits(int bits) =>
        Check(
            (pram, n, random) =>
            {
                uint[] values = Many(n, _ => (uint)random.NextInt64());
                Shared<uint> a = pram.Load<uint>(values);
                RadixSort.Run(pram, a, bits);
                Assert.Equal(values.OrderBy(value => value % (1L << bits)), a.ToArray());
            }
        );

    [Fact]
    public void Each_sparse_row_is_divided_by_its_sum() =>
        Check(
            (pram, n, random) =>
            {
                double[][] matrix = Many(n, r => Many(r == 7 ? 600 : random.Next(4), _ => 1.0 + random.Next(9)));
                Segments rows = Segments.FromLengths(pram, pram.Load<int>([.. matrix.Select(row => row.Length)]));
                foreach (var run in new[] { SparseRows.ByRows, SparseRows.ByEntries })
                {
                    Shared<double> entries = pram.Load<double>([.. matrix.SelectMany(row => row)]);
                    run(pram, rows, entries);
                    Assert.Equal(matrix.SelectMany(row => row.Select(entry => entry / row.Sum())), entries.ToArray());
                }
            }
        );

    [Theory]
    [InlineData(1)]
    [InlineData(50)]
    public void The_histogram_counts_each_key(int k) =>
        Check(
            (pram, n, random) =>
            {
                int[] keys = Many(n, _ => random.Next(k));
                Assert.Equal(
                    Many(k, key => keys.Count(other => other == key)),
                    Histogram.Run(pram, pram.Load<int>(keys), k).ToArray()
                );
            }
        );

    [Fact]
    public void The_fft_is_the_transform_by_its_definition() =>
        Check(
            (pram, n, random) =>
            {
                Complex[] x = Many(n, _ => new Complex(random.NextDouble(), random.NextDouble()));
                Complex[] y = Fft.Run(pram, pram.Load<Complex>(x)).ToArray();
                for (int k = 0; k < n; k++)
                {
                    Complex sum = 0;
                    for (int j = 0; j < n; j++)
                        sum += x[j] * Complex.FromPolarCoordinates(1, -2 * Math.PI * (j * k % n) / n);
                    Assert.InRange((y[k] - sum).Magnitude, 0, 1e-9);
                }
            },
            sizes: [1, 2, 4, 8, 16, 32, 256],
            large: 1024
        );

    [Theory]
    [InlineData(0)]
    [InlineData(6)]
    public void The_fft_refuses_other_lengths(int n)
    {
        using Pram pram = Pram.Simulator();
        Assert.Throws<ArgumentException>("x", () => Fft.Run(pram, pram.Allocate<Complex>(n)));
    }

    [Fact]
    public void The_matrix_product_is_rows_times_columns() =>
        Check(
            (pram, size, random) =>
            {
                var (l, m, n) = (size % 7, size + 1, random.Next(20));
                double[] a = Many(l * m, _ => (double)random.Next(-99, 99));
                double[] b = Many(m * n, _ => (double)random.Next(-99, 99));

                Shared2D<double> c = MatrixProduct.Run(
                    pram,
                    pram.Load<double>(a).As2D(l, m),
                    pram.Load<double>(b).As2D(m, n)
                );

                Assert.Equal((l, n), (c.Rows, c.Columns));
                Assert.Equal(
                    Many(l * n, cell => Many(m, k => a[cell / n * m + k] * b[k * n + cell % n]).Sum()),
                    c.Cells.ToArray()
                );
            },
            large: 2000
        );

    [Fact]
    public void Matrices_that_do_not_fit_are_refused()
    {
        using Pram pram = Pram.Simulator();
        Shared2D<double> a = pram.Allocate<double>(6).As2D(3, 2);
        Assert.Throws<ArgumentOutOfRangeException>(() => MatrixProduct.Run(pram, a, a));
    }

    [Fact]
    public void Jacobi_makes_the_sweeps_of_a_loop_over_two_grids() =>
        Check(
            (pram, columns, random) =>
            {
                const double Tolerance = 0.01;
                int rows = columns % 9;
                double[] grid = Many(rows * columns, _ => random.NextDouble());
                Shared<double> u = pram.Load<double>(grid);
                int sweeps = 0;
                double[] old;
                do
                {
                    old = [.. grid];
                    sweeps++;
                    for (int r = 1; r < rows - 1; r++)
                    for (int i = r * columns + 1; i < (r + 1) * columns - 1; i++)
                        grid[i] = (old[i - columns] + old[i + columns] + old[i - 1] + old[i + 1]) / 4;
                } while (grid.Zip(old).Any(cell => Math.Abs(cell.First - cell.Second) > Tolerance));

                Assert.Equal(sweeps, Jacobi.Run(pram, u.As2D(rows, columns), Tolerance));
                Assert.Equal(grid, u.ToArray());
            },
            large: 5003
        );
}
