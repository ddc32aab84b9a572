namespace PramDsl.Analyzers.Tests.Conflicts;

/// <summary>What the checker should say of a step.</summary>
[Flags]
internal enum Label
{
    Safe = 0,
    Read = 1,
    Write = 2,

    /// <summary>Whether processors collide depends on what memory holds.</summary>
    Undecided = 4,

    /// <summary>Processors collide whatever memory holds, by reads or by writes.</summary>
    Racy = 8,
}

/// <summary>A step's body, over the id i, the arrays a and b, and some uniforms.</summary>
internal sealed record Sample(string Name, PramModel Model, string Body, Label Label = Label.Safe)
{
    public string[] Uniforms { get; init; } = ["n", "s", "w"];

    public string Declaration =>
        $$"""
            [PramAlgorithm(PramModel.{{Model}})]
            public static partial class {{Name}}
            {
                [ParallelStep]
                public static void Step(int i, Shared<int> a, Shared<int> b, int {{string.Join(
                ", int ",
                Uniforms
            )}}) { {{Body}} }

                public static void Launch(Pram pram, int processors, Shared<int> a, Shared<int> b, int[] uniforms) => Step(pram.Round(processors), a, b, {{UniformArguments}});
            }
            """;

    private string UniformArguments => string.Join(", ", Uniforms.Select((_, k) => $"uniforms[{k}]"));

    public static string Source(IEnumerable<Sample> samples, string helpers = Textbook.Helpers) =>
        $$"""
            using System;
            using System.Numerics;
            using PramDsl;
            using static Helpers;

            internal static class Helpers
            {
            {{helpers}}
            }

            {{string.Join("\n", samples.Select(sample => sample.Declaration))}}
            """;
}
