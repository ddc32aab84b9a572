using System.Numerics;

namespace PramDsl.Primitives;

/// <summary>The least range that holds two ranges.</summary>
internal readonly struct Widest<T> : IOperator<(T Least, T Most)>
    where T : unmanaged, INumber<T>
{
    public (T Least, T Most) Identity => (default(Min<T>).Identity, default(Max<T>).Identity);

    public (T Least, T Most) Combine((T Least, T Most) left, (T Least, T Most) right) =>
        (T.Min(left.Least, right.Least), T.Max(left.Most, right.Most));
}
