using System.Reflection;
using Microsoft.CodeAnalysis;
using PramDsl.Testing.Differential;

namespace PramDsl.Generator.Tests;

/// <summary>Inline steps, grids, combining writes and structs of arrays, on both back ends.</summary>
public class InlineStepTests
{
    private static readonly int[] Sizes = [0, 1, 3, 8, 17, 70, 30_011];

    [Theory]
    [InlineData("Closures", OptimizationLevel.Release)]
    [InlineData("Closures", OptimizationLevel.Debug)]
    [InlineData("Grids", OptimizationLevel.Release)]
    [InlineData("Facts", OptimizationLevel.Release)]
    [InlineData("Combining", OptimizationLevel.Release)]
    public void Algorithms_give_what_their_lambdas_give_in_CSharp(string name, OptimizationLevel level)
    {
        string source = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Programs", "Hosted", name + ".cs"));
        TestProgram program = new TestProgram(source).At(level);
        var comparison = new HostedComparison(program);

        Assert.Equal("", string.Join("\n", comparison.Disagreements(Sizes)));
        Assert.Equal(
            comparison.Algorithms - source.AsSpan().Count("Throws(Pram"),
            comparison.Completed.Count(algorithm => !algorithm.EndsWith("Throws", StringComparison.Ordinal))
        );
        Assert.True(program.Diagnostics() is [], string.Join("\n", program.Diagnostics()));
    }

    [Fact]
    public void An_inline_step_costs_what_its_named_form_does()
    {
        Assembly program = TestProgram
            .Algorithm(
                """
                [ParallelStep] static void Add(int i, Shared<long> a, int d) { if (i >= d) a[i] += a[i - d]; }
                public static void Named(Pram pram, Shared<long> a, int d) => Add(pram.Round(a.Length), a, d);
                public static void Inline(Pram pram, Shared<long> a, int d) =>
                    pram.For(a.Length, i => { if (i >= d) a[i] += a[i - d]; });
                """
            )
            .Load();
        using Pram named = Pram.Simulator();
        using Pram inline = Pram.Simulator();

        TestProgram.Call(program, "Named", named, named.Allocate<long>(10), 2);
        TestProgram.Call(program, "Inline", inline, inline.Allocate<long>(10), 2);

        Assert.Equal(new PramCost(1, 4, 34, 10, 10), inline.Cost);
        Assert.Equal(named.Cost, inline.Cost);
        Assert.Equal("Steps.Inline#1", Assert.Single(inline.StepCosts).Step);
    }

    [Fact]
    public void An_inline_step_may_capture_what_a_named_one_returns()
    {
        const string Members = """
            [ParallelStep] static bool IsOdd(int i) => i % 2 != 0;
            [ParallelStep(Dimensions = 2)] static (int R, int C) Place(int r, int c, int shift) => (r + shift, c);
            public static int[] Run(Pram pram)
            {
                var odd = IsOdd(pram.Round(6).KeepIds());
                var flags = IsOdd(pram.Round(3).Map());
                var places = Place(pram.Round(2, 2).Map(), 10);
                return pram.Map(odd.Length, k => odd[k] + (flags[k] ? 100 : 0) + places[k].R * places[k + 1].C).ToArray();
            }
            """;

        AssertResult([11, 103, 16], TestProgram.Algorithm(Members));
    }

    [Fact]
    public void Structs_of_arrays_and_helpers_on_grids_come_from_another_assembly()
    {
        var library = new TestProgram(
            """
            public readonly struct Image(Shared2D<int> pixels, Distinct rows, int gain)
            {
                public int At(int k, int column) => gain * pixels[rows[k], column];
            }
            public static class Tally
            {
                public static void Add(Shared<int> counts, int key, int by) => counts.Combine(key, by, new Sum<int>());
            }
            """
        );
        const string Members = """
            [ParallelStep(Dimensions = 2)] static void Count(int k, int c, Image image, Shared<int> sums) =>
                Tally.Add(sums, c, image.At(k, c));
            public static int[] Run(Pram pram)
            {
                var image = new Image(pram.Map(4, 2, (r, c) => r + 10 * c), pram.Where(4, r => r % 2 == 1), gain: 2);
                Shared<int> sums = pram.Allocate<int>(2);
                Count(pram.Round(2, 2), image, sums);
                return sums.ToArray();
            }
            """;

        AssertResult([8, 48], TestProgram.Algorithm(Members, PramModel.CrcwCombining, library));
    }

