using System.CommandLine;
using PramDsl.Cli.Catalogue;
using PramDsl.Cli.Reading;
using PramDsl.Cli.Writing;

namespace PramDsl.Cli.Commands;

/// <summary>
/// One value of <c>pram hull --algorithm</c>, for planar or for 3D input. <see cref="ExactHullJobs"/> shows how to add
/// some.
/// </summary>
/// <param name="Entry">Its row of the catalogue, which has its name and model.</param>
/// <param name="Run">Computes the answer.</param>
internal sealed record HullJob(Entry Entry, Func<ParseResult, Pram, Input, Answer> Run)
{
    public static Format[] PlanarFormats { get; } =
    [Format.Csv, Format.Indices, Format.Json, Format.Wkt, Format.GeoJson, Format.Fx, Format.Svg];

    public int Dimensions { get; init; } = 2;

    /// <summary>The row whose model binds the machine, where options choose among rows of different models.</summary>
    public Func<ParseResult, Entry>? Variant { get; init; }

    /// <summary>
    /// Options that it may be given, such as "--exponent". With a job that does not list them they are bad usage.
    /// </summary>
    public string[] Takes { get; init; } = [];

    /// <summary>Options that it must be given.</summary>
    public string[] Needs { get; init; } = [];

    /// <summary>The formats that its answer can have.</summary>
    public Format[] Formats { get; init; } = PlanarFormats;

    /// <summary>
    /// If set, native runs stream: it gives the corners of a chunk, and the other points are forgotten.
    /// </summary>
    public Func<Pram, Input, int[]>? Corners { get; init; }
}
