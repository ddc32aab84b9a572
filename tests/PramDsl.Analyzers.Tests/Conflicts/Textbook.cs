using static PramDsl.Analyzers.Tests.Conflicts.Family;
using static PramDsl.Analyzers.Tests.Conflicts.Label;
using static PramDsl.PramModel;

namespace PramDsl.Analyzers.Tests.Conflicts;

/// <summary>
/// Textbook steps, each followed by its mutants. The labels are model-labelled, and checked on the simulator.
/// </summary>
internal static class Textbook
{
    public const string Helpers = """
        public static void Swap(Shared<int> a, int x, int y) { int t = a[x]; a[x] = a[y]; a[y] = t; }
        public static void Order(Shared<int> a, int x, int y) { if (a[x] > a[y]) Swap(a, x, y); }
        public static void Split(int k, int width, out int row, out int column) { row = k / width; column = k % width; }
        public static void Advance(ref int k, int by) => k += by;
        public static (int Start, int End) Block(int i, int size, int n) => (i * size, Math.Min(i * size + size, n));
        """;

    public static IEnumerable<Sample[]> Affine =>
        [
            Step(Erew, "Map", "b[i] = a[i] * 2;", Mutant("a[i]", "a[0]", Read), Mutant("b[i]", "b[0]", Write)),
            Step(Erew, "Difference", "if (i > 0) b[i] = a[i] - a[i - 1];"),
            Step(Erew, "Stencil", "if (i > 0 && i < a.Length - 1) a[i] = a[i - 1] + a[i] + a[i + 1];"),
            Step(Erew, "Shift", "a[i + s] = a[i];"),
            Step(
                Erew,
                "Stride",
                "Pram.Assume(s > 0); a[i * s] = i;",
                Mutant("s > 0", "s >= 0", Write),
                Mutant("s > 0", "s != 0", Safe)
            ),
            Step(Erew, "Interleave", "b[2 * i] = a[i]; b[2 * i + 1] = a[i];", Mutant("+ 1", "+ 2", Write)),
            Step(Crew, "Triples", "b[3 * i] = 1; b[3 * i + 1] = 2; b[3 * i + 2] = 3;", Mutant("+ 2", "+ 3", Write)),
            Step(
                Crew,
                "Records",
                "Pram.Assume(w >= 3); b[i * w] = 1; b[i * w + 2] = 2;",
                Mutant(">= 3", ">= 2", Write)
            ),
            Step(
                Crew,
                "Ends",
                "Pram.Assume(w > 1); b[i * (w - 1)] = 1; b[i * (w - 1) + w - 2] = 2;",
                Mutant("w - 2", "w - 1", Write)
            ),
            Step(Erew, "Leader", "if (i == 0) b[0] = a[0];", Mutant("i == 0", "i <= 1", Read | Write)),
            Step(Erew, "LastOne", "if (i != n - 1) return; b[0] = a[i];", Mutant("i != n - 1", "i < n - 1", Write)),
            Step(
                Crew,
                "Sentinel",
                "b[i + 1] = a[i]; if (i == 0) b[0] = 0;",
                Mutant("b[i + 1]", "b[i]", Safe),
                Mutant("i == 0) b[0]", "i == 1) b[1]", Write)
            ),
            Step(Crew, "Halves", "if (i < n) { b[i] = 0; b[n + i] = 1; }", Mutant("i < n", "i <= n", Write)),
            Step(
                Crew,
                "UnsignedGuard",
                "if ((uint)(i - 1) < (uint)n) b[i - 1] = 1; else if (i == 0 && n >= 0) b[n] = 2;",
                Mutant("< (uint)n", "<= (uint)n", Write)
            ),
            Step(Erew, "Copy", "b.Slice(s, n)[i] = a.Slice(w, n)[i];"),
            Step(
                Crew,
                "SlicedRows",
                "Shared<int> row = b.Slice(i * w, w); row[0] = 1; row[w - 1] = 2;",
                Mutant("i * w, w); row[0] = 1; row[w - 1]", "i * w, w + 1); row[0] = 1; row[w]", Write)
            ),
            Step(
                Crew,
                "Cursor",
                "int k = 2 * i; b[k] = 1; Advance(ref k, 1); b[k] = 2;",
                Mutant("k, 1", "k, 2", Write)
            ),
            Step(
                Crew,
                "Cases",
                "switch (i % 3) { case 0: b[i + 1] = 0; break; case 1: b[i + 1] = 1; break; default: "
                    + "b[i - 2] = 2; break; }",
                Mutant("i - 2", "i - 1", Write)
            ),
        ];

