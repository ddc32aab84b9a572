using PramDsl.Ir.Analyses.Logic;

namespace PramDsl.Ir.Analyses.Solving;

internal enum Verdict
{
    /// <summary>The budget ran out.</summary>
    Unknown,
    Impossible,
    Possible,
}

/// <param name="Verdict">Only <see cref="Verdict.Impossible"/> is a proof.</param>
/// <param name="Example">A solution or, when the verdict is unknown, the last near miss.</param>
internal sealed record Answer(Verdict Verdict, Example? Example)
{
    public bool IsImpossible => Verdict == Verdict.Impossible;
}

/// <summary>
/// Decides whether a formula can hold. It solves the linear part, then splits a disjunction or adds a lemma that this
/// solution breaks, after Cimatti, Griggio, Irfan, Roveri and Sebastiani, "Incremental linearization for satisfiability
/// and verification modulo nonlinear arithmetic and transcendental functions". A split that a refutation did not use is
/// never revisited.
/// </summary>
internal sealed class Solver
{
    private const int Lookahead = 8;

    /// <summary>
    /// Bounds as far out as a type's seldom matter, so they join the linear problem only once a solution breaks them.
    /// </summary>
    private static readonly Integer FarAway = 1 << 29;

    private readonly SymbolTable _symbols;
    private readonly Formula _problem;
    private readonly Tactic _tactic;
    private readonly Budget _budget;
    private readonly HashSet<Polynomial> _farBoundsInUse = [];
    private readonly RowLemmas _rows;
    private readonly Signs _signs;
    private Example? _example;

    private Solver(SymbolTable symbols, Formula problem, Tactic tactic, Budget budget)
    {
        (_symbols, _problem, _tactic, _budget) = (symbols, problem, tactic, budget);
        (_rows, _signs) = (new RowLemmas(symbols), new Signs(symbols));
    }

    private bool ReadsDigits => _tactic is Tactic.ByDigits or Tactic.Probing;

    public static Answer Solve(SymbolTable symbols, Formula formula, Budget budget, Tactic tactic = Tactic.ByDigits)
    {
        var solver = new Solver(symbols, formula, tactic, budget);
        var root = new Case(symbols, solver.ReadsDigits, budget);
        Verdict verdict = Budget.Try(() =>
            solver.Begin(root) && solver.Refute(root, 0) is null ? Verdict.Possible : Verdict.Impossible
        );
        return new Answer(verdict, verdict == Verdict.Impossible ? null : solver._example);
    }

    /// <summary>
    /// Asserts the problem; false if that alone refutes it. Its equations come last, the first of them last of all,
    /// since bounds and definitions show their digits.
    /// </summary>
    private bool Begin(Case root)
    {
        Formula[] parts = [.. _problem.Conjuncts];
        var equations = new Stack<Formula>();
        for (int k = 0; k < parts.Length; k++)
        {
            if (ReadsDigits && k + 1 < parts.Length && parts[k].IsOpposite(parts[k + 1]))
                equations.Push(parts[k] & parts[++k]);
            else
                root.Assert(parts[k], default);
        }

        root.Assert(SymbolLemmas.NestedQuotients(_symbols, _problem), default);
        foreach (Formula equation in equations)
        {
            if (root.Propagate() is not null)
                return false;
            root.Assert(equation, default);
        }

        return true;
    }

    private Reasons? Refute(Case known, int depth)
    {
        while (true)
        {
            _budget.Descend();
            if (known.Propagate() is { } contradiction)
                return contradiction;
            if (SolveRows(known, out Assignment assignment) is { } infeasible)
                return infeasible;
            if (depth == 0 && (SplitsRows(known, assignment, isEager: true) || SettlesSigns(known, assignment)))
                continue;
            if (ShortestBroken(known, assignment) is not { } broken)
            {
                _example = new Example(_symbols, assignment);
                _budget.Spend(_problem.Size / 2);
                if (_example.Satisfies(_problem) && SymbolLemmas.Facts(known).All(_example.Satisfies))
                    return null;
                Refine(known, assignment);
                continue;
            }

            Formula first = broken.Formula.Parts[0];
            var branch = new Case(known);
            branch.Assert(first, Reasons.Split(depth));
            Reasons? refutation = Refute(branch, depth + 1);
            if (refutation is not { } reasons || !reasons.Include(depth))
                return refutation;
            known.Clauses.Remove(broken);
            known.Assert(Formula.Any(broken.Formula.Parts.Skip(1)), broken.Reasons | reasons.Without(depth));
            if (first.Kind == FormulaKind.NonNegative)
                known.Assert(!first, reasons.Without(depth));
        }
    }