    [Fact]
    public void A_launcher_is_found_after_a_line_directive_and_across_lines()
    {
        const string Members = """
            public static int[] Run(Pram pram)
            {
            #line 700 "Template.tt"
                Shared<int> a = pram
                    .Map
                    (2, /* before */ i => /* within */ i + 1 /* after */);
            #line default
                pram?.For(2, i => a[i] *= "{0}".Length);
                InlineSteps.For(pram!, 2, i => a[i]++);
                return a.ToArray();
            }
            """;

        AssertResult([4, 7], TestProgram.Algorithm(Members));
    }

    [Theory]
    [InlineData("pram.For(2, 3, (r, c) => a[r, 0] = c);", "Processors (0, 0) and (0, 1) both write a[0, 0]")]
    [InlineData(
        "pram.For(2, 3, (r, c) => a[r, c + 1] = c);",
        "The column 3 is outside a grid of 3 columns. Processor (0, 2)"
    )]
    [InlineData("pram.For(3, 3, (r, c) => a[r, c] = c);", "The row 2 is outside a grid of 2 rows. Processor (2, 0)")]
    [InlineData("Clear(pram.Round(6), a);", "Steps.Clear has 2 dimensions, but its round has 1")]
    [InlineData("Clear(pram.Round(70000, 70000), a);", "A round of 70000 by 70000 has more than")]
    [InlineData("a.Cells.As2D(2, 4);", "An array of 6 cells is not a grid of 2 by 4")]
    [InlineData("var row = a.Row(0); pram.For(3, c => row[c] = a[1, c]);", "writes 'row', which overlaps 'a'")]
    [InlineData("Action<int> step = i => { }; pram.For(1, step);", "An inline step is a lambda written at the call")]
    public void A_fault_names_its_cause(string code, string message)
    {
        Assembly program = TestProgram
            .Algorithm(
                $$"""
                [ParallelStep(Dimensions = 2)] static void Clear(int r, int c, Shared2D<int> a) => a[r, c] = 0;
                public static void Run(Pram pram, Shared2D<int> a) { {{code}} }
                """
            )
            .Load();
        using Pram pram = Pram.Simulator();

        Exception fault = Assert.ThrowsAny<Exception>(() =>
            TestProgram.Call(program, "Run", pram, pram.Allocate<int>(6).As2D(2, 3))
        );

        Assert.Contains(message, fault.Message);
    }

    [Theory]
    [InlineData(null, 1, PramModel.Erew)]
    [InlineData(null, 2, PramModel.CrcwCombining)]
    [InlineData(PramModel.CrcwPriority, 1, PramModel.Erew)]
    [InlineData(PramModel.CrcwPriority, 2, null)]
    public void Only_a_shared_cell_takes_the_combining_model(PramModel? machine, int sharers, PramModel? needed)
    {
        Assembly program = TestProgram
            .Algorithm(
                "public static void Run(Pram pram, Shared<int> a, int k) => pram.For(4, i => a.Combine(i / k, 1, new Sum<int>()));",
                PramModel.CrcwCombining
            )
            .Load();
        using Pram pram = Pram.Simulator(new() { Model = machine });

        Exception? fault = Record.Exception(() =>
            TestProgram.Call(program, "Run", pram, pram.Allocate<int>(4), sharers)
        );

        if (needed is null)
            Assert.Contains("both combine into a[0]", Assert.IsType<PramConflictException>(fault).Message);
        else
            Assert.Equal((null, needed), (fault, pram.WeakestModel));
    }

    private static void AssertResult(int[] expected, TestProgram program)
    {
        Assert.Empty(program.Diagnostics());
        Assembly loaded = program.Load();
        foreach (Pram pram in (Pram[])[Pram.Simulator(), Pram.Native()])
        {
            using (pram)
                Assert.Equal(expected, TestProgram.Call(loaded, "Run", pram));
        }
    }
}
