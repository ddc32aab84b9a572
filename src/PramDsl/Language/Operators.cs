using System.Numerics;

namespace PramDsl;

/// <summary>An associative operator, for reductions and scans. It need not be commutative.</summary>
/// <typeparam name="T">The type of its operands.</typeparam>
public interface IOperator<T>
    where T : unmanaged
{
    /// <summary>The value that changes nothing when combined, on either side.</summary>
    T Identity { get; }

    /// <summary>Combines two values, of which <paramref name="left"/> comes first.</summary>
    /// <param name="left">The earlier value.</param>
    /// <param name="right">The later value.</param>
    T Combine(T left, T right);
}

/// <summary>Addition. Integers wrap.</summary>
/// <typeparam name="T">The type of number.</typeparam>
public readonly struct Sum<T> : IOperator<T>, IAdds
    where T : unmanaged, IAdditionOperators<T, T, T>, IAdditiveIdentity<T, T>
{
    /// <inheritdoc/>
    public T Identity => T.AdditiveIdentity;

    /// <inheritdoc/>
    public T Combine(T left, T right) => left + right;
}

/// <summary>The smaller of two numbers; NaN if either is.</summary>
/// <typeparam name="T">The type of number.</typeparam>
public readonly struct Min<T> : IOperator<T>, ITakesMin
    where T : unmanaged, INumber<T>
{
    /// <summary>Infinity, or the largest value of a type without it.</summary>
    public T Identity => T.CreateSaturating(double.PositiveInfinity);

    /// <inheritdoc/>
    public T Combine(T left, T right) => T.Min(left, right);
}

/// <summary>The larger of two numbers; NaN if either is.</summary>
/// <typeparam name="T">The type of number.</typeparam>
public readonly struct Max<T> : IOperator<T>, ITakesMax
    where T : unmanaged, INumber<T>
{
    /// <summary>Minus infinity, or the smallest value of a type without it.</summary>
    public T Identity => T.CreateSaturating(double.NegativeInfinity);

    /// <inheritdoc/>
    public T Combine(T left, T right) => T.Max(left, right);
}

// These three tell the native back end that an operator commutes and has a vector form.
internal interface IAdds;

internal interface ITakesMin;

internal interface ITakesMax;
