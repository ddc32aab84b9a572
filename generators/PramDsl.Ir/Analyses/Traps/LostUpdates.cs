namespace PramDsl.Ir.Analyses.Traps;

/// <summary>A write that builds on the cell's old value, of which only one processor's lands.</summary>
/// <param name="Store">The write.</param>
/// <param name="Operator">The library's operator that does the same, such as "Sum", if there is one.</param>
internal sealed record LostUpdate(Store Store, string? Operator);

/// <summary>Finds the updates that treat a concurrent write as if it combined.</summary>
internal sealed class LostUpdates
{
    private readonly Step _step;
    private readonly Flow _flow;
    private readonly Collisions _collisions;

    private LostUpdates(Step step, CancellationToken cancellation)
    {
        (_step, _flow) = (step, new Flow(step));
        _collisions = new Collisions(step, _flow, cancellation);
    }

    public static List<LostUpdate> Find(Step step, CancellationToken cancellation)
    {
        if (step.Model < Model.CrcwCommon)
            return [];

        // As in a grid, a segment and an item then come from the id, and not from memory.
        step = step.WithEqualSegments();
        var search = new LostUpdates(step, cancellation);
        return
        [
            .. step
                .Accesses.OfType<Store>()
                .Where(store => store.Operator is null)
                .Select(search.Examine)
                .OfType<LostUpdate>(),
        ];
    }

    private static string? OperatorOf(Expr value) =>
        value switch
        {
            Binary { Op: BinaryOp.Add or BinaryOp.Subtract } => "Sum",
            Intrinsic { Op: IntrinsicOp.Min or IntrinsicOp.Max } extreme => extreme.Op.ToString(),
            Cast cast => OperatorOf(cast.Operand),
            _ => null,
        };

    private LostUpdate? Examine(Store store)
    {
        LostUpdate? update = _flow.SourcesOf(store.Values).Loads.Exists(load => ReadsCellOf(store, load))
            ? Accumulation(store)
            : Contest(store);
        return update is not null && !Splices(store) && _collisions.AreLikely(store) ? update : null;
    }

    private bool ReadsCellOf(Store store, Load load) =>
        load.Array == store.Array && _collisions.AreAtOneIndex(load, store);

    /// <summary>Processors that all write one value lose nothing, unless each meant to add to the cell.</summary>
    private LostUpdate? Accumulation(Store store)
    {
        string? operation = store.Values is [var only] ? OperatorOf(_flow.Resolve(only)) : null;
        bool counts =
            operation == "Sum" && _flow.SourcesOf(store.Values).Loads.TrueForAll(load => ReadsCellOf(store, load));
        return counts || DiffersAmongWriters(store) ? new LostUpdate(store, operation) : null;
    }

    /// <summary>
    /// <c>if (x &gt; best[k]) best[k] = x</c>. Hooking and relaxation look the same, but are repeated until nothing
    /// changes: their candidates come from the array itself, or they raise a flag.
    /// </summary>
    private LostUpdate? Contest(Store store)
    {
        if (store.Values is not [var value] || _flow.Around<If>(store).LastOrDefault() is not { } branch)
            return null;
        Sources candidate = _flow.SourcesOf([value], entersIndex: _ => true);
        if (
            candidate.Loads.Exists(load => load.Array == store.Array)
            || branch.Then.OfType<Store>().Any(flag => flag is { Index: Constant, Values: [Constant] })
            || _step.Result is not null
        )
            return null;

        foreach (Binary test in _flow.SourcesOf([branch.Condition]).Parts.OfType<Binary>())
        {
            foreach ((Expr mine, Expr old) in new[] { (test.Left, test.Right), (test.Right, test.Left) })
            {
                if (test.Op < BinaryOp.Less || !IsOld(old) || !IsCandidate(mine) || !DiffersAmongWriters(store))
                    continue;
                bool keepsLeast = (test.Op <= BinaryOp.LessOrEqual) == (mine == test.Left);
                bool lowestIdWins = _step.Model == Model.CrcwPriority && _flow.Resolve(value) == _step.Id;
                return keepsLeast && lowestIdWins ? null : new LostUpdate(store, keepsLeast ? "Min" : "Max");
            }
        }

        return null;

        bool IsOld(Expr side) => LoadOf(side) is { } load && ReadsCellOf(store, load);

        bool IsCandidate(Expr side) =>
            _flow.Resolve(side) == _flow.Resolve(value)
            || (LoadOf(side), LoadOf(value)) is ({ } one, { } other)
                && one.Array == other.Array
                && _collisions.AreAtOneIndex(one, other);
    }

    private Load? LoadOf(Expr expr) =>
        _flow.Resolve(expr) is Variable && _flow.SourcesOf([expr]).Loads is [var only] ? only : null;

    /// <summary>Whether the value depends on the processor, other than through the cell that it picks.</summary>
    private bool DiffersAmongWriters(Store store) =>
        _flow
            .SourcesOf(store.Values, entersIndex: load => !_collisions.AreAtOneIndex(load, store), except: store.Index)
            .Parts.Contains(_step.Id);

    /// <summary>
    /// A step that also does <c>next[p] = next[i]</c> splices a list, so its author knows that p has one writer.
    /// </summary>
    private bool Splices(Store store) =>
        _step
            .Accesses.OfType<Store>()
            .Any(link =>
                link.Array != store.Array
                && link.Values is [var pointer]
                && LoadOf(pointer)?.Array == link.Array
                && _collisions.AreAtOneIndex(link, store)
            );
}
