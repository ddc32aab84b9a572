using PramDsl.Ir.Analyses.Logic;
using PramDsl.Ir.Analyses.Solving;
using PramDsl.Ir.Analyses.Symbolic;

namespace PramDsl.Ir.Analyses.Advice;

/// <summary>Tries out changes to a step. All findings of the step share the work, and its limit.</summary>
internal sealed class Variants(Step step, CancellationToken cancellation)
{
    /// <summary>Ids and inputs up to this are far from any overflow in a condition.</summary>
    private const int Sensible = 1 << 15;

    /// <summary>A step that can keep processors this far apart busy must still be able to.</summary>
    private const int Breadth = 15;
    private const int MostCounters = 4;

    private readonly Budget _budget = new(Limits.Suggestions, cancellation);
    private readonly Dictionary<Step, Prover> _provers = [];

    public Step Step => step;

    /// <summary>Whether the finding's access is proved in a variant.</summary>
    public bool Clear(Finding finding, Step variant, Effort effort = Effort.Full)
    {
        _budget.Spend();
        return ConflictChecker
            .Rivals(variant)
            .First(rivals => rivals.Key.Site == finding.Access.Site)
            .OrderBy(other => other.Site != finding.Other.Site)
            .All(other => ConflictChecker.Clears(ProverOf(variant), variant, other, finding.Access, effort));
    }

    /// <summary>A change that keeps processors from the accesses, in any round that one would run, mends nothing.</summary>
    public bool LeavesWork(Finding finding, Step variant) =>
        !Idles(finding.Access, variant)
        && (BothRun(finding, variant, Breadth) || (!BothRun(finding, step, Breadth) && BothRun(finding, variant, 0)));

    private static Formula AreSensible(Questions ask, Step variant) =>
        Formula.All(
            variant
                .Uniforms.SelectMany(port => port.Variables)
                .Where(input => input.Type.IsInteger)
                .Select(input => ask.Run.Inputs[input])
                .Append(ask.Run.Id.Value)
                .Select(value => ask.Run.Symbols.Within(value, new Interval(-Sensible, Sensible)))
        );

    /// <summary>Whether the variant never gets past the first row, block or iteration that an index has a part for.</summary>
    private bool Idles(Access access, Step variant) =>
        Enumerable
            .Range(0, MostCounters)
            .Any(rank =>
                ProverOf(variant)
                    .Refutes(
                        access,
                        access,
                        (ask, visit, _) =>
                            ask.CountersOf(visit).ElementAtOrDefault(rank) is { } counter
                                ? visit.Route.KnownSince(null) & !Formula.Equal(counter, 0) & AreSensible(ask, variant)
                                : Formula.True,
                        Effort.Glance
                    )
            );

    private bool BothRun(Finding finding, Step variant, int leastId) =>
        ProverOf(variant)
            .Attempts(
                finding.Other,
                finding.Access,
                (ask, mine, theirs) =>
                    Formula.All(
                        ask.BothRun(mine, theirs),
                        Formula.AtMost(leastId, ask.Run.Id.Value) | Formula.AtMost(leastId, ask.OtherId),
                        Formula.AtMost(ask.OtherId, Sensible),
                        AreSensible(ask, variant)
                    ),
                Effort.LoopIndices
            )
            .FirstOrDefault(attempt => attempt.Answer.Verdict != Verdict.Unknown)
            is { IsProof: false };

    private Prover ProverOf(Step variant) =>
        _provers.TryGetValue(variant, out Prover? known)
            ? known
            : _provers[variant] = new Prover(variant, _budget.Part(Limits.Suggestions / 2));
}
