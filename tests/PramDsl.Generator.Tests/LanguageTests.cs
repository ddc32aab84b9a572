using Microsoft.CodeAnalysis;
using PramDsl.Ir;
using PramDsl.Testing.Differential;

namespace PramDsl.Generator.Tests;

/// <summary>A step is ordinary C#: each step of each program gives the bits that it gives when simply called.</summary>
public class LanguageTests
{
    /// <summary>Around 4, 8 and 16 lanes, and one with many values.</summary>
    private static readonly int[] Sizes = [1, 3, 4, 7, 8, 9, 15, 16, 17, 33, 200];

    [Theory]
    [InlineData("Numbers")]
    [InlineData("ControlFlow")]
    [InlineData("Patterns")]
    [InlineData("Calls")]
    [InlineData("OpaqueValues")]
    [InlineData("Declarations")]
    [InlineData("Corners")]
    [InlineData("Initializers")]
    [InlineData("Matching")]
    [InlineData("Decisions")]
    [InlineData("Operators")]
    [InlineData("InstanceOperators")]
    [InlineData("References")]
    [InlineData("Neighbours")]
    [InlineData("Surroundings")]
    [InlineData("Reproductions")]
    public void Steps_mean_what_they_mean_in_CSharp(string program) =>
        AssertAgreement(new TestProgram(Source(program)), Sizes);

    [Fact]
    public void Every_cast_and_operator_of_every_primitive_means_what_it_means_in_CSharp() =>
        AssertAgreement(TestProgram.Algorithm(PrimitiveSteps.Members), [7, 17, 600]);

    [Fact]
    public void Accesses_keep_the_rules_of_a_round_across_threads() =>
        AssertAgreement(new TestProgram(Source("Memory")), [.. Sizes, 40_003]);

    [Fact]
    public void Repeated_reads_flags_scatters_and_winners_keep_them_too() =>
        AssertAgreement(new TestProgram(Source("Graphs")), [.. Sizes, 20_003]);

    [Fact]
    public void Long_chains_of_arithmetic_run_in_batches_and_keep_their_bits()
    {
        var program = new TestProgram(Source("Chains"));

        AssertAgreement(program, [.. Sizes, 128, 129, 1003]);
        Assert.All(program.Steps(), step => Assert.Contains("early0Room", FileOf(step.Signature.Name)));

        string FileOf(string step) =>
            program
                .Output.SyntaxTrees.Single(file => file.FilePath.Contains($".{step}.", StringComparison.Ordinal))
                .ToString();
    }

    [Theory]
    [InlineData("Structs")]
    [InlineData("Generics")]
    public void Helpers_work_in_the_same_assembly(string program) =>
        AssertAgreement(new TestProgram(Source(program + ".Library") + Source(program)), Sizes);

    [Theory]
    [InlineData("Structs", true)]
    [InlineData("Structs", false)]
    [InlineData("Generics", true)]
    public void Helpers_work_from_another_assembly(string program, bool isBuiltWithPramDsl) =>
        AssertAgreement(
            new TestProgram(
                Source(program),
                new TestProgram(Source(program + ".Library")) { UsesGenerator = isBuiltWithPramDsl }
            ),
            Sizes
        );

    internal static string Source(string name) =>
        File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Programs", name + ".cs"));

    private static void AssertAgreement(TestProgram program, int[] sizes)
    {
        StepComparison[] steps = StepComparison.AllIn(program);

        string[] disagreements = [.. steps.Select(step => step.OnEdgeValues(sizes)).OfType<string>()];

        Assert.NotEmpty(steps);
        if (disagreements.Length > 0)
            Assert.Fail(string.Join("\n", program.Steps().SelectMany(Refusals).Concat(disagreements)));

        // Every step ran as written, so any error is false. AD0001 is an analyzer that threw.
        string[] errors =
        [
            .. program
                .Diagnostics()
                .Where(found => found.Severity == DiagnosticSeverity.Error || found.Id == "AD0001")
                .Select(found => found.ToString()),
        ];
        Assert.True(errors.Length == 0, string.Join("\n", errors));

        static IEnumerable<string> Refusals(CompiledStep step) =>
            step
                .Problems.Where(problem => problem.Kind != ProblemKind.UncountedWork)
                .Select(problem => $"{step.Signature?.Name}, line {problem.At.Line}: {problem.Message}");
    }
}
