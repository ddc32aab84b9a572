namespace PramDsl.Ir.Analyses;

/// <summary>
/// How much work each task may take, in the units of <see cref="Budget"/>: about one inequality handled or one
/// statement run.
/// </summary>
internal static class Limits
{
    /// <summary>All proofs about one step.</summary>
    public const long Proofs = 800_000;

    /// <summary>One question about two accesses.</summary>
    public const long Question = 25_000;

    /// <summary>The first try at one.</summary>
    public const long Glance = 3_000;

    /// <summary>A side question, such as whether a loop keeps one bound.</summary>
    public const long Lemma = 5_000;

    /// <summary>The bounds of one loop.</summary>
    public const long Invariants = 80_000;

    /// <summary>Looking for changes that would clear the findings of one step.</summary>
    public const long Suggestions = 50_000;

    /// <summary>Trying small inputs of one step for a witness.</summary>
    public const long SmallWitnesses = 40_000;

    /// <summary>Trying whole tiles of processors, on a few inputs, for a witness.</summary>
    public const long WideWitnesses = 500_000;

    /// <summary>The same for each processor of one such try, lest long loops use it all.</summary>
    public const long WideProcessor = 100;

    /// <summary>Replaying and shrinking the solver's examples for one step.</summary>
    public const long LargeWitnesses = 400_000;

    /// <summary>Running the round of one large witness before it is reported.</summary>
    public const long LastCheck = 3_000_000;
}
