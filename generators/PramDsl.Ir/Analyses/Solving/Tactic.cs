namespace PramDsl.Ir.Analyses.Solving;

/// <summary>How the solver searches. Each way settles some questions on which the others run out of work.</summary>
internal enum Tactic
{
    /// <summary>Takes equations apart into digits, rows and columns before it solves them.</summary>
    ByDigits,

    /// <summary>The same, after settling all signs that need no split.</summary>
    Probing,

    /// <summary>Solves each equation as it comes.</summary>
    Direct,

    /// <summary>The same, and compares several lemmas about products before it takes one.</summary>
    Careful,
}
