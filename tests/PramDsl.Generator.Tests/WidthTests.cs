using PramDsl.Testing.Differential;

namespace PramDsl.Generator.Tests;

/// <summary>A step gets only the vector loops that should pay, and means the same whichever those are.</summary>
public class WidthTests
{
    [Theory]
    [InlineData("void Step(int i, Shared<double> a, Shared<double> b) => b[i] = (2 * a[i]) + b[i];", "512 256 128", "")]
    [InlineData(
        "void Step(int i, Shared<int> a) => a[i] = PramRandom.Next(1, i, 1000);",
        "512 256",
        "vectorBits < 256"
    )]
    [InlineData("void Step(int i, Shared<long> a) => a[i] %= 1_000_003;", "512", "vectorBits < 512")]
    [InlineData(
        "void Step(int i, Shared<double> a) => a[i] = Math.FusedMultiplyAdd(a[i], a[i], 1);",
        "512 256 128",
        "Lanes.CanFuse"
    )]
    [InlineData("int Step(int i, Shared<int> a) => a[i];", "512 256 128", "vectorBits < 512 && !(")]
    [InlineData(
        "void Step(int i, Shared<int> a, Shared<int> b) { int at = i; "
            + "while ((uint)a[at] < (uint)at) at = a[at]; b[i] = at; }",
        "512 256",
        "<= 1048576"
    )]
    public void A_step_gets_the_loops_that_pay(string step, string widths, string condition)
    {
        string code = CheckedCode(step);

        Assert.Equal(widths, WidthsIn(code));
        Assert.Contains(condition, code);
    }

    [Theory]
    [InlineData(6, "512 256 128")]
    [InlineData(22, "128")]
    [InlineData(60, "")]
    public void A_step_that_the_JIT_could_not_inline_gets_narrower_vectors(int gathers, string widths)
    {
        string terms = string.Concat(
            Enumerable
                .Range(0, gathers)
                .Select(k => $"sum = (3 * sum * sum * sum * sum * sum * sum) + (a[at >> {k % 30}] / {k + 65}); ")
        );
        string code = CheckedCode(
            $"void Step(int i, Shared<int> a, Shared<int> b) {{ int at = i, sum = 0; {terms} b[i] = sum; }}"
        );

        Assert.Equal(widths, WidthsIn(code));
    }

    private static string CheckedCode(string step)
    {
        TestProgram program = TestProgram
            .Algorithm("[ParallelStep] static " + step, PramModel.Crew)
            .AtEstimatedWidths();
        Assert.Null(Assert.Single(StepComparison.AllIn(program)).OnEdgeValues([7, 37]));
        return string.Concat(program.Output.SyntaxTrees);
    }

    private static string WidthsIn(string code) =>
        string.Join(' ', ((int[])[512, 256, 128]).Where(bits => code.Contains($"Run{bits}", StringComparison.Ordinal)));
}
