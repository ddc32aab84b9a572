using System.CommandLine;
using System.Runtime.InteropServices;
using PramDsl.Cli.Catalogue;
using PramDsl.Cli.Writing;
using PramDsl.Geometry;

namespace PramDsl.Cli.Commands;

/// <summary><c>pram hull</c>: the convex hull of a file's points.</summary>
internal sealed class HullCommand : Command
{
    private readonly Option<HullAlgorithm> _algorithm = Choice.Optional<HullAlgorithm>(
        "--algorithm", "The algorithm; see 'pram algorithms'. [default: auto]", [.. PlanarHulls.ByAlgorithm.Select(pair => (pair.Value.Name, pair.Key))]);

    private readonly Option<HullFormat> _format = Choice.Optional<HullFormat>(
        "--format", "The form of the result. [default: csv]", ("csv", HullFormats.Csv), ("indices", HullFormats.Indices), ("json", HullFormats.Json));

    private readonly Terminal _terminal;
    private readonly InputOptions _input;
    private readonly ExponentOption _exponent;
    private readonly MachineOptions _machine;
    private readonly OutputOption _output;

    public HullCommand(Terminal terminal)
        : base("hull", "Print the corners of the exact convex hull, counter-clockwise from the smallest (x, y).")
    {
        _terminal = terminal;
        Add(_algorithm);
        _exponent = new ExponentOption(this);
        _machine = new MachineOptions(this);
        Add(_format);
        _output = new OutputOption(this);
        _input = new InputOptions(this);
        SetAction(Run);
    }

    private void Run(ParseResult parsed)
    {
        HullAlgorithm algorithm = parsed.GetValue(_algorithm);
        HullFormat format = parsed.GetValue(_format) ?? HullFormats.Csv;
        List<Point2> points = _input.Read(parsed, _terminal);

        using Pram pram = _machine.Create(parsed, PlanarHulls.ByAlgorithm[algorithm]);
        HullResult result = ConvexHull.Run(pram, CollectionsMarshal.AsSpan(points), algorithm, _exponent.Read(parsed));
        var hull = new Hull(points, result.Indices, pram.IsSimulator ? pram.Cost : null);

        _output.Write(parsed, _terminal, stream => format(hull, stream));
        if (hull.Cost is { } cost && format != HullFormats.Json)
            _terminal.Report($"cost: rounds {cost.Rounds}, time {cost.Time}, work {cost.Work}, processors {cost.Processors}, memory {cost.Memory}");
    }
}
