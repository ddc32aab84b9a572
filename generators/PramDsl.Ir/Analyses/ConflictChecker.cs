namespace PramDsl.Ir.Analyses;

/// <summary>Holds a step to its model. To ask about another model, pass <c>step with { Model = model }</c>.</summary>
internal static class ConflictChecker
{
    /// <summary>Whether an array, or with null all that have no claim, obeys the model.</summary>
    private static readonly StepMemo<int?, bool> Proved = new();

    /// <summary>
    /// At most one finding for each access, in program order. None means that the step obeys its model, given its
    /// claims: an array with a claim has a finding only if there is a witness.
    /// </summary>
    public static EquatableArray<Finding> Find(Step step, CancellationToken cancellation) =>
        Find(step, new Budget(Limits.Proofs, cancellation), cancellation);

    /// <summary>The same, with a limit of the caller's on the proofs.</summary>
    public static EquatableArray<Finding> Find(Step step, Budget proofs, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var prover = new Prover(step, proofs);
        var examiner = new Examiner(step, prover, cancellation);
        List<Finding> findings = [];

        // All plain proofs come first, so that one hard access cannot spend the budget of the easy ones.
        List<IGrouping<Access, Access>> doubtful =
        [
            .. from rivals in Rivals(step)
            from other in rivals
            where
                step.Arrays[other.Array].Claim != Claim.None || !Clears(prover, step, other, rivals.Key, Effort.Glance)
            group other by rivals.Key,
        ];
        foreach (IGrouping<Access, Access> rivals in doubtful)
        {
            Finding? kept = null;
            foreach (Access other in rivals.TakeWhile(_ => kept?.Witness is null))
            {
                if (examiner.Examine(other, rivals.Key) is { } finding && (kept is null || finding.Witness is not null))
                    kept = finding;
            }

            if (kept is not null)
                findings.Add(kept);
        }

        return [.. findings];
    }

    /// <summary>
    /// Whether the step is proved to obey a model. Claims count only under the step's own model and stronger ones,
    /// except that a partition holds under all.
    /// </summary>
    public static bool Obeys(Step step, Model model, CancellationToken cancellation)
    {
        Step moved = step with { Model = model };
        for (int array = 0; array < step.Arrays.Count && model < step.Model; array++)
            moved = step.Arrays[array].Claim == Claim.Exclusive ? WithoutClaim(moved, array) : moved;
        return (model == Model.CrcwCombining || !step.Combines)
            && IsProved(moved, array: null, cancellation)
            && (moved.Arrays.All(array => array.Claim == Claim.None) || Find(moved, cancellation).Count == 0);
    }

    /// <summary>The weakest model that the step is proved to obey. Every step obeys Arbitrary, unless it combines.</summary>
    public static Model WeakestModel(Step step, CancellationToken cancellation) =>
        new[] { Model.Erew, Model.Crew, Model.CrcwCommon }
            .Where(model => Obeys(step, model, cancellation))
            .DefaultIfEmpty(step.Combines ? Model.CrcwCombining : Model.CrcwArbitrary)
            .First();

    /// <summary>
    /// Whether an array's claim says anything that the prover cannot show: that the model is obeyed or, for a
    /// partition, that updates in place are safe.
    /// </summary>
    public static bool IsClaimNeeded(Step step, int array, CancellationToken cancellation) =>
        !IsProved(step, array, cancellation)
        || (
            step.Arrays[array].Claim == Claim.Partitioned
            && Dependences.Of(step, cancellation) != Dependences.Of(WithoutClaim(step, array), cancellation)
        );

    /// <summary>
    /// For each access that the model restricts, the accesses up to it that another processor must not make to its
    /// cell.
    /// </summary>
    public static IEnumerable<IGrouping<Access, Access>> Rivals(Step step)
    {
        List<Access> accesses =
        [
            .. step.Accesses.Where(access =>
                access is Store ? step.Model <= Model.CrcwCommon : step.Model == Model.Erew
            ),
        ];
        return from access in accesses
            from other in access is Store
                ? accesses
                    .Where(store => store is Store && store.Array == access.Array && store.Site <= access.Site)
                    .Reverse()
                : [access]
            group other by access;
    }

    /// <summary>Whether two accesses are proved never to conflict.</summary>
    public static bool Clears(Prover prover, Step step, Access first, Access second, Effort effort = Effort.Full) =>
        prover.Separates(first, second, ConflictIn(step), effort);

    public static Question ConflictIn(Step step) =>
        (ask, mine, theirs) => step.Model == Model.CrcwCommon ? ask.Disagree(mine, theirs) : ask.Meet(mine, theirs);

    private static bool IsProved(Step step, int? array, CancellationToken cancellation) =>
        Proved.Get(step, array, bare =>
        {
            var prover = new Prover(bare, new Budget(Limits.Proofs, cancellation));
            return Rivals(bare)
                .Where(rivals =>
                    array is null ? bare.Arrays[rivals.Key.Array].Claim == Claim.None : rivals.Key.Array == array
                )
                .All(rivals => rivals.All(other => Clears(prover, bare, other, rivals.Key)));
        });

    private static Step WithoutClaim(Step step, int index) =>
        step with
        {
            Arrays = [.. step.Arrays.Select((array, k) => k == index ? array with { Claim = Claim.None } : array)],
        };
}
