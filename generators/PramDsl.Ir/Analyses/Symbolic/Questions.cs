using PramDsl.Ir.Analyses.Logic;

namespace PramDsl.Ir.Analyses.Symbolic;

/// <summary>
/// States what two accesses could do, as formulas over two processors: the one of the symbolic run, and a renamed copy.
/// </summary>
internal sealed class Questions(SymbolicRun run)
{
    private readonly Renaming _other = new(run.Symbols, symbol => !symbol.IsUniform);
    private readonly Blocks _blocks = new(run);

    public SymbolicRun Run => run;

    public Polynomial OtherId => _other.Apply(run.Id.Value);

    /// <summary>Two processors, one at each access, are at the same cell.</summary>
    public Formula Meet(Visit mine, Visit theirs) =>
        Formula.Equal(mine.Index, _other.Apply(theirs.Index)) & BothRun(mine, theirs);

    /// <summary>The slices of two processors' accesses overlap; true if neither has one that says less than its index.</summary>
    public Formula Overlap(Visit mine, Visit theirs)
    {
        (Visit one, Visit other) = (_blocks.Widen(mine), _blocks.Widen(theirs));
        return one == mine && other == theirs
            ? Formula.True
            : Formula.All(
                Formula.Equal(one.Index, _other.Apply(other.Index)),
                AreDifferent(
                    isSymmetric: one.Index.Equals(other.Index)
                        && one.Route.Fact.Equals(other.Route.Fact)
                        && one != mine
                        && other != theirs
                ),
                one.Route.KnownSince(null),
                _other.Apply(other.Route.KnownSince(null))
            );
    }

    /// <summary>Two processors get to the accesses, one to each.</summary>
    public Formula BothRun(Visit mine, Visit theirs) =>
        Formula.All(AreDifferent(isSymmetric: mine == theirs), Reaches(mine), _other.Apply(Reaches(theirs)));

    /// <summary>Two processors end the round with different values for one cell.</summary>
    public Formula Disagree(Visit mine, Visit theirs) =>
        Formula.All(
            Formula.Any(mine.Values.Zip(theirs.Values, (value, other) => !Formula.Equal(value, _other.Apply(other)))),
            Meet(mine, theirs),
            AreLast(mine, theirs)
        );

    /// <summary>
    /// The two processors may get away without a conflict. Values that differ only by a multiple of 256 are not trusted
    /// to have different bits.
    /// </summary>
    public Formula Escape(Visit mine, Visit theirs) =>
        !Formula.All(
            mine.Route.ConditionSince(null),
            _other.Apply(theirs.Route.ConditionSince(null)),
            Formula.Equal(mine.Index, _other.Apply(theirs.Index)),
            mine.Values.Length == 0
                ? Formula.True
                : AreLast(mine, theirs)
                    & Formula.Any(
                        mine.Values.Zip(theirs.Values, (value, other) =>
                            Formula.Less(0, run.Symbols.FloorDivide(value - _other.Apply(other), 256).Remainder)
                        )
                    )
        );

    /// <summary>
    /// The processor at an access does not write the same cell through the stores from a site on, as far as that can be
    /// told there.
    /// </summary>
    public Formula NoStoreTo(Visit visit, int fromSite) =>
        Formula.All(
            from store in Neighbours(visit)
            where store.Access is Store && store.Access.Site >= fromSite
            select !(ConditionFrom(visit, store) & Formula.Equal(store.Index, visit.Index))
        );

    /// <summary>
    /// A processor loads a cell that it has stored to, in this iteration of the loops around both or in an earlier one.
    /// </summary>
    public Formula ReadsBack(Visit load, Visit store)
    {
        LoopScope[] shared = [.. load.Loops.Intersect(store.Loops)];

        // After a loop its symbols describe the last iteration, but the store may have happened in any.
        int finished = store.Loops.Except(shared).Select(loop => loop.FirstSymbol).DefaultIfEmpty(int.MaxValue).Min();
        var anyIteration = new Renaming(run.Symbols, symbol => symbol.Id >= finished);
        Formula orders =
            store.Access.Site < load.Access.Site
                ? Formula.Equal(load.Index, anyIteration.Apply(store.Index)) & anyIteration.Apply(Reaches(store))
                : Formula.False;
        foreach (LoopScope loop in shared)
        {
            var earlier = new Renaming(run.Symbols, symbol => symbol.Id >= loop.FirstSymbol);
            orders |= Formula.All(
                Formula.Equal(load.Index, earlier.Apply(store.Index)),
                Formula.Less(earlier.Apply(loop.Iteration), loop.Iteration),
                earlier.Apply(Reaches(store))
            );
        }

        return orders & Reaches(load);
    }

    /// <summary>
    /// The parts of a long question that speak only of the two indices and the array's length; null for a short one.
    /// Refuting these refutes the whole, and spares the solver everything else that happened on the way to an access
    /// within a slice.
    /// </summary>
    public Formula? Essentials(Formula question, Visit mine, Visit theirs)
    {
        const int MostPartsOfShortQuestion = 48;
        if (question.Conjuncts.Count() <= MostPartsOfShortQuestion)
            return null;
        HashSet<Symbol> relevant = [.. Unknowns([mine.Index, _other.Apply(theirs.Index), run.LengthOf(mine.Access)])];
        return Formula.All(question.Conjuncts.Where(part => Unknowns(part.Values).All(relevant.Contains)));

        IEnumerable<Symbol> Unknowns(IEnumerable<Polynomial> values) =>
            run.Symbols.Closure(values).Where(symbol => symbol.Kind == SymbolKind.Free);
    }

