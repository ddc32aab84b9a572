using System.CommandLine;
using System.Runtime.InteropServices;
using PramDsl.Cli.Writing;
using PramDsl.Geometry;

namespace PramDsl.Cli.Commands;

/// <summary><c>pram hull</c>: the convex hull of a file's points.</summary>
internal sealed class HullCommand : Command
{
    private readonly Option<HullAlgorithm> _algorithm = Choice.Optional<HullAlgorithm>(
        "--algorithm", "The algorithm. [default: auto]", ("auto", ConvexHull.Compute));

    private readonly Option<HullFormat> _format = Choice.Optional<HullFormat>(
        "--format", "The form of the result. [default: csv]", ("csv", HullFormats.Csv), ("indices", HullFormats.Indices), ("json", HullFormats.Json));

    private readonly Terminal _terminal;
    private readonly InputOptions _input;
    private readonly MachineOptions _machine;
    private readonly OutputOption _output;

    public HullCommand(Terminal terminal)
        : base("hull", "Print the corners of the exact convex hull, counter-clockwise from the smallest (x, y).")
    {
        _terminal = terminal;
        Add(_algorithm);
        _machine = new MachineOptions(this);
        Add(_format);
        _output = new OutputOption(this);
        _input = new InputOptions(this);
        SetAction(Run);
    }

    private delegate int[] HullAlgorithm(Pram pram, ReadOnlySpan<Point2> points);

    private void Run(ParseResult parsed)
    {
        HullAlgorithm algorithm = parsed.GetValue(_algorithm) ?? ConvexHull.Compute;
        HullFormat format = parsed.GetValue(_format) ?? HullFormats.Csv;
        List<Point2> points = _input.Read(parsed, _terminal);

        using Pram pram = _machine.Create(parsed);
        int[] indices = algorithm(pram, CollectionsMarshal.AsSpan(points));
        var hull = new Hull(points, indices, pram.IsSimulator ? pram.Cost : null);

        _output.Write(parsed, _terminal, stream => format(hull, stream));
        if (hull.Cost is { } cost && format != HullFormats.Json)
            _terminal.Report($"cost: rounds {cost.Rounds}, time {cost.Time}, work {cost.Work}, processors {cost.Processors}, memory {cost.Memory}");
    }
}
