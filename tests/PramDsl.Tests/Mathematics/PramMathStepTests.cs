namespace PramDsl.Tests.Mathematics;

[Differential]
public static partial class PramMathStepTests
{
    [Fact]
    public static void A_step_gives_the_bits_of_host_code_on_every_machine()
    {
        double[] values = MathFingerprint.Arguments;

        Machines.OnEach(pram =>
            Machines.AssertCells(
                values.Select((x, i) => MathFingerprint.All(x, values[^(i + 1)])),
                Steps.All(pram, pram.Load<double>(values))
            )
        );
    }

    [Fact]
    public static void The_bits_are_those_of_every_other_system() => MathFingerprint.Check();

    [Fact]
    public static void Compiled_steps_still_find_the_reduction_of_large_angles() =>
        Assert.IsType<(ulong, double, double)>(
            typeof(PramMath).Assembly.GetType("PramDsl.Mathematics.LargeAngle").GetMethod("Reduce").Invoke(null, [1e9])
        );

    [PramAlgorithm(PramModel.Erew)]
    private static partial class Steps
    {
        public static Shared<(double, double, double, double, double)> All(Pram pram, Shared<double> x) =>
            pram.Map(x.Length, i => MathFingerprint.All(x[i], x[x.Length - 1 - i]));
    }
}
