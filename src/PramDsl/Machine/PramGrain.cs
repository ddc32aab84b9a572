namespace PramDsl;

/// <summary>
/// How much an algorithm should give each processor to do. It changes the plan and the cost, never the result.
/// </summary>
public enum PramGrain
{
    /// <summary>The papers' plan: as many processors as the bounds need. The simulator's default.</summary>
    Fine,

    /// <summary>The plan that is fastest on a few cores: long blocks and fewer rounds. The native default.</summary>
    Coarse,
}
