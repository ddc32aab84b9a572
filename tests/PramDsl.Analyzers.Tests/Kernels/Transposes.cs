using PramDsl.Analyzers.Tests.Conflicts;
using static PramDsl.Analyzers.Tests.Conflicts.Family;
using static PramDsl.PramModel;

namespace PramDsl.Analyzers.Tests.Kernels;

/// <summary>Transposes: tiled, in place and rectangular.</summary>
internal static class Transposes
{
    public static IEnumerable<Sample[]> Steps =>
        [
            Step(
                Crew,
                "TransposeInPasses",
                """
                Pram.Assume(n > 0 && m > 0);
                int c = i % 32, r = i / 32 % 8, g = i / 256, gx = g % n, gy = g / n;
                if (gy < m) for (int k = 0; k < 32; k += 8) b[(gx * 32 + r + k) * (m * 32) + gy * 32 + c] = a[i];
                """,
                Mutant("k < 32", "k <= 32"),
                Mutant("if (gy < m)", "if (gy <= m)")
            ),
            Step(
                Erew,
                "TransposeRectangle",
                """
                Pram.Assume(n > 0 && m > 0);
                if (i >= n * m) return;
                int row = i / n, column = i - row * n;
                b[column * m + row] = a[i];
                """,
                Mutant("column * m", "column * n")
            ),
            Step(
                Erew,
                "TransposeRaggedTiles",
                """
                Pram.Assume(n > 0 && m > 0);
                int across = DivUp(n, 16), block = i >> 8;
                int x = block % across * 16 + (i & 15), y = block / across * 16 + (i >> 4 & 15);
                if (x < n && y < m) b[x * m + y] = a[y * n + x];
                """,
                Mutant("x < n && y < m", "x < n")
            ),
            Step(
                Erew,
                "TransposeInPlace",
                """
                Pram.Assume(n > 0);
                int r = i / n, c = i % n;
                if (r < c) Swap(a, r * n + c, c * n + r);
                """,
                Mutant("r < c", "r < n")
            ),
            Step(
                Erew,
                "TransposeRowByRow",
                "if (i < n) for (int c = 0; c < i; c++) Swap(a, i * n + c, c * n + i);",
                Mutant("c < i", "c < n")
            ),
            Step(
                Erew,
                "TransposeBatch",
                """
                Pram.Assume(n > 0 && m > 0);
                int size = n * m, matrix = i / size, k = i % size;
                b[matrix * size + k % n * m + k / n] = a[i];
                """,
                Mutant("k % n * m", "k % n * n")
            ),
            Step(
                Erew,
                "TransposePitched",
                """
                Pram.Assume(n > 0 && m > 0 && t >= m);
                int y = i / n, x = i % n;
                if (y < m) b[x * t + y] = a[y * n + x];
                """,
                Mutant("t >= m", "t >= n")
            ),
            Step(
                Erew,
                "TransposeDiagonalBlocks",
                """
                Pram.Assume(n > 0);
                int block = i / 16, by = block % n, bx = (block / n + by) % n;
                if (block < n * n) b[(bx * 4 + i % 4) * (4 * n) + by * 4 + i / 4 % 4] = a[i];
                """,
                Mutant("block < n * n", "block <= n * n")
            ),
            Step(
                Erew,
                "ChannelsLast",
                """
                Pram.Assume(n > 0 && m > 0 && s > 0);
                int x = i % n, y = i / n % m, channel = i / (n * m);
                if (channel < s) b[(y * n + x) * s + channel] = a[i];
                """,
                Mutant("y * n + x", "y * m + x")
            ),
            Step(
                Erew,
                "TransposeByShifts",
                """
                Pram.Assume(s >= 0 && s <= 15);
                if (i >> s >> s == 0) b[(i & ((1 << s) - 1)) << s | i >> s] = a[i];
                """,
                Mutant("i >> s >> s == 0", "i >> s >> s <= 1")
            ),
        ];
}
