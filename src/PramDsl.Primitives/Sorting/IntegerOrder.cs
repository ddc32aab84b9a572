using System.Numerics;
using System.Runtime.CompilerServices;

namespace PramDsl.Primitives;

/// <summary>An order in which values tie just if an integer of up to 32 bits in them is the same.</summary>
internal interface IIntegerOrder<T> : IKeyedOrder<T>
    where T : unmanaged
{
    /// <summary>The bounds of a type of 32 bits that holds the integers.</summary>
    (long Least, long Most) Bounds { get; }

    long Integer(T value);
}

/// <summary>Integers of up to 32 bits from the smallest up.</summary>
internal readonly struct IntegerOrder<T> : IIntegerOrder<T>
    where T : unmanaged, INumber<T>
{
    public (long Least, long Most) Bounds =>
        typeof(T) == typeof(uint) ? (uint.MinValue, uint.MaxValue) : ((long)int.MinValue, (long)int.MaxValue);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Precedes(T left, T right) => left < right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Key(T value) => Integer(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Integer(T value) => long.CreateTruncating(value);
}
