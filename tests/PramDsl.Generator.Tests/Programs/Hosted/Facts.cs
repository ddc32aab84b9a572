using System.Linq;

public readonly record struct Sparse(Segments Rows, Shared<long> Values);

[PramAlgorithm(PramModel.Erew)]
public static partial class Facts
{
    // Runs of empty segments, short ones, and one longer than a native window.
    private static Segments Uneven(Pram pram, int n) => Segments.FromLengths(pram, pram.Map(n, k => k == 5 ? 1300
                : k % 11 < 4 ? 0
                : k * 7 % 19));

    private static long Sum(Sparse matrix, int row)
    {
        long sum = 0;
        for (int at = matrix.Rows.Start(row); at < matrix.Rows.End(row); at++)
            sum += matrix.Values[at];
        return sum;
    }

    private static int Place(Segments segments, int k, int j) => segments.Start(k) + j;

    public static object Members(Pram pram, int n)
    {
        Segments s = Uneven(pram, n);
        return new object[]
        {
            pram.Map(s.Count + 1, k => s.Start(k)).ToArray(),
            pram.Map(s.Count, k => (s.Length(k), s.End(k), s.Count, s.Total)).ToArray(),
            s.OffsetsToArray(),
            s.LengthsToArray(),
        };
    }

    public static object Makers(Pram pram, int n) =>
        new[]
        {
            Segments.Uniform(pram, n, 3),
            Segments.Uniform(pram, n, 0),
            Segments.FromFlags(pram, pram.Map(n, i => i % 7 is 2 or 3)),
            Segments.FromRuns(pram, pram.Map(n, i => i * i / 50)),
            Segments.FromRuns(pram, pram.Map(n, i => (i / 4, i % 8 < 5 ? double.NaN : 1))),
            Segments.FromOffsets(pram, pram.Map(n + 1, i => i * i / 9)),
            Segments.FromLengths(pram, pram.Map(n + 2, i => i % 3)[1..^1]),
        }
            .Select(made => made.OffsetsToArray().Append(made.Count).Append(made.Total))
            .ToArray();

    public static object RowByRow(Pram pram, int n)
    {
        Segments rows = Uneven(pram, n);
        var matrix = new Sparse(rows, pram.Map(rows.Total, i => i * 3L % 7));
        return pram.Map(matrix.Rows.Count, row => Sum(matrix, row)).ToArray();
    }

    public static object ItemByItem(Pram pram, int n)
    {
        Segments s = Uneven(pram, n);
        Shared<(int, int, int, int)> seen = pram.Allocate<(int, int, int, int)>(s.Total);
        pram.For(s, (k, j) => seen[s.Start(k) + j] = (k, j, s.Length(k), s.Start(k + 1)));
        return seen.ToArray();
    }

    public static object ThroughAHelperAndASlice(Pram pram, int n)
    {
        Segments s = Uneven(pram, n);
        Shared<int> a = pram.Map(s.Total, i => i),
            b = pram.Allocate<int>(s.Total);
        pram.For(s, (k, j) => b.Slice(s.Start(k), s.Length(k))[j] = a[Place(s, k, j)] * k);
        return b.ToArray();
    }

    public static object ReversedInPlace(Pram pram, int n)
    {
        Segments rows = Uneven(pram, n);
        var matrix = new Sparse(rows, pram.Map(rows.Total, i => i * 1L));
        pram.For(matrix.Rows, (k, j) =>
        {
            Shared<long> values = matrix.Values;
            values[matrix.Rows.Start(k) + j] = values[matrix.Rows.End(k) - 1 - j];
        });
        return matrix.Values.ToArray();
    }

    // A round that is small beside its array logs its writes.
    public static object ShiftedInALongArray(Pram pram, int n)
    {
        Segments s = Uneven(pram, int.Min(n, 9));
        Shared<int> a = pram.Map(120_000, i => i);
        pram.For(s, (k, j) => a[s.Start(k) + j + 1] = a[s.Start(k) + j] + k);
        return a[..1500].ToArray();
    }

    public static object WithResults(Pram pram, int n)
    {
        Segments s = Uneven(pram, n);
        return new object[]
        {
            pram.Map(s, (k, j) => (1000 * k) + j).ToArray(),
            pram.Map(Uneven(pram, n + 1), (_, j) => j % 3 == 0).ToArray(),
            pram.Map(s, (_, _) => 7.5).ToArray(),
            pram.Reduce(s, new Sum<long>(), (k, j) => (long)k * j),
            pram.Reduce(s, new Max<int>(), (k, _) => s.End(k)),
            pram.Where(s, (k, j) => (k + j) % 3 == 0).ToArray(),
        };
    }

    public static object ChangesItsCoordinates(Pram pram, int n)
    {
        Segments s = Segments.Uniform(pram, n, 1);
        return pram.Map(s, (k, j) =>
            {
                (k, j) = (k + 1, j + 2);
                return s.Start(k) + j;
            })
            .ToArray();
    }

    public static object ChoosesItsSegments(Pram pram, int n)
    {
        Segments first = Uneven(pram, n),
            second = Segments.Uniform(pram, n, 2);
        return pram.Map(n, k =>
            {
                Segments chosen =
                    k % 3 == 0 ? first
                    : k % 3 == 1 ? second
                    : default;
                return (chosen.Count, chosen.Total, k < chosen.Count ? chosen.Length(k) : -1);
            })
            .ToArray();
    }

    public static object Distincts(Pram pram, int n)
    {
        Distinct turn = Distinct.Check(pram, pram.Map(n, i => i % 5 == 2 ? -1 - (i % 2) : (i + 3) % n));
        Distinct half = turn[..(n / 2)];
        return new object[]
        {
            Distinct.Compose(pram, turn, turn).ToArray(),
            Distinct.Inverse(pram, half, n + 1).ToArray(),
            Distinct.Identity(pram, n).ToArray(),
            pram.Map(n / 2, i => turn.Slice(1, n / 2)[i] + half[i]).ToArray(),
        };
    }

    public static object EndBeforeTheFirstThrows(Pram pram, int n)
    {
        Segments s = Uneven(pram, n);
        return pram.Map(n + 1, k => k < n ? s.End(k - 1) : s.Start(-1)).ToArray();
    }

    public static object LengthAtTheCountThrows(Pram pram, int n)
    {
        Segments s = Uneven(pram, n);
        return pram.Map(n + 1, k => s.Length(k)).ToArray();
    }

    public static object DefaultStartThrows(Pram pram, int n) => pram.Map(n + 1, k => default(Segments).Start(0));

    public static object DefaultCellThrows(Pram pram, int n) => pram.Map(n + 1, k => default(Distinct)[0]);
}

[PramAlgorithm(PramModel.CrcwCombining)]
public static partial class CombinedRows
{
    public static object Totals(Pram pram, int n)
    {
        Segments s = Segments.FromLengths(pram, pram.Map(n, k => k == 2 ? 700 : k % 4));
        Shared<int> totals = pram.Allocate<int>(n);
        pram.For(s, (k, j) => totals.Combine(k, j + s.Length(n - 1 - k), new Sum<int>()));
        return totals.ToArray();
    }
}
