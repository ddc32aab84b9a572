using PramDsl.Facts;

namespace PramDsl.Primitives;

/// <summary>Values that carry their positions through a sort. EREW, O(1) time, O(n) work.</summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class Numbering
{
    public static Shared<Numbered<T>> Attach<T>(Pram pram, Shared<T> values)
        where T : unmanaged
    {
        Shared<Numbered<T>> numbered = pram.AllocateUninitialized<Numbered<T>>(values.Length);
        Number(pram.Round(values.Length), values, numbered);
        return numbered;
    }

    /// <summary>Frees the sorted values, and gives their positions. An order that lies may have lost some.</summary>
    public static Distinct Permutation<T>(Pram pram, Shared<Numbered<T>> numbered, bool mayHaveLost)
        where T : unmanaged
    {
        Shared<int> positions = pram.AllocateUninitialized<int>(numbered.Length);
        TakePosition(pram.Round(numbered.Length), numbered, positions);
        pram.Free(numbered);
        return !mayHaveLost || Repeats.IsPermutation(pram, positions)
            ? new Distinct(positions)
            : throw new ArgumentException(
                "The order contradicts itself, so the sort lost a value. It must be a strict weak order on the values."
            );
    }

    [ParallelStep]
    private static void Number<T>(int i, Shared<T> values, Shared<Numbered<T>> numbered)
        where T : unmanaged => numbered[i] = new Numbered<T>(values[i], i);

    [ParallelStep]
    private static void TakePosition<T>(int i, Shared<Numbered<T>> numbered, Shared<int> positions)
        where T : unmanaged => positions[i] = numbered[i].Position;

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
        public bool Precedes(Numbered<T> left, Numbered<T> right) => order.Precedes(left.Value, right.Value);

        public double Key(Numbered<T> value) => order.Key(value.Value);
    }
}
