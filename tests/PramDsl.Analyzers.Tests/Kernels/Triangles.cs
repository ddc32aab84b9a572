using PramDsl.Analyzers.Tests.Conflicts;
using static PramDsl.Analyzers.Tests.Conflicts.Family;
using static PramDsl.PramModel;

namespace PramDsl.Analyzers.Tests.Kernels;

/// <summary>Triangles and bands, packed without gaps.</summary>
internal static class Triangles
{
    public static IEnumerable<Sample[]> Steps =>
        [
            Step(
                Erew,
                "LowerTriangleByRows",
                "for (int c = 0; c <= i && i < n; c++) b[i * (i + 1) / 2 + c] = a[i * n + c];",
                Mutant("(i + 1)", "(i - 1)")
            ),
            Step(
                Erew,
                "LowerTriangleByCells",
                """
                Pram.Assume(n > 0);
                int r = i / n, c = i % n;
                if (c <= r) b[Triangle(r) + c] = a[i];
                """,
                Mutant("c <= r", "c <= r + 1")
            ),
            Step(
                Erew,
                "StrictTriangle",
                "int r = i >> 5, c = i & 31; if (c < r) b[(r * (r - 1) >> 1) + c] = a[i];",
                Mutant("c < r", "c <= r")
            ),
            Step(
                Erew,
                "UpperTriangle",
                """
                Pram.Assume(n > 0);
                int r = i / n, c = i % n;
                if (r <= c) b[r * n - r * (r - 1) / 2 + c - r] = a[i];
                """,
                Mutant("r * (r - 1)", "r * (r + 1)")
            ),
            Step(
                Erew,
                "CondensedDistances",
                """
                Pram.Assume(n > 1);
                if (i < n) for (int j = i + 1; j < n; j++) b[n * i - i * (i + 1) / 2 + j - i - 1] = i + j;
                """,
                Mutant("n * i -", "(n - 1) * i -")
            ),
            Step(
                Erew,
                "PackedByColumns",
                """
                Pram.Assume(n > 0);
                int row = i % n, column = i / n;
                if (row >= column) b[row + column * (2 * n - column - 1) / 2] = a[i];
                """,
                Mutant("row >= column", "column < n")
            ),
            Step(
                Crew,
                "UnpackSymmetric",
                """
                Pram.Assume(n > 0);
                int r = i / n, c = i % n;
                if (r < n && c <= r) { int v = a[Triangle(r) + c]; b[r * n + c] = v; b[c * n + r] = v; }
                """,
                Mutant("r < n && c <= r", "c <= r")
            ),
            Step(
                Erew,
                "TriangleBySearch",
                """
                Pram.Assume(n > 0);
                int row = 0, rest = i;
                while (rest > row) { row++; rest -= row; }
                if (row < n) b[row * n + rest] = a[i];
                """,
                Mutant("row * n + rest", "row + rest")
            ),
            Step(
                Erew,
                "FoldedTriangle",
                """
                Pram.Assume(n > 0);
                int r = i / (2 * n + 1), c = i % (2 * n + 1);
                if (r >= n) return;
                if (c > r) { c -= r + 1; r = 2 * n - 1 - r; }
                b[r * 2 * n + c] = a[i];
                """,
                Mutant("r >= n", "r > n")
            ),
            Step(
                Erew,
                "BandStorage",
                """
                Pram.Assume(s >= 0 && t >= 0 && n > 0);
                if (i < n)
                    for (int r = Math.Max(0, i - s); r <= Math.Min(n - 1, i + t); r++) b[i * (s + t + 1) + s + r - i] = r;
                """,
                Mutant("(s + t + 1)", "(s + t)")
            ),
        ];
}
