namespace PramDsl.Geometry.Robust;

/// <summary>Arithmetic that rounds up, so that a bound stays a bound.</summary>
internal static class Upward
{
    public static double Sum(double a, double b) =>
        Exact.Sum(a, b) is var sum && sum.Error <= 0 ? sum.Rounded : Math.BitIncrement(sum.Rounded);

    public static double Product(double a, double b) =>
        a * b is var product && double.IsFinite(product) && (((Dyadic)a * b) - product).Sign > 0
            ? Math.BitIncrement(product)
            : product;
}
