using PramDsl.Analyzers.Tests.Conflicts;
using static PramDsl.Analyzers.Tests.Conflicts.Family;
using static PramDsl.PramModel;

namespace PramDsl.Analyzers.Tests.Kernels;

/// <summary>Indices that wrap around.</summary>
internal static class Rotations
{
    public static IEnumerable<Sample[]> Steps =>
        [
            Step(
                Erew,
                "Cannon",
                """
                Pram.Assume(n > 0 && s >= 0);
                int r = i / n, c = i % n, k = (r + c + s) % n;
                if (r < n) b[i] += a[r * n + k] * a[t + k * n + c];
                """,
                Mutant("r + c + s", "r + s")
            ),
            Step(
                Erew,
                "Rotate",
                "Pram.Assume(n > 0 && s >= 0); if (i < n) b[(i + s) % n] = a[i];",
                Mutant("i < n", "i <= n")
            ),
            Step(
                Erew,
                "RotateEitherWay",
                "Pram.Assume(n > 0); if (i < n) b[((i - s) % n + n) % n] = a[i];",
                Mutant("((i - s) % n + n) % n", "Math.Abs(i - s) % n")
            ),
            Step(
                Erew,
                "RingBuffer",
                "Pram.Assume(int.IsPow2(n) && m <= n); if (i < m) b[(s + i) & (n - 1)] = a[i];",
                Mutant("int.IsPow2(n)", "n > 0")
            ),
            Step(
                Erew,
                "SkewRows",
                """
                Pram.Assume(n > 0);
                int row = i / n, column = i % n;
                b[row * n + (column + row) % n] = a[i];
                """,
                Mutant("(column + row) % n", "(column + row) % (n + 1)")
            ),
            Step(
                Erew,
                "RollBothAxes",
                """
                Pram.Assume(n > 0 && m > 0 && s >= 0 && t >= 0);
                int x = i % n, y = i / n;
                if (y < m) b[(y + t) % m * n + (x + s) % n] = a[i];
                """,
                Mutant("(y + t) % m", "(y + t) % n")
            ),
            Step(
                Erew,
                "CentreSpectrum",
                """
                Pram.Assume(n > 0 && m > 0);
                int x = i % n, y = i / n;
                if (y < m) b[Wrap(y + m / 2, m) * n + Wrap(x + n / 2, n)] = a[i];
                """,
                Mutant("Wrap(x + n / 2, n)", "Wrap(x + n / 2, n - 1)")
            ),
            Step(Erew, "RotateWithinWarp", "b[(i & ~31) | ((i + s) & 31)] = a[i];", Mutant("& 31)", "& 15)")),
            Step(Erew, "OddMultiplier", "if (i < 256) b[(i * 37 + s) & 255] = a[i];", Mutant("37", "36")),
            Step(
                Erew,
                "RoundRobinPairs",
                """
                Pram.Assume(n > 0 && s >= 0);
                int players = 2 * n + 1;
                if (i < n) Swap(a, (s + i + 1) % players, (s + players - i - 1) % players);
                """,
                Mutant("i < n", "i <= n")
            ),
            Step(
                Erew,
                "PrimeFactorMap",
                "int k = i % 35; b[i - k + k % 5 * 7 + k % 7] = a[i];",
                Mutant("k % 5 * 7", "k % 5 * 5")
            ),
        ];
}
