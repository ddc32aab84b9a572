using Microsoft.CodeAnalysis;

namespace PramDsl.Analyzers.Tests;

public class LaneByLaneAnalyzerTests
{
    private const string SevenHops = " static int Far(Shared<int> a, int k) => a[a[a[a[a[a[a[k]]]]]]];";

    [Theory]
    [InlineData("(int i, Shared<double> a) => a[i] = 1 + Math.Sin(a[i]);", "Math.Sin(a[i])", "the call to Math.Sin")]
    [InlineData("(int i, Shared<double> a) => a[i] = Math.Exp(a[i]);", "Math.Exp(a[i])", "PramMath has")]
    [InlineData(
        "(int i, Shared<double> a) => a[i] = Wave(i); static double Wave(int i) => Math.Sin(i) + Math.Cos(i);",
        "Wave(i)",
        "the call to Math.Sin and the call to Math.Cos"
    )]
    [InlineData("(int i, Shared<long> a) { a[i] = checked(a[i] + 1); }", "a[i] + 1", "checked arithmetic")]
    [InlineData("(int i, Shared<decimal> a) => a[i] = 1;", "Step", "Decimal")]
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
    [InlineData("(int i, Shared<double> a) { if (i > 0) a[i] = Math.Sqrt(a[i]); }")]
    [InlineData(
        "(int i, Segments rows, Shared<int> a, Shared<int> b) { for (int e = rows.Start(0); e < rows.End(0); e++) "
            + "b[i] += a[e]; }"
    )]
    [InlineData("(int i, Shared<double> a, double angle) => a[i] *= Math.Sin(angle);")]
    [InlineData(
        "(int i, Shared<int> a, Shared<int> b) { if (a[i] < 0) throw new InvalidOperationException($\"Cell {i} holds "
            + "{Math.Sin(a[i])}.\"); b.Slice(1, 5)[i] = Math.Abs(a[i]); }"
    )]
    [InlineData(
        "(int i, Shared<int> a, Shared<int> b, int n) { for (int k = n; k > 0; k = Far(a, Far(a, Far(a, k)))) b[i]++; }"
            + SevenHops
    )]
    public void Vector_code_uniform_calls_and_paths_that_only_throw_are_not(string step) =>
        Assert.Empty(TestProgram.Algorithm("[ParallelStep] static void Step" + step).Reported("PRAM008"));

    [Theory]
    [InlineData(
        PramModel.Crew,
        "b[i] = a[b[i]];",
        "a[b[i]]",
        "read of a is a gather, which takes one cell at a time: its index comes from memory"
    )]
    [InlineData(PramModel.Crew, "b[i] = a[b[i]] * a[b[i]];", "a[b[i]]", "a gather")]
    [InlineData(PramModel.Crew, "b[i] = a[i / 2];", "a[i / 2]", "does not rise by a small constant")]
    [InlineData(PramModel.Crew, "b[i] = a[17 * i] + a[16 * i];", "a[17 * i]", "moves by 17")]
    [InlineData(PramModel.Crew, "a[99 - i] = b[i];", "a[99 - i]", "write to a is a scatter")]
    [InlineData(PramModel.Crew, "for (int k = i; k > 0; k = Far(a, k)) b[i]++;", "Far(a, k)", "a gather")]
    [InlineData(PramModel.CrcwArbitrary, "a[0] = i; b[0] = 1;", "a[0]", "all lanes write one cell")]
    [InlineData(PramModel.Crew, "if (i > 1) a[i] += a[i - 1] + a[i - 2];", "a[i - 1]", "a is read from a snapshot")]
    [InlineData(
        PramModel.Crew,
        "a[i] = 1; b[i] = a[b[i]];",
        "a[b[i]]",
        "its writes to a are logged, because this read"
    )]
    [InlineData(
        PramModel.CrcwPriority,
        "a[b[i]] = i; b[i] = b[i + 1];",
        "a[b[i]]",
        "are logged, because the lowest id"
    )]
    [InlineData(PramModel.CrcwArbitrary, "c[b[i]] = (i, i);", "c[b[i]]", "are logged, because two structs")]
    public void An_access_is_pointed_out_if_the_emitter_treats_it_so(
        PramModel model,
        string body,
        string code,
        string cause
    )
    {
        TestProgram program = TestProgram.Algorithm(
            $"[ParallelStep] static void Step(int i, Shared<int> a, Shared<int> b, Shared<(int, int)> c) {{ {body} }}{SevenHops}",
            model
        );

        Diagnostic hint = Assert.Single(program.Reported("PRAM008"));

        Assert.Equal(code, hint.Code());
        Assert.Contains(cause, hint.Message());
        string generated = string.Concat(program.Output.SyntaxTrees.Skip(program.Input.SyntaxTrees.Count()));
        Assert.Equal(hint.Message().Contains("a gather"), generated.Contains("// gathered"));
        Assert.Equal(hint.Message().Contains("a scatter"), generated.Contains("var atLanes"));
        Assert.Equal(hint.Message().Contains("a snapshot"), generated.Contains("launch.Snapshot("));
        Assert.Equal(hint.Message().Contains("are logged"), !generated.Contains("Run512("));
    }

    [Fact]
    public void A_loop_with_fewer_gathers_stays_vectorised()
    {
        TestProgram program = TestProgram.Algorithm(
            "[ParallelStep] static void Step(int i, Shared<int> a, Shared<int> b) "
                + "{ for (int k = i; k > 0; k = Far(a, Far(a, k))) b[i]++; }"
                + SevenHops
        );

        Diagnostic[] hints = program.Reported("PRAM008");

        Assert.NotEmpty(hints);
        Assert.All(hints, hint => Assert.Contains("is a gather", hint.Message()));
    }
}
