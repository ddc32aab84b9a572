using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;
using PramDsl.Generator.Pipeline;
using PramDsl.Testing;

namespace PramDsl.Benchmarks;

/// <summary>What the generator costs for each keystroke, when all of a project is in the file being edited.</summary>
internal static class EditingBenchmark
{
    private const int Steps = 50;
    private const int Helpers = 500;

    public static void Run()
    {
        string steps = $$"""
            /*above*/
            [PramAlgorithm(PramModel.Erew)] public static partial class Steps
            {
            {{AnalysisBenchmark.Members(Steps)}}
                [ParallelStep] static void Edited(int i, Shared<long> a) => a[i] = 1/*step*/;
                static int Unrelated/*name*/() => 1/*body*/;
            }
            """;
        string helpers = $$"""
            /*above*/
            public static class Helpers
            {
            {{string.Join("\n", Enumerable.Range(0, Helpers).Select(Helper))}}
                public static int Edited() => 1/*body*/;
            }
            """;

        Table.Start("One run of the generator after an edit.", "project", "edit", "ms");
        Row($"{Steps} steps", "a comment above them", steps, "/*above*/", "/**/");
        Row($"{Steps} steps", "a new line above them", steps, "/*above*/", "\n");
        Row($"{Steps} steps", "the body of another method", steps, "/*body*/", "+1");
        Row($"{Steps} steps", "the name of another method", steps, "/*name*/", "x");
        Row($"{Steps} steps", "the body of one step", steps, "/*step*/", "+1", lowered: 1);
        Row($"{Helpers} exported helpers", "a comment above them", helpers, "/*above*/", "/**/");
        Row($"{Helpers} exported helpers", "the body of one", helpers, "/*body*/", "+1");
        Row($"{Helpers} methods that are not exported", "the body of one", helpers, "/*body*/", "+1", isDirect: false);

        static string Helper(int number) =>
            $"    public static long Sum{number}(int x, int y) "
            + $"{{ long sum = {number}; for (int k = x; k < y; k++) sum += (k * k) % 7; return sum; }}";
    }

    /// <summary>Types some text before a mark and takes it out again, by turns.</summary>
    private static void Row(
        string name,
        string edit,
        string source,
        string mark,
        string typed,
        int lowered = 0,
        bool isDirect = true
    )
    {
        var project = new EditedProject(new TestProgram(source).Input, ("_PramIsDirectReference", $"{isDirect}"));
        int at = source.IndexOf(mark, StringComparison.Ordinal);
        Compilation next = project.Input;
        double time = Measure.Milliseconds(
            () => project.Become(next),
            prepare: () =>
            {
                SyntaxTree tree = project.Input.SyntaxTrees.First();
                TextChange change =
                    tree.Length == source.Length ? new(new(at, 0), typed) : new(new(at, typed.Length), "");
                next = project.Input.ReplaceSyntaxTree(tree, tree.WithChangedText(tree.GetText().WithChanges(change)));
            }
        );
        Measure.Require(project.Did(Work.LowerStep).Length == lowered, $"{edit} lowers other steps");
        Table.Row(name, edit, Table.Number(time));
    }
}