    public static IEnumerable<Sample[]> Trees =>
        [
            Step(Erew, "ReduceByGuard", "Pram.Assume(s > 0); if (i % (2 * s) == 0 && i + s < n) a[i] += a[i + s];"),
            Step(
                Erew,
                "ReduceByStride",
                "Pram.Assume(s > 0); int k = 2 * s * i; if (k + s < n) a[k] += a[k + s];",
                Mutant("s > 0", "s >= 0", Read | Write)
            ),
            Step(Erew, "ReduceByHalves", "if (i < s) a[i] += a[i + s];"),
            Step(Erew, "ReducePairs", "b[i] = a[2 * i] + a[2 * i + 1];", Mutant("b[i]", "b[i / 2]", Write)),
            Step(Erew, "ReduceByShift", "int k = i << (s + 1); a[k] += a[k + (1 << s)];"),
            Step(Erew, "ReduceByMask", "if ((i & (2 * s - 1)) == 0) a[i] += a[i + s];"),
            Step(Erew, "HeapLevel", "int k = s + i; a[k] = a[2 * k] + a[2 * k + 1];"),
            Step(Crew, "ToParent", "if (i % 2 == 1) b[(i - 1) / 2] = a[i];", Mutant("i % 2 == 1", "i > 0", Write)),
            Step(Crew, "FromParent", "b[i] = a[i / 2];"),
            Step(
                Erew,
                "FromParentExclusively",
                "if ((i & 1) == 0) b[i] = a[i >> 1];",
                Mutant("(i & 1)", "(i & 2)", Read)
            ),
            Step(Erew, "Broadcast", "if (i < s && i + s < n) a[i + s] = a[i];", Mutant("= a[i]", "= a[0]", Read)),
            Step(
                Erew,
                "BroadcastByPull",
                "Pram.Assume(s > 0); if (i >= s && i < 2 * s) a[i] = a[i % s];",
                Mutant("i < 2 * s", "i <= 2 * s", Read)
            ),
            Step(Erew, "HillisSteele", "if (i >= s) a[i] += a[i - s];"),
            Step(
                Erew,
                "HillisSteeleBuffered",
                "b[i] = i >= s ? a[i] + a[i - s] : a[i];",
                Mutant("a[i - s]", "a[s]", Read)
            ),
            Step(Erew, "UpSweep", "Pram.Assume(s > 0); int k = (i + 1) * 2 * s - 1; a[k] += a[k - s];"),
            Step(
                Erew,
                "DownSweep",
                "Pram.Assume(s > 0); int k = (i + 1) * 2 * s - 1; int t = a[k - s]; a[k - s] = a[k]; a[k] += t;",
                Mutant("2 * s - 1", "s + s - 1", Write)
            ),
            Step(
                Erew,
                "DownSweepByOffset",
                "Pram.Assume(s > 0); int x = s * (2 * i + 1) - 1, y = s * (2 * i + 2) - 1; int t = a[x]; "
                    + "a[x] = a[y]; a[y] += t;",
                Mutant("i + 2", "i + 3", Write)
            ),
            Step(
                Erew,
                "DownSweepByGuard",
                "Pram.Assume(s > 0); if ((i + 1) % (2 * s) == 0) { int t = a[i - s]; a[i - s] = a[i]; a[i] += t; }",
                Mutant("% (2 * s) == 0", "% s == 0 && i >= s", Write)
            ),
            Step(
                Erew,
                "DownSweepByLevel",
                "Pram.Assume(s >= 0 && s < 30); int k = i << (s + 1); Swap(a, k + (1 << s) - 1, "
                    + "k + (1 << (s + 1)) - 1);",
                Mutant("i << (s + 1)", "i << s", Write)
            ),
            Step(
                Erew,
                "DownSweepAtAnyLevel",
                "int half = 1 << s, k = i * 2 * half; Swap(a, k + half - 1, k + 2 * half - 1);"
            ),
            Step(
                Erew,
                "PushDown",
                "Pram.Assume(s > 0); if (i % (2 * s) == 0) { a[i] = 0; a[i + s] = 1; }",
                Mutant("i + s", "i + 2 * s", Write)
            ),
            Step(Crew, "Sklansky", "Pram.Assume(s > 0); if (i / s % 2 == 1) a[i] += a[i / s * s - 1];"),
            Step(
                Erew,
                "BrentKung",
                "Pram.Assume(s > 0); int k = (i + 1) * 2 * s - 1; if (k + s < n) a[k + s] += a[k];"
            ),
            Step(
                Crew,
                "Leaders",
                "Pram.Assume(s > 0); if (i % s == 0) b[i / s] = a[i];",
                Mutant("== 0", "<= 1", Write)
            ),
        ];

