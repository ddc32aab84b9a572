using PramDsl.Geometry.Auto;
using PramDsl.Geometry.Small;

namespace PramDsl.Geometry.Tests;

/// <summary>What every exact planar hull algorithm is held to.</summary>
internal static class HullChecks
{
    /// <summary>
    /// The oracle's answer on both back ends, with no conflict under the model, and links that agree with it.
    /// </summary>
    public static void AssertExact(
        HullAlgorithm algorithm,
        PramModel model,
        Point2[] points,
        long seed = 0,
        HullOptions options = null
    )
    {
        int[] expected = ExactOracle.Hull(points);
        Machines.OnBoth(
            pram => AssertIsHull(expected, ConvexHull.Run(pram, points, algorithm, options)),
            new PramOptions { Model = model, Seed = seed }
        );
    }

    /// <summary>Few points go to one processor, so the plan that it falls back on is tried by itself too.</summary>
    public static void AssertAuto(Pram pram, int[] expected, Point2[] points)
    {
        Assert.Equal(expected, ConvexHull.Compute(pram, points));
        if (points.Length <= SmallHulls.MostPoints && pram.Grain == PramGrain.Coarse)
            Assert.Equal(expected, pram.OnSpan<Point2, int[]>(points, all => AutoHull.Corners(pram, all).ToArray()));
    }

    public static void AssertIsHull(int[] expected, HullResult result)
    {
        Assert.Equal(expected, result.Indices);
        if (result.Links is not null)
            Assert.Equal(Linked(expected, result.Links.Length), result.Links);
    }

    public static PramCost Cost(HullAlgorithm algorithm, PramModel model, Point2[] points, long seed = 0)
    {
        using Pram pram = Pram.Simulator(new PramOptions { Model = model, Seed = seed });
        Assert.Equal(ExactOracle.Hull(points), ConvexHull.Run(pram, points, algorithm).Indices);
        return pram.Cost;
    }

    public static Point2[] Disk(int count) => Machines.Random(count, Shapes.Draw["disk"]);

    public static Point2[] Points(params (double X, double Y)[] points) =>
        Array.ConvertAll(points, point => new Point2(point.X, point.Y));

    private static HullLink[] Linked(int[] corners, int count)
    {
        HullLink[] links = [.. Enumerable.Repeat(new HullLink(-1, -1), count)];
        for (int k = 0; k < corners.Length; k++)
            links[corners[k]] = new HullLink(
                corners[(k + corners.Length - 1) % corners.Length],
                corners[(k + 1) % corners.Length]
            );
        return links;
    }
}
