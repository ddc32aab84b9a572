using System.Numerics;

namespace PramDsl.Geometry.Tests.Nearest;

/// <summary>What every algorithm for all nearest neighbours is held to.</summary>
internal static class NearestChecks
{
    /// <summary>Every pair, on big integers. It shares no code with the library.</summary>
    public static int[] Oracle(Point2[] points)
    {
        (BigInteger X, BigInteger Y)[] exact = ExactOracle.Integers(points);
        return [.. Enumerable.Range(0, points.Length).Select(index => Oracle(points, exact, index))];
    }

    public static BigInteger Squared((BigInteger X, BigInteger Y) a, (BigInteger X, BigInteger Y) b) =>
        ((a.X - b.X) * (a.X - b.X)) + ((a.Y - b.Y) * (a.Y - b.Y));

    /// <summary>The oracle's answer on both back ends, with no conflict under the model.</summary>
    public static void AssertExact(NearestAlgorithm algorithm, PramModel model, Point2[] points)
    {
        int[] expected = Oracle(points);
        Machines.OnBoth(
            pram => Assert.Equal(expected, NearestNeighbours.Compute(pram, points, algorithm)),
            new PramOptions { Model = model }
        );
    }

    /// <summary>For inputs too large for the oracle to answer in full.</summary>
    public static void AssertSample(Point2[] points, int[] nearest, int samples = 20)
    {
        (BigInteger X, BigInteger Y)[] exact = ExactOracle.Integers(points);
        Assert.Equal(points.Length, nearest.Length);
        Assert.All(Machines.Random(samples, random => random.Next(points.Length)), index =>
            Assert.Equal(Oracle(points, exact, index), nearest[index])
        );
    }

    public static PramCost Cost(NearestAlgorithm algorithm, PramModel model, Point2[] points)
    {
        using Pram pram = Pram.Simulator(new PramOptions { Model = model });
        AssertSample(points, NearestNeighbours.Compute(pram, points, algorithm));
        return pram.Cost;
    }

    private static int Oracle(Point2[] points, (BigInteger X, BigInteger Y)[] exact, int index)
    {
        (int Index, BigInteger Squared, double Reach) best = (-1, 0, double.PositiveInfinity);
        for (int other = 0; other < points.Length; other++)
        {
            // A point twice as far along one axis as the best is along both together needs no big integers.
            double x = Math.Abs(points[other].X - points[index].X);
            double y = Math.Abs(points[other].Y - points[index].Y);
            if (
                other != index
                && Math.Max(x, y) <= best.Reach
                && Squared(exact[index], exact[other]) is var squared
                && (best.Index < 0 || squared < best.Squared)
            )
                best = (other, squared, 2 * (x + y));
        }

        return best.Index;
    }
}