    public static IEnumerable<Sample[]> Permutations =>
        [
            Step(Erew, "Reverse", "b[n - 1 - i] = a[i];"),
            Step(
                Erew,
                "ReverseInPlace",
                "if (i < n / 2) Swap(a, i, n - 1 - i);",
                Mutant("i < n / 2", "i <= n / 2", Write)
            ),
            Step(
                Erew,
                "Rotate",
                "Pram.Assume(s >= 0); if (i < n) b[(i + s) % n] = a[i];",
                Mutant("i < n", "i <= n", Write)
            ),
            Step(
                Erew,
                "RotateByTest",
                "Pram.Assume(s >= 0 && s < n); if (i >= n) return; int k = i + s; b[k >= n ? k - n : k] = a[i];",
                Mutant("i >= n", "i > n", Write)
            ),
            Step(
                Erew,
                "RotateByMask",
                "Pram.Assume(int.IsPow2(n)); if (i < n) b[(i + s) & (n - 1)] = a[i];",
                Mutant("int.IsPow2(n)", "n > 0", Write),
                Mutant("i < n", "i <= n", Write)
            ),
            Step(Erew, "Predecessor", "if (i < n) b[i] = a[(i + n - 1) % n];", Mutant("if (i < n)", "", Read)),
            Step(
                Erew,
                "Transpose",
                "Pram.Assume(w > 0 && n > 0); int r = i / w, c = i % w; if (r < n) b[c * n + r] = a[i];",
                Mutant("r < n", "r <= n", Write),
                Mutant("c * n", "c * w", Write)
            ),
            Step(
                Erew,
                "TransposeByCount",
                "Pram.Assume(w > 0 && n > 0); if (i >= w * n) return; Split(i, w, out int r, out int c); "
                    + "b[c * n + r] = a[r * w + c];",
                Mutant("i >= w", "i > w", Write)
            ),
            Step(
                Erew,
                "TransposeInPlace",
                "Pram.Assume(n > 0); int r = i / n, c = i % n; if (r < c) Swap(a, r * n + c, c * n + r);",
                Mutant("r < c", "r < n", Write)
            ),
            Step(
                Erew,
                "PadRows",
                "Pram.Assume(w > 0 && s >= w); b[i / w * s + i % w] = a[i];",
                Mutant("s >= w", "s >= w - 1", Write)
            ),
            Step(
                Erew,
                "Planes",
                "Pram.Assume(w > 0 && n > 0); int x = i % w, y = i / w % n, z = i / w / n; b[(z * n + y) * w + x] = 1;",
                Mutant("* w + x", "* (w - 1) + x", Write)
            ),
            Step(
                Crew,
                "Cube",
                "Pram.Assume(n > 0); int x = i / (n * n), y = i / n % n, z = i % n; "
                    + "b[(x * n + y) * n + z] = a[x * n + z] * a[z * n + y];",
                Mutant("y) * n + z]", "y) * n]", Write)
            ),
            Step(
                Erew,
                "Skew",
                "Pram.Assume(w > 0); int r = i / w, c = i % w; b[r * w + (c + r) % w] = a[i];",
                Mutant("r) % w", "r) % (w + 1)", Write)
            ),
            Step(
                Erew,
                "Shuffle",
                "if (i < 2 * n) b[i < n ? 2 * i : 2 * (i - n) + 1] = a[i];",
                Mutant(") + 1", ") + 2", Write)
            ),
            Step(Erew, "Unshuffle", "if (i < 2 * n) b[i / 2 + i % 2 * n] = a[i];", Mutant("i < 2", "i <= 2", Write)),
            Step(Erew, "OddEven", "int k = 2 * i + (s & 1); if (k + 1 < n) Order(a, k, k + 1);"),
            Step(
                Erew,
                "OddEvenByGuard",
                "if (i % 2 == s % 2 && i + 1 < n) { int x = a[i], y = a[i + 1]; a[i] = Math.Min(x, y); "
                    + "a[i + 1] = Math.Max(x, y); }",
                Mutant("i % 2 == s % 2 && ", "", Write)
            ),
            Step(Erew, "Bitonic", "int j = i ^ s; if (j > i && (a[i] > a[j]) == ((i & w) == 0)) Swap(a, i, j);"),
            Step(
                Erew,
                "Exchange",
                "int j = i ^ s; if (j > i) Swap(a, i, j);",
                Mutant("j > i", "j != i", Write),
                Mutant("i ^ s", "i | s", Read | Write)
            ),
            Step(
                Erew,
                "BitonicByPairs",
                "Pram.Assume(s > 0); int k = i / s * 2 * s + i % s; Swap(a, k, k + s);",
                Mutant("k + s", "k + s + 1", Write)
            ),
            Step(
                Erew,
                "BitonicByMask",
                "Pram.Assume(int.IsPow2(s)); int k = 2 * i - (i & (s - 1)); Swap(a, k, k + s);",
                Mutant("int.IsPow2(s)", "s > 0", Read | Write)
            ),
            Step(
                Erew,
                "BitonicFlip",
                "Pram.Assume(s > 0); int start = i / s * 2 * s, k = i % s; Swap(a, start + k, start + 2 * s - 1 - k);",
                Mutant("- 1 - k", "- k", Write)
            ),
            Step(
                Erew,
                "Butterfly",
                "Pram.Assume(BitOperations.IsPow2(s)); if ((i & s) == 0) Swap(a, i, i + s);",
                Mutant("BitOperations.IsPow2(s)", "s > 0", Safe),
                Mutant("i + s", "i + 2 * s", Write)
            ),
            Step(
                Erew,
                "ButterflyOfHalf",
                "Pram.Assume(int.IsPow2(s)); int half = s / 2; if (half > 0 && (i & half) == 0) Swap(a, i, i + half);"
            ),
            Step(
                Erew,
                "ButterflyUnsigned",
                "Pram.Assume(BitOperations.IsPow2((uint)s)); if ((i & s) == 0) Swap(a, i, i + s);"
            ),
            Step(
                Erew,
                "ButterflyByCount",
                "Pram.Assume(BitOperations.PopCount((uint)s) == 1); if ((i & s) == 0) Swap(a, i, i + s);"
            ),
            Step(
                Erew,
                "ButterflyByLowestBit",
                "Pram.Assume(s > 0 && (s & -s) == s); if ((i & s) == 0) Swap(a, i, i + s);"
            ),
            Step(
                Erew,
                "ButterflyByBits",
                "Pram.Assume(s >= 0 && s < 30); int k = ((i >> s) << (s + 1)) | (i & ((1 << s) - 1)); Swap(a, "
                    + "k, k | (1 << s));",
                Mutant("<< (s + 1)", "<< s", Read | Write)
            ),
            Step(Erew, "Hypercube", "b[i] = a[i] + a[i ^ (1 << s)];", Mutant("i ^", "i |", Read)),
            Step(Erew, "Neighbour", "b[i ^ 1] = a[i];", Mutant("i ^ 1", "i & ~1", Write)),
            Step(Erew, "Clamp", "if (i < n) b[i] = a[Math.Min(i + 1, n)];", Mutant("1, n)", "1, n - 1)", Read)),
            Step(Erew, "ClampBelow", "if (i > 0) b[i] = a[Math.Max(i - 1, 0)];", Mutant("i > 0", "i >= 0", Read)),
            Step(Crew, "LargeRing", "if (i < 1000003) b[i % 1000003] = 1;", Mutant("i < 1", "i <= 1", Write)),
            Step(Crew, "Bytes", "if (i < 256) b[(byte)i] = 1;", Mutant("i < 256", "i <= 256", Write)),
            Step(
                Crew,
                "Shorts",
                "if (i <= ushort.MaxValue) b[(ushort)(i + 7)] = 1;",
                Mutant("if (i <= ushort.MaxValue)", "", Write)
            ),
            Step(
                Crew,
                "Hashed",
                "if (i < 2) b[(int)((uint)i * 2654435761u >> 24)] = 1;",
                Mutant("if (i < 2)", "", Write)
            ),
            Step(Crew, "Coprime", "if (i < 16) b[i * 5 % 16] = 1;", Mutant("* 5", "* 6", Write)),
        ];

