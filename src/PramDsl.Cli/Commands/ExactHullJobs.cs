using System.CommandLine;
using PramDsl.Cli.Catalogue;
using PramDsl.Cli.Reading;
using PramDsl.Cli.Writing;
using PramDsl.Geometry;

namespace PramDsl.Cli.Commands;

/// <summary>The exact planar algorithms of <c>pram hull</c>.</summary>
internal static class ExactHullJobs
{
    /// <summary>Adds their own options to the command.</summary>
    public static HullJob[] For(Command command)
    {
        var exponent = new ExponentOption(command);
        return
        [
            .. PlanarHulls.ByAlgorithm.Select(listing => new HullJob(listing.Entry, (parsed, pram, input) =>
                Run(pram, input, listing.Algorithm, exponent.Read(parsed))
            )
            {
                Takes = listing.Entry.TakesExponent ? ["--exponent"] : [],
                Corners =
                    listing.Algorithm == HullAlgorithm.Auto
                        ? (pram, chunk) => ConvexHull.Compute(pram, chunk.Points)
                        : null,
            }),
        ];
    }

    private static Answer Run(Pram pram, Input input, HullAlgorithm algorithm, HullOptions options)
    {
        if (algorithm is HullAlgorithm.SortedErew or HullAlgorithm.SortedCrcw or HullAlgorithm.SortedConstant)
            RequireSorted(input);
        HullResult result = ConvexHull.Run(pram, input.Points, algorithm, options);
        var answer = new Answer(input, result.Indices, pram);
        if (algorithm == HullAlgorithm.Auto)
            return answer;

        bool isForPolygons =
            algorithm is HullAlgorithm.PolygonErew or HullAlgorithm.PolygonCrcw or HullAlgorithm.PolygonConstant;
        if (result.UsedFallback)
            input.Note(
                isForPolygons
                    ? "the polygon is not simple, so its vertices were sorted"
                    : "the hull is large, so the algorithm fell back on sorting"
            );
        return answer with
        {
            IsInputAPolygon = isForPolygons,
            Remarks = answer.Cost is null ? [] : [Costs.Line("packing", result.PackingCost)],
            Fields = json =>
            {
                if (answer.Cost is not null)
                    json.WriteCost("packing", result.PackingCost);
                json.WriteBoolean("fallback", result.UsedFallback);
            },
        };
    }

    // The library refuses this too, but cannot name the line.
    private static void RequireSorted(Input input)
    {
        ReadOnlySpan<Point2> points = input.Points;
        for (int index = 1; index < points.Length; index++)
        {
            if (points[index].X < points[index - 1].X)
                throw input.Error(
                    index,
                    $"x falls at the point at index {index}, but this algorithm needs points sorted by x"
                );
        }
    }
}
