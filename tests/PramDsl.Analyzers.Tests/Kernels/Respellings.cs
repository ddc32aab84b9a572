using PramDsl.Analyzers.Tests.Conflicts;
using static PramDsl.Analyzers.Tests.Conflicts.Family;
using static PramDsl.PramModel;

namespace PramDsl.Analyzers.Tests.Kernels;

/// <summary>Further steps of the same kinds, in other spellings.</summary>
internal static class Respellings
{
    public static IEnumerable<Sample[]> Steps =>
        [
            Step(
                Erew,
                "OtherPaddedTile",
                """
                int tx = i & 7, ty = (i & 63) >> 3, bid = i >> 6;
                b[72 * bid + 9 * tx + ty] = a[(bid << 6) + (ty << 3) + tx];
                """,
                Mutant("9 * tx", "7 * tx")
            ),
            Step(
                Erew,
                "OtherDoubleBuffer",
                """
                Pram.Assume(n > 0 && m > 0);
                int threads = n * m, block = i / threads, local = i - block * threads, stage = s & 1;
                int tile = m * (n + 1);
                b[(2 * block + stage) * tile + local / n * (n + 1) + local % n] = a[i];
                """,
                Mutant("local / n * (n + 1)", "local / n * (n - 1)")
            ),
            Step(
                Erew,
                "OtherSwizzle",
                """
                uint id = (uint)i, line = id / 16, word = id % 16;
                b[(int)(line * 16 + (word ^ (line % 4 * 4)))] = a[i];
                """,
                Mutant("word ^", "word +")
            ),
            Step(
                Erew,
                "OtherSwizzledPairs",
                """
                int r = i / 32, c = i % 32, phase = r / 2 % 4;
                b[r * 32 + ((c / 8) ^ phase) * 8 + c % 8] = a[i];
                """,
                Mutant("c % 8]", "c % 4]")
            ),
            Step(
                Erew,
                "OtherTiledTranspose",
                """
                Pram.Assume(n > 0 && m > 0);
                int tx = i % 8, ty = i / 8 % 2, block = i / 16, bx = block % m, by = block / m;
                if (by >= n) return;
                for (int j = 0; j < 4; j++) b[(8 * bx + tx) * 8 * n + 8 * by + ty + 2 * j] = a[(8 * by + ty + 2 * j) * 8 * m + 8 * bx + tx];
                """,
                Mutant("tx) * 8 * n", "tx) * 8 * m")
            ),
            Step(
                Erew,
                "OtherSwapAxes",
                """
                Pram.Assume(n > 0 && m > 0 && s > 0);
                int rest = i, k = rest % s; rest /= s;
                int j = rest % m; rest /= m;
                if (rest < n) b[(k * m + j) * n + rest] = a[i];
                """,
                Mutant("rest < n", "rest <= n")
            ),
            Step(
                Erew,
                "OtherMirror",
                """
                Pram.Assume(n > 0);
                int y = i / n, x = i - n * y;
                if (y >= n || x >= y) return;
                (a[x + n * y], a[y + n * x]) = (a[y + n * x], a[x + n * y]);
                """,
                Mutant("x >= y", "x == y")
            ),
            Step(
                Erew,
                "OtherLaplacian",
                """
                Pram.Assume(n >= 3);
                int inner = n - 2, z = i / (inner * inner), rem = i % (inner * inner), y = rem / inner, x = rem % inner;
                int c = (z + 1) * n * n + (y + 1) * n + (x + 1);
                b[c] = a[c + 1] + a[c + n] + a[c + n * n] - 3 * a[c];
                """,
                Mutant("y = rem / inner", "y = rem / n")
            ),
            Step(
                Erew,
                "OtherPitchedVolume",
                """
                Pram.Assume(n > 0 && m > 0 && s >= n && t >= s * m && s < 4096 && m < 4096);
                int x = i % n, row = i / n, cell = row / m * t + row % m * s + x;
                b[cell] = a[cell] + a[cell + t];
                """,
                Mutant("t >= s * m", "t >= n * m")
            ),
            Step(
                Erew,
                "OtherCheckerboard",
                """
                Pram.Assume(n > 0 && m > 0);
                int half = i % n, y = i / n % m, z = i / n / m, x = half << 1 | (y + z + s) & 1;
                a[(z * m + y) * (n << 1) + x] += 1;
                """,
                Mutant("(n << 1)", "n")
            ),
            Step(
                Erew,
                "OtherStride",
                """
                Pram.Assume(s > 0 && m > 0);
                int ty = i % 4, tx = i / 4;
                if (tx >= s) return;
                for (int col = tx; col < n; col += s)
                    for (int row = ty; row < m; row += 4) b[m * col + row] = col;
                """,
                Mutant("row += 4", "row += 2")
            ),
            Step(
                Erew,
                "OtherStrideByCount",
                """
                Pram.Assume(s > 0 && t > 0 && n > 0);
                int gx = i % s, gy = i / s;
                if (gy >= t) return;
                for (int p = 0; p < m; p++)
                    for (int q = 0; q < DivUp(n, s); q++)
                    { int x = gx + q * s, y = gy + p * t; if (x < n) b[y * n + x] = x + y; }
                """,
                Mutant("if (x < n)", "if (x <= n)")
            ),
            Step(
                Erew,
                "OtherRadixFour",
                """
                Pram.Assume(s >= 2 && s < 24);
                int span = 1 << s, quarter = span >> 2, start = i / quarter * span + i % quarter;
                int x0 = a[start], x1 = a[start + quarter], x2 = a[start + (span >> 1)], x3 = a[start + span - quarter];
                a[start] = x0 + x2; a[start + quarter] = x1 + x3; a[start + (span >> 1)] = x0 - x2; a[start + span - quarter] = x1 - x3;
                """,
                Mutant("* span +", "* (span >> 1) +")
            ),
            Step(
                Erew,
                "OtherRadixEight",
                """
                Pram.Assume(int.IsPow2(n));
                int k = i & (n - 1), j = ((i - k) << 3) + k;
                for (int q = 0; q < 8; q++) b[j + q * n] = a[8 * i + q];
                """,
                Mutant("<< 3", "* 3")
            ),
            Step(
                Erew,
                "OtherPackedUpper",
                "int col = i / 24, row = i % 24; if (row <= col) b[row + (col * col + col) / 2] = a[i];",
                Mutant("col * col + col", "col * col")
            ),
            Step(
                Erew,
                "OtherPairs",
                """
                Pram.Assume(n > 0);
                int p = i % n, q = i / n;
                if (p == q || q >= n) return;
                int high = Math.Max(p, q), low = Math.Min(p, q);
                if (p > q) b[high * (high - 1) / 2 + low] = a[i];
                """,
                Mutant("if (p > q) ", "")
            ),
            Step(
                Erew,
                "OtherCyclicShift",
                """
                Pram.Assume(n > 0 && s >= 0 && s < n);
                int channel = i / n, to = i % n + s;
                if (to >= n) to -= n;
                b[channel * n + to] = a[i];
                """,
                Mutant("to -= n", "to -= s")
            ),
            Step(
                Erew,
                "OtherDiagonals",
                """
                Pram.Assume(n > 0);
                int d = i / n, r = i % n;
                if (d < n) b[r * n + (r + d) % n] = a[i];
                """,
                Mutant("d < n", "d <= n")
            ),
            Step(
                Erew,
                "OtherShuffleUp",
                "int lane = i % 64; b[i - lane + (lane + 64 - 5) % 64] = a[i];",
                Mutant("5) % 64", "5) % 32")
            ),
            Step(
                Erew,
                "OtherReversal",
                """
                int v = i % 64, reversed = 0;
                for (int bit = 0; bit < 6; bit++) if ((v & (1 << bit)) != 0) reversed |= 32 >> bit;
                b[i - v + reversed] = a[i];
                """,
                Mutant("32 >> bit", "16 >> bit")
            ),
            Step(
                Erew,
                "OtherReversalByWhile",
                """
                Pram.Assume(int.IsPow2(n));
                if (i >= n) return;
                int from = i, to = 0;
                for (int size = n; size > 1; size >>= 1) { to = (to << 1) + (from & 1); from >>= 1; }
                b[to] = a[i];
                """,
                Mutant("size > 1", "size > 2")
            ),
            Step(
                Erew,
                "OtherMorton",
                """
                if (i >= 1 << 20) return;
                b[(int)(Even((uint)i >> 1) * 1024 + Even((uint)i))] = a[i];
                static uint Even(uint v)
                {
                    v &= 0x55555555; v = (v ^ v >> 1) & 0x33333333; v = (v ^ v >> 2) & 0x0F0F0F0F;
                    v = (v ^ v >> 4) & 0x00FF00FF; return (v ^ v >> 8) & 0xFFFF;
                }
                """,
                Mutant("0x33333333", "0x31313131")
            ),
            Step(
                Erew,
                "OtherScanOffsets",
                """
                Pram.Assume(s >= 0 && s < 16);
                int bi = ((i + 1) << (s + 1)) - 1, ai = bi - (1 << s);
                a[bi + (bi >> 4) + (bi >> 8)] += a[ai + (ai >> 4) + (ai >> 8)];
                """,
                Mutant("bi + (bi >> 4)", "bi + (bi & 15)")
            ),
            Step(
                Erew,
                "OtherCounters",
                """
                Pram.Assume(m > 0);
                Shared<int> mine = b.Slice(s + i * (m + 1), m + 1);
                mine[m] = 0;
                for (int k = 0; k < 3; k++) mine[(a[3 * i + k] >> 2) % m] += 1;
                mine[0]++;
                """,
                Mutant("i * (m + 1)", "i * m")
            ),
            Step(
                Erew,
                "OtherLayerRow",
                """
                Pram.Assume(n > 0 && m > 0 && s > 0);
                if (i >= s * m) return;
                Shared<int> line = b.Slice(0, s * m * n).As3D(s, m, n).Layer(i / m).Row(i % m);
                line[n - 1] = 0; line[a[i] % n] = i;
                """,
                Mutant("Row(i % m)", "Row(i / m)")
            ),
        ];
}
