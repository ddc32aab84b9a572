using PramDsl.Memory;
using PramDsl.Simulation;

namespace PramDsl.Facts;

/// <summary>
/// The ways to a <see cref="Distinct"/> from an array or from others. Natively another branch may write an array
/// meanwhile, so a result that is not claimed rests only on one reading of it.
/// </summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class DistinctMaking
{
    private const string ClaimName = "Distinct.Claim";

    public static Distinct Check(Pram pram, Shared<int> array)
    {
        using MachineTurn turn = pram.TakeTurn();
        array.Live(pram, nameof(array));
        using PramScope scope = pram.Scope();
        Shared<int> copy = Value(pram.Round(array.Length).Map(), array);
        if (Repeats.First(pram, copy) is var (value, first, second))
            throw new ArgumentException(
                $"The value {value} is at both index {first} and index {second}, but only a negative one may repeat.",
                nameof(array)
            );
        return new Distinct(scope.Keep(copy));
    }

    public static unsafe Distinct Claim(Pram pram, Shared<int> array, string reason)
    {
        using MachineTurn turn = pram.TakeTurn();
        pram.ThrowIfStopped();
        Allocation allocation = array.Live(pram, nameof(array));
        if (allocation.IsBorrowed || allocation.Fact == Fact.Rising || allocation.Cells != array.Length)
            throw new ArgumentException(
                "Only a whole array of the machine's own can be claimed, not a slice, borrowed memory or Segments.",
                nameof(array)
            );
        pram.Independence?.TouchFromHost(allocation, array.First, 0, array.Length, Touch.Read, ClaimName);
        if (pram.Meter is { } meter && Repeats.First(pram, array) is var (value, first, second))
            throw new PramConflictException(
                $"The value {value} is at both index {first} and index {second}, against the claim \"{reason}\"."
            )
            {
                Round = meter.RoundNumber,
                Step = ClaimName,
                Array = nameof(array),
                Cell = value,
                FirstProcessor = first,
                SecondProcessor = second,
            };
        return new Distinct(array);
    }

    public static Distinct Keep(Pram pram, Distinct array, Shared<bool> flags) =>
        new(Flag(pram.Round(flags.Length).Keep(array.Checked(pram, nameof(array))), flags));

    public static Distinct Identity(Pram pram, int length) => new(Id(pram.Round(length).Map()));

    public static Distinct Compose(Pram pram, Distinct outer, Distinct inner)
    {
        // A round without processors does not look at its arguments.
        outer.Checked(pram, nameof(outer));
        inner.Checked(pram, nameof(inner));
        return new Distinct(Follow(pram.Round(inner.Length).Map(), outer, inner));
    }

    public static Distinct Inverse(Pram pram, Distinct array, int length)
    {
        using MachineTurn turn = pram.TakeTurn();
        array.Checked(pram, nameof(array));
        ArgumentOutOfRangeException.ThrowIfNegative(length);
        using PramScope scope = pram.Scope();
        Shared<int> inverse = None(pram.Round(length).Map());
        PointBack(pram.Round(array.Length), array, inverse);
        return new Distinct(scope.Keep(inverse));
    }

    /// <summary>A node has at most one predecessor, so at most one that stays comes to point at it.</summary>
    public static Distinct Bypass(Pram pram, Distinct next, Shared<bool> leaves)
    {
        using MachineTurn turn = pram.TakeTurn();
        next.Checked(pram, nameof(next));
        leaves.Live(pram, nameof(leaves));
        using PramScope scope = pram.Scope();
        Round nodes = pram.Round(next.Length);
        Shared<bool> copy = Flag(nodes.Map(), leaves);
        return new Distinct(scope.Keep(NextThatStays(nodes.Map(), next, copy)));
    }

    private static ArgumentException Neighbours(int node, int successor) =>
        new(
            $"The node {node} and its successor {successor} both leave, but only one of two neighbours can be bypassed."
        );

    [ParallelStep]
    private static int Value(int i, Shared<int> array) => array[i];

    [ParallelStep]
    private static bool Flag(int i, Shared<bool> flags) => flags[i];

    [ParallelStep]
    private static int Id(int i) => i;

    [ParallelStep]
    private static int None(int _) => -1;

    [ParallelStep]
    private static int Follow(int i, Distinct outer, Distinct inner)
    {
        int position = inner[i];
        return position < 0 ? -1 : outer[position];
    }

    [ParallelStep]
    private static void PointBack(int i, Distinct array, Shared<int> inverse)
    {
        int value = array[i];
        if (value >= 0)
            inverse[value] = i;
    }

    [ParallelStep]
    private static int NextThatStays(int node, Distinct next, Shared<bool> leaves)
    {
        int successor = next[node];
        bool isBypassed = successor >= 0 && leaves[successor];
        if (!leaves[node])
            return isBypassed ? next[successor] : successor;
        return isBypassed ? throw Neighbours(node, successor) : -1;
    }
}
