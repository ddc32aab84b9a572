namespace PramDsl.Analyzers.Tests.Forks;

public class ProvedForkTests
{
    private const string Half = "int h = a.Length / 2; ";
    private const string Parts = Half + "Shared<int> low = a.Slice(0, h), high = a.Slice(h, a.Length - h); ";

    private static readonly string[] UnderErew =
    [
        Half + "pram.Fork(p => Self(p, a.Slice(0, h), b, n, m, c), p => Fill(p, a.Slice(h, a.Length - h)));",
        Parts
            + "if (a.Length > 1) pram.Fork(p => Self(p, low, b, n, m, c), p => Self(p, high, b, n, m, c)); Fill(pram, a);",
        Half
            + """
                pram.Fork(
                    p => Self(p, a.Slice(0, h), b.Slice(0, h), n, m, c),
                    p => Self(p, a.Slice(h, a.Length - h), b.Slice(h, a.Length - h), n, m, c));
                Copy(pram.Round(a.Length), a, b);
                Copy(pram.Round(a.Length), b, a);
                """,
        Half + "pram.Fork(p => Deep(p, a[..h], b[..h], n), p => Deep(p, b[h..], a[h..], n));",
        "pram.Fork(p => Fill(p, a[..^1]), p => Fill(p, a[^1..]));",
        "pram.Fork(p => Fill(p, a), p => Fill(p, b));",
        "pram.Fork(p => Fill(p, a.Slice(0, n)), p => Fill(p, a.Slice(n, m)), p => Fill(p, a.Slice(n + m, 1)));",
        "pram.Fork(n, (p, k) => Fill(p, a.Slice(k * m, m)));",
        "pram.Fork(n, (p, k) => Deep(p, a.Slice(k * m, m), b.Slice(k * m, m), n));",
        "pram.Fork(n, (p, k) => Fill(p, Block(a, k, m)));",
        "pram.Fork(n, (p, k) => { int lo = k * m, hi = lo + m; if (hi > a.Length) hi = a.Length; Fill(p, a.Slice(lo, hi - lo)); });",
        "pram.Fork(n, (p, k) => p.Write(b, k, Peek(p, a.Slice(2 * k, 2))));",
        "Shared<int> sizes = pram.Fork(n, (p, k) => p.Read(a, k));",
        "pram.Fork(n, (p, k) => Mark(p, k)); void Mark(Pram p, int k) => p.Write(a, k, 0);",
        "var grid = a.As2D(n, m); pram.Fork(grid.Rows, (p, r) => Fill(p, grid.Row(r)));",
        "var grid = a.As2D(n, m); pram.Fork(n, (p, r) => p.Fork(m, (q, j) => q.Write(grid.Row(r), j, 0)));",
        "var cube = a.As3D(n, m, 4); pram.Fork(cube.Layers, (p, k) => Fill(p, cube.Layer(k).Cells));",
        "pram.Fork(p => Set(p.Round(n), a), p => SetFrom(p.Round(m), a, n));",
        "pram.Fork(p => p.For(n, i => a[2 * i] = 0), p => p.For(n, i => a[2 * i + 1] = 1));",
        "pram.Fork(n, (p, k) => { var own = a.Slice(k * m, m); p.For(m, i => own[i] += 1); });",
        "Pram.Assume(m > 0); pram.Fork(n, (p, k) => { for (int j = k * m; j < k * m + m; j++) p.Write(a, j, 0); });",
        "for (int d = 1; d < a.Length; d *= 2) pram.Fork(a.Length / d, (p, k) => Fill(p, a.Slice(k * d, d)));",
        """
            for (int d = 1; d < a.Length; d *= 2)
            {
                pram.Fork(a.Length / d, (p, k) => Copy(p.Round(d), a.Slice(k * d, d), b.Slice(k * d, d)));
                (a, b) = (b, a);
            }
            """,
        """
            pram.Fork(n, (p, k) =>
            {
                Shared<int> from = a.Slice(k * m, m), to = p.Allocate<int>(m);
                while (c) { Copy(p.Round(m), from, to); (from, to) = (to, from); }
            });
            """,
        "var x = Clone(pram, a); var y = pram.Load<int>([1, 2]); var (l, r) = pram.Fork(p => Clone(p, x), p => Clone(p, y)); Both(pram, l, r);",
        "var x = IsOdd(pram.Round(n).Keep(a), a); var y = pram.Map(n, i => i); pram.Fork(p => Fill(p, x), p => Fill(p, y), p => Fill(p, a));",
        "using var scope = pram.Scope(); var x = scope.Keep(Clone(pram, a)); pram.Fork(p => p.Free(x), p => Fill(p, a));",
        "pram.Fork(n, (p, k) => { using var scope = p.Scope(); var own = p.Allocate<int>(k); Fill(p, own); p.Free(own); });",
        "pram.Fork(n, (p, k) => { var all = new System.Collections.Generic.List<Shared<int>> { p.Allocate<int>(1) }; foreach (var x in all) Fill(p, x); });",
        Parts + "var pair = new Pair(low, high); pram.Fork(p => Fill(p, pair.Left), p => Fill(p, pair.Right));",
        Parts + "var pair = (Low: low, High: high); pram.Fork(p => Fill(p, pair.Item1), p => Fill(p, pair.High));",
        "var h = new Halves(a); pram.Fork(p => { h.FillLow(p); _ = h.Count; }, p => Fill(p, h.High));",
        "var held = new Fixed(a); pram.Fork(n, (p, k) => p.Write(held.Cells, k, 0));",
        "var x = a; x = b; pram.Fork(p => Fill(p, x), p => Fill(p, a));",
        "var x = c ? a : b; pram.Fork(p => Fill(p, x.Slice(0, n)), p => Fill(p, x.Slice(n, m)));",
        "pram.Fork(p => { if (c) Fill(p, a); }, p => { if (!c) Fill(p, a); });",
        "if (n == m) return; pram.Fork(p => p.Write(a, n, 0), p => p.Write(a, m, 0));",
        "Pram.Assume(n < m); pram.Fork(p => p.Write(a, n, 0), p => p.Write(a, m, 0));",
        "ArgumentOutOfRangeException.ThrowIfLessThan(m, n); pram.Fork(p => Fill(p, a.Slice(0, n)), p => Fill(p, a.Slice(m, 1)));",
        Parts + "Action<Pram> left = p => Fill(p, low); pram.Fork(left, Right); void Right(Pram p) => Fill(p, high);",
        "int x = 0, y = 0; pram.Fork(p => { x = Peek(p, a); }, p => { y = Peek(p, b); });",
        "int last = 0; pram.Fork(n, (p, k) => { if (k == 0) last = 1; int own = 0; own++; });",
        "int total = 0; pram.Fork(n, (p, k) => { System.Threading.Interlocked.Increment(ref total); });",
        "var results = new int[n]; pram.Fork(n, (p, k) => { results[k] = p.Read(a, k); });",
        "pram.Fork(n, (p, k) => { if (pram.Grain == PramGrain.Fine) p.Write(a, k, 0); });",
        "pram.Fork(n, (p, k) => { if (pram.IsSimulator) Console.WriteLine($\"{k} of {a.Length}\"); });",
        Parts + "Both(pram, low, high);",
        "while (c) { Both(pram, a, b); (a, b) = (b, a); }",
        "var x = a; do x = Clone(pram, x); while (c); pram.Fork(p => Fill(p, x), p => Fill(p, a));",
        "pram.Borrow<int, int>([1, 2], x => { pram.Fork(p => Fill(p, x), p => Fill(p, a)); return 0; });",
        // Recursion on a range of indices.
        """
            if (m - n <= 1) return;
            int mid = (n + m) / 2;
            pram.Fork(p => Self(p, a, b, n, mid, c), p => Self(p, a, b, mid, m, c));
            Copy(pram.Round(m - n), a.Slice(n, m - n), b.Slice(n, m - n));
            """,
        """
            Go(pram, 0, a.Length - 1);
            void Go(Pram q, int lo, int hi)
            {
                if (lo >= hi) return;
                int mid = lo + (hi - lo) / 2;
                q.Fork(p => Go(p, lo, mid), p => Go(p, mid + 1, hi));
                q.For(hi - lo + 1, i => a[lo + i] = 0);
            }
            """,
        "if (m < 2) return; pram.Fork(p => Self(p, a, b, n, m / 2, c), p => Self(p, a, b, n + m / 2, m - m / 2, c)); Fill(pram, a.Slice(n, m));",
        // Claims.
        "Claimed(); [Independent(\"n is not m\")] void Claimed() => pram.Fork(p => p.Write(a, n, 0), p => p.Write(a, m, 0));",
        "pram.Fork(p => { }, [Independent(\"b is a permutation\")] (p) => p.Fork(n, (q, k) => q.Write(a, q.Read(b, k), 0)));",
    ];

