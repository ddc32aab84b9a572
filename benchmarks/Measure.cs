using System.Diagnostics;
using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Engines;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.NoEmit;
using Perfolizer.Horology;

namespace PramDsl.Benchmarks;

/// <summary>
/// Times an action with BenchmarkDotNet in this process, so that contenders share their input and the machine's mood.
/// </summary>
public class Measure
{
    private static Action s_run;
    private static Action s_prepare;

    /// <summary>
    /// The median time. An action with an untimed preparation is run once an iteration, so it must take well over a
    /// microsecond.
    /// </summary>
    public static double Milliseconds(Action run, Action? prepare = null)
    {
        (s_run, s_prepare) = (run, prepare);
        double first = Once();
        double pilot = first > 1000 ? first : Math.Min(Once(), Once());
        Job job =
            pilot > 2 || prepare is not null
                ? Job
                    .Default.WithStrategy(RunStrategy.Monitoring)
                    .WithWarmupCount(pilot > 100 ? 0 : 5)
                    .WithIterationCount((int)Math.Clamp(500 / pilot, pilot > 3000 ? 1 : 3, 31))
                : Job
                    .Default.WithIterationTime(TimeInterval.FromMilliseconds(40))
                    .WithWarmupCount(20)
                    .WithIterationCount(9)
                    .WithEvaluateOverhead(false);
        IConfig config = ManualConfig
            .CreateEmpty()
            .AddJob(
                job.WithGcForce(false)
                    .WithToolchain(new InProcessNoEmitToolchain(TimeSpan.FromHours(1), logOutput: false))
            )
            .AddLogger(NullLogger.Instance)
            .WithArtifactsPath(Path.Combine(AppContext.BaseDirectory, "results"))
            .WithOptions(ConfigOptions.DisableLogFile);

        Summary summary = prepare is null
            ? BenchmarkRunner.Run<Measure>(config)
            : BenchmarkRunner.Run<Prepared>(config);
        return summary.Reports.SingleOrDefault()?.ResultStatistics?.Median / 1e6
            ?? throw new InvalidOperationException("BenchmarkDotNet measured nothing. Is this a Release build?");
    }

    /// <summary>Times two things in turns, since the machine's mood changes, and gives the turn of the median ratio.</summary>
    public static (double Ours, double Theirs) InTurns(Func<double> ours, Func<double> theirs)
    {
        const int Turns = 7;
        return Enumerable
            .Range(0, Turns)
            .Select(_ => (Ours: ours(), Theirs: theirs()))
            .OrderBy(turn => turn.Theirs / turn.Ours)
            .ElementAt(Turns / 2);
    }

    public static void Require(bool isRight, string what)
    {
        if (!isRight)
            throw new InvalidOperationException($"Wrong answer: {what}.");
    }

    [Benchmark]
    public virtual void Run() => s_run();

    private static double Once()
    {
        s_prepare?.Invoke();
        long start = Stopwatch.GetTimestamp();
        s_run();
        return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    }

    public class Prepared : Measure
    {
        [IterationSetup]
        public virtual void Prepare() => s_prepare();
    }
}
