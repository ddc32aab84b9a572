namespace PramDsl.Analyzers.Tests.Forks;

public class FactForkTests
{
    private const string Facts = "Segments s = Segments.FromLengths(pram, a); Distinct d = Distinct.Check(pram, a); ";

    private static readonly string[] Independent =
    [
        "pram.Fork(p => Segments.FromLengths(p, a), p => Distinct.Check(p, a), p => Fill(p, b));",
        "pram.Fork(p => p.Free(Segments.FromRuns(p, a)), p => p.Free(Distinct.Check(p, a)));",
        Facts + "pram.Fork(p => Fill(p, a), p => p.Map(s, (k, j) => s.End(k) + d[j]), p => p.Read(s, 0));",
        Facts + "pram.Fork(n, (p, k) => { Distinct.Compose(p, d, d[k..]); s.LengthsToArray(); });",
        Facts
            + "pram.Fork(p => p.For(s, (k, j) => a[s.Start(k) + j] = k), p => p.For(s.Count, k => b[k] = s.Length(k)));",
    ];

    private static readonly string[] Dependent =
    [
        "pram.Fork(p => Segments.FromOffsets(p, a), p => Fill(p, a));",
        "pram.Fork(p => Distinct.Check(p, a), p => Fill(p, a));",
        "pram.Fork(p => p.Free(Distinct.Claim(p, a, \"none repeats\")), p => Distinct.Check(p, a));",
        Facts + "pram.Fork(p => p.For(s, (k, j) => b[s.Start(k) + j] = k), p => Fill(p, b));",
        Facts + "pram.Fork(p => p.Free(s), p => p.For(s, (k, j) => { }));",
        Facts + "pram.Fork(p => p.Free(s), p => p.For(n, k => b[k] = s.Start(k)));",
        Facts + "pram.Fork(p => p.Free(d), p => { p.Read(d, 0); });",
        Facts
            + """
                pram.Fork(p => Drop(p, d, n), p => { p.Read(d, 0); });
                static void Drop(Pram p, Distinct x, int depth) { if (depth > 0) Drop(p, x, depth - 1); else p.Free(x); }
                """,
        "pram.Fork(p => Distinct.Identity(pram, n), p => Distinct.Identity(p, n));",
    ];

    private static readonly ForkProgram Program = new(PramModel.Crew, [.. Independent, .. Dependent]);

    public static TheoryData<string, bool> Cases =>
        ForkProgram.Rows([.. Independent.Select(body => (body, false)), .. Dependent.Select(body => (body, true))]);

    [Theory]
    [MemberData(nameof(Cases))]
    public void Branches_may_share_a_fact_but_not_free_it_or_write_what_it_is_made_from(string body, bool isReported) =>
        Assert.Equal(isReported, Program.ReportsOn(body).Length > 0);
}
