using PramDsl.Cli.Catalogue;

namespace PramDsl.Tests;

/// <summary>An algorithm's counts on its hard input as n doubles, and the limits that its claim sets on them.</summary>
internal sealed record GrowthCurve(Entry Entry, GrowthCurve.Sample[] Samples)
{
    public const int Smallest = 1 << 10;
    public const double MostForADoubling = 1.5;

    /// <summary>From 2^10 to 2^18 a count may outgrow its bound by a third. One more factor of log n is 1.8.</summary>
    private const double Slack = 4.0 / 3;
    private const double RiseOfLogarithm = 1.8;

    public double TimeGrowth => (double)Samples[^1].Cost.Time / Samples[0].Cost.Time;

    public double WorkGrowth => (double)Samples[^1].Cost.Work / Samples[0].Cost.Work / SizeGrowth;

    public double TimeLimit => Limit(Rise(Entry.Time));

    public double WorkLimit => Limit(Rise(Entry.Work) / SizeGrowth);

    public double WorstDoubling =>
        Samples
            .Zip(Samples[1..])
            .Where(pair => pair.Second.Size == 2 * pair.First.Size)
            .Select(pair => (double)pair.Second.Cost.Time / pair.First.Cost.Time)
            .DefaultIfEmpty(1)
            .Max();

    public bool ShowsTime => TimeGrowth <= TimeLimit && WorstDoubling <= MostForADoubling;

    public bool ShowsWork => WorkGrowth <= WorkLimit;

    /// <summary>The steps of the algorithm's machinery that some size did without.</summary>
    public string[] Skipped => [.. Entry.Machinery.Where(step => Samples.Any(sample => !sample.Steps.Contains(step)))];

    public bool FellBack => Entry.Fallback is { } step && Samples.Any(sample => sample.Steps.Contains(step));

    private double SizeGrowth => (double)Samples[^1].Size / Samples[0].Size;

    /// <summary>With linear work, the paper has only n over its time as processors.</summary>
    public static bool HasFewProcessors(Entry entry) => entry.Work == Bound.N;

    /// <summary>At every doubling up to a size.</summary>
    public static GrowthCurve Measure(Entry entry, int largest) =>
        Measure(entry, CostSweep.Doubling(Smallest, Math.Min(largest, entry.LargestSize)));

    public static GrowthCurve Measure(Entry entry, IEnumerable<int> sizes, bool onFewProcessors = false) =>
        new(entry, [.. sizes.Select(n => Run(entry, n, onFewProcessors ? (int)(n / entry.Time.Value(n, n)) : null))]);

    public override string ToString() =>
        FormattableString.Invariant(
            $"{Entry.Name}: time x{TimeGrowth:F2} of {TimeLimit:F2}, worst doubling x{WorstDoubling:F2}, work for each point x{WorkGrowth:F2} of {WorkLimit:F2}"
        );

    private static Sample Run(Entry entry, int size, int? processors)
    {
        using Pram pram = Pram.Simulator(new PramOptions { Model = entry.Model, Processors = processors });
        int answer = entry.Run(pram, new Trial(size, null, 0) { IsHard = true });
        return new Sample(size, answer, pram.Cost, [.. pram.StepCosts.Select(step => step.Step)]);
    }

    private double Rise(Bound bound) =>
        bound.Value(Samples[^1].Size, Samples[^1].Answer) / bound.Value(Samples[0].Size, Samples[0].Answer);

    /// <summary>A shorter range has its share of the slack. Limits are rounded up to a tenth.</summary>
    private double Limit(double rise) =>
        Math.Ceiling((10 * rise * Math.Pow(Slack, Math.Log(Rise(Bound.LogN), RiseOfLogarithm))) - 1e-9) / 10;

    internal sealed record Sample(int Size, int Answer, PramCost Cost, HashSet<string> Steps);
}