    private static readonly string[] UnderCrew =
    [
        "var (x, y) = pram.Fork(p => Clone(p, a), p => Clone(p, a));",
        "pram.Fork(n, (p, k) => Copy(p.Round(m), a, b.Slice(k * m, m)));",
        "pram.Fork(n, (p, k) => p.Reduce(m, new Sum<int>(), i => a[i] * k));",
        "pram.Fork(n, (p, k) => p.CheckInput(() => Peek(p, a)));",
        "pram.Fork(p => Peek(p, s_table), p => a.ToArray());",
    ];

    private static readonly ForkProgram Erew = new(PramModel.Erew, UnderErew);
    private static readonly ForkProgram Crew = new(PramModel.Crew, UnderCrew);

    public static TheoryData<string> ErewCases => [.. UnderErew];

    public static TheoryData<string> CrewCases => [.. UnderCrew];

    [Theory]
    [MemberData(nameof(ErewCases))]
    public void Branches_that_share_no_cell_are_proved(string body) => AssertSilent(Erew, body);

    [Theory]
    [MemberData(nameof(CrewCases))]
    public void Branches_may_read_one_cell_unless_the_class_is_EREW(string body) => AssertSilent(Crew, body);

    private static void AssertSilent(ForkProgram program, string body) =>
        Assert.True(program.ReportsOn(body) is [], $"{body}\n{program.ReportsOn(body).FirstOrDefault()}");
}
