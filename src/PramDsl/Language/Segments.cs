using System.Diagnostics.CodeAnalysis;
using PramDsl.CompilerServices;
using PramDsl.Facts;
using PramDsl.Memory;

namespace PramDsl;

/// <summary>
/// Consecutive ranges from 0, perhaps empty, as of the rows of a sparse matrix or the arcs out of each vertex. They are
/// held in shared memory and never change, so the checker knows that they do not overlap.
/// </summary>
[SuppressMessage("Performance", "CA1822", Justification = "In a step, the generator gives the members their code.")]
public readonly struct Segments
{
    /// <summary>The caller vouches for the starts and their total, and has shown them to nobody.</summary>
    internal Segments(Shared<int> starts, int total) => Starts = starts.Seal(Fact.Rising, total);

    /// <summary>How many segments there are.</summary>
    public int Count => Math.Max(Starts.Length - 1, 0);

    /// <summary>The sum of their lengths.</summary>
    public int Total => Starts.SealedTotal;

    /// <summary>Where each starts, and then the total.</summary>
    internal Shared<int> Starts { get; }

    /// <summary>Segments of the given lengths. EREW, O(log n) time, O(n) work.</summary>
    /// <param name="pram">The machine.</param>
    /// <param name="lengths">The length of each.</param>
    /// <exception cref="ArgumentException">A length is negative, or their sum is more than an int holds.</exception>
    public static Segments FromLengths(Pram pram, Shared<int> lengths) =>
        SegmentMaking.FromLengths(Given(pram), lengths);

    /// <summary>Segments of one length. EREW, O(1) time, O(n) work.</summary>
    /// <param name="pram">The machine.</param>
    /// <param name="count">How many there are.</param>
    /// <param name="length">The length of each.</param>
    /// <exception cref="ArgumentException">A number is negative, or their product is more than an int holds.</exception>
    public static Segments Uniform(Pram pram, int count, int length)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        ArgumentOutOfRangeException.ThrowIfNegative(length);
        return SegmentMaking.Uniform(Given(pram), count, length);
    }

    /// <summary>Segments that start at the true flags. None is empty. EREW, O(log n) time, O(n) work.</summary>
    /// <param name="pram">The machine.</param>
    /// <param name="startsSegment">For each item, whether a segment starts there. One always starts at the first.</param>
    public static Segments FromFlags(Pram pram, Shared<bool> startsSegment) =>
        SegmentMaking.FromFlags(Given(pram), startsSegment);

    /// <summary>A segment for each run of equal keys, as after a sort. EREW, O(log n) time, O(n) work.</summary>
    /// <typeparam name="T">The type of a key, which is compared by <see cref="EqualityComparer{T}.Default"/>.</typeparam>
    /// <param name="pram">The machine.</param>
    /// <param name="keys">The key of each item.</param>
    public static Segments FromRuns<T>(Pram pram, Shared<T> keys)
        where T : unmanaged => SegmentMaking.FromRuns(Given(pram), keys);

    /// <summary>
    /// A copy of the offsets of compressed rows, after checking them. The simulator counts the copy, in O(1) time and
    /// O(n) work, and leaves the check out, as it does any <see cref="InputChecks.CheckInput"/>.
    /// </summary>
    /// <param name="pram">The machine.</param>
    /// <param name="offsets">Where each segment starts, and then where the last ends.</param>
    /// <exception cref="ArgumentException">They do not start with 0, or one is below the one before it.</exception>
    public static Segments FromOffsets(Pram pram, Shared<int> offsets) =>
        SegmentMaking.FromOffsets(Given(pram), offsets);

    /// <summary>Where a segment starts: one read. Only steps and their helpers may use it.</summary>
    /// <param name="segment">Which segment. <see cref="Count"/> is allowed too, and gives <see cref="Total"/>.</param>
    public int Start(int segment) => throw Faults.NotInStep();

    /// <summary>How many items a segment has: two reads. Only steps and their helpers may use it.</summary>
    /// <param name="segment">Which segment.</param>
    public int Length(int segment) => throw Faults.NotInStep();

    /// <summary>The position after a segment's last item: one read. Only steps and their helpers may use it.</summary>
    /// <param name="segment">Which segment.</param>
    public int End(int segment) => throw Faults.NotInStep();

    /// <summary>Copies out where each segment starts, and then the total. It costs what a ToArray of those does.</summary>
    public int[] OffsetsToArray() => Starts.ToArray();

    /// <summary>Copies out the length of each segment. It costs what <see cref="OffsetsToArray"/> does.</summary>
    public int[] LengthsToArray()
    {
        int[] offsets = OffsetsToArray();
        int[] lengths = new int[Count];
        for (int k = 0; k < lengths.Length; k++)
            lengths[k] = offsets[k + 1] - offsets[k];
        return lengths;
    }

    /// <summary>The starts, provided that they can be used on that machine and really rise to the total.</summary>
    internal Shared<int> Checked(Pram pram, string name) => Starts.Holding(Fact.Rising, pram, name);

    private static Pram Given(Pram pram) => pram ?? throw new ArgumentNullException(nameof(pram));
}
