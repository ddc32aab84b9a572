using PramDsl.Analyzers.Tests.Conflicts;
using static PramDsl.Analyzers.Tests.Conflicts.Family;
using static PramDsl.PramModel;

namespace PramDsl.Analyzers.Tests.Kernels;

/// <summary>Bit reversal, Morton order and Gray code.</summary>
internal static class BitOrders
{
    public static IEnumerable<Sample[]> Steps =>
        [
            Step(
                Erew,
                "ReverseByLoop",
                """
                Pram.Assume(s >= 0 && s < 24);
                int r = 0;
                for (int k = 0; k < s; k++) r = r << 1 | i >> k & 1;
                if (i < 1 << s) b[r] = a[i];
                """,
                Mutant("i < 1 << s", "i <= 1 << s"),
                Mutant("k = 0; k < s", "k = 1; k < s")
            ),
            Step(
                Erew,
                "ReverseByMasks",
                "Pram.Assume(s > 0 && s < 31); if (i < 1 << s) b[(int)(Reverse((uint)i) >> (32 - s))] = a[i];",
                Mutant("32 - s", "33 - s")
            ),
            Step(
                Erew,
                "ReverseByte",
                """
                int x = i & 255;
                x = (x & 0xF0) >> 4 | (x & 0x0F) << 4;
                x = (x & 0xCC) >> 2 | (x & 0x33) << 2;
                x = (x & 0xAA) >> 1 | (x & 0x55) << 1;
                b[(i & ~255) + x] = a[i];
                """,
                Mutant("0xCC", "0xC0")
            ),
            Step(
                Erew,
                "ReverseInPlace",
                """
                if (i >= 1024) return;
                int j = 0;
                for (int rest = i, k = 0; k < 10; k++, rest /= 2) j = 2 * j + rest % 2;
                if (i < j) Swap(a, i, j);
                """,
                Mutant("i < j", "i != j")
            ),
            Step(
                Erew,
                "ReverseDigits",
                """
                int low = i % 4, middle = i / 4 % 4, high = i / 16 % 4;
                b[i / 64 * 64 + low * 16 + middle * 4 + high] = a[i];
                """,
                Mutant("middle * 4", "middle * 2")
            ),
            Step(
                Erew,
                "MortonEncode",
                "int x = i & 255, y = i >> 8; if (y < 256) b[Spread(x) | Spread(y) << 1] = a[i];",
                Mutant("Spread(y) << 1", "Spread(y) << 2")
            ),
            Step(
                Erew,
                "MortonOfAnyWidth",
                """
                Pram.Assume(n > 0 && n <= 256);
                int x = i % n, y = i / n, code = 0;
                if (y >= n) return;
                for (int bit = 0; bit < 8; bit++) code |= (x >> bit & 1) << (2 * bit) | (y >> bit & 1) << (2 * bit + 1);
                b[code] = a[i];
                """,
                Mutant("2 * bit + 1", "2 * bit")
            ),
            Step(
                Erew,
                "MortonDecode",
                """
                int x = (i & 1) | (i >> 1 & 2) | (i >> 2 & 4), y = (i >> 1 & 1) | (i >> 2 & 2) | (i >> 3 & 4);
                b[(i >> 6) * 64 + y * 8 + x] = a[i];
                """,
                Mutant("i >> 3 & 4", "i >> 2 & 4")
            ),
            Step(
                Erew,
                "MortonInThreeDimensions",
                """
                if (i < 512) b[Part(i & 7) | Part(i >> 3 & 7) << 1 | Part(i >> 6) << 2] = a[i];
                static int Part(int v) => (v | v << 2 | v << 4) & 0x49;
                """,
                Mutant("0x49", "0x09")
            ),
            Step(Erew, "GrayCode", "b[i ^ (i >> 1)] = a[i];", Mutant("i ^", "i |")),
            Step(
                Erew,
                "PerfectShuffle",
                """
                Pram.Assume(s > 0 && s < 30);
                int mask = (1 << s) - 1;
                if (i <= mask) b[(i << 1 & mask) | i >> (s - 1)] = a[i];
                """,
                Mutant("i >> (s - 1)", "i >> s")
            ),
        ];
}
