using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace PramDsl.Ir.Analyses.Logic;

/// <summary>
/// An unbounded integer that allocates only beyond 64 bits. <see cref="BigInteger"/> does so beyond 32, where most
/// bounds of sums of ints lie.
/// </summary>
internal readonly struct Integer : IEquatable<Integer>, IComparable<Integer>
{
    /// <summary>The value or, if there is a large one, its sign times <see cref="long.MaxValue"/>.</summary>
    private readonly long _small;
    private readonly StrongBox<BigInteger>? _large;

    private Integer(long small, StrongBox<BigInteger>? large = null) => (_small, _large) = (small, large);

    public static Integer Zero => default;

    public static Integer One => new(1);

    public static Integer MinusOne => new(-1);

    public int Sign => (int)(_small >> 63) | (int)((ulong)-_small >> 63);

    public bool IsZero => _small == 0;

    public bool IsOne => _small == 1;

    public bool IsEven => _large?.Value.IsEven ?? (_small & 1) == 0;

    public bool IsPowerOfTwo => _small > 0 && (_large?.Value.IsPowerOfTwo ?? (_small & (_small - 1)) == 0);

    /// <summary>The number of binary digits; none unless it is positive.</summary>
    public int BitLength
    {
        get
        {
            int length = 0;
            for (BigInteger rest = _large?.Value ?? 0; rest.Sign > 0; rest >>= 1)
                length++;
            for (long rest = _large is null ? _small : 0; rest > 0; rest >>= 1)
                length++;
            return length;
        }
    }

    private BigInteger Big => _large?.Value ?? _small;

    public static implicit operator Integer(long value) => value == long.MinValue ? Large(value) : new(value);

    public static implicit operator Integer(int value) => new(value);

    public static implicit operator Integer(BigInteger value) =>
        value > long.MinValue && value <= long.MaxValue ? new((long)value) : Large(value);

    public static explicit operator BigInteger(Integer value) => value.Big;

    public static explicit operator long(Integer value) => value._large is null ? value._small : (long)value.Big;

    public static explicit operator int(Integer value) => checked((int)(long)value);

    public static Integer operator -(Integer value) => value._large is null ? new(-value._small) : -value.Big;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Integer operator +(Integer a, Integer b) =>
        AreWithin(a, b, bits: 62) ? new(a._small + b._small) : Sum(a, b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Integer operator -(Integer a, Integer b) =>
        AreWithin(a, b, bits: 62) ? new(a._small - b._small) : Sum(a, -b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Integer operator *(Integer a, Integer b) =>
        AreWithin(a, b, bits: 31) ? new(a._small * b._small) : Product(a, b);

    public static Integer operator /(Integer a, Integer b) => AreSmall(a, b) ? new(a._small / b._small) : a.Big / b.Big;

    public static Integer operator %(Integer a, Integer b) => AreSmall(a, b) ? new(a._small % b._small) : a.Big % b.Big;

    public static Integer operator &(Integer a, Integer b) =>
        AreSmall(a, b) ? (Integer)(a._small & b._small) : a.Big & b.Big;

    public static Integer operator ^(Integer a, Integer b) =>
        AreSmall(a, b) ? (Integer)(a._small ^ b._small) : a.Big ^ b.Big;

    public static Integer operator ~(Integer value) => -value - 1;

    public static Integer operator ++(Integer value) => value + 1;

    public static Integer operator >>(Integer value, int count) =>
        value._large is null ? new(value._small >> Math.Min(count, 63)) : value.Big >> count;

    public static bool operator ==(Integer a, Integer b) => a.Equals(b);

    public static bool operator !=(Integer a, Integer b) => !a.Equals(b);

    public static bool operator <(Integer a, Integer b) => AreSmall(a, b) ? a._small < b._small : a.CompareTo(b) < 0;

    public static bool operator >(Integer a, Integer b) => b < a;

    public static bool operator <=(Integer a, Integer b) => !(b < a);

    public static bool operator >=(Integer a, Integer b) => !(a < b);

    public static Integer PowerOfTwo(int exponent) => exponent < 63 ? new(1L << exponent) : BigInteger.One << exponent;

    public static Integer Abs(Integer value) => value._small < 0 ? -value : value;

    public static Integer Min(Integer a, Integer b) => a < b ? a : b;

    public static Integer Max(Integer a, Integer b) => a < b ? b : a;

    public static Integer FloorDivide(Integer dividend, Integer divisor)
    {
        Integer quotient = dividend / divisor;
        return dividend.Sign * divisor.Sign < 0 && quotient * divisor != dividend ? quotient - 1 : quotient;
    }

    public static Integer Modulo(Integer dividend, Integer divisor) =>
        dividend - (FloorDivide(dividend, divisor) * divisor);

    public static Integer GreatestCommonDivisor(Integer a, Integer b)
    {
        while (!b.IsZero)
            (a, b) = (b, a % b);
        return Abs(a);
    }

    public bool Equals(Integer other) => _small == other._small && (AreSmall(this, other) || Big == other.Big);

    public override bool Equals(object? obj) => obj is Integer other && Equals(other);

    public override int GetHashCode() => _large?.Value.GetHashCode() ?? _small.GetHashCode();

    public int CompareTo(Integer other) =>
        _small != other._small || AreSmall(this, other) ? _small.CompareTo(other._small) : Big.CompareTo(other.Big);

    public override string ToString() => Big.ToString(CultureInfo.InvariantCulture);

    private static Integer Large(BigInteger value) => new(value.Sign * long.MaxValue, new(value));

    private static bool AreSmall(Integer a, Integer b) => a._large is null && b._large is null;

    /// <summary>Whether both lie strictly between minus and plus two to the power.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool AreWithin(Integer a, Integer b, int bits)
    {
        long most = (1L << bits) - 1;
        return (ulong)(a._small + most) <= (ulong)(2 * most) && (ulong)(b._small + most) <= (ulong)(2 * most);
    }

    private static Integer Sum(Integer a, Integer b) =>
        AreSmall(a, b) && Math.Abs((double)a._small + b._small) < 9e18 ? new(a._small + b._small) : a.Big + b.Big;

    private static Integer Product(Integer a, Integer b) =>
        AreSmall(a, b) && Math.Abs((double)a._small * b._small) < 9e18 ? new(a._small * b._small) : a.Big * b.Big;
}
