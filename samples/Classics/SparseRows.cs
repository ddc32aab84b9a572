using PramDsl;
using PramDsl.Primitives;

namespace Classics;

/// <summary>
/// Divides each row of a sparse matrix by its sum, as for the steps of a random walk. There are n rows and entries in
/// all, and the longest row has d. CREW and O(n) work; O(d) time by rows, and O(log n) by entries.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class SparseRows
{
    // ByRows(A):
    //   for each row r pardo
    //     s := 0
    //     for each entry e of row r do s := s + A[e]
    //     for each entry e of row r do A[e] := A[e] / s
    public static void ByRows(Pram pram, Segments rows, Shared<double> entries) => pram.For(rows.Count, r =>
        {
            double sum = 0;
            for (int e = rows.Start(r); e < rows.End(r); e++)
                sum += entries[e];
            for (int e = rows.Start(r); e < rows.End(r); e++)
                entries[e] /= sum;
        });

    // ByEntries(A):
    //   s := the sums of the rows, by a segmented scan
    //   for each row r and each entry e of it pardo A[e] := A[e] / s[r]
    public static void ByEntries(Pram pram, Segments rows, Shared<double> entries)
    {
        Shared<double> sums = Reduction.SegmentedReduce(pram, entries, rows, new Sum<double>());
        pram.For(rows, (r, j) => entries[rows.Start(r) + j] /= sums[r]);
    }
}
