namespace PramDsl.Primitives;

/// <summary>Copies arrays. EREW, O(1) time, O(n) work.</summary>
[PramAlgorithm(PramModel.Erew)]
public static partial class Copying
{
    /// <summary>A new array of the same values.</summary>
    /// <typeparam name="T">The type of a cell.</typeparam>
    /// <param name="pram">The machine.</param>
    /// <param name="source">The values.</param>
    public static Shared<T> Copy<T>(Pram pram, Shared<T> source)
        where T : unmanaged
    {
        ArgumentNullException.ThrowIfNull(pram);
        using MachineTurn turn = pram.TakeTurn();
        using PramScope scope = pram.Scope();
        Shared<T> copy = pram.AllocateUninitialized<T>(source.Length);
        Copy(pram, source, copy);
        return scope.Keep(copy);
    }

    /// <summary>Overwrites one array with the values of another.</summary>
    /// <typeparam name="T">The type of a cell.</typeparam>
    /// <param name="pram">The machine.</param>
    /// <param name="source">The values.</param>
    /// <param name="target">An array of the same length that does not overlap the source.</param>
    public static void Copy<T>(Pram pram, Shared<T> source, Shared<T> target)
        where T : unmanaged
    {
        ArgumentNullException.ThrowIfNull(pram);
        ArgumentOutOfRangeException.ThrowIfNotEqual(target.Length, source.Length);
        Broadcast.Copy(pram.Round(source.Length), source, target);
    }

    /// <summary>A new array of the same values, last first.</summary>
    /// <inheritdoc cref="Copy{T}(Pram, Shared{T})"/>
    public static Shared<T> Reverse<T>(Pram pram, Shared<T> source)
        where T : unmanaged
    {
        ArgumentNullException.ThrowIfNull(pram);
        return FromEnd(pram.Round(source.Length).Map(), source);
    }

    [ParallelStep]
    private static T FromEnd<T>(int i, Shared<T> source)
        where T : unmanaged => source[source.Length - 1 - i];
}
