using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using PramDsl.Cli.Catalogue;
using PramDsl.Tests;

namespace PramDsl.Benchmarks;

/// <summary>Judges the catalogue's claims over the whole range, and writes them and their counts into the docs.</summary>
internal static class GrowthBenchmark
{
    /// <returns>How many entries are marked otherwise than their counts show.</returns>
    public static int Run(string[] names, DirectoryInfo docs)
    {
        // Counts do not depend on noise, so the entries can share the cores.
        Dictionary<Entry, Measured> all = Partitioner
            .Create(
                Algorithms.All.Where(entry => names.Length == 0 || names.Contains(entry.Name)),
                EnumerablePartitionerOptions.NoBuffering
            )
            .AsParallel()
            .Select(Measure)
            .ToDictionary(measured => measured.Curve.Entry);
        foreach (FileInfo page in docs?.GetFiles("algorithms/*.md") ?? [])
        {
            string text = BoundsTable.Mark.Replace(File.ReadAllText(page.FullName), mark =>
                BoundsTable.EntriesOf(mark).All(all.ContainsKey) ? Tables(mark, all, docs) : mark.Value
            );
            File.WriteAllText(page.FullName, text);
        }

        return all.Values.Count(measured => !measured.IsAsMarked);
    }

    private static Measured Measure(Entry entry)
    {
        var curve = GrowthCurve.Measure(entry, entry.LargestSize);
        GrowthCurve onFew = GrowthCurve.HasFewProcessors(entry)
            ? GrowthCurve.Measure(entry, [GrowthCurve.Smallest, entry.LargestSize], onFewProcessors: true)
            : null;
        var measured = new Measured(curve, onFew);
        Console.WriteLine(measured.IsAsMarked ? $"{curve}" : $"{curve}; NOT AS THE CATALOGUE SAYS");
        return measured;
    }

    private static string Tables(Match mark, Dictionary<Entry, Measured> all, DirectoryInfo docs)
    {
        Entry[] entries = BoundsTable.EntriesOf(mark);
        string images = docs.CreateSubdirectory("images/costs").FullName;
        foreach (Entry entry in entries)
            File.WriteAllText(Path.Combine(images, $"{entry.Name}.svg"), Plot(all[entry].Curve));
        bool hasFew = entries.Any(GrowthCurve.HasFewProcessors);
        return string.Join(
            '\n',
            [
                $"<!-- bounds: {mark.Groups["names"]} -->",
                "",
                "| Name | Model | Time | Work | Source |",
                "|---|---|---|---|---|",
                .. entries.Select(BoundsTable.Claims),
                "",
                "| [Measured](README.md#how-the-bounds-are-measured) | Hard input | Time | Worst doubling | Work / n |"
                    + (hasFew ? " Time on few processors |" : ""),
                "|---|---|---|---|---|" + (hasFew ? "---|" : ""),
                .. entries.Select(entry => Counts(all[entry], hasFew)),
                "",
                $"![The counts of {entries[0].Name} on its hard input](../images/costs/{entries[0].Name}.svg)",
                "<!-- end of bounds -->",
                "",
            ]
        );
    }

    private static string Counts(Measured measured, bool hasFew)
    {
        (GrowthCurve curve, GrowthCurve onFew) = measured;
        (Entry entry, GrowthCurve.Sample first, GrowthCurve.Sample last) = (
            curve.Entry,
            curve.Samples[0],
            curve.Samples[^1]
        );
        string range = entry.LargestSize < 1 << 18 ? $", up to 2^{int.Log2(entry.LargestSize)}" : "";
        return $"| [`{entry.Name}`](../images/costs/{entry.Name}.svg) | {entry.HardInput}{range} | {Time(curve)} | "
            + $"×{curve.WorstDoubling:F2} | "
            + $"{Change(first.Cost.Work / first.Size, last.Cost.Work / last.Size, curve.WorkGrowth, curve.WorkLimit)} |"
            + (hasFew ? $" {(onFew is null ? "" : Time(onFew))} |" : "");

        static string Time(GrowthCurve curve) =>
            Change(curve.Samples[0].Cost.Time, curve.Samples[^1].Cost.Time, curve.TimeGrowth, curve.TimeLimit);

        static string Change(long from, long to, double growth, double limit) =>
            $"{from:N0} → {to:N0}: ×{growth:F2} of {limit:F1}";
    }

    private static string Plot(GrowthCurve curve)
    {
        Entry entry = curve.Entry;
        Dictionary<double, int> answers = curve.Samples.ToDictionary(
            sample => (double)sample.Size,
            sample => sample.Answer
        );
        Bound AtItsAnswer(Bound bound) => bound with { Value = (n, _) => bound.Value(n, answers[n]) };
        return new CostReport([.. curve.Samples.Select(sample => new CostSample(sample.Size, null, sample.Cost))])
        {
            Title = $"{entry.Name}, {entry.ModelName}: {entry.HardInput}",
            Time = AtItsAnswer(entry.Time),
            Work = AtItsAnswer(entry.Work),
        }.ToSvg();
    }

    private sealed record Measured(GrowthCurve Curve, GrowthCurve OnFewProcessors)
    {
        public bool IsAsMarked =>
            (Curve.ShowsTime && OnFewProcessors?.ShowsTime != false) != Curve.Entry.IsTimeUnconfirmed
            && Curve.ShowsWork != Curve.Entry.IsWorkUnconfirmed
            && Curve.Skipped.Length == 0
            && !Curve.FellBack;
    }
}
