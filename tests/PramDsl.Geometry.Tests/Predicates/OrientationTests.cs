using PramDsl.Geometry;

namespace PramDsl.Tests.Geometry;

[PramAlgorithm(PramModel.Erew)]
[Differential]
public static partial class OrientationTests
{
    private static readonly double[] Awkward =
    [
        0,
        -0.0,
        1,
        -1,
        0.1,
        3,
        double.Epsilon,
        -3 * double.Epsilon,
        1e-310,
        2.3e-308,
        1e-160,
        1e-120,
        1e120,
        1e155,
        -1e300,
        double.MaxValue,
        double.MinValue,
    ];

    public static TheoryData<string> Kinds =>
        ["nearly in line", "exactly in line", "awkward", "any bits", "mixed sizes"];

    [Theory]
    [MemberData(nameof(Kinds))]
    public static void The_sign_is_exact_in_host_code_and_in_a_step_of_another_assembly(string kind)
    {
        (Point2 A, Point2 B, Point2 C)[] triples = Machines.Random(6001, random => Triple(kind, random));
        int[] expected = [.. triples.Select(triple => ExactOracle.Turn(triple.A, triple.B, triple.C))];

        Assert.Equal(expected, triples.Select(triple => Orientation.Of(triple.A, triple.B, triple.C)));
        Machines.OnEach(pram =>
        {
            Shared<int> signs = pram.Allocate<int>(triples.Length);
            Turn(pram.Round(signs.Length), pram.Load<(Point2, Point2, Point2)>(triples), signs);
            Machines.AssertCells(expected, signs);
        });
    }

    [Fact]
    public static void The_predicate_costs_one_unit_even_when_the_filter_fails()
    {
        using Pram pram = Pram.Simulator();

        Turn(
            pram.Round(1),
            pram.Load<(Point2, Point2, Point2)>([(new(0, 0), new(1e300, 1e-300), new(2e300, 2e-300))]),
            pram.Allocate<int>(1)
        );

        Assert.Equal(4, pram.Cost.Time);
    }

    [ParallelStep]
    private static void Turn(int i, Shared<(Point2, Point2, Point2)> triples, Shared<int> signs)
    {
        (Point2 a, Point2 b, Point2 c) = triples[i];
        signs[i] = Orientation.Of(a, b, c);
    }

    private static (Point2, Point2, Point2) Triple(string kind, Random random)
    {
        double scale = Math.ScaleB(1, random.Next(3) == 0 ? random.Next(-1070, 960) : 0);
        double slope = random.NextDouble();
        double offset = random.NextDouble();
        return (Next(), Next(), Next());

        Point2 Next() =>
            kind switch
            {
                "nearly in line" when random.NextDouble() * 100 is var x => new(
                    x * scale,
                    ((slope * x) + offset) * scale
                ),
                "exactly in line" when Math.ScaleB(random.Next(-999_999, 999_999), random.Next(-60, 30)) is var x =>
                    new(x * scale, 3 * x * scale),
                "awkward" => new(Awkward[random.Next(Awkward.Length)], Awkward[random.Next(Awkward.Length)]),
                "any bits" => new(AnyFinite(), AnyFinite()),
                "mixed sizes" when Math.ScaleB(random.NextDouble(), random.Next(-450, 450)) is var x => new(
                    x,
                    slope * x
                ),
                _ => throw new ArgumentOutOfRangeException(nameof(kind)),
            };

        double AnyFinite() =>
            BitConverter.Int64BitsToDouble(random.NextInt64(0x7FF0_0000_0000_0000)) * (random.Next(2) == 0 ? 1 : -1);
    }
}
