using System.Numerics;

namespace PramDsl.Geometry.Tests.Discs;

/// <summary>
/// The hull of discs by gift wrapping, with directions in fixed point of many times the input's digits. It shares no
/// code with the library.
/// </summary>
internal static class WrappingOracle
{
    /// <summary>Each arc's disc and the angle at which it ends.</summary>
    public static List<(int Disc, double End)> Hull(Disc[] input)
    {
        (BigInteger X, BigInteger Y, BigInteger R)[] discs = Integers(input);
        int bits =
            64 + (8 * (int)discs.Max(disc => BigInteger.Abs(disc.X) + BigInteger.Abs(disc.Y) + disc.R).GetBitLength());
        int current = Enumerable.Range(0, discs.Length).MinBy(k => (discs[k].X - discs[k].R, discs[k].Y, -discs[k].R));
        List<(int Disc, double End)> arcs = [];
        for (BigInteger reached = 0; ; )
        {
            // Of the discs on one tangent, the farthest takes over, and of those that touch it there, the largest.
            var tangents = Enumerable
                .Range(0, discs.Length)
                .Select(k => (Index: k, Tangent: Tangent(discs[current], discs[k], bits)))
                .Where(next => next.Tangent.Turn > reached + 2)
                .ToList();
            if (tangents.Count == 0)
                break;
            reached = tangents.Min(next => next.Tangent.Turn);
            var chosen = tangents
                .Where(next => next.Tangent.Turn <= reached + 2)
                .MaxBy(next => (next.Tangent.LengthSquared, discs[next.Index].R));
            arcs.Add((current, chosen.Tangent.Angle));
            current = chosen.Index;
        }

        return arcs.Count > 0 && arcs[0].Disc == current ? arcs : [.. arcs, (current, Math.PI)];
    }

    /// <summary>
    /// The turn is a number that rises with the normal's angle from (-1, 0). It is 0 if there is no tangent.
    /// </summary>
    private static (BigInteger Turn, BigInteger LengthSquared, double Angle) Tangent(
        (BigInteger X, BigInteger Y, BigInteger R) from,
        (BigInteger X, BigInteger Y, BigInteger R) to,
        int bits
    )
    {
        BigInteger x = to.X - from.X;
        BigInteger y = to.Y - from.Y;
        BigInteger e = to.R - from.R;
        BigInteger squared = (x * x) + (y * y) - (e * e);
        if (squared <= 0)
            return default;
        BigInteger length = Root(squared << (2 * bits));
        BigInteger nx = (y * length) - ((e * x) << bits);
        BigInteger ny = (-x * length) - ((e * y) << bits);
        BigInteger size = BigInteger.Abs(nx) + BigInteger.Abs(ny);
        BigInteger across = (nx << bits) / size;
        BigInteger one = BigInteger.One << bits;
        bool isLower = ny < 0 || (ny == 0 && nx < 0);
        double angle = Math.Atan2((double)((BigInteger.Abs(ny) << 80) / size), (double)((nx << 80) / size));
        return (isLower ? one + across : (3 * one) - across, squared, isLower ? -angle : angle);
    }

    private static BigInteger Root(BigInteger square)
    {
        int shift = (int)Math.Max(0, (square.GetBitLength() / 2) - 48);
        BigInteger root = new BigInteger(Math.Sqrt((double)(square >> (2 * shift))) + 2) << shift;
        for (BigInteger next; (next = (root + (square / root)) >> 1) < root; )
            root = next;
        return root;
    }

    private static (BigInteger, BigInteger, BigInteger)[] Integers(Disc[] discs)
    {
        (BigInteger X, BigInteger Y)[] all = ExactOracle.Integers([
            .. discs.SelectMany(disc => new[] { disc.Center, new Point2(disc.Radius, 0) }),
        ]);
        int zeros = (int)
            BigInteger.TrailingZeroCount(all.Aggregate(BigInteger.Zero, (bits, pair) => bits | pair.X | pair.Y));
        return [.. all.Chunk(2).Select(pair => (pair[0].X >> zeros, pair[0].Y >> zeros, pair[1].X >> zeros))];
    }
}
