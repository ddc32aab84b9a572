using System.Numerics;
using Classics;
using PramDsl;

(int U, int V)[] tree = [(0, 1), (1, 2), (1, 3), (3, 4)];
(int U, int V)[] arcs = [.. tree, .. tree.Select(edge => (edge.V, edge.U))];

Show("Prefix sums", pram => PrefixSums.Run(pram, pram.Load<long>([3, 1, 4, 1, 5])));
Show("Merge sort", pram =>
{
    Shared<int> a = pram.Load<int>([5, 2, 7, 1, 8, 2, 4]);
    MergeSort.Run(pram, a);
    return a;
});
Show("Radix sort", pram =>
{
    Shared<uint> a = pram.Load<uint>([5, 2, 7, 1, 8, 2, 4]);
    RadixSort.Run(pram, a, bits: 4);
    return a;
});
Show("Quickhull", pram => QuickHull.Run(pram, pram.Load<(long, long)>([(1, 1), (4, 0), (0, 0), (2, 2), (0, 4)])));
Show("List ranking", pram => WyllieRanking.Run(pram, pram.Load<int>([3, -1, 0, 4, 1])));
Show("Random mates", pram => RandomMateRanking.Run(pram, pram.Load<int>([3, -1, 0, 4, 1])));
Show("Euler tour", pram => EulerTour.Run(pram, Tree.Load(pram, tree), root: 3));
Show("Shiloach-Vishkin", pram => ShiloachVishkin.Run(pram, 6, pram.Load<(int, int)>(arcs)));
Show("Boruvka", pram => Boruvka.Run(pram, 4, pram.Load<(int, int, int)>([(0, 1, 2), (1, 2, 9), (0, 2, 5), (2, 3, 1)])));
Show("Breadth-first search", pram => BreadthFirstSearch.Run(pram, Graph.Load(pram, 6, arcs), source: 0));
Show("FFT", pram => Fft.Run(pram, pram.Load<Complex>([3, 1, 2, 1])));
Show("Matrix product", pram =>
{
    Shared2D<double> a = pram.Load<double>([1, 2, 3, 4]).As2D(2, 2);
    return MatrixProduct.Run(pram, a, a).Cells;
});
Show("Sparse rows", pram =>
{
    Shared<double> entries = pram.Load<double>([1, 3, 7, 2, 1, 1]);
    SparseRows.ByEntries(pram, Segments.FromLengths(pram, pram.Load<int>([2, 0, 1, 3])), entries);
    return entries;
});
Show("Jacobi", pram =>
{
    Shared2D<double> u = pram.Load<double>([0, 4, 0, 8, 0, 0, 0, 0, 0]).As2D(3, 3);
    Jacobi.Run(pram, u, tolerance: 0.01);
    return u.Row(1);
});
Show("Histogram", pram => Histogram.Run(pram, pram.Load<int>([2, 0, 2, 3, 2]), 4));

// With Pram.Native() the same algorithms run on vector lanes and threads.
static void Show<T>(string name, Func<Pram, Shared<T>> algorithm)
    where T : unmanaged
{
    using Pram pram = Pram.Simulator();
    string result = string.Join(" ", algorithm(pram).ToArray());
    Console.WriteLine($"{name}: {result} in time {pram.Cost.Time} and work {pram.Cost.Work}");
}
