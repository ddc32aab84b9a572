using PramDsl.Analyzers.Tests.Conflicts;
using static PramDsl.Analyzers.Tests.Conflicts.Family;
using static PramDsl.PramModel;

namespace PramDsl.Analyzers.Tests.Kernels;

/// <summary>The passes of fast Fourier and Walsh transforms, mostly of radix 4.</summary>
internal static class Butterflies
{
    public static IEnumerable<Sample[]> Steps =>
        [
            Step(
                Erew,
                "RadixFourByMask",
                """
                Pram.Assume(int.IsPow2(s));
                int l = i & (s - 1), p = ((i - l) << 2) + l, w = a[p], x = a[p + s], y = a[p + 2 * s], z = a[p + 3 * s];
                a[p] = w + x + y + z; a[p + s] = w - x + y - z; a[p + 2 * s] = w + x - y - z; a[p + 3 * s] = w - x - y + z;
                """,
                Mutant("<< 2", "<< 1"),
                Mutant("int.IsPow2(s)", "s > 0")
            ),
            Step(
                Erew,
                "RadixFourByDivision",
                """
                Pram.Assume(s > 0);
                int i0 = i / s * 4 * s + i % s, i1 = i0 + s, i2 = i1 + s, i3 = i2 + s;
                int even = a[i0] + a[i2], odd = a[i1] + a[i3], left = a[i0] - a[i2], right = a[i1] - a[i3];
                a[i0] = even + odd; a[i1] = left + right; a[i2] = even - odd; a[i3] = left - right;
                """,
                Mutant("i3 = i2 + s", "i3 = i2 + 2 * s")
            ),
            Step(
                Erew,
                "RadixFourByStage",
                """
                Pram.Assume(s >= 0 && s < 14);
                int shift = 2 * s, first = (i >> shift << (shift + 2)) | (i & ((1 << shift) - 1));
                for (int leg = 0; leg < 4; leg++) a[first + (leg << shift)] += leg + 1;
                """,
                Mutant("shift + 2", "shift + 1")
            ),
            Step(
                Erew,
                "RadixFourOfSixteen",
                """
                int p = (i & ~15) * 4 + (i & 15), x = a[p] + a[p | 32], y = a[p | 16] + a[p | 48];
                a[p] = x + y; a[p | 16] = x - y; a[p | 32] = y - x; a[p | 48] = -x - y;
                """,
                Mutant("~15", "~31")
            ),
            Step(
                Erew,
                "StockhamRadixTwo",
                """
                Pram.Assume(int.IsPow2(s));
                if (i >= n / 2) return;
                int k = i & (s - 1), j = (i << 1) - k, u = a[i], v = a[i + n / 2];
                b[j] = u + v; b[j + s] = u - v;
                """,
                Mutant("(i << 1) - k", "(i << 1)")
            ),
            Step(
                Erew,
                "StockhamRadixFour",
                """
                Pram.Assume(s > 0 && t > 0);
                if (i >= t) return;
                int target = i / s * s * 4 + i % s;
                for (int r = 0; r < 4; r++) b[target + r * s] = a[i + r * t];
                """,
                Mutant("r < 4", "r <= 4")
            ),
            Step(
                Erew,
                "AnyRadix",
                """
                Pram.Assume(s > 0 && m > 1);
                int group = i / s, first = group * s * m + (i - group * s);
                for (int leg = 0; leg < m; leg++) a[first + leg * s] += leg + 1;
                """,
                Mutant("group * s * m", "group * s * 2")
            ),
            Step(
                Erew,
                "BatchedButterflies",
                """
                Pram.Assume(s > 0 && n > 0);
                int perSignal = n * s, signal = i / perSignal, j = i % perSignal;
                int p = signal * 4 * perSignal + j / s * 4 * s + j % s;
                Swap(a, p, p + 2 * s); Swap(a, p + s, p + 3 * s);
                """,
                Mutant("signal * 4", "signal * 2")
            ),
            Step(
                Erew,
                "InterleavedComplex",
                """
                Pram.Assume(s >= 0 && s < 20);
                int top = 2 * InsertZero(i, s), bottom = top + (2 << s), re = a[bottom], im = a[bottom + 1];
                a[bottom] = a[top] - re; a[bottom + 1] = a[top + 1] - im; a[top] += re; a[top + 1] += im;
                """,
                Mutant("(2 << s)", "(1 << s)")
            ),
            Step(
                Erew,
                "TwoQubitGate",
                """
                Pram.Assume(s >= 0 && s < t && t < 20);
                int zero = InsertZero(InsertZero(i, s), t);
                Swap(a, zero | 1 << s, zero | 1 << t);
                """,
                Mutant("InsertZero(InsertZero(i, s), t)", "InsertZero(InsertZero(i, t), s)")
            ),
        ];
}
