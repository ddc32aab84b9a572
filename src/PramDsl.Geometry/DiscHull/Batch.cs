using System.Runtime.CompilerServices;

namespace PramDsl.Geometry.Discs;

/// <summary>The directions from one up to, but not including, a later one.</summary>
internal readonly record struct Slab(Direction From, Direction To);

/// <summary>
/// Subproblems that are solved side by side: each asks which of its discs reaches farthest in each direction of its
/// slab. Each has the same number of places for discs, the spare ones holding <see cref="NoDisc"/>, so that no
/// processor needs a count from outside its own subproblem.
/// </summary>
internal sealed record Batch(Shared<int> Members, Shared<Slab> Slabs, int Size)
{
    public const int NoDisc = -1;

    public int Count => Slabs.Length;

    /// <summary>Refuses a batch whose recursion cannot fit, before any of that is allocated.</summary>
    public static Batch Allocate(Pram pram, int count, int size, long placesAtLeaves)
    {
        if (2 * placesAtLeaves > int.MaxValue)
            throw new ArgumentException(
                $"There are too many discs: their hull needs an array of {2 * placesAtLeaves} arcs."
            );
        pram.RequireRoom(4 * placesAtLeaves * Unsafe.SizeOf<Arc>());
        return new Batch(pram.AllocateUninitialized<int>(count * size), pram.AllocateUninitialized<Slab>(count), size);
    }
}

/// <summary>
/// The answers to a batch. An envelope of m discs has fewer than 2m arcs, and is kept at the start of 2m places.
/// </summary>
internal sealed record Envelopes(Shared<Arc> Arcs, Shared<int> Counts)
{
    public int Places => Arcs.Length / Counts.Length;

    public Envelopes KeptBy(PramScope scope) => new(scope.Keep(Arcs), scope.Keep(Counts));
}