    public static IEnumerable<Sample[]> Loops =>
        [
            Step(
                Erew,
                "Blocked",
                "for (int k = 0; k < w; k++) a[i * w + k]++;",
                Mutant("k < w", "k <= w", Read | Write)
            ),
            Step(
                Erew,
                "BlockedRange",
                "for (int k = i * w; k < (i + 1) * w && k < n; k++) b[k] = a[k];",
                Mutant("k < (i", "k <= (i", Read | Write)
            ),
            Step(
                Erew,
                "BlockSum",
                "var (start, end) = Block(i, w, n); int sum = 0; for (int k = start; k < end; k++) sum += a[k]; "
                    + "b[i] = sum;",
                Mutant("k < end", "k <= end", Read)
            ),
            Step(
                Erew,
                "BlockScan",
                "int start = i * w, end = Math.Min(start + w, a.Length); for (int k = start + 1; k < end; "
                    + "k++) a[k] += a[k - 1];",
                Mutant("start + w,", "start + w + 2,", Read | Write)
            ),
            Step(
                Erew,
                "BlockDown",
                "Pram.Assume(w > 0); for (int k = (i + 1) * w - 1; k >= i * w; k--) a[k] = 0;",
                Mutant("w - 1", "w", Write)
            ),
            Step(
                Erew,
                "BlockUntil",
                "Pram.Assume(w > 0); for (int k = 0; k != w; k++) a[i * w + k] = 0;",
                Mutant("k != w", "k != w + 1", Write)
            ),
            Step(
                Erew,
                "BlockReverse",
                "Pram.Assume(w > 0); for (int x = i * w, y = x + w - 1; x < y; x++, y--) Swap(a, x, y);",
                Mutant("w - 1", "w", Write)
            ),
            Step(
                Erew,
                "BlockWhile",
                "int k = i * w, left = w; while (left > 0) { a[k++] = 0; left--; }",
                Mutant("left > 0", "left >= 0", Write)
            ),
            Step(
                Erew,
                "EvenShares",
                "Pram.Assume(s > 0 && n >= 0); for (int k = i * n / s; k < (i + 1) * n / s; k++) a[k] = i;",
                Mutant("k < (i", "k <= (i", Write)
            ),
            Step(
                Erew,
                "LongShares",
                "Pram.Assume(s > 0 && n >= 0); if (i >= s) return; for (int k = (int)((long)i * n / s); "
                    + "k < (int)((long)(i + 1) * n / s); k++) a[k]++;"
            ),
            Step(
                Erew,
                "LargeBlocks",
                "for (int k = 0; k < 128; k++) a[i * 128 + k] = 0;",
                Mutant("k < 128", "k <= 128", Write)
            ),
            Step(
                Erew,
                "TestAtEnd",
                "Pram.Assume(w > 0); int k = i * w; do a[k++] = 0; while (k < i * w + w);",
                Mutant("k < i", "k <= i", Write)
            ),
            Step(
                Crew,
                "PackedTriangle",
                "for (int k = 0; k <= i; k++) b[i * (i + 1) / 2 + k] = 1;",
                Mutant("i + 1", "i - 1", Write)
            ),
            Step(
                Erew,
                "Cyclic",
                "if (i < s) for (int k = i; k < n; k += s) a[k]++;",
                Mutant("i < s", "i <= s && s > 0", Read | Write)
            ),
            Step(
                Erew,
                "CyclicByCount",
                "if (i >= s) return; for (int k = 0; k < n; k++) b[k * s + i] = a[k * s + i];",
                Mutant("i >= s", "i > s", Read | Write)
            ),
            Step(
                Erew,
                "CyclicDown",
                "if (i < s) for (int k = n - 1 - i; k >= 0; k -= s) a[k] = 0;",
                Mutant("i < s", "s > 0", Write)
            ),
            Step(
                Erew,
                "Tiles",
                "Pram.Assume(w > 0 && s > 0); for (int r = 0; r < s; r++) for (int c = 0; c < w; "
                    + "c++) a[(i * s + r) * w + c] = 0;",
                Mutant("r < s", "r <= s", Write)
            ),
            Step(
                Erew,
                "Unrolled",
                "for (int k = 0; k < 8; k += 2) { a[8 * i + k] = 0; a[8 * i + k + 1] = 1; }",
                Mutant("k < 8", "k <= 8", Write)
            ),
            Step(
                Crew,
                "MatrixVector",
                "int sum = 0; for (int k = 0; k < n; k++) sum += a[i * n + k] * a[k]; b[i] = sum;"
            ),
            Step(
                Erew,
                "RowSums",
                "int sum = 0; for (int k = 0; k < n; k++) sum += a[i * n + k]; b[i] = sum;",
                Mutant("i * n + k", "i + k", Read)
            ),
            Step(
                Crew,
                "Triangle",
                "if (i < n) for (int k = 0; k <= i; k++) b[i * n + k] = 1;",
                Mutant("if (i < n)", "", Write)
            ),
            Step(
                Erew,
                "SearchInBlock",
                "Pram.Assume(w > 0); int lo = i * w, hi = lo + w; while (lo < hi) { int mid = lo + (hi - lo) / "
                    + "2; if (a[mid] < s) lo = mid + 1; else hi = mid; } b[i] = lo;",
                Mutant("i * w,", "0,", Read)
            ),
            Step(
                Erew,
                "MarkInBlock",
                "Pram.Assume(w > 0); int lo = i * w, hi = lo + w - 1; while (lo < hi) { int mid = (lo + hi) >> "
                    + "1; if (a[mid] < s) lo = mid + 1; else hi = mid; } b[lo] = 1;"
            ),
            Step(
                Erew,
                "PackInBlock",
                "Pram.Assume(w > 0); int next = i * w; for (int k = i * w; k < i * w + w; "
                    + "k++) if (a[k] > 0) b[next++] = a[k];"
            ),
            Step(
                Erew,
                "SortBlock",
                "Pram.Assume(w > 0); int start = i * w; for (int k = 1; k < w; k++) for (int m = k; "
                    + "m > 0 && a[start + m - 1] > a[start + m]; m--) Swap(a, start + m - 1, start + m);"
            ),
            Step(
                Erew,
                "StackInBlock",
                "Pram.Assume(w > 0); int top = 0; for (int k = 0; k < w; k++) { while (top > 0 && b[i * w + top "
                    + "- 1] > a[i * w + k]) top--; b[i * w + top++] = a[i * w + k]; }"
            ),
            Step(
                Crew,
                "PaddedSize",
                "int size = 1; while (size < n) size *= 2; b[size + i] = a[i];",
                Mutant("size < n", "size < n - i", Write)
            ),
        ];

