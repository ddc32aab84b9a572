using PramDsl.Ir.Analyses.Solving;
using PramDsl.Ir.Analyses.Symbolic;

namespace PramDsl.Ir.Analyses;

/// <summary>How much to try before giving up.</summary>
internal enum Effort
{
    /// <summary>One short search, which settles most questions.</summary>
    Glance,

    /// <summary>A longer search, and loop invariants if a loop variable is part of an index.</summary>
    LoopIndices,

    /// <summary>Also single bits, a case for each value of a small input, and a slower search.</summary>
    Full,
}

/// <summary>Chooses the ways in which a question about a step is tried, the cheap ones first.</summary>
internal sealed class Prover(Step step, Budget budget)
{
    private static readonly Reading WithInvariants = new() { FindsInvariants = true };
    private static readonly Reading Bitwise = new() { IsBitwise = true };

    private static readonly Search Short = new(Limits.Glance, Tactic.ByDigits);
    private static readonly Search Close = new(Limits.Question, Tactic.ByDigits);
    private static readonly Search Long = new(2 * Limits.Question, Tactic.Probing);
    private static readonly Search Direct = new(Limits.Question, Tactic.Direct);
    private static readonly Search Careful = new(2 * Limits.Question, Tactic.Careful);

    private readonly List<Loop> _loops = [.. step.Body.Descendants().OfType<Loop>()];
    private readonly Inquiry _inquiry = new(step, budget);
    private List<Reading[]>? _splits;

    private static Reading Plain => default;

    /// <summary>Whether two processors never make the two accesses to one cell in the way that is asked.</summary>
    public bool Separates(Access first, Access second, Question question, Effort effort) =>
        Separations(first, second, question, effort).Any(attempt => attempt.IsProof);

    /// <summary>As <see cref="Attempts"/>, for a question that needs two processors at one cell.</summary>
    public IEnumerable<Attempt> Separations(Access first, Access second, Question question, Effort effort)
    {
        if ((first.Index == step.Id && second.Index == step.Id) || OwnSlices(Effort.Glance))
            yield return Attempt.Proved;
        using IEnumerator<Attempt> attempts = Attempts(first, second, question, effort).GetEnumerator();
        attempts.MoveNext();
        yield return attempts.Current;
        bool isOpen = effort != Effort.Glance && attempts.Current.Answer.Verdict == Verdict.Unknown;
        bool unrolls =
            effort == Effort.Full && attempts.Current.Questions is { } asked && Unrolls(asked, first, second);
        if (
            (isOpen && (DifferInPeriod(first, second, Plain) || OwnSlices(Effort.LoopIndices)))
            || (unrolls && DifferInPeriod(first, second, Bitwise))
        )
            yield return Attempt.Proved;
        while (attempts.MoveNext())
            yield return attempts.Current;

        bool OwnSlices(Effort limit) => Refutes(first, second, (ask, mine, theirs) => ask.Overlap(mine, theirs), limit);
    }

    /// <summary>Whether what the question describes is shown never to happen.</summary>
    public bool Refutes(Access first, Access second, Question question, Effort effort) =>
        Attempts(first, second, question, effort).Any(attempt => attempt.IsProof);

    /// <summary>Ever dearer attempts to refute a question. Each is made only when it is asked for.</summary>
    public IEnumerable<Attempt> Attempts(Access first, Access second, Question question, Effort effort) =>
        Escalate(first, second, question, effort).Distinct();

    /// <summary>One short search, with none of the ways that take equations apart.</summary>
    public Attempt Plainly(Access first, Access second, Question question) =>
        first.Index == step.Id && second.Index == step.Id
            ? Attempt.Proved
            : _inquiry.Put(first, second, question, Plain, Direct with { Limit = Limits.Glance });

    /// <inheritdoc cref="Questions.Mystery"/>
    public string? Mystery(Access one, Access other) => About(one, other)?.Mystery(one, other);

    /// <inheritdoc cref="Questions.OriginOf"/>
    public IndexOrigin OriginOf(Access one, Access other) => About(one, other)?.OriginOf(one, other) ?? default;

    /// <inheritdoc cref="Questions.LoopsShape"/>
    public bool LoopsShape(Access access) => About(access, access)?.LoopsShape(access) == true;

    private Questions? About(Access one, Access other) =>
        _inquiry.Read(Plain) is { } asked
        && asked.Run.Visits.ContainsKey(one.Site)
        && asked.Run.Visits.ContainsKey(other.Site)
            ? asked
            : null;

    private IEnumerable<Attempt> Escalate(Access first, Access second, Question question, Effort effort)
    {
        Attempt plain = Ask(Plain, Short);
        yield return plain;
        if (effort == Effort.Glance || plain.Questions is not { } asked)
            yield break;

        if (effort == Effort.LoopIndices)
        {
            yield return Ask(Plain, Direct);
            foreach (
                Search search in asked.LoopsShape(first) || asked.LoopsShape(second) ? [Short, Direct] : (Search[])[]
            )
                yield return Ask(WithInvariants, search);
            yield break;
        }

        // A solution is a real one, unless it rests on a loop's summary.
        bool isOpen = plain.Answer.Verdict == Verdict.Unknown;
        bool unrolls = Unrolls(asked, first, second);
        bool hasBits = unrolls || (isOpen && (asked.BitsShape(first) || asked.BitsShape(second)));
        if (hasBits && !asked.HasUniformBits(first))
            yield return Ask(Bitwise, Close);
        foreach (Search search in (Search[])[Long, Direct, Careful])
        {
            yield return plain = Ask(Plain, search);
            if (_loops.Count > 0)
                yield return plain = Ask(WithInvariants, search);
            isOpen = plain.Answer.Verdict == Verdict.Unknown;
            bool splits = hasBits ? search == Long && (isOpen || unrolls) : search == Careful && isOpen;
            if (splits && hasBits)
                yield return Ask(Bitwise, Close);
            foreach (Attempt attempt in splits ? CaseByCase() : [])
                yield return attempt;
            if (!isOpen)
                yield break;
        }

        IEnumerable<Attempt> CaseByCase()
        {
            _splits ??= Budget.Try(() => Cases.Splits(step, asked.Run)) ?? [];
            foreach (Reading[] cases in _splits)
                yield return cases.Select(each => Ask(each, Close)).FirstOrDefault(each => !each.IsProof)
                    ?? Attempt.Proved;
        }

        Attempt Ask(Reading reading, Search search) => _inquiry.Put(first, second, question, reading, search);
    }

    private bool Unrolls(Questions asked, Access first, Access second) =>
        (asked.LoopsShape(first) || asked.LoopsShape(second)) && _loops.Exists(SymbolicRun.MayUnroll);

    private bool DifferInPeriod(Access first, Access second, Reading reading) =>
        _inquiry.Read(reading)?.Run is { } run
        && run.Visits.TryGetValue(first.Site, out Visit? one)
        && run.Visits.TryGetValue(second.Site, out Visit? other)
        && Budget.Try(() =>
            new Periods(run.Symbols, run.Id, budget.Part(Limits.Question)).Separate(
                (one.Index, one.Route.KnownSince(null)),
                (other.Index, other.Route.KnownSince(null))
            )
        );
}
