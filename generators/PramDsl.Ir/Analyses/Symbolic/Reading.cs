namespace PramDsl.Ir.Analyses.Symbolic;

/// <summary>How closely a symbolic run looks at a step. The default is the quickest.</summary>
internal readonly record struct Reading
{
    /// <summary>Whether to spend time on bounds for loop variables that have no constant stride.</summary>
    public bool FindsInvariants { get; init; }

    /// <summary>Whether to follow single bits, and each iteration of a short loop that touches no memory.</summary>
    public bool IsBitwise { get; init; }

    /// <summary>The values of some inputs, if the run is about just one case.</summary>
    public EquatableArray<(Variable Input, long Value)> Case { get; init; }
}
