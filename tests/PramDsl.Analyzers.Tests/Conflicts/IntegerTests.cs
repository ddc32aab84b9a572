using System.Numerics;
using PramDsl.Ir.Analyses.Logic;

namespace PramDsl.Analyzers.Tests.Conflicts;

public class IntegerTests
{
    private static readonly BigInteger[] Edges =
    [
        .. from bits in new[] { 0, 1, 5, 30, 31, 32, 61, 62, 63, 64, 126 }
        from offset in new[] { -1, 0, 1 }
        from sign in new[] { -1, 1 }
        select sign * ((BigInteger.One << bits) + offset),
    ];

    [Fact]
    public void Every_operation_agrees_with_BigInteger_where_the_representation_changes()
    {
        foreach ((BigInteger a, BigInteger b) in Edges.SelectMany(a => Edges.Select(b => (a, b))))
        {
            (Integer x, Integer y) = (a, b);
            Same(a + b, x + y);
            Same(a - b, x - y);
            Same(a * b, x * y);
            Same(a & b, x & y);
            Same(a ^ b, x ^ y);
            Same(~a, ~x);
            Same(a >> 33, x >> 33);
            Same(a >> 70, x >> 70);
            Same(BigInteger.GreatestCommonDivisor(a, b), Integer.GreatestCommonDivisor(x, y));
            Assert.Equal((a < b, a <= b, a == b, a.CompareTo(b)), (x < y, x <= y, x == y, x.CompareTo(y)));
            if (b.IsZero)
                continue;
            Same(a / b, x / y);
            Same(a % b, x % y);
            Same(((a % b) + b) % b, Integer.Modulo(x, y));
        }
    }

    private static void Same(BigInteger expected, Integer actual)
    {
        Assert.Equal(expected, (BigInteger)actual);
        Assert.Equal((true, ((Integer)expected).GetHashCode()), (actual == expected, actual.GetHashCode()));
        Assert.Equal(
            (expected.Sign, expected.IsEven, expected.IsPowerOfTwo, expected.Sign > 0 ? expected.GetBitLength() : 0),
            (actual.Sign, actual.IsEven, actual.IsPowerOfTwo, actual.BitLength)
        );
    }
}
