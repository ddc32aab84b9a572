namespace PramDsl.Geometry.Robust;

/// <summary>A candidate in a search for the highest score. A score of minus infinity stands for no candidate.</summary>
internal readonly record struct Ranked<T>(double Score, T Item)
    where T : unmanaged;

/// <summary>Keeps the higher score, and on a tie the earlier.</summary>
internal readonly struct Highest<T> : IOperator<Ranked<T>>
    where T : unmanaged
{
    public Ranked<T> Identity => new(double.NegativeInfinity, default);

    public Ranked<T> Combine(Ranked<T> left, Ranked<T> right) => right.Score > left.Score ? right : left;
}
