using PramDsl.Ir.Analyses.Solving;
using PramDsl.Ir.Analyses.Witnesses;

namespace PramDsl.Ir.Analyses;

/// <summary>Settles one pair of accesses after another, taking turns between witnesses and proofs, the cheap ones first.</summary>
internal sealed class Examiner(Step step, Prover prover, CancellationToken cancellation)
{
    private const string OutOfWork = "the proof took more work than the checker allows";

    private readonly WitnessSearch _search = new(WitnessSearch.Concrete(step), cancellation);
    private readonly Question _conflict = ConflictChecker.ConflictIn(step);
    private bool _ranOutOfWork;

    /// <summary>Null if the two are proved never to conflict, or if they are claimed not to and there is no witness.</summary>
    public Finding? Examine(Access other, Access access)
    {
        string? mystery = prover.Mystery(other, access);
        var finding = new Finding(access is Store ? ConflictKind.Write : ConflictKind.Read, access, other, null, null);
        if (step.Arrays[access.Array].Claim != Claim.None)
            return AgainstClaim(other, access, isLikely: mystery is null) is { } refutation
                ? finding with
                {
                    Witness = refutation,
                }
                : null;

        if (_search.Small(other, access, isLikely: true) is { } small)
            return finding with { Witness = small };
        bool triesWide = mystery is null || prover.LoopsShape(access);
        bool isPossible = false;

        // Accesses that outgrow the limit share one warning, so only the first is worth a long search.
        Effort effort = _ranOutOfWork && mystery is null ? Effort.Glance : Effort.Full;
        foreach (Attempt attempt in prover.Separations(other, access, _conflict, effort))
        {
            if (attempt.IsProof)
                return null;
            isPossible |= attempt.Answer.Verdict == Verdict.Possible;
            Witness? witness = _search.Near(attempt, other, access, isLikely: mystery is null)
                ?? (triesWide ? _search.Wide(other, access, isLikely: false) : null);
            if (witness is not null)
                return finding with { Witness = witness };
        }

        if (triesWide && _search.Wide(other, access, isLikely: true) is { } wide)
            return finding with { Witness = wide };
        string obstacle =
            _search.HazardTo(other, access) is { } hazard ? $"two collide unless {hazard.Description} throws"
            : mystery is not null ? $"it depends on {mystery}"
            : isPossible && effort == Effort.Full
                ? "the only collisions found need an overflow, a failing round or a loop that could not be followed"
            : OutOfWork;
        _ranOutOfWork |= obstacle == OutOfWork;
        return finding with
        {
            Obstacle = obstacle,
            Origin = mystery is null ? default : prover.OriginOf(other, access),
        };
    }

    /// <summary>
    /// A claim may rest on inputs that its step is never given. So only a plain collision counts against it, and a
    /// stronger search must not turn a step that builds into an error.
    /// </summary>
    private Witness? AgainstClaim(Access other, Access access, bool isLikely)
    {
        // Where memory decides, two different accesses seldom collide whatever it holds, and there are many such pairs.
        Attempt attempt =
            isLikely || other.Site == access.Site ? prover.Plainly(other, access, _conflict) : Attempt.GaveUp;
        return attempt.IsProof
            ? null
            : _search.Small(other, access, isLikely)
                ?? _search.Near(attempt, other, access, isLikely)
                ?? (isLikely ? _search.Crowded(other, access) : null);
    }
}
