namespace PramDsl.Geometry;

/// <summary>The frames of the public entry points: one thread's turn, and a scope for all temporaries.</summary>
internal static class Calls
{
    /// <summary>Solves a problem on the caller's memory, and frees every array.</summary>
    public static TResult OnSpan<T, TResult>(this Pram pram, ReadOnlySpan<T> input, Func<Shared<T>, TResult> solve)
        where T : unmanaged
    {
        ArgumentNullException.ThrowIfNull(pram);
        using MachineTurn turn = pram.TakeTurn();
        using PramScope scope = pram.Scope();
        return pram.Borrow(input, solve);
    }

    /// <summary>Solves a problem on the machine, and frees every array that the scope is not told to keep.</summary>
    public static TResult InScope<TResult>(this Pram pram, Func<PramScope, TResult> solve)
    {
        ArgumentNullException.ThrowIfNull(pram);
        using MachineTurn turn = pram.TakeTurn();
        using PramScope scope = pram.Scope();
        return solve(scope);
    }

    /// <summary>The same for an answer that is one array.</summary>
    public static Shared<T> Keeping<T>(this Pram pram, Func<Shared<T>> solve)
        where T : unmanaged => pram.InScope(scope => scope.Keep(solve()));
}
