namespace PramDsl.Ir.Analyses.Advice;

/// <summary>A finding as its author should hear of it, with at most one remedy.</summary>
/// <param name="Finding">The first with its cause.</param>
/// <param name="Alike">The other undecided ones with that cause.</param>
internal sealed record Report(Finding Finding, EquatableArray<Finding> Alike)
{
    private static readonly StepMemo<bool, EquatableArray<Report>> Known = new();

    /// <summary>A condition for <c>Pram.Assume</c>.</summary>
    public string? Assumption { get; init; }

    /// <summary>A test of the id on which the step should return.</summary>
    public string? Guard { get; init; }

    public MissingFact? Fact { get; init; }

    /// <summary>
    /// All reports on a step, in program order. They are remembered apart from where it stands, so of their accesses
    /// only the sites count.
    /// </summary>
    public static EquatableArray<Report> On(Step step, CancellationToken cancellation) =>
        Known.Get(step, default, bare => Anew(bare, cancellation));

    public static EquatableArray<Report> Anew(Step step, CancellationToken cancellation)
    {
        var variants = new Variants(step, cancellation);
        List<List<Finding>> groups = [];
        foreach (Finding finding in ConflictChecker.Find(step, cancellation))
        {
            if (groups.Find(group => group.Exists(other => HaveOneCause(finding, other))) is { } alike)
                alike.Add(finding);
            else
                groups.Add([finding]);
        }

        return [.. groups.Select(group => Advise(new Report(group[0], [.. group.Skip(1)]), variants))];
    }

    /// <summary>Doubts about one array count as one, since one slice or claim answers them all.</summary>
    private static bool HaveOneCause(Finding first, Finding second) =>
        first.Witness is null
        && second.Witness is null
        && (first.Obstacle == second.Obstacle || first.Array == second.Array);

    private static Report Advise(Report report, Variants variants)
    {
        var guards = new MissingGuard(variants, report.Finding);
        MissingFact? fact = report.Finding.Witness is null ? MissingFact.For(variants, report.Finding) : null;
        return fact is { IsProof: true } ? report with { Fact = fact }
            : guards.ByConstant() is { } far ? report with { Guard = far }
            : new MissingAssumption(variants, report.Finding).Find() is { } assumption
                ? report with
                {
                    Assumption = assumption,
                }
            : guards.ByInput() is { } guard ? report with { Guard = guard }
            : report with { Fact = fact };
    }
}
