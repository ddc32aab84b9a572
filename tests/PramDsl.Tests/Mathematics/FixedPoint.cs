using System.Numerics;

namespace PramDsl.Tests.Mathematics;

/// <summary>The true values of the functions, from their series in big integers with a fixed point.</summary>
internal static class FixedPoint
{
    private const int Point = 256;

    /// <summary>The largest angle has 1,024 bits before its point.</summary>
    private const int PiPoint = Point + 1100;

    private static readonly BigInteger One = BigInteger.One << Point;
    private static readonly BigInteger Ln2 = 2 * OddSeries(One / 3, 1, Point);
    private static readonly BigInteger HalfPi =
        (8 * OddSeries((BigInteger.One << PiPoint) / 5, -1, PiPoint))
        - (2 * OddSeries((BigInteger.One << PiPoint) / 239, -1, PiPoint));

    public static Exact Exp(double x) => Exp(From(x, Point));

    public static Exact Log(double x) => new(Ln(x), -Point);

    public static Exact Pow(double x, double y) => Exp((Ln(x) * From(y, Point)) >> Point);

    public static Exact Sin(double x) => Sine(From(x, PiPoint));

    public static Exact Cos(double x) => Sine(From(x, PiPoint) + HalfPi);

    private static BigInteger From(double x, int point) =>
        x == 0 ? 0 : new BigInteger(Math.ScaleB(x, 52 - Math.ILogB(x))) << (point + Math.ILogB(x) - 52);

    private static Exact Exp(BigInteger x)
    {
        (BigInteger twos, BigInteger rest) = BigInteger.DivRem(x, Ln2);
        BigInteger sum = 0;
        BigInteger term = One;
        for (int k = 1; BigInteger.Abs(term) > 1; term = ((term * rest) >> Point) / k++)
            sum += term;
        return new Exact(sum, (int)twos - Point);
    }

    private static BigInteger Ln(double x)
    {
        BigInteger m = From(Math.ScaleB(x, -Math.ILogB(x)), Point);
        return (Math.ILogB(x) * Ln2) + (2 * OddSeries(((m - One) << Point) / (m + One), 1, Point));
    }

    private static Exact Sine(BigInteger angle)
    {
        BigInteger x = (angle % (4 * HalfPi)) >> (PiPoint - Point);
        BigInteger sum = 0;
        BigInteger term = x;
        for (int k = 2; BigInteger.Abs(term) > 1; k += 2)
            (sum, term) = (sum + term, -((term * x * x) >> (2 * Point)) / (k * (k + 1)));
        return new Exact(sum, -Point);
    }

    /// <summary>artanh, or arctan if the signs alternate.</summary>
    private static BigInteger OddSeries(BigInteger x, int sign, int point)
    {
        BigInteger sum = 0;
        BigInteger square = sign * ((x * x) >> point);
        for (int k = 1; BigInteger.Abs(x) > 1; k += 2)
            (sum, x) = (sum + (x / k), (x * square) >> point);
        return sum;
    }

    /// <summary>Digits times a power of two.</summary>
    public readonly record struct Exact(BigInteger Digits, int Exponent)
    {
        public double UlpsTo(double found)
        {
            int ulp = Math.Max(-1074, (int)BigInteger.Abs(Digits).GetBitLength() + Exponent - 53);
            return double.IsFinite(found)
                ? Math.ScaleB((double)BigInteger.Abs(From(found, -Exponent) - Digits), Exponent - ulp)
                : double.PositiveInfinity;
        }
    }
}
