using System.Runtime.CompilerServices;

namespace PramDsl.Geometry;

/// <summary>
/// The upper common tangent of two upper chains, by its contacts. Along an upper chain x rises and every turn is to the
/// right. If the tangent touches several vertices, the contacts are the outermost.
/// </summary>
/// <param name="Left">The position of its contact with the left chain.</param>
/// <param name="Right">The position of its contact with the right chain.</param>
public readonly record struct Tangent(int Left, int Right)
{
    /// <summary>
    /// Finds the tangent within a step: one processor, O(log h) time, exact. From Overmars and van Leeuwen,
    /// "Maintenance of configurations in the plane". The chains are not checked. For more processors, see
    /// <see cref="TangentSearch"/>.
    /// </summary>
    /// <param name="left">An upper chain of at least one vertex.</param>
    /// <param name="right">Another, wholly to the right of it.</param>
    public static Tangent Of(Shared<Point2> left, Shared<Point2> right)
    {
        double border = left[left.Length - 1].X;
        int leftLow = 0;
        int leftHigh = left.Length - 1;
        int rightLow = 0;
        int rightHigh = right.Length - 1;
        while (leftLow < leftHigh || rightLow < rightHigh)
        {
            // Compare the middle edges ab and cd. A chain whose contact is known offers that one point.
            bool isLeftOpen = leftLow < leftHigh;
            bool isRightOpen = rightLow < rightHigh;
            int u = leftLow + ((leftHigh - leftLow) >> 1);
            int v = rightLow + ((rightHigh - rightLow) >> 1);
            Point2 a = left[u];
            Point2 b = left[isLeftOpen ? u + 1 : u];
            Point2 c = right[v];
            Point2 d = right[isRightOpen ? v + 1 : v];
            bool isLeftCovered = isLeftOpen && Reaches(a, b, c, d);
            bool isRightCovered = isRightOpen && Reaches(c, d, a, b);

            if (isLeftCovered)
                leftHigh = u;
            if (isRightCovered)
                rightLow = v + 1;
            if (isLeftCovered || isRightCovered)
                continue;

            // Each edge lies under the other's line. The line that is higher between the chains passes over all of the
            // other chain.
            if (!isRightOpen || (isLeftOpen && IsExactlyAsHighAt(border, a.X, a.Y, b.X, b.Y, c.X, c.Y, d.X, d.Y)))
                leftLow = u + 1;
            else
                rightHigh = v;
        }

        return new Tangent(leftLow, rightLow);
    }

    /// <summary>Whether c or d is on or above the line ab.</summary>
    private static bool Reaches(Point2 a, Point2 b, Point2 c, Point2 d) =>
        Orientation.Of(a, b, c) >= 0 || Orientation.Of(a, b, d) >= 0;

    /// <summary>
    /// Whether the line ab is at least as high as the line cd at an x. Both point right. Compiled steps of other
    /// assemblies call this by name, so that and its parameters must stay.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool IsExactlyAsHighAt(
        double x,
        double ax,
        double ay,
        double bx,
        double by,
        double cx,
        double cy,
        double dx,
        double dy
    ) => Heights.Rise(new(ax, ay), new(bx, by), new(cx, cy), new(dx, dy), x) <= 0;
}
