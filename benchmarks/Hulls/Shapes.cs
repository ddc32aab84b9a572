using PramDsl.Cli.Catalogue;
using PramDsl.Geometry;

namespace PramDsl.Benchmarks.Hulls;

/// <summary>The points that <c>pram generate SHAPE N</c> writes.</summary>
internal static class Shapes
{
    public static IEnumerable<string> Names => Distribution.PointSets.Select(shape => shape.Name);

    public static Point2[] Generate(string shape, int count)
    {
        var trial = new Trial(count, Corners: null, Seed: 0);
        Func<int, Point3> pointAt = Distribution.PointSets.Single(known => known.Name == shape).For(trial);
        return TrialInputs.Each(trial, index => pointAt(index) is var (x, y, _) ? new Point2(x, y) : default);
    }
}
