using PramDsl.Analyzers.Tests.Conflicts;
using static PramDsl.Analyzers.Tests.Conflicts.Family;
using static PramDsl.PramModel;

namespace PramDsl.Analyzers.Tests.Kernels;

/// <summary>Scans with padded offsets, and sorting networks.</summary>
internal static class Networks
{
    public static IEnumerable<Sample[]> Steps =>
        [
            Step(
                Erew,
                "PaddedUpSweep",
                """
                Pram.Assume(s > 0);
                int left = s * (2 * i + 1) - 1, right = s * (2 * i + 2) - 1;
                a[Padded(right)] += a[Padded(left)];
                """,
                Mutant("Padded(right)", "right + (right & 31)")
            ),
            Step(
                Erew,
                "PaddedDownSweep",
                """
                Pram.Assume(int.IsPow2(s));
                int left = s * (2 * i + 1) - 1, right = left + s;
                left += left / 16; right += right / 16;
                int held = a[left]; a[left] = a[right]; a[right] += held;
                """,
                Mutant("right += right / 16", "right += right / 32")
            ),
            Step(
                Erew,
                "PaddedLoad",
                "if (i < n) { b[Padded(i)] = a[i]; b[Padded(i + n)] = a[i + n]; }",
                Mutant("Padded(i + n)", "Padded(i) + n")
            ),
            Step(
                Erew,
                "BitonicByXor",
                """
                Pram.Assume(s > 0);
                int partner = i ^ s;
                if (partner > i && a[i] > a[partner] == ((i & t) == 0)) Swap(a, i, partner);
                """,
                Mutant("partner > i && a[i] > a[partner] == ((i & t) == 0)", "a[i] != a[partner]", Label.Undecided)
            ),
            Step(
                Erew,
                "BitonicByPosition",
                """
                Pram.Assume(int.IsPow2(s));
                int low = 2 * i - (i & (s - 1)), x = a[low], y = a[low + s];
                a[low] = Math.Min(x, y); a[low + s] = Math.Max(x, y);
                """,
                Mutant("(s - 1)", "s")
            ),
            Step(
                Erew,
                "BitonicFlip",
                """
                Pram.Assume(s > 0);
                int block = i / s * 2 * s, k = i % s, x = a[block + k], y = a[block + 2 * s - 1 - k];
                a[block + k] = Math.Min(x, y); a[block + 2 * s - 1 - k] = Math.Max(x, y);
                """,
                Mutant("2 * s - 1 - k", "2 * s - k")
            ),
            Step(
                Erew,
                "OddEvenMerge",
                """
                Pram.Assume(int.IsPow2(s) && int.IsPow2(n) && s < n);
                int at = 2 * i - (i & (s - 1));
                if ((i & (n - 1)) >= s) Swap(a, at - s, at);
                """,
                Mutant("at - s, at", "at - 2 * s, at")
            ),
            Step(
                Erew,
                "Sklansky",
                """
                Pram.Assume(s >= 0 && s < 20);
                int target = InsertZero(i, s) + (1 << s);
                a[target] += b[i];
                """,
                Mutant("InsertZero(i, s) + (1 << s)", "i | (1 << s)")
            ),
        ];
}
