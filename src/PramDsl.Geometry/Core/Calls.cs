namespace PramDsl.Geometry;

/// <summary>The frames of the public entry points: one thread's turn, and a scope for all temporaries.</summary>
internal static class Calls
{
    // Held weakly, so that a thread which has done with small calls keeps no memory past the next collection.
    [ThreadStatic]
    private static WeakReference<Pram?>? s_spare;

    /// <summary>
    /// This thread's native machine for calls so small that making one would be most of their cost. It must not be
    /// disposed, and each use must be in one of the frames below, which leave nothing on it and may nest.
    /// </summary>
    public static Pram SpareMachine
    {
        get
        {
            WeakReference<Pram?> spare = s_spare ??= new(null);
            if (!spare.TryGetTarget(out Pram? pram))
                spare.SetTarget(pram = Pram.Native(new PramOptions { Threads = 1 }));
            return pram;
        }
    }

    /// <summary>Solves a problem on the caller's memory, and frees every array.</summary>
    public static TResult OnSpan<T, TResult>(this Pram pram, ReadOnlySpan<T> input, Func<Shared<T>, TResult> solve)
        where T : unmanaged
    {
        ArgumentNullException.ThrowIfNull(pram);
        using MachineTurn turn = pram.TakeTurn();
        using PramScope scope = pram.Scope();
        return pram.Borrow(input, solve);
    }

    /// <summary>The same for consecutive groups of the given lengths, which must cover the points.</summary>
    public static TResult OnGroups<T, TResult>(
        this Pram pram,
        ReadOnlySpan<T> points,
        ReadOnlySpan<int> lengths,
        Func<Shared<T>, Segments, TResult> solve
    )
        where T : unmanaged
    {
        ArgumentNullException.ThrowIfNull(pram);
        using MachineTurn turn = pram.TakeTurn();
        using PramScope scope = pram.Scope();
        Segments groups = pram.Borrow(lengths, each => Segments.FromLengths(pram, each));
        InputChecks.RequireCover(groups, points.Length, nameof(lengths));
        return pram.Borrow(points, input => solve(input, groups));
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
