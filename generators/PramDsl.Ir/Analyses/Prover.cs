using PramDsl.Ir.Analyses.Logic;
using PramDsl.Ir.Analyses.Solving;
using PramDsl.Ir.Analyses.Symbolic;

namespace PramDsl.Ir.Analyses;

/// <summary>The answer to a question, with the means to read it if it is no proof.</summary>
internal sealed record Attempt(Answer Answer, Questions? Questions)
{
    public static readonly Attempt Proved = new(new Answer(Verdict.Impossible, null), null);
    public static readonly Attempt GaveUp = new(new Answer(Verdict.Unknown, null), null);

    public bool IsProof => Answer.IsImpossible;
}

/// <summary>Puts questions about a step to the solver, doing no more symbolic work than each needs.</summary>
internal sealed class Prover
{
    private readonly Step _step;
    private readonly Budget _budget;
    private readonly Lazy<Questions?> _plain;
    private readonly Lazy<Questions?> _withInvariants;

    public Prover(Step step, Budget budget)
    {
        (_step, _budget) = (step, budget);
        _plain = new(() => Budget.Try(() => new Questions(new SymbolicRun(step, findsInvariants: false, budget))));
        _withInvariants = new(() => Budget.Try(() => step.Body.Descendants().OfType<Loop>().Any() ? new Questions(new SymbolicRun(step, findsInvariants: true, budget)) : null));
    }

    /// <summary>Tries to show that two processors never make the two accesses to one cell in the way that the question describes.</summary>
    public Attempt Separate(Access first, Access second, Func<Questions, Visit, Visit, Formula> question, bool thorough = true) =>
        first.Index == _step.Id && second.Index == _step.Id ? Attempt.Proved : Refute(first, second, question, thorough);

    /// <summary>Tries to show that what the question describes never happens.</summary>
    /// <param name="first">An access that the question is about.</param>
    /// <param name="second">The other one, which may be the same.</param>
    /// <param name="question">Makes the formula.</param>
    /// <param name="thorough">Whether a failure is worth a second try with loop invariants.</param>
    public Attempt Refute(Access first, Access second, Func<Questions, Visit, Visit, Formula> question, bool thorough = true)
    {
        Attempt plain = Ask(_plain.Value);
        return plain.IsProof || !thorough || _withInvariants.Value is not { } stronger || Ask(stronger) is not { Answer.Verdict: not Verdict.Unknown } better ? plain : better;

        Attempt Ask(Questions? questions)
        {
            if (questions is null)
                return Attempt.GaveUp;
            if (!questions.Run.Visits.TryGetValue(first.Site, out Visit? one) || !questions.Run.Visits.TryGetValue(second.Site, out Visit? other))
                return Attempt.Proved;
            return Budget.Try(() => question(questions, one, other)) is { } formula
                ? new Attempt(Solver.Solve(questions.Run.Symbols, formula, _budget.Part(Limits.Question)), questions)
                : Attempt.GaveUp;
        }
    }
}