    public static IEnumerable<Sample[]> Concurrent =>
        [
            Step(
                CrcwCommon,
                "Or",
                "if (a[i] != 0) b[0] = 1;",
                Mutant("if (a[i] != 0) b[0] = 1", "b[0] = i", Write),
                Mutant("b[0] = 1", "b[0] = a[i]", Undecided)
            ),
            Step(
                CrcwCommon,
                "MaximumByPairs",
                "Pram.Assume(n > 0); int x = i / n, y = i % n; if (a[x] < a[y]) b[x] = 0;",
                Mutant("if (a[x] < a[y]) b[x] = 0", "b[x] = y", Write)
            ),
            Step(
                CrcwCommon,
                "GroupValue",
                "Pram.Assume(w > 0); b[i / w] = a[i / w] + s;",
                Mutant("a[i / w] + s", "i % 2", Write)
            ),
            Step(CrcwCommon, "GroupName", "b[i >> 2] = i & ~3;", Mutant("~3", "~1", Write)),
            Step(CrcwCommon, "Mark", "b[a[i]] = 1;", Mutant("= 1", "= a[i]", Safe), Mutant("= 1", "= i", Undecided)),
            Step(CrcwCommon, "Overwritten", "b[0] = i; b[0] = n;", Mutant("b[0] = n", "b[1] = n", Write)),
            Step(
                CrcwCommon,
                "SameSum",
                "int sum = 0; for (int k = 0; k < n; k++) sum += a[k]; b[0] = sum;",
                Mutant("sum += a[k]", "sum += i", Write)
            ),
            Step(CrcwCommon, "TwoFlags", "if (i % 2 == 0) b[0] = 1; else b[1] = 2;", Mutant("b[1]", "b[0]", Write)),
            Step(CrcwArbitrary, "Elect", "b[0] = i;"),
            Step(CrcwPriority, "FirstOne", "if (a[i] != 0) b[a[i]] = i;"),
            Step(Crew, "PointerJumping", "a[i] = a[a[i]];"),
            Step(
                Crew,
                "Append",
                "b[a[0] + i] = 1;",
                Mutant("a[0] + i", "a[i] + i", Undecided),
                Mutant("a[0] + i", "a[0] + i / 2", Write)
            ),
            Step(Crew, "Segments", "int size = a[0]; for (int k = 0; k < size; k++) b[i * size + k] = i;"),
            Step(Erew, "Gather", "b[i] = a[i];", Mutant("a[i]", "a[b[i]]", Undecided)),
            Step(
                Crew,
                "Flag",
                "if (a[i] > 0) b[i] = 1;",
                Mutant("b[i]", "b[0]", Undecided),
                Mutant("b[i] = 1;", "b[0] = 1; else b[0] = 2;", Write)
            ),
        ];

    public static Sample[] All { get; } =
    [
        .. new[] { Affine, Trees, Permutations, Loops, Concurrent }
            .SelectMany(group => group)
            .SelectMany(family => family),
    ];
}
