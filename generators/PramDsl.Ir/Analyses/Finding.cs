namespace PramDsl.Ir.Analyses;

internal enum ConflictKind
{
    Write,
    Read,
}

/// <summary>A round in which two processors collide, confirmed by running the IR.</summary>
/// <param name="First">The processor that makes <see cref="Finding.Other"/>.</param>
/// <param name="Second">The processor that makes <see cref="Finding.Access"/>.</param>
/// <param name="Cell">The index that both use.</param>
/// <param name="Uniforms">
/// A value for each variable of <see cref="Step.Uniforms"/>, in order. One that is not primitive has none, and may be
/// anything.
/// </param>
/// <param name="Lengths">The length of each of <see cref="Step.Arrays"/>.</param>
/// <param name="Fill">
/// The collision does not depend on memory, but a fault might. None occurs when each primitive in memory has this
/// value, 0 or 1; but each cell of a Distinct holds its own position, and this is the length of every segment. In a
/// round over segments, their length is one more uniform.
/// </param>
internal sealed record Witness(
    int First,
    int Second,
    int Cell,
    EquatableArray<Constant?> Uniforms,
    EquatableArray<int> Lengths,
    int Fill
)
{
    /// <summary>The size of the smallest round that has both processors.</summary>
    public int Processors => Math.Max(First, Second) + 1;

    /// <summary>Whether the two might meet at another cell if memory held something else.</summary>
    public bool CellDependsOnMemory { get; init; }
}

/// <summary>An access that the prover could not clear.</summary>
/// <param name="Kind">Whether the accesses are writes or reads.</param>
/// <param name="Access">The access to report at.</param>
/// <param name="Other">The one that another processor makes: the same, or an earlier one.</param>
/// <param name="Witness">The collision, or null if the finding is undecided.</param>
/// <param name="Obstacle">
/// For an undecided finding, a clause that says why, such as "it depends on a value read from next".
/// </param>
internal sealed record Finding(ConflictKind Kind, Access Access, Access Other, Witness? Witness, string? Obstacle)
{
    /// <summary>An index into <see cref="Step.Arrays"/>.</summary>
    public int Array => Access.Array;

    public IndexOrigin Origin { get; init; }
}

/// <summary>What stands beside the unknown part of an index.</summary>
internal enum IndexOffset
{
    None,

    /// <summary>A part that the id fixes, as at the start of a block.</summary>
    FromId,

    /// <summary>A start in memory, of a counter or a slice.</summary>
    FromMemory,
}

/// <param name="Arrays">Those whose cells an index may rest on, the nearest first.</param>
/// <param name="Offset">The form of the index.</param>
internal readonly record struct IndexOrigin(EquatableArray<int> Arrays, IndexOffset Offset);
