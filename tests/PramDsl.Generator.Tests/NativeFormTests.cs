using PramDsl.Ir;
using PramDsl.Ir.Passes;

namespace PramDsl.Generator.Tests;

/// <summary>Which steps take the quicker ways to memory. That those are right is for the differential tests.</summary>
public class NativeFormTests
{
    private const string Hook = "var (u, v) = arcs[i]; if (d[u] == d[d[u]] && d[v] < d[u]) d[d[u]] = d[v];";

    [Theory]
    [InlineData(Hook, 4)]
    [InlineData("if (d[i] > 0 && d[d[i]] > 0 && d[d[d[i]]] > 0) o[i] = d[i] + d[d[i]] + d[d[d[i]]];", 3)]
    [InlineData("int old = o[d[i]]; o[i] = 1; d[i] = old + o[d[i]];", 3)]
    public void A_cell_is_read_again_only_after_a_write(string body, int loads) =>
        Assert.Equal(loads, NativeForm.Of(Program(body).Steps().Single().Step, default).Accesses.Count(a => a is Load));

    [Theory]
    [InlineData(Hook, "out d_log", true)]
    [InlineData("d[i] = d[d[i]];", "out d_log", false)]
    [InlineData("if (i > 0) d[i] += d[i - 1];", "out d_log", false)]
    [InlineData(Hook, "d_page.Reserve(", true)]
    [InlineData("d[i] = 1; o[i] = d[o[i]];", "d_page.Reserve(", false)]
    [InlineData("for (int k = 0; k < i; k++) d[k] = d[i];", "d_page.Reserve(", false)]
    [InlineData(Hook, "batchEnd", true)]
    [InlineData("o[i] = d[d[d[i]]];", "batchEnd", true)]
    [InlineData("o[i] = d[d[i]];", "batchEnd", false)]
    [InlineData("o[d[i]] = 1;", "FlagWriter", true)]
    [InlineData("o[d[i]] = i;", "FlagWriter", false)]
    [InlineData("o[i / 2] = 1;", "FlagWriter", false)]
    public void A_step_gets_the_code_that_suits_it(string body, string code, bool isUsed) =>
        Assert.Equal(
            isUsed,
            Program(body).Output.SyntaxTrees.Any(tree => tree.ToString().Contains(code, StringComparison.Ordinal))
        );

    private static TestProgram Program(string body) =>
        TestProgram.Algorithm(
            $"[ParallelStep] static void Step(int i, Shared<(int, int)> arcs, Shared<int> d, Shared<int> o) {{ {body} }}",
            PramModel.CrcwArbitrary
        );
}