    /// <summary>The nearest value in two accesses that the prover cannot know, if there is one.</summary>
    public string? Mystery(Access one, Access other) =>
        Suspects(one, other).Select(symbol => symbol.Mystery).FirstOrDefault(mystery => mystery is not null);

    /// <summary>What the indices of two accesses are made of, for advice.</summary>
    public IndexOrigin OriginOf(Access one, Access other)
    {
        Visit visit = run.Visits[other.Site];
        List<Symbol> terms = [.. visit.Index.Symbols.Select(id => run.Symbols[id]).Where(term => !term.IsUniform)];
        bool counts = terms.Exists(term => term.IsLoopVariable);
        bool hasOwnStart = terms.Exists(term =>
            !term.IsLoopVariable && (term.Recipe.Fact == ArrayFact.Rising || !IsUnknown(term))
        );
        IndexOffset offset =
            run.Place.Length > 0 ? IndexOffset.None
            : visit.Within is { } slice
                ? (
                    run.Symbols.Closure([slice.Start]).Any(part => part.Array is not null)
                        ? IndexOffset.FromMemory
                        : IndexOffset.None
                )
            : hasOwnStart
            && terms.Count > 1
            && (counts || terms.Exists(term => IsUnknown(term) && term.Recipe.Fact == ArrayFact.None))
                ? IndexOffset.FromId
            : counts ? IndexOffset.FromMemory
            : IndexOffset.None;
        return new IndexOrigin(
            [.. Suspects(one, other).Select(symbol => symbol.Array).OfType<int>().Distinct()],
            offset
        );

        bool IsUnknown(Symbol term) => run.Symbols.Closure([term.Value]).Any(part => part.Mystery is not null);
    }

    /// <summary>What counts the iterations around an access, and the rows or blocks of uniform size in its index.</summary>
    public IEnumerable<Polynomial> CountersOf(Visit visit) =>
        visit
            .Loops.Select(loop => loop.Iteration)
            .Concat(
                from part in PartsOf(visit.Access)
                where !part.IsUniform
                where
                    part.Kind is SymbolKind.Quotient or SymbolKind.FloorQuotient
                    || (part.Kind == SymbolKind.FloorRemainder && visit.Index.Symbols.Intersect(part[0].Symbols).Any())
                select part.IsDigit ? part[0] - part.Value : part.Value
            );

    /// <summary>Whether bounds on loop variables could say anything about an access's index.</summary>
    public bool LoopsShape(Access access) => PartsOf(access).Any(symbol => symbol.IsLoopVariable);

    /// <summary>Whether an access's index has bitwise operations that are no plain masks.</summary>
    public bool BitsShape(Access access) => PartsOf(access).Any(IsBitwise);

    /// <summary>Whether an input goes into those operations, whose bits then say little.</summary>
    public bool HasUniformBits(Access access) =>
        run
            .Symbols.Closure(PartsOf(access).Where(IsBitwise).Select(symbol => symbol.Value))
            .Any(symbol => symbol.IsUniform);

    private static bool IsBitwise(Symbol symbol) => symbol.Kind is SymbolKind.And or SymbolKind.Xor;

    private IEnumerable<Symbol> PartsOf(Access access) =>
        run.Symbols.Closure([run.Visits[access.Site].Index], symbol => symbol.Kind != SymbolKind.Function);

    /// <summary>The symbols of the indices, then of what is stored, then of the latest conditions; in each, those with a fact last.</summary>
    private IEnumerable<Symbol> Suspects(Access one, Access other)
    {
        (Visit first, Visit second) = (run.Visits[one.Site], run.Visits[other.Site]);
        IEnumerable<Polynomial>[] suspects =
        [
            [first.Index, second.Index],
            first.Values.Concat(second.Values),
            first.Route.Conditions.Concat(second.Route.Conditions).SelectMany(condition => condition.Values).Reverse(),
        ];
        return suspects.SelectMany(values =>
            run.Symbols.Closure(values)
                .OrderBy(symbol => symbol.Recipe.Fact != ArrayFact.None || run.Place.Contains(symbol.Value))
        );
    }

    /// <summary>The condition under which a processor that makes one access makes the other too.</summary>
    private static Formula ConditionFrom(Visit visit, Visit other) =>
        other.Route.ConditionSince(Route.Fork(visit.Route, other.Route));

    private Formula AreDifferent(bool isSymmetric) =>
        (isSymmetric ? Formula.Less(run.Id.Value, OtherId) : !Formula.Equal(run.Id.Value, OtherId))
        & (
            run.Coordinates.Length > 2
                ? Formula.Any(run.Coordinates.Select(axis => !Formula.Equal(axis, _other.Apply(axis))))
                : Formula.True
        );

    private Formula AreLast(Visit mine, Visit theirs) =>
        NoStoreTo(mine, mine.Access.Site + 1) & _other.Apply(NoStoreTo(theirs, theirs.Access.Site + 1));

    private IEnumerable<Visit> Neighbours(Visit visit) =>
        run.Visits.Values.Where(other => other.Access.Array == visit.Access.Array);

    /// <summary>
    /// All that is known at an access, and that the indices which are sure to follow it do not overflow.
    /// </summary>
    private Formula Reaches(Visit visit) =>
        Formula.All([
            visit.Route.KnownSince(null),
            .. Neighbours(visit)
                .Where(later => later.Access.Site > visit.Access.Site && ConditionFrom(visit, later).IsTrue)
                .Select(later => later.NoOverflow),
        ]);
}
