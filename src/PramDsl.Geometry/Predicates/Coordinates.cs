using System.Runtime.CompilerServices;

namespace PramDsl.Geometry;

/// <summary>One coordinate of the four points of a predicate.</summary>
internal readonly record struct Coordinates(double A, double B, double C, double D)
{
    public bool AreEqual => A == B && A == C && A == D;

    public bool AreFinite => double.IsFinite(Magnitude);

    public double Magnitude => Math.Max(Math.Max(Math.Abs(A), Math.Abs(B)), Math.Max(Math.Abs(C), Math.Abs(D)));

    /// <summary>(b - a) × (d - c), in the plane of two coordinates.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Cross<T>(in Coordinates p, in Coordinates q)
        where T : IReal<T> =>
        (T.Difference(p.B, p.A) * T.Difference(q.D, q.C)) - (T.Difference(q.B, q.A) * T.Difference(p.D, p.C));

    /// <summary>Whether each is 0, or within a factor of the limit from 1 or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool AreModerate(double limit) => Fits(A, limit) && Fits(B, limit) && Fits(C, limit) && Fits(D, limit);

    /// <summary>
    /// Scales them by a power of two if need be, which changes no predicate. It fails if one is not finite, or if they
    /// differ too much in size.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryModerate(ref Coordinates p, double limit) => p.AreModerate(limit) || TryScale(ref p, limit);

    private static bool TryScale(ref Coordinates p, double limit)
    {
        int shift = Math.ILogB(limit) - 1 - Math.ILogB(p.Magnitude);
        var scaled = new Coordinates(Scale(p.A), Scale(p.B), Scale(p.C), Scale(p.D));
        if (!scaled.AreModerate(limit))
            return false;
        p = scaled;
        return true;

        // A value that underflows must not pass for 0.
        double Scale(double value) =>
            Math.ScaleB(value, shift) is var result && (result != 0 || value == 0) ? result : double.NaN;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Fits(double value, double limit) =>
        (Math.Abs(value) >= 1 / limit && Math.Abs(value) <= limit) || value == 0;
}
