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
