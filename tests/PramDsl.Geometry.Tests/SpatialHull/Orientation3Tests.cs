namespace PramDsl.Geometry.Tests.Spatial;

public class Orientation3Tests
{
    [Theory]
    [MemberData(nameof(Shapes3.Names), MemberType = typeof(Shapes3))]
    public void The_sign_is_exact_also_when_points_repeat(string shape)
    {
        Point3[] points = Shapes3.Of(shape, 24);
        var random = new Random(1);
        for (int trial = 0; trial < 1000; trial++)
        {
            Point3[] four = random.GetItems(points, 4);
            Assert.Equal(
                Hull3Checker.Side(four[0], four[1], four[2], four[3]),
                Orientation3.Of(four[0], four[1], four[2], four[3])
            );
        }
    }

    [Fact]
    public void A_point_above_a_counter_clockwise_triangle_is_positive() =>
        Assert.Equal(1, Orientation3.Of(new(0, 0, 0), new(1, 0, 0), new(0, 1, 0), new(0, 0, 1)));

    [Fact]
    public void A_minor_that_underflows_still_counts() =>
        Assert.Equal(1, Orientation3.Of(new(0, 0, 0), new(1e-200, 0, 0), new(0, 1e-200, 1), new(0, 1e-30, 1e300)));

    [Theory]
    [InlineData(1e-40, 1)]
    [InlineData(-1e-40, -1)]
    [InlineData(-1e-300, -1)]
    public void A_determinant_far_below_twice_the_precision_has_its_sign(double nudge, int sign) =>
        Assert.Equal(-sign, Orientation3.Of(new(0, 0, nudge), new(1, 0, 1), new(0, 1, 1), new(0.25, 0.25, 0.5)));

    /// <summary>The volume is 1, however large the Fibonacci numbers are.</summary>
    [Fact]
    public void The_least_volume_of_integers_is_not_taken_for_zero()
    {
        for ((double f, double g, int sign) = (1, 1, -1); f + g < 1e15; (f, g, sign) = (g, f + g, -sign))
        {
            (Point3 b, Point3 c, Point3 d) = (new(g, f, 0), new(f + g, g, 0), new(g, g, 1));
            Assert.Equal(sign, Orientation3.Of(default, b, c, d));
        }
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void A_point_that_is_not_finite_gives_zero(double value) =>
        Assert.Equal(0, Orientation3.Of(new(0, 0, 0), new(1, 0, 0), new(0, 1, 0), new(0, 0, value)));
}
