using System.Numerics;
using System.Runtime.InteropServices;
using PramDsl.Geometry;

namespace PramDsl.Benchmarks.Hulls;

/// <summary>What a C# programmer would write, and the least that any hull must do.</summary>
internal static class Baselines
{
    /// <summary>
    /// Andrew's monotone chain on Array.Sort. In plain doubles it is not exact; with the exact predicate it checks our
    /// answer.
    /// </summary>
    public static Point2[] MonotoneChain(Point2[] input, bool exact)
    {
        var points = new Sortable[input.Length];
        MemoryMarshal.Cast<Point2, Sortable>(input).CopyTo(points);
        Array.Sort(points);
        var hull = new Point2[points.Length + 1];
        int count = 0;
        for (int index = 0; index < points.Length; index++)
            Push(points[index].Point, 2);
        for (int index = points.Length - 2, least = count + 1; index >= 0; index--)
            Push(points[index].Point, least);
        return hull[..Math.Max(1, count - 1)];

        void Push(Point2 c, int least)
        {
            while (
                count >= least
                && (hull[count - 2], hull[count - 1]) is var (a, b)
                && (exact ? Orientation.Of(a, b, c) <= 0 : (b.X - a.X) * (c.Y - a.Y) <= (b.Y - a.Y) * (c.X - a.X))
            )
            {
                count--;
            }

            hull[count++] = c;
        }
    }

    /// <summary>Reads every coordinate once, on all cores.</summary>
    public static double Read(Point2[] points)
    {
        var totals = new double[Environment.ProcessorCount];
        int share = points.Length / totals.Length;
        Parallel.For(0, totals.Length, part =>
        {
            Vector<double> total = default;
            foreach (
                Vector<double> coordinates in MemoryMarshal.Cast<Point2, Vector<double>>(
                    points.AsSpan(part * share, share)
                )
            )
                total += coordinates;
            totals[part] = Vector.Sum(total);
        });
        return totals.Sum();
    }

    private readonly record struct Sortable(Point2 Point) : IComparable<Sortable>
    {
        public int CompareTo(Sortable other) =>
            Point.X != other.Point.X ? (Point.X < other.Point.X ? -1 : 1) : Point.Y.CompareTo(other.Point.Y);
    }
}
