using System.Text.Json;
using PramDsl.Cli.Catalogue;
using PramDsl.Cli.Reading;
using PramDsl.Cli.Writing;
using PramDsl.Geometry;

namespace PramDsl.Cli.Commands;

/// <summary>The algorithms of <c>pram hull</c> for 3D points.</summary>
internal static class SpatialHullJobs
{
    private static readonly string[] FlatNotes =
    [
        "the points are all equal, so the hull is a point",
        "the points are in line, so the hull is a segment",
        "the points are in one plane, so the hull is a polygon",
    ];

    public static IEnumerable<HullJob> All =>
        SpatialHulls.ByAlgorithm.Select(listing => new HullJob(listing.Entry, (_, pram, input) =>
            Run(pram, input, listing.Algorithm)
        )
        {
            Dimensions = 3,
            Formats = [Format.Csv, Format.Indices, Format.Json, Format.Fx, Format.Obj, Format.Off],
            Corners =
                listing.Algorithm == Hull3Algorithm.Auto
                    ? (pram, chunk) => ConvexHull3.Compute(pram, chunk.As<Point3>(), Hull3Algorithm.Auto).Indices
                    : null,
        });

    private static Answer Run(Pram pram, Input input, Hull3Algorithm algorithm)
    {
        Hull3Result hull = ConvexHull3.Compute(pram, input.As<Point3>(), algorithm);
        if (hull.Dimension is >= 0 and < 3)
            input.Note(FlatNotes[hull.Dimension]);

        var mesh = new MeshFormats(input, hull);
        return new Answer(input, hull.Indices, pram)
        {
            Fields = json => WriteFields(json, input, hull),
            Writers = { [Format.Obj] = mesh.WriteObj, [Format.Off] = mesh.WriteOff },
        };
    }

    private static void WriteFields(Utf8JsonWriter json, Input input, Hull3Result hull)
    {
        json.WriteNumber("dimension", hull.Dimension);
        json.WriteStartArray("faces");
        foreach ((int a, int b, int c) in hull.Faces)
        {
            json.WriteStartArray();
            foreach (int corner in (ReadOnlySpan<int>)[a, b, c])
                json.WriteNumberValue(input.IndexInFile(corner));
            json.WriteEndArray();
        }

        json.WriteEndArray();
    }
}
