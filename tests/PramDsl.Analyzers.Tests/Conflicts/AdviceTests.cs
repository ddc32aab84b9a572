using Microsoft.CodeAnalysis;

namespace PramDsl.Analyzers.Tests.Conflicts;

public class AdviceTests
{
    [Theory]
    [InlineData("b[2 * p[i] + 1] = 1;", "within p, hold them in a Distinct, and this is proved")]
    [InlineData("b[p[a[i]]] = 1;", "within p and a, hold them in a Distinct, and this is proved")]
    [InlineData("b[edges[i].To] = 1;", "within edges, hold them in a Distinct, and this is proved")]
    [InlineData(
        "for (int j = p[i]; j < p[i + 1]; j++) b[j] = 1;",
        "If p marks off ranges that follow one another, hold them in Segments, and this is proved"
    )]
    [InlineData("for (int j = 0; j < a[i]; j++) b[p[i] + j] = 1;", "hold them in Segments, and this may be proved")]
    [InlineData("b[i * 16 + a[i]] = 1;", "index through b.Slice(start, length)")]
    [InlineData("b[p[i] / 2] = 1;", "from p. If they never do, mark b [Exclusive]")]
    [InlineData("for (int j = 0; j < n; j++) b[g.Start(i) + j] = 1;", "index through b.Slice(start, length)")]
    [InlineData("b[g.Start(i)] = 1;", "so is Start(k) if segment k is empty")]
    [InlineData("b[i < n ? p[i] : a[i - n]] = 1;", "If they never do")]
    public void A_warning_names_the_fact_that_would_help(string body, string advice) =>
        Assert.Contains(advice, Diagnose(body)[0].GetMessage(null));

    [Fact]
    public void One_cause_gives_one_warning()
    {
        Diagnostic warning = Assert.Single(Diagnose("int j = p[i]; a[j] += b[j]; b[j] = a[j] * b[j]; b[j]++;"));

        Assert.Contains("The same goes for 7 more accesses, to b and a.", warning.GetMessage(null));
        Assert.Equal(8, warning.AdditionalLocations.Count);
    }

    [Fact]
    public void Two_causes_give_two_warnings() => Assert.Equal(2, Diagnose("b[p[i]] = 1; a[edges[i].To] = 2;").Length);

    [Theory]
    [InlineData("b[i & 0xFFFF] = 1;", "i >= 65536")]
    [InlineData("b[(i & 1023) << 10 | i >> 10 & 1023] = 1;", "i >= 1048576")]
    [InlineData("Pram.Assume(n > 0); b[(i + 1) % n] = 1;", "i >= n")]
    public void The_suggested_guard_clears_the_access(string body, string guard)
    {
        Assert.EndsWith($"if ({guard}) return;", Assert.Single(Diagnose(body)).GetMessage(null));
        Assert.Empty(Diagnose(body.Replace("b[", $"if ({guard}) return; b[")));
    }

    [Theory]
    [InlineData("if (i + s < 2000) b[i % 4] = 1;")] // s >= 1996 leaves four processors at most.
    [InlineData("for (int k = s; k < 1996; k++) b[0] = k;")]
    [InlineData("Pram.Assume(s > 0); for (int k = i; k < n; k += s) b[k] = 1;", "if (i >= s) return;")]
    [InlineData("b[i / 256 * 250 + i % 256] = 1;")] // A guard would leave one tile.
    public void No_remedy_leaves_the_step_idle(string body, string ending = "forbids concurrent writes") =>
        Assert.EndsWith(ending, Assert.Single(Diagnose(body)).GetMessage(null));

    [Fact]
    public void A_sum_that_wraps_in_an_assumption_gets_a_bound() =>
        Assert.Contains(
            "Pram.Assume(",
            Assert.Single(Diagnose("Pram.Assume(n > 0 && s >= n + 2); b[i / n * s + i % n] = 1;")).GetMessage(null)
        );

    [Fact]
    public void A_witness_over_segments_says_how_long_they_are() =>
        Assert.Equal(
            "Processors (0, 0) and (0, 1) both write b[0] when each segment has length 2; EREW forbids concurrent writes",
            Assert
                .Single(
                    TestProgram
                        .Algorithm(
                            "static void Run(Pram pram, Segments g, Shared<int> b) => pram.For(g, (k, j) => b[k] = j);"
                        )
                        .Diagnostics()
                )
                .GetMessage(null)
        );

    private static Diagnostic[] Diagnose(string body) =>
        [
            .. TestProgram
                .Algorithm(
                    "[ParallelStep] static void Step(int i, Shared<int> a, Shared<int> b, Shared<int> p, "
                        + $"Shared<(int From, int To)> edges, Segments g, int s, int n) {{ {body} }}"
                )
                .Diagnostics(),
        ];
}
