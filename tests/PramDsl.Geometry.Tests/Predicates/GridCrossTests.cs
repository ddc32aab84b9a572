using PramDsl.Geometry;

namespace PramDsl.Tests.Geometry;

public class GridCrossTests
{
    /// <summary>Three Fibonacci numbers in a row give a cross product of 1 or -1, however large they are.</summary>
    [Theory]
    [InlineData(0, true)]
    [InlineData(-400, true)]
    [InlineData(400, true)]
    [InlineData(-545, false)]
    [InlineData(520, false)]
    public void It_takes_grids_of_26_bits_whose_products_are_in_range(int exponent, bool isInRange)
    {
        double unit = Math.ScaleB(1, exponent);
        Point2 a = new(5 * unit, -3 * unit);
        for ((double p, double q) = (1, 2); p + q < 1e15; (p, q) = (q, p + q))
        {
            Point2 b = new(a.X + (p * unit), a.Y + (q * unit));
            Point2 c = new(a.X + (q * unit), a.Y + ((p + q) * unit));
            if (p + q < 1 << 26)
                Assert.Equal(isInRange, GridCross.IsExact(a, b, a, c));
            Assert.Equal(ExactOracle.Turn(a, b, c), Orientation.Of(a, b, c));
            Assert.Equal(ExactOracle.Turn(a, b, c), Cross.Sign(a, b, a, c));
        }
    }

    [Fact]
    public void It_takes_any_line_along_an_axis()
    {
        Assert.True(GridCross.IsExact(new(0.1, 0.3), new(1e300, 0.3), new(-7e-9, 0.7), new(0.9, 0.7)));
        Assert.True(GridCross.IsExact(new(0.3, 0.1), new(0.3, 1e300), new(0.7, -7e-9), new(0.7, 0.9)));
    }

    [Fact]
    public void A_difference_that_is_only_short_once_rounded_is_not_trusted()
    {
        Point2[] points = [new(1e-30, 0), new(1, 1), new(2, 2)];
        for (int first = 0; first < 3; first++)
        {
            (Point2 a, Point2 b, Point2 c) = (points[first], points[(first + 1) % 3], points[(first + 2) % 3]);
            Assert.Equal(-1, Orientation.Of(a, b, c));
        }
    }
}
