// Each step is deep enough for its chains of arithmetic to run in loops of their own.
[PramAlgorithm(PramModel.Crew)]
public static partial class Chains
{
    [ParallelStep]
    public static void InPlace(int i, Shared<double> a, double scale) =>
        a[i] = PramMath.Exp(PramMath.Log(PramMath.Exp(a[i]) + scale * scale) / 3) - PramMath.Exp(-a[i]);

    [ParallelStep]
    public static void OneVariableAgainAndAgain(int i, Shared<double> a, Shared<double> b)
    {
        double x = a[i];
        double first = x;
        x = PramMath.Log(x * x + 1);
        x = PramMath.Exp(-x) + i;
        x = PramMath.Log(x);
        b[i] = x + first;
    }

    [ParallelStep]
    public static void BeforeABranchAndALoop(int i, Shared<double> a, Shared<int> b, Shared<double> c)
    {
        double power = PramMath.Pow(Math.Abs(a[i]), 0.3);
        double other = PramMath.Exp(-PramMath.Log(power + 2));
        int count = b[i] & 3;
        if (other > 0.3)
            power = -power;
        for (int k = 0; k < count; k++)
            other += power;
        c[i] = other;
    }

    [ParallelStep]
    public static void FromASnapshot(int i, Shared<double> a)
    {
        double own = PramMath.Exp(-PramMath.Log(1 + PramMath.Exp(a[i])));
        a[i] = i > 0 ? own + a[i - 1] : own;
    }

    [ParallelStep]
    public static void OfFloats(int i, Shared<float> a, Shared<float> b) =>
        b[i] = Squeeze(Squeeze(Squeeze(Squeeze(a[i])))) + Squeeze(i);

    [ParallelStep]
    public static bool Marks(int i, Shared<double> a) => PramMath.Exp(PramMath.Log(PramMath.Log(a[i]))) > 1;

    [ParallelStep]
    public static int Totals(int i, Shared<double> a) => (int)PramMath.Log(PramMath.Exp(PramMath.Log(a[i])));

    private static float Squeeze(float x)
    {
        float y = x / (1 + x * x);
        return 1 + y * (2 + y * (3 + y * (4 + y * (5 + y * (6 + y)))));
    }
}
