using PramDsl.Analyzers.Tests.Conflicts;
using static PramDsl.Analyzers.Tests.Conflicts.Family;
using static PramDsl.PramModel;

namespace PramDsl.Analyzers.Tests.Kernels;

/// <summary>Stencils in three dimensions, and sweeps over grids.</summary>
internal static class Stencils
{
    public static IEnumerable<Sample[]> Steps =>
        [
            Step(
                Erew,
                "SevenPointInterior",
                """
                Pram.Assume(n > 2 && m > 2);
                int x = i % (n - 2) + 1, y = i / (n - 2) % (m - 2) + 1, z = i / (n - 2) / (m - 2) + 1;
                int at = x + n * (y + m * z);
                b[at] = a[at - 1] + a[at + 1] + a[at - n] + a[at + n] + a[at - n * m] + a[at + n * m];
                """,
                Mutant("i / (n - 2) / (m - 2)", "i / (n * m)")
            ),
            Step(
                Erew,
                "SevenPointGuarded",
                """
                Pram.Assume(n > 0 && m > 0);
                int x = i % n, y = i / n % m, z = i / (n * m);
                if (x == 0 || y == 0 || z == 0 || x == n - 1 || y == m - 1 || z >= s - 1) return;
                b[At(x, y, z, n, m)] = a[At(x - 1, y, z, n, m)] + a[At(x + 1, y, z, n, m)] + a[At(x, y - 1, z, n, m)]
                    + a[At(x, y + 1, z, n, m)] + a[At(x, y, z - 1, n, m)] + a[At(x, y, z + 1, n, m)];
                """,
                Mutant("b[At(x, y, z, n, m)]", "b[At(x, y, 0, n, m)]")
            ),
            Step(
                Erew,
                "MarchAlongZ",
                """
                Pram.Assume(n > 0 && m > 0);
                int plane = n * m;
                if (i >= plane) return;
                for (int z = 1, at = i + plane; z < s - 1; z++, at += plane) b[at] = a[at - plane] + a[at + plane];
                """,
                Mutant("i >= plane", "i > plane")
            ),
            Step(
                Erew,
                "GhostCells",
                """
                Pram.Assume(n > 0 && m > 0);
                int x = i % n, y = i / n % m, z = i / n / m, row = n + 2, plane = row * (m + 2);
                int at = (z + 1) * plane + (y + 1) * row + x + 1;
                b[at] = a[at - plane] + a[at - row] + a[at - 1] - 3 * a[at];
                """,
                Mutant("row * (m + 2)", "row + (m + 2)")
            ),
            Step(
                Crew,
                "TwentySevenPoint",
                """
                int x = (i & 7) + 1, y = (i >> 3 & 7) + 1, z = (i >> 6) + 1, sum = 0;
                for (int dz = -1; dz <= 1; dz++)
                    for (int dy = -1; dy <= 1; dy++)
                        for (int dx = -1; dx <= 1; dx++) sum += a[At(x + dx, y + dy, z + dz, 10, 10)];
                b[At(x, y, z, 10, 10)] = sum;
                """,
                Mutant("i >> 6", "i >> 7")
            ),
            Step(
                Erew,
                "PeriodicStencil",
                """
                Pram.Assume(n > 0 && m > 0);
                int x = i % n, y = i / n % m, z = i / n / m;
                b[i] = a[At((x + 1) % n, y, z, n, m)] + a[At(x, (y + m - 1) % m, z, n, m)];
                """,
                Mutant("(x + 1) % n", "Math.Min(x + 1, n - 1)")
            ),
            Step(
                Crew,
                "StencilInBricks",
                """
                Pram.Assume(n > 0 && m > 0);
                int brick = i / 64, x = brick % n * 4 + i % 4, y = brick / n % m * 4 + i / 4 % 4;
                int z = brick / n / m * 4 + i / 16 % 4, at = At(x, y, z, 4 * n, 4 * m);
                b[at] = a[at + 1] - a[at];
                """,
                Mutant("4 * n, 4 * m", "4 * n, m")
            ),
            Step(
                Erew,
                "RedBlack",
                """
                Pram.Assume(n > 0 && (s == 0 || s == 1));
                int y = i / n + 1, x = 2 * (i % n) + ((y + s) & 1), width = 2 * n, at = y * width + x;
                a[at] = (a[at - 1] + a[at + 1] + a[at - width] + a[at + width]) / 4;
                """,
                Mutant("width = 2 * n", "width = 2 * n - 1")
            ),
            Step(
                Crew,
                "Prolongation",
                """
                Pram.Assume(n > 0 && m > 0);
                int x = i % n, y = i / n % m, z = i / (n * m);
                for (int k = 0; k < 8; k++)
                    b[At(2 * x + (k & 1), 2 * y + (k >> 1 & 1), 2 * z + (k >> 2), 2 * n, 2 * m)] = a[i];
                """,
                Mutant("2 * n, 2 * m", "2 * n, m")
            ),
            Step(
                Erew,
                "Wavefront",
                """
                Pram.Assume(n > 1);
                int r = i + 1, c = s - i;
                if (c >= 1 && c < n) a[r * n + c] = Math.Max(a[(r - 1) * n + c], a[r * n + c - 1]) + 1;
                """,
                Mutant("a[r * n + c] =", "a[r + c] =")
            ),
            Step(
                Crew,
                "ImageToColumns",
                """
                Pram.Assume(n > 2 && m > 2);
                int wide = n - 2, high = m - 2, x = i % wide, y = i / wide;
                if (y >= high) return;
                for (int ky = 0; ky < 3; ky++)
                    for (int kx = 0; kx < 3; kx++) b[((ky * 3 + kx) * high + y) * wide + x] = a[(y + ky) * n + x + kx];
                """,
                Mutant("* high + y", "* wide + y"),
                Mutant("y >= high", "y > high")
            ),
            Step(
                Crew,
                "PackFaces",
                """
                Pram.Assume(n > 1 && m > 0);
                int y = i % m, z = i / m;
                b[At(0, y, z, n, m)] = a[2 * i]; b[At(n - 1, y, z, n, m)] = a[2 * i + 1];
                """,
                Mutant("At(n - 1,", "At(n,")
            ),
        ];
}
