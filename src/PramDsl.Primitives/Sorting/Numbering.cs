using System.Numerics;
using System.Runtime.CompilerServices;

namespace PramDsl.Primitives;

/// <summary>Values that carry their positions through a sort. EREW, O(1) time, O(n) work.</summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class Numbering
{
    public static Shared<Numbered<T>> Attach<T>(Pram pram, Shared<T> values)
        where T : unmanaged => Number(pram.Round(values.Length).Map(), values);

    /// <summary>The positions of the sorted values, which it may free. An order that lies may have lost some.</summary>
    public static Distinct Permutation<T>(Pram pram, Shared<Numbered<T>> numbered, bool mayHaveLost)
        where T : unmanaged
    {
        Shared<int> positions = TakePosition(pram.Round(numbered.Length).Map(), numbered);
        if (!mayHaveLost)
            return Distinct.Claim(pram, positions, "a sort by a true order keeps each value once");

        // The check needs room of its own.
        pram.Free(numbered);
        try
        {
            return Distinct.Check(pram, positions);
        }
        catch (ArgumentException)
        {
            throw LostValue();
        }
    }

    private static ArgumentException LostValue() =>
        new("The order contradicts itself, so the sort lost a value. It must be a strict weak order on the values.");

    [ParallelStep]
    private static Numbered<T> Number<T>(int i, Shared<T> values)
        where T : unmanaged => new(values[i], i);

    [ParallelStep]
    private static int TakePosition<T>(int i, Shared<Numbered<T>> numbered)
        where T : unmanaged =>
        numbered[i].Position is var position && position >= 0 && position < numbered.Length
            ? position
            : throw LostValue();

    public readonly record struct Numbered<T>(T Value, int Position)
        where T : unmanaged;

    public readonly struct ByValue<T, TOrder>(TOrder order) : IOrder<Numbered<T>>
        where T : unmanaged
        where TOrder : unmanaged, IOrder<T>
    {
        public bool Precedes(Numbered<T> left, Numbered<T> right) => order.Precedes(left.Value, right.Value);
    }

    public readonly struct ByKeyedValue<T, TOrder>(TOrder order) : IKeyedOrder<Numbered<T>>
        where T : unmanaged
        where TOrder : unmanaged, IKeyedOrder<T>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Precedes(Numbered<T> left, Numbered<T> right) => order.Precedes(left.Value, right.Value);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double Key(Numbered<T> value) => order.Key(value.Value);
    }

    public readonly struct ByInteger<T> : IIntegerOrder<Numbered<T>>
        where T : unmanaged, INumber<T>
    {
        public (long Least, long Most) Bounds => default(IntegerOrder<T>).Bounds;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Precedes(Numbered<T> left, Numbered<T> right) => left.Value < right.Value;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double Key(Numbered<T> value) => Integer(value);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public long Integer(Numbered<T> value) => long.CreateTruncating(value.Value);
    }
}
