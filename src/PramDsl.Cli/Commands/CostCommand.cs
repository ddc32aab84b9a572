using System.CommandLine;
using PramDsl.Cli.Catalogue;

namespace PramDsl.Cli.Commands;

/// <summary>
/// <c>pram cost</c>: measures an algorithm of the catalogue on the simulator, beside the bounds that it claims.
/// </summary>
internal sealed class CostCommand : Command
{
    private const int FirstSize = 256;
    private const int SizeForProcessors = 4096;
    private const int CornersForProcessors = 32;

    private static readonly int[] UsualCorners = [4, 32, 256];
    private static readonly Format Table = new(report => report.ToTable(), report => report.ToTable());

    private readonly Argument<Entry?> _name = AlgorithmName.Argument();
    private readonly Option<int[]?> _sizes = SizeList.Option(
        "--sizes",
        "The input sizes n. [default: 256..16384, or less for a costly algorithm]",
        least: 1
    );
    private readonly Option<int[]?> _corners = SizeList.Option(
        "--corners",
        "The hull sizes h, for an output-sensitive algorithm. [default: 4,32,256]",
        least: 3
    );
    private readonly Option<int[]?> _processors = SizeList.Option(
        "--processors",
        "Measure time against these numbers of processors, beside Brent's bound, for one size. [default size: 4096]",
        least: 1
    );

    private readonly Option<bool> _hard = new("--hard")
    {
        Description = "Measure on the algorithm's hard input, such as points that are all corners, not a typical one.",
    };

    private readonly Choice<Format> _format = new(
        "--format",
        "The form of the result. [default: table]",
        ("table", Table),
        ("csv", new Format(report => report.ToCsv(), report => report.ToCsv())),
        ("svg", new Format(report => report.ToSvg(), report => report.ToSvg()))
    );

    private readonly ExponentOption _exponent;
    private readonly MachineSettings _settings;
    private readonly OutputOption _output;

    public CostCommand()
        : base(
            "cost",
            "Measure an algorithm's rounds, time, work and processors on the simulator, beside its claimed bounds."
        )
    {
        Add(_name);
        Add(_sizes);
        Add(_corners);
        Add(_processors);
        Add(_hard);
        Add(_format);
        _exponent = new ExponentOption(this);
        _settings = new MachineSettings(this);
        _output = new OutputOption(this);
        SetAction(Run);
    }

    private void Run(ParseResult parsed)
    {
        Entry entry = parsed.GetValue(_name)!;
        if (parsed.GetResult(_corners) is not null && !entry.IsOutputSensitive)
            throw new UsageException($"{entry.Name} is not output-sensitive, so it takes no --corners.");
        if (_exponent.IsGiven(parsed) && !entry.TakesExponent)
            throw new UsageException($"{entry.Name} takes no --exponent.");

        double exponent = _exponent.Read(parsed).Exponent;
        string title = $"{entry.Name}: {entry.Problem}, {entry.ModelName}";
        if (parsed.GetValue(_hard))
            title += entry.IsOutputSensitive ? ", hard input" : $", {entry.HardInput}";
        Format format = _format.In(parsed) ?? Table;
        string result = parsed.GetValue(_processors) is [_, ..] processors
            ? format.OfProcessors(MeasureProcessors(parsed, entry, exponent, processors, title))
            : format.OfSizes(
                Measure(parsed, entry, exponent) with
                {
                    Title = title,
                    Time = entry.Time,
                    Work = entry.Work == PlanarHulls.Superlinear ? Bound.NToThe(1 + exponent) : entry.Work,
                }
            );
        _output.WriteText(parsed, text => text.Write(result));
    }

    private ProcessorReport MeasureProcessors(
        ParseResult parsed,
        Entry entry,
        double exponent,
        int[] processors,
        string title
    )
    {
        int n = Only(_sizes) ?? Math.Min(SizeForProcessors, entry.LargestUsualSize);
        int? h = entry.IsOutputSensitive ? Only(_corners) ?? Math.Clamp(n, 3, CornersForProcessors) : null;
        if (h > n)
            throw new UsageException("--corners is above --sizes, so there is nothing to run.");

        PramOptions options = _settings.For(parsed, entry);
        using Progress progress = Terminal.Of(parsed).Show("measuring");
        int done = 0;
        return CostSweep.RunProcessors(processors, RunTrial, options) with
        {
            Title = h is null ? $"{title}, n = {n}" : $"{title}, n = {n}, h = {h}",
        };

        void RunTrial(Pram pram)
        {
            progress.Advance(done++, processors.Length + 1, "runs");
            entry.Run(pram, new Trial(n, h, options.Seed) { Exponent = exponent, IsHard = parsed.GetValue(_hard) });
        }

        int? Only(Option<int[]?> option) =>
            parsed.GetValue(option) switch
            {
                [int one] => one,
                [_, _, ..] => throw new UsageException($"With --processors, {option.Name} takes one number."),
                _ => null,
            };
    }

    private CostReport Measure(ParseResult parsed, Entry entry, double exponent)
    {
        IReadOnlyList<int> sizes = parsed.GetValue(_sizes) is [_, ..] given
            ? given
            : CostSweep.Doubling(Math.Min(FirstSize, entry.LargestUsualSize / 16), entry.LargestUsualSize);
        int[] corners = parsed.GetValue(_corners) is [_, ..] named ? named : UsualCorners;
        long total = sizes.Sum(n => (long)n * (entry.IsOutputSensitive ? corners.Count(h => h <= n) : 1));
        long done = 0;
        if (total == 0)
            throw new UsageException("Each of --corners is above each of --sizes, so there is nothing to run.");

        PramOptions options = _settings.For(parsed, entry);
        using Progress progress = Terminal.Of(parsed).Show("measuring");
        return entry.IsOutputSensitive
            ? CostSweep.RunOutputSensitive(sizes, corners, (pram, n, h) => RunTrial(pram, n, h), options)
            : CostSweep.Run(sizes, (pram, n) => RunTrial(pram, n, null), options);

        void RunTrial(Pram pram, int n, int? h)
        {
            progress.Advance(done, total, "points");
            entry.Run(pram, new Trial(n, h, options.Seed) { Exponent = exponent, IsHard = parsed.GetValue(_hard) });
            done += n;
        }
    }

    private sealed record Format(Func<CostReport, string> OfSizes, Func<ProcessorReport, string> OfProcessors);
}
