using PramDsl.Facts;
using PramDsl.Memory;

namespace PramDsl;

/// <summary>
/// A read-only array of ints in shared memory, in which no value occurs twice. A negative one means none, and may
/// repeat.
/// </summary>
public readonly struct Distinct
{
    /// <summary>The caller vouches for the cells, and has shown them to nobody.</summary>
    internal Distinct(Shared<int> cells) => Cells = cells.Seal(Fact.Distinct);

    /// <summary>The number of cells.</summary>
    public int Length => Cells.Length;

    internal Shared<int> Cells { get; private init; }

    /// <summary>A cell. Only steps and their helpers may use it.</summary>
    /// <param name="index">The cell's position.</param>
    public int this[int index] => throw CompilerServices.Faults.NotInStep();

    /// <summary>
    /// A copy of an array, after checking that no value repeats. The simulator counts the copy, in O(1) time and O(n)
    /// work, and leaves the check out, as it does any <see cref="InputChecks.CheckInput"/>.
    /// </summary>
    /// <param name="pram">The machine.</param>
    /// <param name="array">The values.</param>
    /// <exception cref="ArgumentException">A value that is not negative occurs twice.</exception>
    public static Distinct Check(Pram pram, Shared<int> array) => DistinctMaking.Check(Given(pram), array);

    /// <summary>
    /// The array itself, on the caller's word that no value repeats; from now on it is read-only. It costs nothing. As
    /// with any claim, the simulator checks it, and natively a false one may give wrong values but cannot touch memory
    /// outside the arrays.
    /// </summary>
    /// <param name="pram">The machine.</param>
    /// <param name="array">A whole array that is not borrowed.</param>
    /// <param name="reason">Why the claim holds.</param>
    /// <exception cref="PramConflictException">A value that is not negative occurs twice, on the simulator.</exception>
    public static Distinct Claim(Pram pram, Shared<int> array, string reason)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(reason);
        return DistinctMaking.Claim(Given(pram), array, reason);
    }

    /// <summary>The values whose flags are true, in order. EREW, O(log n) time, O(n) work.</summary>
    /// <param name="pram">The machine.</param>
    /// <param name="array">The values.</param>
    /// <param name="flags">A flag for each value.</param>
    public static Distinct Keep(Pram pram, Distinct array, Shared<bool> flags)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(flags.Length, array.Length);
        return DistinctMaking.Keep(Given(pram), array, flags);
    }

    /// <summary>The numbers from 0, in order. EREW, O(1) time, O(n) work.</summary>
    /// <param name="pram">The machine.</param>
    /// <param name="length">How many there are.</param>
    public static Distinct Identity(Pram pram, int length)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(length);
        return DistinctMaking.Identity(Given(pram), length);
    }

    /// <summary>
    /// <c>outer[inner[i]]</c> for each i, or -1 where <c>inner[i]</c> is none. EREW, O(1) time, O(n) work.
    /// </summary>
    /// <param name="pram">The machine.</param>
    /// <param name="outer">The values.</param>
    /// <param name="inner">Positions among them.</param>
    /// <exception cref="IndexOutOfRangeException">A position lies beyond the values.</exception>
    public static Distinct Compose(Pram pram, Distinct outer, Distinct inner) =>
        DistinctMaking.Compose(Given(pram), outer, inner);

    /// <summary>
    /// For each value below a length, its position in the array, or -1. EREW, O(1) time, linear work.
    /// </summary>
    /// <param name="pram">The machine.</param>
    /// <param name="array">The values.</param>
    /// <param name="length">The length of the result.</param>
    /// <exception cref="IndexOutOfRangeException">A value is not below the length.</exception>
    public static Distinct Inverse(Pram pram, Distinct array, int length) =>
        DistinctMaking.Inverse(Given(pram), array, length);

    /// <summary>
    /// Linked lists without some of their nodes: a pointer to one leads to its successor instead, and its own becomes
    /// -1. EREW, O(1) time, O(n) work.
    /// </summary>
    /// <param name="pram">The machine.</param>
    /// <param name="next">Each node's successor.</param>
    /// <param name="leaves">For each node, whether it is left out.</param>
    /// <exception cref="ArgumentException">Both a node and its successor leave.</exception>
    public static Distinct Bypass(Pram pram, Distinct next, Shared<bool> leaves)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(leaves.Length, next.Length);
        return DistinctMaking.Bypass(Given(pram), next, leaves);
    }

    /// <inheritdoc cref="Shared{T}.Slice"/>
    public Distinct Slice(int start, int length) => new() { Cells = Cells.Slice(start, length) };

    /// <inheritdoc cref="Shared{T}.ToArray"/>
    public int[] ToArray() => Cells.ToArray();

    /// <summary>The cells, provided that they can be used on that machine and really are distinct.</summary>
    internal Shared<int> Checked(Pram pram, string name) => Cells.Holding(Fact.Distinct, pram, name);

    private static Pram Given(Pram pram) => pram ?? throw new ArgumentNullException(nameof(pram));
}
