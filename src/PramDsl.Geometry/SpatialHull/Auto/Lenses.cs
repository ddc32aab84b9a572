namespace PramDsl.Geometry.Spatial;

/// <summary>Takes multiples of x from y, and of x and the new y from z. Then it stretches y and z.</summary>
internal readonly record struct Shear(double YPerX, double ZPerX, double ZPerY, double YFactor, double ZFactor)
{
    public static Shear None => new(0, 0, 0, 1, 1);

    public Point3 Map(Point3 point)
    {
        double y = point.Y - (YPerX * point.X);
        return new Point3(point.X, y * YFactor, (point.Z - (ZPerX * point.X) - (ZPerY * y)) * ZFactor);
    }
}

/// <summary>A map after which most sites lie all around the origin. It affects only speed.</summary>
internal readonly record struct Lens(Frame3 Frame, Shear Shear)
{
    public Point3 Map(Point3 point) => Shear.Map(Frame.Map(point));
}

/// <summary>Fits a lens to a simplex and a few random sites. CREW, O(1) time and work.</summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class Lenses
{
    private const int SampleSize = 128;

    /// <summary>An outlier is this many times further than three quarters of the points.</summary>
    private const double MostQuartiles = 8;

    /// <summary>A shear must make the sample's box this many times smaller.</summary>
    private const double LeastGain = 4;

    /// <summary>More would magnify rounding errors until they decided the order.</summary>
    private const double MostStretch = 1e12;

    /// <summary>It leaves its temporaries to the caller's scope.</summary>
    public static Lens For(Pram pram, Shared<Site3> sites, Simplex span)
    {
        long seed = pram.Seed;
        Shared<Point3> drawn = pram.Map(SampleSize, i =>
            sites[i < Tours.SimplexCorners ? span.Corner(i) : PramRandom.Next(seed, i, sites.Length)].Point
        );
        Shared<Point3> sample = IsFirst(pram.Round(SampleSize).Keep(drawn), drawn);
        PullInOutliers(pram, sample);
        Extent3 extent = ExtentOf(pram, sample);
        var frame = Frame3.Around(extent.Mean, extent);
        return new Lens(frame, Upright(pram, sample, frame));
    }

    [ParallelStep]
    private static bool IsFirst(int i, Shared<Point3> drawn)
    {
        bool isFirst = true;
        for (int k = 0; k < i; k++)
            isFirst &= drawn[k].X != drawn[i].X || drawn[k].Y != drawn[i].Y || drawn[k].Z != drawn[i].Z;
        return isFirst;
    }

    /// <summary>
    /// Moves them towards the point nearest the mean, and so within the hull. Seen from a centre that they had dragged
    /// away, the other sites would all lie in one direction, and only exact arithmetic could tell them apart.
    /// </summary>
    private static void PullInOutliers(Pram pram, Shared<Point3> sample)
    {
        Point3 mean = ExtentOf(pram, sample).Mean;
        double least = pram.Reduce(sample.Length, new Min<double>(), i => Distance(sample[i], mean));
        int nearest = pram.Reduce(sample.Length, new Max<int>(), i => Distance(sample[i], mean) == least ? i : 0);
        Point3 anchor = pram.Read(sample, nearest);
        Shared<double> distances = pram.Map(sample.Length, i => Distance(sample[i], anchor));
        Sorting.Sort(pram, distances);
        double quartile = pram.Read(distances, 3 * (sample.Length - 1) / 4);
        pram.For(sample.Length, i =>
        {
            (Point3 arm, double distance) = (sample[i].Minus(anchor), Distance(sample[i], anchor));
            if (distance > MostQuartiles * quartile)
                sample[i] = new Point3(
                    anchor.X + (arm.X / distance * quartile),
                    anchor.Y + (arm.Y / distance * quartile),
                    anchor.Z + (arm.Z / distance * quartile)
                );
        });
    }

    /// <summary>Least squares turn a tilted needle or plate into a round shape.</summary>
    private static Shear Upright(Pram pram, Shared<Point3> sample, Frame3 frame)
    {
        Point3 byX = Measure(pram, sample, new Lens(frame, Shear.None), new Point3(1, 0, 0)).Mean;
        Shear shear = Shear.None with { YPerX = byX.Y / byX.X, ZPerX = byX.Z / byX.X };
        Point3 byY = Measure(pram, sample, new Lens(frame, shear), new Point3(0, 1, 0)).Mean;
        shear = shear with { ZPerY = byY.Z / byY.Y };
        (_, double y, double z) = Frame3
            .Around(default, Measure(pram, sample, new Lens(frame, shear), default))
            .Factors;
        return y * z > LeastGain
            ? shear with
            {
                YFactor = Math.Min(MostStretch, y),
                ZFactor = Math.Min(MostStretch, z),
            }
            : Shear.None;
    }

    /// <summary>The box of the mapped points, and their sum weighted by their products with an axis.</summary>
    private static Extent3 Measure(Pram pram, Shared<Point3> sample, Lens lens, Point3 axis) =>
        pram.Reduce(sample.Length, default(Extent3), i =>
        {
            Point3 point = lens.Map(sample[i]);
            return Extent3.Of(point, point.Dot(axis));
        });

    private static Extent3 ExtentOf(Pram pram, Shared<Point3> sample) =>
        pram.Reduce(sample.Length, default(Extent3), i => Extent3.Of(sample[i], 1.0 / sample.Length));

    private static double Distance(Point3 a, Point3 b) =>
        Math.Max(Math.Abs(a.X - b.X), Math.Max(Math.Abs(a.Y - b.Y), Math.Abs(a.Z - b.Z)));
}
