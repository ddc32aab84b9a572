using PramDsl.Analyzers.Tests.Conflicts;
using static PramDsl.Analyzers.Tests.Conflicts.Family;
using static PramDsl.PramModel;

namespace PramDsl.Analyzers.Tests.Kernels;

/// <summary>Grid-stride loops, mostly in two dimensions.</summary>
internal static class GridStrides
{
    public static IEnumerable<Sample[]> Steps =>
        [
            Step(
                Erew,
                "StrideBothWays",
                """
                Pram.Assume(s > 0 && t > 0 && n > 0);
                if (i >= s * t) return;
                for (int y = i / s; y < m; y += t)
                    for (int x = i % s; x < n; x += s) b[y * n + x] = a[y * n + x] + 1;
                """,
                Mutant("x < n", "x <= n"),
                Mutant("y += t", "y += s")
            ),
            Step(
                Erew,
                "StrideOfFixedBlock",
                """
                Pram.Assume(n > 0);
                if (i >= 256) return;
                for (int y = i >> 4; y < m; y += 16)
                    for (int x = i & 15; x < n; x += 16) a[y * n + x] *= 2;
                """,
                Mutant("x += 16", "x += 8")
            ),
            Step(
                Erew,
                "StridePitched",
                """
                Pram.Assume(n > 0 && t >= n);
                int tx = i % 8, ty = i / 8;
                if (ty < 4) for (int y = ty; y < m; y += 4) for (int x = tx; x < n; x += 8) b[y * t + x] = a[y * n + x];
                """,
                Mutant("t >= n", "t > 0")
            ),
            Step(
                Erew,
                "WarpForEachRow",
                """
                Pram.Assume(s > 0 && n > 0);
                int warp = i / 32, lane = i % 32;
                if (warp >= s) return;
                for (int row = warp; row < m; row += s)
                    for (int k = lane; k < n; k += 32) b[row * n + k] = a[row * n + k] - row;
                """,
                Mutant("warp >= s", "warp > s")
            ),
            Step(
                Erew,
                "StrideFlatThenSplit",
                """
                Pram.Assume(t > 0 && n > 0 && s >= n);
                if (i < t) for (int k = i; k < n * m; k += t) b[k / n * s + k % n] = a[k];
                """,
                Mutant("s >= n", "s >= n - 1")
            ),
            Step(
                Erew,
                "StrideByFours",
                """
                Pram.Assume(t > 0);
                if (i >= t) return;
                for (int k = 4 * i; k + 3 < n; k += 4 * t)
                { b[k] = a[k]; b[k + 1] = a[k + 1]; b[k + 2] = a[k + 2]; b[k + 3] = a[k + 3]; }
                """,
                Mutant("k += 4 * t", "k += t")
            ),
            Step(
                Erew,
                "StrideUnrolled",
                """
                Pram.Assume(t > 0);
                if (i >= t * 32) return;
                for (int first = i / 32 * 128 + i % 32; first < n; first += t * 128)
                    for (int u = 0; u < 4; u++) if (first + u * 32 < n) a[first + u * 32]++;
                """,
                Mutant("i / 32 * 128", "i / 32 * 32")
            ),
            Step(
                Erew,
                "StrideOverTiles",
                """
                Pram.Assume(t > 0 && n > 0);
                int block = i >> 4, x = i & 3, y = i >> 2 & 3;
                if (block < t)
                    for (int tile = block; tile < n * m; tile += t) b[(tile / n * 4 + y) * 4 * n + tile % n * 4 + x] = tile;
                """,
                Mutant("tile += t", "tile++")
            ),
            Step(
                Erew,
                "StrideByWhile",
                """
                Pram.Assume(s > 0 && t > 0 && m > 0);
                int column = i / t;
                if (column >= s) return;
                while (column < n)
                {
                    int row = i % t;
                    while (row < m) { b[row + column * m] = row - column; row += t; }
                    column += s;
                }
                """,
                Mutant("column * m", "column * n")
            ),
        ];
}
