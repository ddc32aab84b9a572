using System.Numerics;

namespace PramDsl.Tests;

internal static class PowersOfTwo
{
    /// <summary>Every power of two that the type has, with the numbers on either side, in both signs.</summary>
    public static IEnumerable<T> AndNeighbours<T>()
        where T : IFloatingPointIeee754<T>
    {
        for (T power = T.Epsilon; T.IsFinite(power); power += power)
        {
            foreach (T value in (T[])[T.BitDecrement(power), power, T.BitIncrement(power)])
            {
                yield return value;
                yield return -value;
            }
        }
    }
}
