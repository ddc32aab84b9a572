namespace PramDsl.Geometry.Auto;

/// <summary>
/// The segment between two different points, made ready to tell in a little vector code which of many points lie
/// exactly on it. Its direction is kept in lowest terms, so that multiples of it are seldom rounded.
/// </summary>
internal readonly struct Chord
{
    private const int FractionBits = 52;

    private readonly Point2 _first;
    private readonly Point2 _last;

    /// <summary>Whole numbers; NaN if doubles cannot hold them.</summary>
    private readonly Point2 _step;
    private readonly double _stepsPerX;

    /// <summary>A double without these bits has an exact product with the step.</summary>
    private readonly long _spareBits;

    public Chord(Point2 a, Point2 b)
    {
        (_first, _last) = LeftToRight.Precedes(a, b) ? (a, b) : (b, a);
        (double x, double y) = _last.Minus(_first);
        double unit = CommonDivisor(x, Math.Abs(y));
        _step = new Point2(x / unit, y / unit);
        if (!_step.IsFinite || Cross.Sign(a, b, default, _step) != 0)
            _step = new Point2(double.NaN, double.NaN);
        _stepsPerX = 1 / _step.X;
        _spareBits = SpareBits(_step.X) | SpareBits(_step.Y);
    }

    /// <summary>
    /// True only for a point that lies on it, and at neither end. Unless the slope is a power of two or along an axis,
    /// it may miss one whose offset from the first end is subnormal, or takes all the bits of a double.
    /// </summary>
    public bool SurelyHolds(Point2 point)
    {
        Exact x = Exact.Sum(point.X, -_first.X);
        Exact y = Exact.Sum(point.Y, -_first.Y);
        if (_step.X == 0)
            return x.Rounded == 0 & _first.Y < point.Y & point.Y < _last.Y;

        bool isBetween = _first.X < point.X & point.X < _last.X;
        if (_spareBits == 0)
            return isBetween & _step.X * y.Rounded == _step.Y * x.Rounded & _step.X * y.Error == _step.Y * x.Error;

        long rough = BitConverter.DoubleToInt64Bits(x.Rounded * _stepsPerX);
        double steps = BitConverter.Int64BitsToDouble((rough + (_spareBits >> 1)) & ~_spareBits);
        return isBetween & steps * _step.X == x.Rounded & steps * _step.Y == y.Rounded & x.Error == 0 & y.Error == 0;
    }

    /// <summary>Euclid's algorithm, which is exact on doubles. An infinity gives NaN.</summary>
    private static double CommonDivisor(double a, double b) => b > 0 ? CommonDivisor(b, a % b) : a + b;

    private static long SpareBits(double factor)
    {
        int zeros = (int)long.TrailingZeroCount(BitConverter.DoubleToInt64Bits(factor));
        return zeros >= FractionBits ? 0 : (1L << Math.Min(FractionBits, FractionBits + 1 - zeros)) - 1;
    }
}
