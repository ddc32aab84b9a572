using System.Diagnostics;

namespace PramDsl.Benchmarks;

/// <summary>
/// Times whole runs of <c>pram hull</c> and <c>qconvex Fx</c>, from the start of the process to its end, on a text file
/// in the page cache.
/// </summary>
internal static class ToolBenchmark
{
    private const int Repeats = 5;

    public static string[] Portable { get; } = ["dotnet", Path.Combine(AppContext.BaseDirectory, "PramDsl.Cli.dll")];

    /// <summary>Without an installed tool, this build's is timed, which is not precompiled.</summary>
    public static void Run(int[] sizes, FileInfo? installed)
    {
        string[] tool = installed is null ? Portable : [installed.FullName];
        Table.Start(
            $"From text to hull, median of {Repeats} runs in turn",
            "input",
            "rows",
            "MB",
            "corners",
            "ours, s",
            "ours on CSV, s",
            "qconvex, s",
            "qconvex"
        );
        DirectoryInfo folder = Directory.CreateTempSubdirectory("pram-");
        try
        {
            foreach (string shape in new[] { "square", "disk", "gaussian" })
                Array.ForEach(sizes, size =>
                    Compare(
                        tool,
                        shape,
                        size,
                        Path.Combine(folder.FullName, "points.txt"),
                        Path.Combine(folder.FullName, "points.csv")
                    )
                );
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static void Compare(string[] tool, string shape, int size, string text, string csv)
    {
        Execute([.. tool, "generate", shape, $"{size}", "--format", "qconvex", "-o", text]);
        Execute([.. tool, "generate", shape, $"{size}", "-o", csv]);
        string[][] commands =
        [
            [.. tool, "hull", text, "--format", "fx"],
            [.. tool, "hull", csv, "--format", "fx"],
            ["qconvex", "Fx", "TI", text],
        ];
        string[][] answers = [.. commands.Select(command => Execute(command).Lines)];
        Measure.Require(
            answers.All(answer => answer.Order().SequenceEqual(answers[0].Order())),
            $"the tool and qconvex on {shape}"
        );

        double[][] runs =
        [
            .. Enumerable.Range(0, Repeats).Select(_ => commands.Select(command => Execute(command).Seconds).ToArray()),
        ];
        double[] medians =
        [
            .. commands.Select((_, contender) => runs.Select(run => run[contender]).Order().ElementAt(Repeats / 2)),
        ];
        Table.Row([
            shape,
            $"{size:N0}",
            Table.Number(new FileInfo(text).Length / 1e6),
            answers[0][0],
            .. medians.Select(Table.Number),
            Table.Ratio(medians[2], medians[0]),
        ]);
    }

    public static (string[] Lines, double Seconds) Execute(params string[] command)
    {
        long start = Stopwatch.GetTimestamp();
        using Process process = Process.Start(
            new ProcessStartInfo(command[0], command[1..]) { RedirectStandardOutput = true }
        )!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Measure.Require(process.ExitCode == 0, $"{string.Join(' ', command)} ended with {process.ExitCode}");
        return (
            output.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries),
            Stopwatch.GetElapsedTime(start).TotalSeconds
        );
    }
}
