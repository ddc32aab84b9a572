using System.CommandLine;
using System.CommandLine.Parsing;
using PramDsl.Cli.Reading;
using PramDsl.Cli.Writing;

namespace PramDsl.Cli.Commands;

/// <summary>
/// <c>pram hull</c>: reads a file's points and hands them to the <see cref="HullJob"/> for the algorithm and their
/// dimension.
/// </summary>
internal sealed class HullCommand : Command
{
    private readonly HullJob[] _jobs;
    private readonly Choice<string> _algorithm;
    private readonly MachineOptions _machine;
    private readonly ResultOptions _result;
    private readonly InputOptions _input;

    public HullCommand()
        : base(
            "hull",
            "Print the corners of the convex hull; in the plane, counter-clockwise from the smallest (x, y)."
        )
    {
        _jobs = [.. ExactHullJobs.For(this), .. RobustHullJobs.For(this), .. SpatialHullJobs.All];
        _algorithm = new Choice<string>(
            "--algorithm",
            "The algorithm; see 'pram algorithms'. [default: auto]",
            Choice.Named([.. _jobs.Select(job => job.Entry.Algorithm).Distinct()], name => name)
        );
        _algorithm.HelpName = "NAME";
        Options.Insert(0, _algorithm);
        _machine = new MachineOptions(this);
        _result = new ResultOptions(this, [.. HullJob.PlanarFormats, Format.Obj, Format.Off]);
        _input = new InputOptions(this);
        SetAction(Run);
    }

    private void Run(ParseResult parsed)
    {
        string name = _algorithm.In(parsed) ?? "auto";
        Format format = _result.Chosen(parsed);
        HullJob[] jobs = Array.FindAll(_jobs, job => job.Entry.Algorithm == name);
        CheckUsage(parsed, jobs, format);

        Input input = Read(parsed, jobs, format);
        HullJob job = Array.Find(jobs, job => job.Dimensions == input.Width)
            ?? (
                input.Count == 0
                    ? jobs[0]
                    : throw input.Error(
                        $"--algorithm {name} needs 3D points, and these are planar; "
                            + "give --dimensions 3 or --columns X,Y,Z if the file has heights"
                    )
            );
        if (!job.Formats.Contains(format))
        {
            throw input.Error(
                $"--format {ResultOptions.NameOf(format)} does not apply to "
                    + (
                        job.Dimensions == 3
                            ? "3D points; give --dimensions 2 for the hull of their x and y"
                            : "planar points; give --dimensions 3 if the file has heights"
                    )
            );
        }

        using Pram pram = _machine.Create(parsed, job.Variant?.Invoke(parsed) ?? job.Entry);
        Answer answer;
        using (Terminal.Of(parsed).Show("computing"))
            answer = job.Run(parsed, pram, input);
        _result.Write(parsed, answer);
    }

    private void CheckUsage(ParseResult parsed, HullJob[] jobs, Format format)
    {
        string algorithm = $"--algorithm {jobs[0].Entry.Algorithm}";
        string[] given =
        [
            .. parsed
                .CommandResult.Children.OfType<OptionResult>()
                .Where(result => !result.Implicit)
                .Select(result => result.Option.Name),
        ];
        if (given.Intersect(OwnOptions(_jobs)).Except(OwnOptions(jobs)).FirstOrDefault() is { } needless)
            throw new UsageException($"{algorithm} takes no {needless}.");
        if (jobs[0].Needs.Except(given).FirstOrDefault() is { } missing)
            throw new UsageException($"{algorithm} needs {missing}.");
        if (!jobs.Any(job => job.Formats.Contains(format)))
            throw new UsageException($"{algorithm} has no --format {ResultOptions.NameOf(format)}.");
    }

    private static IEnumerable<string> OwnOptions(HullJob[] jobs) =>
        jobs.SelectMany(job => job.Takes.Concat(job.Needs));

    private Input Read(ParseResult parsed, HullJob[] jobs, Format format)
    {
        Wanted wanted = jobs.Any(job => job.Dimensions == 3) ? Wanted.Points : Wanted.PlanarPoints;
        using Pram pram = _machine.Create(parsed, jobs[0].Entry);

        // A cost is that of one run on all the points.
        if (pram.IsSimulator || jobs.All(job => job.Corners is null))
            return _input.Read(parsed, wanted);
        return _input.Read(parsed, wanted, chunk =>
        {
            int[] corners = Array.Find(jobs, job => job.Dimensions == chunk.Width)?.Corners?.Invoke(pram, chunk)
                ?? [.. Enumerable.Range(0, chunk.Count)];
            return format == Format.Svg ? [.. corners.Union(Drawing.Sample(chunk))] : corners;
        });
    }
}
