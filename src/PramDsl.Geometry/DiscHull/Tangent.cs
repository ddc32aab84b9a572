using System.Runtime.CompilerServices;

namespace PramDsl.Geometry.Discs;

/// <summary>
/// The outer tangent along which the hull of two discs, neither inside the other, goes counter-clockwise from one to
/// the other. With (x, y) between their centres, e between their radii and Q = x² + y² - e², its outward normal is (y√Q
/// - ex, -x√Q - ey).
/// </summary>
internal readonly record struct Tangent(Disc From, Disc To)
{
    /// <summary>
    /// Angles that differ by more than this are in their true order: each is within 2·10^-12 of exact.
    /// </summary>
    public const double Tolerance = 1e-11;

    /// <summary>
    /// With the larger of x and y scaled to 1, Q errs by under 3·10^-15. Above this, its root errs by under 1.5·10^-12.
    /// </summary>
    private const double LeastSafeQ = 1e-6;

    /// <summary>One whose normal is (-1, 0).</summary>
    public static Tangent Leftmost => new(default, new Disc(new Point2(0, -1), 0));

    /// <summary>
    /// The angles of this tangent and of the one back, from -π up to π; null if one disc holds the other. An angle near
    /// π is on its true side of that cut.
    /// </summary>
    public (double There, double Back)? Angles()
    {
        Point2 offset = To.Center.Minus(From.Center);
        double scale = offset.Magnitude();
        if (scale == 0)
            return null;

        (double x, double y, double e) = (offset.X / scale, offset.Y / scale, (To.Radius - From.Radius) / scale);
        double q = (x * x) + (y * y) - (e * e);
        if (q < -LeastSafeQ)
            return null;

        // After an overflow Q is NaN.
        if (!(q > LeastSafeQ))
        {
            var exact = new Terms(this);
            Dyadic exactQ = exact.Q;
            if (exactQ.Sign <= 0)
                return null;
            (Dyadic exactX, Dyadic exactY) = exact.Between;
            Dyadic size = (exactX * exactX.Sign) + (exactY * exactY.Sign);
            (x, y, e, q) = (
                Quotient.Nearest(exactX, size),
                Quotient.Nearest(exactY, size),
                Quotient.Nearest(exact.E, size),
                Quotient.Nearest(exactQ, size * size)
            );
        }

        double root = Math.Sqrt(q);
        return (Angle(x, y, e, root), new Tangent(To, From).Angle(-x, -y, -e, root));
    }

    /// <summary>
    /// 1 if the second's normal points to the left of the first's, -1 if to the right, and 0 if they are parallel. It
    /// is exact.
    /// </summary>
    [UnitOperation]
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static int Turn(Tangent first, Tangent second)
    {
        if (first.From.Radius == first.To.Radius && second.From.Radius == second.To.Radius)
            return Cross.Sign(first.From.Center, first.To.Center, second.From.Center, second.To.Center);

        // The cross product of the normals is (a + b√P) + (c + d√P)√Q, for the first's P and the second's Q.
        Terms one = new(first);
        Terms other = new(second);
        Dyadic cross = one.Between.Cross(other.Between);
        Dyadic dot = one.Between.Dot(other.Between);
        Dyadic p = one.Q;
        Dyadic q = other.Q;
        (Dyadic a, Dyadic b, Dyadic c, Dyadic d) = (one.E * other.E * cross, -other.E * dot, one.E * dot, cross);
        int left = SignWithRoot(a, b, p);
        int right = SignWithRoot(c, d, p);
        if (left * right >= 0)
            return Math.Sign(left + right);
        return left
            * SignWithRoot((a * a) + (b * b * p) - (((c * c) + (d * d * p)) * q), 2 * ((a * b) - (c * d * q)), p);
    }

    /// <summary>The sign of a + b√q, for q above 0.</summary>
    private static int SignWithRoot(Dyadic a, Dyadic b, Dyadic q) =>
        a.Sign * b.Sign >= 0 ? Math.Sign(a.Sign + b.Sign) : a.Sign * ((a * a) - (b * b * q)).Sign;

    private double Angle(double x, double y, double e, double root)
    {
        double angle = Math.Atan2((-x * root) - (e * y), (y * root) - (e * x)) + 0.0;
        return Math.Abs(angle) < Math.PI - Tolerance ? angle : Math.CopySign(angle, Turn(Leftmost, this) < 0 ? 1 : -1);
    }

    private readonly struct Terms(Tangent tangent)
    {
        public DyadicVector Between { get; } = DyadicVector.Between(tangent.From.Center, tangent.To.Center);

        public Dyadic E { get; } = (Dyadic)tangent.To.Radius - tangent.From.Radius;

        public Dyadic Q => Between.Squared - (E * E);
    }
}
