using System.Numerics;

namespace PramDsl.Geometry.Small;

/// <summary>
/// <see cref="LoneHull"/> for so few points that each list of them is one word, and needs no memory. It sorts them
/// roughly without a branch, finishes by insertion, and scans them.
/// </summary>
internal static class TinyHull
{
    public const int MostPoints = Digits.Most;

    private const ulong EachByte = 0x0101_0101_0101_0101;
    private const ulong HighBits = 0x80 * EachByte;

    /// <summary>Above every key, and still without a byte's high bit.</summary>
    private const int NoKey = 0x7F;

    /// <summary>Leaves the corners at the start of their array and counts them, or declines.</summary>
    public static int Corners(Shared<Point2> points, Shared<int> corners)
    {
        (Digits stack, int count) = Packed(points);
        for (int k = count - 1; k >= 0; k--, stack = stack.Rest)
            corners[k] = stack.First;
        return count;
    }

    /// <summary>The same corners in one word.</summary>
    public static PackedHull Packed(Shared<Point2> points)
    {
        if (points.Length == 0)
            return default;
        if (!Extent.TryMeasure(points, out Extent extent))
            return new PackedHull(default, LoneHull.Declined);

        (Digits falling, int count) = FinishSort(points, SortRoughly(points, extent));
        int first = falling[count - 1];
        (Digits ring, count) = Ring(points, extent, falling, count);
        (ring, count) = Thin(points, extent, first, ring, count);
        (Digits stack, count) = Scan(points, extent, first, ring, count);
        return new PackedHull(stack.Rest.EndingWith(count - 1, first), count);
    }

    /// <summary>Stably by a key of seven bits. One subtraction compares a key with eight earlier ones.</summary>
    private static Digits SortRoughly(Shared<Point2> points, Extent extent)
    {
        Ruler ruler = extent.Divided(NoKey);
        Digits rising = default;
        ulong newer = NoKey * EachByte;
        ulong older = newer;
        for (int i = 0; i < points.Length; i++)
        {
            ulong key = (uint)ruler.PartOf(points[i].X);
            ulong copies = (key * EachByte) | HighBits;
            ulong notGreater = ((copies - newer) & HighBits) | (((copies - older) & HighBits) >> 1);
            rising = rising.Inserted(BitOperations.PopCount(notGreater), i);
            (older, newer) = ((older << 8) | (newer >> 56), (newer << 8) | key);
        }

        return rising;
    }

    /// <summary>From the greatest point to the least, with only the first of equal ones.</summary>
    private static (Digits Falling, int Count) FinishSort(Shared<Point2> points, Digits rising)
    {
        Digits falling = default;
        int count = 0;
        double mostX = double.NegativeInfinity;
        for (int k = 0; k < points.Length; k++, rising = rising.Rest)
        {
            Point2 point = points[rising.First];
            if (point.X > mostX)
            {
                (falling, count, mostX) = (falling.Prepended(rising.First), count + 1, point.X);
                continue;
            }

            int place = 0;
            while (place < count && LeftToRight.Precedes(point, points[falling[place]]))
                place++;
            if (place == count || !point.Coincides(points[falling[place]]))
                (falling, count) = (falling.Inserted(place, rising.First), count + 1);
        }

        return (falling, count);
    }

    /// <summary>
    /// A tour from the least point: to the greatest by those below the line between the two, and back by those above.
    /// </summary>
    private static (Digits Ring, int Count) Ring(Shared<Point2> points, Extent extent, Digits falling, int count)
    {
        int least = falling[count - 1];
        (Point2 left, Point2 right) = (points[least], points[falling.First]);
        var ring = new Digits((uint)falling.First);
        int length = Math.Min(count - 1, 1);
        for (int k = 2; k < count; k++)
        {
            int index = (falling = falling.Rest).First;
            int side = extent.Side(left, right, points[index]);
            if (side != 0)
                ring = ring.Inserted(length++ & ~(side >> 1), index);
        }

        return (ring.Inserted(length, least), length + 1);
    }

    /// <summary>Drops, without a branch, the points at which the tour surely turns right. Few pops are left.</summary>
    private static (Digits Ring, int Count) Thin(
        Shared<Point2> points,
        Extent extent,
        int first,
        Digits ring,
        int count
    )
    {
        Digits kept = default;
        int length = 0;
        (Point2 before, Point2 point) = (points[first], points[ring.First]);
        for (int k = 1; k < count; k++, ring = ring.Rest)
        {
            Point2 after = points[ring[1]];
            kept = kept.EndingWith(length, ring.First);
            length += extent.SurelyTurnsRight(before, point, after) ? 0 : 1;
            (before, point) = (point, after);
        }

        return (kept.EndingWith(length, first), length + 1);
    }

    /// <summary>The corners from the first backwards, and how many they are.</summary>
    private static (Digits Stack, int Count) Scan(
        Shared<Point2> points,
        Extent extent,
        int first,
        Digits ring,
        int count
    )
    {
        Digits stack = new Digits((uint)first).Prepended(ring.First);
        if (count < 3)
            return (stack.Prepended(first), count);

        int top = 1;
        (Point2 lastButOne, Point2 last) = (points[first], points[ring.First]);
        for (int k = 1; k < count; k++)
        {
            int index = (ring = ring.Rest).First;
            Point2 point = points[index];
            while (!extent.TurnsLeft(lastButOne, last, point))
            {
                (stack, last) = (stack.Rest, lastButOne);
                if (--top == 0)
                    break;
                lastButOne = points[stack[1]];
            }

            (stack, top, lastButOne, last) = (stack.Prepended(index), top + 1, last, point);
        }

        return (stack, top);
    }
}
