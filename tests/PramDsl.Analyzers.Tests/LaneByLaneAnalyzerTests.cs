using Microsoft.CodeAnalysis;

namespace PramDsl.Analyzers.Tests;

public class LaneByLaneAnalyzerTests
{
    private const string SevenHops = " static int Far(Shared<int> a, int k) => a[a[a[a[a[a[a[k]]]]]]];";

    [Theory]
    [InlineData("(int i, Shared<double> a) => a[i] = 1 + Math.Sin(a[i]);", "Math.Sin(a[i])", "the call to Math.Sin")]
    [InlineData(
        "(int i, Shared<double> a) => a[i] = Wave(i); static double Wave(int i) => Math.Sin(i) + Math.Cos(i);",
        "Wave(i)",
        "the call to Math.Sin and the call to Math.Cos"
    )]
    [InlineData("(int i, Shared<long> a) { a[i] = checked(a[i] + 1); }", "a[i] + 1", "checked arithmetic")]
    [InlineData("(int i, Shared<decimal> a) => a[i] = 1;", "Step", "Decimal")]
    [InlineData(
        "(int i, Shared<int> a, Shared<int> at) { a[i] = 1; at[i] = a[at[i]]; }",
        "Step",
        "its writes to a are logged"
    )]
    [InlineData(
        "(int i, [Partitioned(\"a block each\")] Shared<int> a, int n) { for (int k = 0; k < n; "
            + "k++) a[n * i + k] = k; }",
        "Step",
        "a partition of its own"
    )]
    [InlineData(
        "(int i, Segments rows, Shared<int> a) { for (int e = rows.Start(i); e < rows.End(i); e++) a[e] = i; }",
        "Step",
        "loops through a segment"
    )]
    [InlineData(
        "(int i, Shared<int> a, Shared<int> b) { for (int k = i; k > 0; k = Far(a, Far(a, Far(a, k)))) b[i]++; }"
            + SevenHops,
        "Step",
        "scattered cells"
    )]
    public void Scalar_code_is_pointed_out_with_its_cause(string step, string code, string cause)
    {
        TestProgram program = TestProgram.Algorithm("[ParallelStep] static void Step" + step, PramModel.Crew);

        Diagnostic hint = Assert.Single(program.Reported("PRAM008"));

        Assert.Equal(code, hint.Code());
        Assert.Contains(cause, hint.Message());
        Assert.Equal(code != "Step", program.Output.SyntaxTrees.Any(tree => tree.ToString().Contains("Run512(")));
    }

    [Theory]
    [InlineData("(int i, Shared<double> a) { if (i > 0) a[i] = Math.Sqrt(a[i - 1]); }")]
    [InlineData(
        "(int i, Segments rows, Shared<int> a, Shared<int> b) { for (int e = rows.Start(0); e < rows.End(0); e++) "
            + "b[i] += a[e]; }"
    )]
    [InlineData("(int i, Shared<double> a, double angle) => a[i] *= Math.Sin(angle);")]
    [InlineData(
        "(int i, Shared<int> a) { if (a[i] < 0) throw new InvalidOperationException($\"Cell {i} holds "
            + "{Math.Sin(a[i])}.\"); a.Slice(1, 5)[i] = Math.Abs(a[i]); }"
    )]
    [InlineData(
        "(int i, Shared<int> a, Shared<int> b) { for (int k = i; k > 0; k = Far(a, Far(a, k))) b[i]++; }" + SevenHops
    )]
    [InlineData(
        "(int i, Shared<int> a, Shared<int> b, int n) { for (int k = n; k > 0; k = Far(a, Far(a, Far(a, k)))) b[i]++; }"
            + SevenHops
    )]
    public void Vector_code_uniform_calls_and_paths_that_only_throw_are_not(string step) =>
        Assert.Empty(TestProgram.Algorithm("[ParallelStep] static void Step" + step).Reported("PRAM008"));
}
