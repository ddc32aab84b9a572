namespace PramDsl.Primitives;

/// <summary>Refuses arrays of pointers that do not have the shape that a primitive needs.</summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class Pointers
{
    public const string Cycle = "leads into a cycle";

    public static void RequireNone(Pram pram, Distinct offenders, string fault, string parameter)
    {
        if (offenders.Length > 0)
            throw new ArgumentException(
                FormattableString.Invariant($"The node at index {pram.Read(offenders, 0)} {fault}."),
                parameter
            );
    }

    /// <summary>Each pointer must be negative or within the array.</summary>
    public static void RequireInRange(Pram pram, Shared<int> next) =>
        pram.CheckInput(() =>
            RequireNone(
                pram,
                pram.Where(next.Length, i => next[i] >= next.Length),
                "points past the end of the array",
                nameof(next)
            )
        );

    /// <summary>Each node's predecessor and successor, in new arrays, for pointers in range. A negative one is none.</summary>
    public static (Shared<int> Previous, Shared<int> Next) BothWays(Pram pram, Shared<int> next)
    {
        Distinct successors;
        try
        {
            successors = Distinct.Check(pram, next);
        }
        catch (ArgumentException)
        {
            pram.CheckInput(() =>
                RequireNone(pram, SharedSuccessors.Find(pram, next), "shares its successor with another", nameof(next))
            );
            throw;
        }

        Shared<int> previous = pram.Map(next.Length, _ => -1);
        Shared<int> copy = LinkBack(pram.Round(next.Length).Map(), successors, previous);
        pram.Free(successors);
        return (previous, copy);
    }

    [ParallelStep]
    private static int LinkBack(int node, Distinct next, Shared<int> previous)
    {
        int successor = next[node];
        if (successor >= 0)
            previous[successor] = node;
        return successor;
    }
}

/// <summary>Names the offenders, once a check has found that there are some.</summary>
[PramAlgorithm(PramModel.CrcwPriority)]
internal static partial class SharedSuccessors
{
    public static Distinct Find(Pram pram, Shared<int> next)
    {
        Shared<int> firstBefore = pram.Allocate<int>(next.Length);
        Shared<bool> isShared = pram.Allocate<bool>(next.Length);
        pram.For(next.Length, i =>
        {
            if (next[i] >= 0)
                firstBefore[next[i]] = i;
        });
        pram.For(next.Length, i =>
        {
            if (next[i] >= 0 && firstBefore[next[i]] != i)
                isShared[next[i]] = true;
        });
        return pram.Where(next.Length, i => next[i] >= 0 && isShared[next[i]]);
    }
}
