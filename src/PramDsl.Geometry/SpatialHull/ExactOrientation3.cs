using System.Runtime.CompilerServices;

namespace PramDsl.Geometry.Spatial;

/// <summary>
/// The orientation of four points that the floating-point filter cannot decide, by the cheapest exact means that
/// applies.
/// </summary>
internal static class ExactOrientation3
{
    // Between these, every product of three differences is finite, and so are all its rounding errors doubles.
    private const double Smallest = 1e-75;
    private const double Largest = 1e75;
    private const int ExponentBelowLargest = 245;

    /// <summary>
    /// About 800 times the square of a unit of rounding: well above what the refined estimate leaves out.
    /// </summary>
    private const double RefinedRelativeError = 1e-29;

    /// <summary>Six products of three factors in two parts each, and four doubles for each product of parts.</summary>
    private const int MostParts = 6 * 8 * 4;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static int Of(
        double ax,
        double bx,
        double cx,
        double dx,
        double ay,
        double by,
        double cy,
        double dy,
        double az,
        double bz,
        double cz,
        double dz
    )
    {
        Axis x = new(ax, bx, cx, dx);
        Axis y = new(ay, by, cy, dy);
        Axis z = new(az, bz, cz, dz);
        if (x.IsConstant || y.IsConstant || z.IsConstant)
            return 0;
        return x.IsModerate && y.IsModerate && z.IsModerate
            ? OfModerate(x.FromFirst(), y.FromFirst(), z.FromFirst())
            : OfExtreme(x, y, z);
    }

    /// <summary>Tries about twice the precision, and then all of it.</summary>
    private static int OfModerate(in Differences x, in Differences y, in Differences z)
    {
        Exact estimate = Plus(Plus(Term(x.W, y, z), Term(y.W, z, x)), Term(z.W, x, y));
        double determinant = estimate.Rounded + estimate.Error;
        double permanent = TermBound(x.W, y, z) + TermBound(y.W, z, x) + TermBound(z.W, x, y);
        if (permanent == 0 || Math.Abs(determinant) > RefinedRelativeError * permanent)
            return Math.Sign(determinant);
        return ByExpansion(x, y, z);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Exact Term(Exact factor, in Differences p, in Differences q) =>
        Times(factor, Plus(Times(p.U, q.V), Times(Negated(q.U), p.V)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double TermBound(Exact factor, in Differences p, in Differences q) =>
        Math.Abs(factor.Rounded) * (Math.Abs(p.U.Rounded * q.V.Rounded) + Math.Abs(q.U.Rounded * p.V.Rounded));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Exact Plus(Exact a, Exact b) =>
        Exact.Sum(a.Rounded, b.Rounded) is var sum ? sum with { Error = sum.Error + a.Error + b.Error } : default;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Exact Times(Exact a, Exact b) =>
        Exact.Product(a.Rounded, b.Rounded) is var product
            ? product with
            {
                Error = product.Error + (a.Rounded * b.Error) + (a.Error * b.Rounded),
            }
            : default;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Exact Negated(Exact value) => new(-value.Rounded, -value.Error);

    /// <summary>
    /// Adds the determinant's products into doubles whose bits do not overlap, so that the last has the sign of the
    /// sum.
    /// </summary>
    private static int ByExpansion(in Differences x, in Differences y, in Differences z)
    {
        Span<double> parts = stackalloc double[MostParts];
        int count = AddTerm(parts, AddTerm(parts, AddTerm(parts, 0, x.W, y, z), y.W, z, x), z.W, x, y);
        return count == 0 ? 0 : Math.Sign(parts[count - 1]);
    }

    private static int AddTerm(Span<double> parts, int count, Exact factor, in Differences p, in Differences q) =>
        AddProduct(parts, AddProduct(parts, count, factor, p.U, q.V), factor, Negated(q.U), p.V);

    private static int AddProduct(Span<double> parts, int count, Exact a, Exact b, Exact c)
    {
        // On a grid the differences have no second part.
        int choices = a.Error == 0 && b.Error == 0 && c.Error == 0 ? 1 : 8;
        for (int choice = 0; choice < choices; choice++)
        {
            Exact pair = Exact.Product(
                (choice & 1) == 0 ? a.Rounded : a.Error,
                (choice & 2) == 0 ? b.Rounded : b.Error
            );
            double third = (choice & 4) == 0 ? c.Rounded : c.Error;
            Exact high = Exact.Product(pair.Rounded, third);
            Exact low = Exact.Product(pair.Error, third);
            foreach (double term in (ReadOnlySpan<double>)[low.Error, low.Rounded, high.Error, high.Rounded])
                count = term == 0 ? count : ExactOrientation.Add(parts, count, term);
        }

        return count;
    }

    private static int OfExtreme(Axis x, Axis y, Axis z)
    {
        if (!(double.IsFinite(x.Magnitude) && double.IsFinite(y.Magnitude) && double.IsFinite(z.Magnitude)))
            return 0;

        // Scaling an axis by a power of two moves no point to another side.
        if (x.Rescaled() is { } sx && y.Rescaled() is { } sy && z.Rescaled() is { } sz)
            return OfModerate(sx.FromFirst(), sy.FromFirst(), sz.FromFirst());
        return (BigTerm(x, y, z) + BigTerm(y, z, x) + BigTerm(z, x, y)).Sign;

        static Dyadic BigTerm(Axis f, Axis p, Axis q) =>
            ((Dyadic)f.D - f.A)
            * ((((Dyadic)p.B - p.A) * ((Dyadic)q.C - q.A)) - (((Dyadic)q.B - q.A) * ((Dyadic)p.C - p.A)));
    }

    /// <summary>One coordinate of the second, third and fourth point, less that of the first.</summary>
    private readonly record struct Differences(Exact U, Exact V, Exact W);

    /// <summary>One coordinate of all four points.</summary>
    private readonly record struct Axis(double A, double B, double C, double D)
    {
        public bool IsConstant => A == B && A == C && A == D;

        public bool IsModerate => Fits(A) && Fits(B) && Fits(C) && Fits(D);

        public double Magnitude => Math.Max(Math.Max(Math.Abs(A), Math.Abs(B)), Math.Max(Math.Abs(C), Math.Abs(D)));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Differences FromFirst() => new(Exact.Sum(B, -A), Exact.Sum(C, -A), Exact.Sum(D, -A));

        /// <summary>Null if the values differ too much in size to be made moderate together.</summary>
        public Axis? Rescaled()
        {
            int shift = ExponentBelowLargest - Math.ILogB(Magnitude);
            return Scaled(A) is { } a && Scaled(B) is { } b && Scaled(C) is { } c && Scaled(D) is { } d
                ? new Axis(a, b, c, d)
                : null;

            double? Scaled(double value) =>
                Math.ScaleB(value, shift) is var scaled && (value == 0 || Math.Abs(scaled) >= Smallest) ? scaled : null;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static bool Fits(double value) => Math.Abs(value) is (>= Smallest and <= Largest) or 0;
    }
}
