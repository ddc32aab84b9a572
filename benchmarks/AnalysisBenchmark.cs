using System.Diagnostics;
using Microsoft.CodeAnalysis;
using PramDsl.Analyzers.Tests.Kernels;
using PramDsl.Ir;
using PramDsl.Ir.Analyses;
using PramDsl.Ir.Analyses.Advice;
using PramDsl.Ir.Lowering;
using PramDsl.Testing;

namespace PramDsl.Benchmarks;

/// <summary>What checking costs, on a project of 200 textbook steps and on the corpus of GPU kernels.</summary>
internal static class AnalysisBenchmark
{
    private const int Steps = 200;
    private const int Builds = 5;

    private static readonly string[] Bodies =
    [
        "if (i >= s) a[i] += a[i - s];",
        "Pram.Assume(s > 0); if (i % (2 * s) == 0 && i + s < a.Length) a[i] += a[i + s];",
        "Pram.Assume(s > 0); int right = (2 * s * (i + 1)) - 1; long left = a[right - s]; "
            + "a[right - s] = a[right]; a[right] += left;",
        "int other = i ^ s; if (other > i && (a[i] > a[other]) == ((i & t) == 0)) (a[i], a[other]) = (a[other], a[i]);",
        "int left = (2 * i) + (s & 1); if (left + 1 < a.Length && a[left] > a[left + 1]) (a[left], "
            + "a[left + 1]) = (a[left + 1], a[left]);",
        "Pram.Assume(s > 0 && t > 0); if (i < s * t) b[(i % s * t) + (i / s)] = a[i];",
        "Pram.Assume(s >= 0); if (i < a.Length) b[(i + s) % a.Length] = a[i];",
        "Pram.Assume(s > 0); long sum = 0; for (int k = i * s; k < Math.Min((i + 1) * s, a.Length); "
            + "k++) sum += a[k]; b[i] = sum;",
        "Pram.Assume(s > 0); if (i < s) for (int k = i; k < a.Length; k += s) b[k] = a[k] * a[k];",
        "b[b.Length - 1 - i] = (a[i] + a[i + 1] + a[i + 2]) / 3;",
    ];

    public static void Run()
    {
        TestProgram program = TestProgram.Algorithm(Members(Steps));
        Table.Start($"Analysis of {Steps} steps, {Bodies.Length} textbook kinds.", "measure", "value");

        TimeCorpus();

        double[] times =
        [
            .. program
                .Input.GetTypeByMetadataName("Steps")
                .GetMembers()
                .OfType<IMethodSymbol>()
                .Where(method => method.IsStep())
                .Take(Bodies.Length)
                .Select(method => Measure.Milliseconds(() => Analyze(program.Input, method.Name)))
                .Order(),
        ];
        Table.Row("binding, lowering and proving the median step", $"{Table.Number(times[times.Length / 2])} ms");
        Table.Row("the same for the slowest step", $"{Table.Number(times[^1])} ms");

        (double with, double without) = TimeBuilds(string.Join("\n", program.Input.SyntaxTrees.Reverse()));
        Table.Row("dotnet build without the analyzers", $"{Table.Number(without)} s");
        Table.Row("with them", $"{Table.Number(with)} s, {Table.Ratio(with, without)}");
    }

    /// <summary>So many textbook steps, one a line.</summary>
    public static string Members(int steps) =>
        string.Join(
            "\n",
            Enumerable
                .Range(0, steps)
                .Select(number =>
                    $"[ParallelStep] public static void Step{number}(int i, Shared<long> a, Shared<long> b, "
                    + $"int s, int t) {{ {Bodies[number % Bodies.Length]} }}"
                )
        );

    /// <summary>All that an author waits for once a step is lowered: proof or witness, and the search for a remedy.</summary>
    private static void TimeCorpus()
    {
        const int Passes = 5;
        Step[] steps = [.. new TestProgram(Corpus.Source).Steps().Select(compiled => compiled.Step)];
        double[][] passes = [.. Enumerable.Range(0, Passes).Select(_ => steps.Select(Milliseconds).ToArray())];
        (string Name, double Time)[] times =
        [
            .. Corpus
                .All.Select((sample, k) => (sample.Name, passes.Select(pass => pass[k]).Order().ElementAt(Passes / 2)))
                .OrderBy(step => step.Item2),
        ];
        Table.Row(
            $"checking the median of {times.Length} GPU kernels",
            $"{Table.Number(times[times.Length / 2].Time)} ms"
        );
        Table.Row($"the slowest of them, {times[^1].Name}", $"{Table.Number(times[^1].Time)} ms");

        static double Milliseconds(Step step)
        {
            long start = Stopwatch.GetTimestamp();
            Report.Anew(step, CancellationToken.None);
            return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
        }
    }

    // A copy of the compilation has none of the original's caches.
    private static void Analyze(Compilation original, string name)
    {
        Compilation fresh = original.Clone();
        Step step = StepCompiler
            .Compile(
                (IMethodSymbol)fresh.GetTypeByMetadataName("Steps").GetMembers(name)[0],
                fresh,
                CancellationToken.None
            )
            .Step;
        Measure.Require(ConflictChecker.Find(step, CancellationToken.None).Count == 0, $"{name} is not proved");
    }

    private static (double With, double Without) TimeBuilds(string source)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("pram-analysis-");
        try
        {
            File.WriteAllText(Path.Combine(folder.FullName, "Steps.cs"), source);
            File.WriteAllText(
                Path.Combine(folder.FullName, "Steps.csproj"),
                $"""
                <Project Sdk="Microsoft.NET.Sdk">
                  <PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup>
                  <ItemGroup>
                    <Reference Include="{AppContext.BaseDirectory}PramDsl.dll" />
                    <Analyzer Include="{AppContext.BaseDirectory}PramDsl.Ir.dll;{AppContext.BaseDirectory}PramDsl.Generator.dll" />
                    <Analyzer Include="{AppContext.BaseDirectory}PramDsl.Analyzers.dll" Condition="'$(Check)' == 'true'" />
                  </ItemGroup>
                </Project>
                """
            );

            // The first pair warms up the compiler server.
            (double With, double Without)[] pairs =
            [
                .. Enumerable
                    .Range(0, Builds + 1)
                    .Select(_ => (Build(folder, check: true), Build(folder, check: false)))
                    .ToList()
                    .Skip(1),
            ];
            return (
                pairs.Select(pair => pair.With).Order().ElementAt(Builds / 2),
                pairs.Select(pair => pair.Without).Order().ElementAt(Builds / 2)
            );
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static double Build(DirectoryInfo folder, bool check)
    {
        long start = Stopwatch.GetTimestamp();
        using Process build = Process.Start(
            new ProcessStartInfo(
                "dotnet",
                [
                    "build",
                    folder.FullName,
                    "--no-incremental",
                    "-warnaserror",
                    $"-p:Check={check}",
                    $"-p:RunAnalyzers={check}",
                ]
            )
            {
                RedirectStandardOutput = true,
            }
        );
        string output = build.StandardOutput.ReadToEnd();
        build.WaitForExit();
        Measure.Require(build.ExitCode == 0, output);
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }
}
