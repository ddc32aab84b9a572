using System.Text.Json;
using PramDsl.Cli.Catalogue;
using PramDsl.Cli.Reading;
using PramDsl.Cli.Writing;
using PramDsl.Geometry;

namespace PramDsl.Cli.Commands;

/// <summary><c>pram discs</c>. WKT and GeoJSON are left out, as their polygons have no arcs.</summary>
internal sealed class DiscsCommand()
    : OneAlgorithmCommand(
        DiscHulls.Discs,
        "Print the arcs of the convex hull of discs (x, y, r), counter-clockwise from the leftmost.",
        Wanted.Discs,
        Format.Csv,
        Format.Indices,
        Format.Json,
        Format.Svg
    )
{
    protected override Answer Solve(Pram pram, Input input)
    {
        DiscArc[] arcs = DiscHull.Compute(pram, input.As<Disc>());
        return new Answer(input, Array.ConvertAll(arcs, arc => arc.Disc), pram)
        {
            Vertices = Array.ConvertAll(arcs, arc => DiscOf(arc, input).Center),
            Fields = json => WriteArcs(json, arcs, input),
            Writers =
            {
                [Format.Csv] = text => WriteCsv(text, arcs, input),
                [Format.Svg] = text => Draw(arcs, input).Write(text),
            },
        };
    }

    private static Disc DiscOf(DiscArc arc, Input input) => input.As<Disc>()[arc.Disc];

    private static void WriteCsv(TextOutput text, DiscArc[] arcs, Input input)
    {
        text.Line("index,x,y,r,start,end");
        foreach (DiscArc arc in arcs)
        {
            ((double x, double y), double radius) = DiscOf(arc, input);
            text.Line($"{arc.Disc},{x},{y},{radius},{arc.Start},{arc.End}");
        }
    }

    private static void WriteArcs(Utf8JsonWriter json, DiscArc[] arcs, Input input)
    {
        json.WriteStartArray("arcs");
        foreach (DiscArc arc in arcs)
        {
            json.WriteStartObject();
            json.WriteNumber("disc", arc.Disc);
            json.WriteExact("radius", DiscOf(arc, input).Radius);
            json.WriteExact("start", arc.Start);
            json.WriteExact("end", arc.End);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static Drawing Draw(DiscArc[] arcs, Input input)
    {
        var drawing = new Drawing(
            $"Convex hull: {Drawing.Counted(arcs.Length, "arc")}, from {Drawing.Counted(input.Count, "disc")}"
        );
        drawing.InputDiscs(input.Values);
        drawing.ResultArcs(
            Array.ConvertAll(arcs, arc => new DrawnArc(
                DiscOf(arc, input).Center,
                DiscOf(arc, input).Radius,
                arc.Start,
                arc.End
            ))
        );
        return drawing;
    }
}
