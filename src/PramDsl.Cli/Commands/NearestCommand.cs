using System.CommandLine;
using PramDsl.Cli.Catalogue;
using PramDsl.Cli.Reading;
using PramDsl.Cli.Writing;
using PramDsl.Geometry;

namespace PramDsl.Cli.Commands;

/// <summary><c>pram nearest</c>: each point's nearest neighbour.</summary>
internal sealed class NearestCommand : Command
{
    private readonly Choice<NearestAlgorithm> _algorithm = new(
        "--algorithm",
        "The algorithm; convex is for the vertices of a convex polygon. [default: auto]",
        [.. Neighbours.ByAlgorithm.Select(pair => (pair.Value.Algorithm, pair.Key))]
    );

    private readonly MachineOptions _machine;
    private readonly ResultOptions _result;
    private readonly InputOptions _input;

    public NearestCommand()
        : base("nearest", "Print each point's nearest other point; of several, the first.")
    {
        Add(_algorithm);
        _machine = new MachineOptions(this);
        _result = new ResultOptions(
            this,
            Format.Csv,
            Format.Indices,
            Format.Json,
            Format.Wkt,
            Format.GeoJson,
            Format.Svg
        );
        _input = new InputOptions(this);
        SetAction(Run);
    }

    private void Run(ParseResult parsed)
    {
        NearestAlgorithm algorithm = _algorithm.In(parsed);
        bool isPolygon = algorithm == NearestAlgorithm.Convex;
        Input input = _input.Read(parsed, isPolygon ? Wanted.Ring : Wanted.PlanarPoints);

        using Pram pram = _machine.Create(parsed, Neighbours.ByAlgorithm[algorithm]);
        int[] nearest;
        using (Terminal.Of(parsed).Show("computing"))
            nearest = input.NamingRefusals(() => NearestNeighbours.Compute(pram, input.Points, algorithm));

        if (input.Count == 1)
            input.Note("a lone point has no neighbour");
        else if (isPolygon && input.Points is [var first, .., var last] && first == last)
            input.Note("the last vertex repeats the first, so they are neighbours at distance 0");
        _result.Write(parsed, new NeighbourAnswer(input, nearest, isPolygon).For(pram));
    }
}
