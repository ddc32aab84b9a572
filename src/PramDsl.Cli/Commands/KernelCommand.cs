using PramDsl.Cli.Catalogue;
using PramDsl.Cli.Reading;
using PramDsl.Cli.Writing;
using PramDsl.Geometry;

namespace PramDsl.Cli.Commands;

/// <summary><c>pram kernel</c>.</summary>
internal sealed class KernelCommand()
    : OneAlgorithmCommand(
        Kernels.Kernel,
        "Print the kernel of a simple polygon: the region from which all of it can be seen.",
        Wanted.Ring,
        Format.Csv,
        Format.Indices,
        Format.Json,
        Format.Wkt,
        Format.GeoJson,
        Format.Svg
    )
{
    protected override Answer Solve(Pram pram, Input input)
    {
        ConvexRegion kernel = input.NamingRefusals(() => PolygonKernel.Compute(pram, input.Points));
        string kind = kernel.Kind.ToString().ToLowerInvariant();

        // The indices are those of edges, which a table of vertices has no place for.
        var vertices = new Answer(input, indices: null, pram) { Vertices = kernel.Vertices };
        return new Answer(input, kernel.Indices, pram)
        {
            Vertices = kernel.Vertices,
            Title = kernel.Kind == RegionKind.Empty ? "Empty kernel" : "Kernel",
            IsInputAPolygon = true,
            Fields = json => json.WriteString("kind", kind),
            Remarks =
                kernel.Kind == RegionKind.Polygon
                    ? []
                    : [kernel.Kind == RegionKind.Empty ? "the kernel is empty" : $"the kernel is a {kind}"],
            Writers = { [Format.Csv] = text => vertices.Write(Format.Csv, text) },
        };
    }
}
