using PramDsl.Analyzers.Tests.Conflicts;
using static PramDsl.Analyzers.Tests.Conflicts.Family;
using static PramDsl.PramModel;

namespace PramDsl.Analyzers.Tests.Kernels;

/// <summary>A slice or a row for each processor, and indices within it that come from data.</summary>
internal static class OwnedSlices
{
    public static IEnumerable<Sample[]> Steps =>
        [
            Step(
                Erew,
                "PrivateHistogram",
                """
                Pram.Assume(n > 0);
                Shared<int> bins = b.Slice(i * n, n);
                for (int k = 0; k < 4; k++) bins[a[4 * i + k] % n]++;
                """,
                Mutant("b.Slice(i * n, n)", "b.Slice(i / 2 * n, n); bins[0] = 0")
            ),
            Step(
                Erew,
                "RowOfGrid",
                """
                Pram.Assume(n > 0 && m > 0);
                if (i >= m) return;
                Shared<int> row = b.Slice(0, m * n).As2D(m, n).Row(i);
                row[0] = 0; row[a[i] % n] = i;
                """,
                Mutant("Row(i)", "Row(i & ~1)")
            ),
            Step(
                Erew,
                "CellOfOwnRow",
                """
                Pram.Assume(n > 0 && m > 0);
                Shared2D<int> table = b.Slice(0, m * n).As2D(m, n);
                if (i < m) table[i, a[i] % n] += 1;
                """,
                Mutant("table[i, a[i] % n]", "table[i / 2, i / m]")
            ),
            Step(
                Erew,
                "ColumnHistogram",
                """
                Pram.Assume(t > 0);
                if (i < t) for (int k = 0; k < 3; k++) b[(a[3 * i + k] & 15) * t + i]++;
                """,
                Mutant("i < t", "i <= t", Label.Undecided)
            ),
            Step(
                Erew,
                "InsertionSortOfChunk",
                """
                Pram.Assume(n > 0);
                Shared<int> own = a.Slice(i * n, n);
                for (int k = 1; k < n; k++)
                {
                    int j = k, v = own[k];
                    for (; j > 0 && own[j - 1] > v; j--) own[j] = own[j - 1];
                    own[j] = v;
                }
                """,
                Mutant("a.Slice(i * n, n)", "a.Slice(i / 2 * n, n)")
            ),
            Step(
                Erew,
                "PrivateStack",
                """
                Shared<int> stack = b[(16 * i)..(16 * i + 16)];
                int top = 0;
                stack[15] = 0; stack[top++] = i;
                for (int k = 0; k < 8; k++) if (a[8 * i + k] % 3 != 0) stack[top++] = k; else if (top > 0) top--;
                """,
                Mutant("b[(16 * i)..(16 * i + 16)]", "b[(15 * i)..(15 * i + 16)]")
            ),
            Step(
                Erew,
                "OpenAddressing",
                """
                Shared<int> table = b.Slice(i << 3, 8);
                int key = a[i], slot = key & 7;
                for (int tries = 0; tries < 8 && table[slot] > key; tries++) slot = (slot + 1) & 7;
                table[slot] = key;
                """,
                Mutant("i << 3", "i << 2", Label.Undecided)
            ),
            Step(
                Erew,
                "RaggedLastChunk",
                """
                Pram.Assume(s > 0 && n > 0);
                int start = i * s;
                if (start >= n) return;
                Shared<int> chunk = b.Slice(start, Math.Min(s, n - start));
                chunk[0] = 0; chunk[chunk.Length - 1] = 0; chunk[a[i] % chunk.Length] = 1;
                """,
                Mutant("Math.Min(s,", "Math.Min(s + 1,")
            ),
            Step(
                Erew,
                "SliceOfSlice",
                """
                Pram.Assume(n > 0 && m > 0);
                Shared<int> own = b.Slice(i / m * m * n, m * n).Slice(i % m * n, n);
                own[n - 1] = 0; own[a[i] % n] = i;
                """,
                Mutant("i / m * m * n", "i / m * n")
            ),
            Step(
                Erew,
                "RowOfTriangle",
                """
                Shared<int> row = b.Slice(Triangle(i), i + 1);
                row[0] = 0; row[i] = 0; row[a[i] % (i + 1)] = 1;
                """,
                Mutant("Triangle(i)", "Triangle(i) - i")
            ),
            Step(
                Erew,
                "ClampedBucket",
                """
                Pram.Assume(n > 0);
                b[i * n + Math.Clamp(a[i] / 100, 0, n - 1)] = i;
                """,
                Mutant("0, n - 1", "0, n", Label.Undecided)
            ),
        ];
}
