using System.Runtime.CompilerServices;

namespace PramDsl.Geometry;

/// <summary>
/// The result of an operation, as the nearest double plus what rounding lost. It holds short of overflow and underflow.
/// Its operators work in about twice the precision of a double, and are not exact.
/// </summary>
internal readonly record struct Exact(double Rounded, double Error) : IReal<Exact>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Exact Sum(double a, double b)
    {
        double sum = a + b;
        double fromB = sum - a;
        return new Exact(sum, (a - (sum - fromB)) + (b - fromB));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Exact Product(double a, double b) => new(a * b, Math.FusedMultiplyAdd(a, b, -(a * b)));

    /// <summary>
    /// The same, for steps that must stay fast where there is no fused multiply-add. It overflows sooner, to NaN. See
    /// Dekker, "A Floating-Point Technique for Extending the Available Precision".
    /// </summary>
    public static Exact ProductOfHalves(double a, double b)
    {
        const double Splitter = (1 << 27) + 1;
        (double highA, double highB) = (High(a), High(b));
        (double lowA, double lowB) = (a - highA, b - highB);
        return new Exact(a * b, (highA * highB) - (a * b) + (highA * lowB) + (lowA * highB) + (lowA * lowB));

        static double High(double value) => (Splitter * value) - ((Splitter * value) - value);
    }

    public static Exact Difference(double left, double right) => Sum(left, -right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Exact operator -(Exact a, Exact b) => a + new Exact(-b.Rounded, -b.Error);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Exact operator +(Exact a, Exact b)
    {
        Exact sum = Sum(a.Rounded, b.Rounded);
        return new Exact(sum.Rounded, sum.Error + a.Error + b.Error);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Exact operator *(Exact a, Exact b)
    {
        Exact product = Product(a.Rounded, b.Rounded);
        return new Exact(product.Rounded, product.Error + (a.Rounded * b.Error) + (a.Error * b.Rounded));
    }
}
