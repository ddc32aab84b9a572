using PramDsl.Ir.Analyses.Logic;
using PramDsl.Ir.Analyses.Solving;
using PramDsl.Ir.Analyses.Symbolic;

namespace PramDsl.Ir.Analyses;

/// <summary>States what two accesses must never do.</summary>
internal delegate Formula Question(Questions questions, Visit first, Visit second);

/// <summary>The answer to a question, with the means to read it if it is no proof.</summary>
internal sealed record Attempt(Answer Answer, Questions? Questions)
{
    public static readonly Attempt Proved = new(new Answer(Verdict.Impossible, null), null);
    public static readonly Attempt GaveUp = new(new Answer(Verdict.Unknown, null), null);
    public static readonly Attempt Possible = new(new Answer(Verdict.Possible, null), null);

    public bool IsProof => Answer.IsImpossible;
}

/// <summary>How long, and in what way, the solver searches.</summary>
internal sealed record Search(long Limit, Tactic Tactic);

/// <summary>Puts questions about a step to the solver. No reading is run twice, and no formula is solved twice.</summary>
internal sealed class Inquiry(Step step, Budget budget)
{
    private readonly Dictionary<Reading, Questions?> _readings = [];
    private readonly Dictionary<(Questions, Formula), Answer> _settled = [];
    private readonly Dictionary<(Questions, Formula, Search), Answer> _unsettled = [];

    public Attempt Put(Access first, Access second, Question question, Reading reading, Search search)
    {
        if (Read(reading) is not { } questions)
            return Attempt.GaveUp;
        if (
            !questions.Run.Visits.TryGetValue(first.Site, out Visit? one)
            || !questions.Run.Visits.TryGetValue(second.Site, out Visit? other)
        )
            return Attempt.Proved;
        if (Budget.Try(() => question(questions, one, other)) is not { } formula)
            return Attempt.GaveUp;
        if (formula.IsTrue)
            return Attempt.Possible;
        return
            questions.Essentials(formula, one, other) is { } essentials
            && Solve(questions, essentials, new Search(Limits.Lemma, Tactic.ByDigits)).IsImpossible
            ? Attempt.Proved
            : new Attempt(Solve(questions, formula, search), questions);
    }

    public Questions? Read(Reading reading) =>
        _readings.TryGetValue(reading, out Questions? known)
            ? known
            : _readings[reading] = Budget.Try(() => new Questions(new SymbolicRun(step, reading, budget)));

    private Answer Solve(Questions questions, Formula formula, Search search)
    {
        if (
            _settled.TryGetValue((questions, formula), out Answer? answer)
            || _unsettled.TryGetValue((questions, formula, search), out answer)
        )
            return answer;
        answer = Solver.Solve(questions.Run.Symbols, formula, budget.Part(search.Limit), search.Tactic);
        return answer.Verdict == Verdict.Unknown
            ? _unsettled[(questions, formula, search)] = answer
            : _settled[(questions, formula)] = answer;
    }
}