    private static Clause? ShortestBroken(Case known, Assignment assignment)
    {
        Clause? shortest = null;
        foreach (Clause clause in known.Clauses)
        {
            if (
                (shortest is null || clause.Formula.Parts.Length < shortest.Value.Formula.Parts.Length)
                && !assignment.Satisfies(clause.Formula)
            )
                shortest = clause;
        }

        return shortest;
    }

    private Reasons? SolveRows(Case known, out Assignment assignment)
    {
        while (true)
        {
            var linear = new LinearSolver(_budget);
            Reasons? refutation = linear.Refute([.. NearRows(known)]);
            Assignment found = assignment = new Assignment(_symbols, known, linear.Solution);
            if (refutation is not null)
                return refutation;
            List<Polynomial> broken =
            [
                .. known.Rows.Select(row => row.Value).Where(value => value.Evaluate(found.ValueOf).Sign < 0),
            ];
            if (broken.Count == 0)
                return null;
            _farBoundsInUse.UnionWith(broken);
        }
    }

    /// <summary>Adds a fact that the assignment breaks, the most general one.</summary>
    private void Refine(Case known, Assignment assignment)
    {
        if (assignment.GuessedFunctions.Count > 0)
        {
            assignment.GuessedFunctions.ForEach(known.Activate);
            return;
        }

        if (SplitsRows(known, assignment, isEager: false))
            return;

        var symbols = new SymbolLemmas(_symbols, known, assignment, _budget);
        var products = new ProductLemmas(_symbols, known, assignment, _budget);
        IEnumerable<Polynomial> problem = _problem.Values.Concat(
            known.Active.SelectMany(symbol => _symbols.Definition(symbol).Values)
        );
        Formula? lemma = Broken(symbols.General()).FirstOrDefault()
            ?? Best(
                known,
                [.. Broken(products.General(problem)).Distinct().Take(_tactic == Tactic.Careful ? Lookahead : 1)]
            )
            ?? Broken(symbols.Expansions().Concat(symbols.AtThisPoint()).Concat(products.AtThisPoint()))
                .FirstOrDefault();
        known.Assert(lemma ?? throw new TooHardException(), default);

        IEnumerable<Formula> Broken(IEnumerable<Formula> lemmas) =>
            lemmas.Where(candidate => !assignment.Satisfies(candidate));
    }

    /// <summary>
    /// Prefers a lemma whose conclusion cannot hold beside its premises, since that refutes a premise without a split.
    /// </summary>
    private Formula? Best(Case known, List<Formula> lemmas) =>
        lemmas.Count <= 1
            ? lemmas.FirstOrDefault()
            : lemmas.Find(lemma =>
            {
                IEnumerable<Formula> closed =
                    lemma.Kind == FormulaKind.Any
                        ? lemma.Parts.Select((part, k) => k == lemma.Parts.Length - 1 ? part : !part)
                        : [lemma];
                return RefuteLinearly(known, closed.Select(part => new Row(part.Value, default))) is not null;
            }) ?? lemmas[0];

    private bool SettlesSigns(Case known, Assignment assignment)
    {
        if (_tactic != Tactic.Probing || !_signs.Settle(known, assignment, rows => RefuteLinearly(known, rows)))
            return false;
        _rows.TryAgain();
        return true;
    }

    private bool SplitsRows(Case known, Assignment assignment, bool isEager) =>
        _rows.Split(known, assignment, rows => RefuteLinearly(known, rows), isEager);

    private Reasons? RefuteLinearly(Case known, IEnumerable<Row> more) =>
        new LinearSolver(_budget).Refute(LinearSolver.Essential([.. NearRows(known), .. more]));

    private IEnumerable<Row> NearRows(Case known) =>
        known.Rows.Where(row => row.Value.Constant < FarAway || _farBoundsInUse.Contains(row.Value));
}
