namespace PramDsl;

/// <summary>
/// How much an algorithm should give each processor to do. It changes the plan and the cost. Results stay the same,
/// apart from the rounding of floating-point totals.
/// </summary>
public enum PramGrain
{
    /// <summary>The papers' plan: as many processors as the bounds need. The simulator's default.</summary>
    Fine,

    /// <summary>The plan that is fastest on a few cores: long blocks and fewer rounds. The native default.</summary>
    Coarse,
}
