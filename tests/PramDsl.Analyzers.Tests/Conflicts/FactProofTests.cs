using PramDsl.Ir;
using PramDsl.Ir.Analyses;

namespace PramDsl.Analyzers.Tests.Conflicts;

/// <summary>What facts and slices prove under EREW. The verdict fuzzer holds such proofs against the simulator.</summary>
public class FactProofTests
{
    [Theory]
    [InlineData("b[2 * p[i] + 1] = a[i];")]
    [InlineData("b[p[q[i]]] = a[q[i]];")]
    [InlineData("int k = p[i]; if (k >= 0) { b[2 * k] = 1; b[2 * k + 1] = a[k]; }")]
    [InlineData(
        "Pram.Assume(n > 0); int k = p[i]; if (k >= 0) for (int j = 0; j < n; j++) "
            + "b[k * n + j] = a[j * p.Length + i];"
    )]
    [InlineData("var row = b.As2D(n, m).Row(p[i]); row[a[i]] += 1;")]
    [InlineData("int x = p[2 * i], y = p[2 * i + 1]; (b[x], b[y]) = (b[y], b[x]);")]
    [InlineData("int k = p[i]; if (k >= 0 && p[k] >= 0) b[p[k]] = a[k];")]
    [InlineData("if (i % 2 == 0) b[p[i]] = 1; else if (a[i] > 0) b[p[i]] = 2;")]
    [InlineData("Pram.Assume(n > 0); int k = p[i]; if (k >= 0 && k < n) b[(k + 1) % n] = 1;")]
    [InlineData("b[p[i] ^ 1] = 1;")]
    [InlineData("for (int j = g.Start(i); j < g.End(i); j++) b[p[j]] = a[j];")]
    [InlineData("int k = p[i]; for (int j = 0; j < g.Length(k); j++) b[g.Start(k) + j] = a[g.Start(k) + j];")]
    public void Distinct_indices_are_proved(string body) => Assert.Empty(Findings(body));

    [Theory]
    [InlineData("int sum = 0; for (int j = g.Start(i); j < g.Start(i + 1); j++) sum += a[j]; b[i] = sum;")]
    [InlineData("if (g.Length(i) > 0) b[g.Start(i)] = 1;")]
    [InlineData("b[g.Start(i) + i] = 1;")]
    [InlineData(
        "var r = a.Slice(g.Start(i), g.Length(i)); for (int x = 1; x < r.Length; x++) { int v = r[x], y = x; "
            + "while (y > 0 && r[y - 1] > v) { r[y] = r[y - 1]; y--; } r[y] = v; }"
    )]
    [InlineData("for (int j = g.Start(i); j < g.End(i); j++) { b[2 * j] = 1; b[2 * j + 1] = 2; }")]
    [InlineData("for (int j = g.End(i) - 1; j >= g.Start(i); j--) b[j] = a[g.Total - 1 - j];")]
    [InlineData("var r = b.Slice(g.Start(i) * n, g.Length(i) * n); r[a[i]] = 1;")]
    [InlineData("int at = g.Start(i); for (int j = 0; j < g.Length(i); j++) if (a[g.Start(i) + j] > 0) b[at++] = j;")]
    [InlineData("if (g.Length(i) > 0) { b[g.End(i) - 1] = 1; b[g.Start(i)] = 2; }")]
    public void Segments_are_proved(string body) => Assert.Empty(Findings(body));

    [Theory]
    [InlineData(
        "var r = a.Slice(i * n, n); int k = 0; while (r[k] != k) { int v = r[k]; r[k] = r[v]; r[v] = v; "
            + "k = r[r[k] % n]; }"
    )]
    [InlineData(
        "var r = a.Slice(i * n, Math.Min(n, a.Length - i * n)); for (int x = r.Length / 2; x >= 0; x--) "
            + "{ int at = x; while (2 * at + 1 < r.Length) { int c = 2 * at + 1; "
            + "if (c + 1 < r.Length && r[c + 1] > r[c]) c++; if (r[at] >= r[c]) break; (r[at], r[c]) "
            + "= (r[c], r[at]); at = c; } }"
    )]
    [InlineData("var r = u.Row(i); for (int k = 0; k < n; k++) r[a[i * n + k]]++;")]
    [InlineData("for (int k = 0; k < n; k++) u[a[i * n + k], i]++;")]
    [InlineData(
        "Pram.Assume(s > 0); if (i >= s) return; "
            + "int lo = (int)((long)i * a.Length / s), hi = (int)((long)(i + 1) * a.Length / s); "
            + "var r = a.Slice(lo, hi - lo); r[r[0]] = r[r[1]];"
    )]
    [InlineData("var r = a.Slice(i * (i + 1) / 2, i + 1); r[r[0]]++;")]
    [InlineData("var r = a.Slice(i << s, 1 << s); var h = r.Slice(r[0], r[1]); h[h[0]] = 3;")]
    [InlineData("var r = a[(i * n)..((i + 1) * n)]; r[r[0] * 1103515245 % n] = r[r[1] ^ r[2]];")]
    [InlineData("var r = v.Layer(i); r[a[2 * i], a[2 * i + 1]] = 1;")]
    [InlineData("Pram.Assume(n > 0); v[i / n, a[i], i % n] = 1;")]
    public void Any_index_into_an_own_slice_is_proved_and_updated_in_place(string body)
    {
        Assert.Empty(Findings(body));
        Assert.Empty(Dependences.Of(Link(body), default).ReadsOfOthersWrites);
    }

    [Theory]
    [InlineData("b[p[i] / 2] = 1;")]
    [InlineData("b[n - 1 - p[i]] = 1;")]
    [InlineData("b[p[i] + 1] = 1;")]
    [InlineData("b[g.Start(i)] = 1;")]
    [InlineData("b[p[i]] = 1; b[q[i]] = 2;")]
    [InlineData("for (int j = g.Start(i); j < g.End(i); j++) b[j + g.Length(i)] = 1;")]
    [InlineData("var r = b.Slice(i * 4, 5); r[a[i]] = 1;")]
    [InlineData("var r = b.Slice(a[i], 4); r[a[i]] = 1;")]
    public void What_the_facts_do_not_rule_out_stays_undecided(string body) =>
        Assert.Null(Assert.Single(Findings(body)).Witness);

    [Theory]
    [InlineData("b[p[i / 2]] = 1;")]
    [InlineData("b[g.Start(0)] = 1;")]
    [InlineData("var r = a.Slice(i, 2); r[0] = 1; r[1] = 2;")]
    public void A_collision_that_no_fact_prevents_is_refuted(string body) =>
        Assert.Contains(Findings(body), finding => finding.Witness is not null);

    private static EquatableArray<Finding> Findings(string body) => ConflictChecker.Find(Link(body), default);

    private static Step Link(string body) =>
        TestProgram
            .Algorithm(
                "[ParallelStep] static void Step(int i, Shared<int> a, Shared<int> b, Distinct p, Distinct q, Segments g, "
                    + $"Shared2D<int> u, Shared3D<int> v, int s, int n, int m) {{ {body} }}"
            )
            .Steps()
            .Single()
            .Step;
}
