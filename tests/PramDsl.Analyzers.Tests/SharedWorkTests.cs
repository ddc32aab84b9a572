using Microsoft.CodeAnalysis;
using PramDsl.Ir;
using PramDsl.Ir.Analyses;

namespace PramDsl.Analyzers.Tests;

public class SharedWorkTests
{
    private const string Caller = "[ParallelStep] static void Step(int i, Shared<int> b) => b[Helper.Place(i)] = 1;";

    [Fact]
    public void The_analyzers_get_the_step_that_the_generator_compiled()
    {
        TestProgram program = TestProgram.Algorithm(
            "[ParallelStep] static void Step(int i, Shared<int> b) => b[i] = 1;"
        );
        Compilation output = program.Output;

        Assert.Same(Compile(program.Input), Compile(output));
    }

    [Fact]
    public void A_step_is_compiled_again_if_another_file_differs()
    {
        SyntaxTree safe = Helper("i");
        Compilation input = TestProgram.Algorithm(Caller).Input.AddSyntaxTrees(safe);
        Handover.Leave(StepOf(input), input, Compile(input));

        Assert.Same(Compile(input), Compile(input.Clone()));
        Assert.NotEmpty(ConflictChecker.Find(Compile(input.ReplaceSyntaxTree(safe, Helper("i / 2"))).Step, default));

        static SyntaxTree Helper(string place) =>
            TestProgram.Parse($"static class Helper {{ public static int Place(int i) => {place}; }}", "Helper.cs");
    }

    [Fact]
    public void An_answer_is_remembered_across_names_and_places_but_not_across_bodies()
    {
        var memo = new StepMemo<bool, int>();
        int asked = 0;

        int[] answers =
        [
            .. TestProgram
                .Algorithm(
                    """
                    [ParallelStep] static void First(int i, Shared<int> b, int s) { Pram.Assume(s > 0); b[i * s] = 1; }
                    [ParallelStep] static void Second(int i, Shared<int> b, int s) {  Pram.Assume(s > 0);  b[i * s] = 1; }
                    [ParallelStep] static void Third(int i, Shared<int> b, int s) { Pram.Assume(s >= 0); b[i * s] = 1; }
                    """
                )
                .Steps()
                .Select(compiled => memo.Get(compiled.Step, default, _ => asked++)),
        ];

        Assert.Equal([0, 0, 1], answers);
    }

    [Fact]
    public void A_remembered_finding_is_reported_where_each_step_stands() =>
        Assert.Equal(
            [1, 2],
            TestProgram
                .Algorithm(
                    "[ParallelStep] static void First(int i, Shared<int> b) => b[i / 3] = 1;\n"
                        + "[ParallelStep] static void Second(int i, Shared<int> b) => b[i / 3] = 1;"
                )
                .Diagnostics()
                .Select(diagnostic => diagnostic.Location.GetLineSpan().StartLinePosition.Line)
        );

    private static IMethodSymbol StepOf(Compilation compilation) =>
        (IMethodSymbol)compilation.GetTypeByMetadataName("Steps").GetMembers("Step")[0];

    private static CompiledStep Compile(Compilation compilation) =>
        StepCompiler.Compile(StepOf(compilation), compilation, CancellationToken.None);
}
