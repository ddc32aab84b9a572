using PramDsl.Geometry;

namespace PramDsl.Cli.Writing;

/// <summary>A result to print: the input, the indices of its corners, and the cost if the run was simulated.</summary>
internal sealed record Hull(List<Point2> Points, int[] Indices, PramCost? Cost);

/// <summary>Writes a hull to a stream, and leaves the stream open.</summary>
internal delegate void HullFormat(Hull hull, Stream output);
