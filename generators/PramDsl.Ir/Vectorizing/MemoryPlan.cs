using PramDsl.Ir.Analyses;
using PramDsl.Ir.Analyses.Traps;

namespace PramDsl.Ir.Vectorizing;

/// <summary>
/// How the native executor keeps one processor's writes to an array from the others until the round ends.
/// </summary>
internal enum Buffering
{
    ReadOnly,

    /// <summary>No processor can read another's write.</summary>
    InPlace,

    /// <summary>
    /// Writes go in place, and the reads that could meet them use a copy. A small round logs instead.
    /// </summary>
    Snapshot,

    /// <summary>
    /// Writes are held back: a read may hit either the processor's own write or another's, or the winner of a collision
    /// matters.
    /// </summary>
    Log,

    /// <summary>Combining writes are held back, and reads go straight to the array.</summary>
    Combining,
}

internal sealed class MemoryPlan
{
    private readonly Dependences _dependences;
    private readonly (Buffering Buffering, Access? Cause)[] _choices;
    private readonly HashSet<int> _readsAfterWrites;
    private readonly HashSet<int> _flags;

    public MemoryPlan(Step step, CancellationToken cancellation)
    {
        _dependences = Dependences.Of(step, cancellation);
        _readsAfterWrites = ReadsAfterWrites(step);
        ILookup<int, Access> accesses = step.Accesses.ToLookup(access => access.Array);
        _choices = [.. step.Arrays.Select((_, array) => Choose(step, [.. accesses[array]]))];
        Arrays = [.. _choices.Select(choice => choice.Buffering)];
        _flags = Flags(step);
    }

    public EquatableArray<Buffering> Arrays { get; }

    public bool AlwaysLogs => Arrays.Any(buffering => buffering >= Buffering.Log);

    public bool MayLog => Arrays.Any(buffering => buffering >= Buffering.Snapshot);

    /// <summary>For each array that has a snapshot, or for each that has a log, the first access that needs it.</summary>
    public IEnumerable<Access> Causes(Buffering buffering) =>
        _choices.Where(choice => choice.Buffering == buffering).Select(choice => choice.Cause).OfType<Access>();

    /// <summary>Whether many processors may put one primitive value in one cell with this store.</summary>
    public bool SetsFlag(Store store) => _flags.Contains(store.Site);

    /// <summary>
    /// Whether the load must see the array as it was before the round, and never a write of its own processor.
    /// </summary>
    public bool ReadsOldValue(Load load) =>
        Arrays[load.Array] >= Buffering.Snapshot
        && _dependences.ReadsOfOthersWrites.Contains(load.Site)
        && !_dependences.ReadsOfOwnWrites.Contains(load.Site);

    /// <summary>Whether the load has to look among its processor's logged writes.</summary>
    public bool MayFollowOwnWrite(Load load) => _readsAfterWrites.Contains(load.Site) && !ReadsOldValue(load);

    private (Buffering, Access?) Choose(Step step, List<Access> accesses)
    {
        Store[] stores = [.. accesses.OfType<Store>()];
        return stores is [] ? (Buffering.ReadOnly, null)
            : stores[0].Operator is not null ? (Buffering.Combining, null)
            : WinnerMatters(step, stores) && _dependences.ArraysWithCollidingWrites.Contains(stores[0].Array)
                ? (Buffering.Log, stores[0])
            : FirstOf(_dependences.ReadsOfOwnWrites) is { } own ? (Buffering.Log, own)
            : FirstOf(_dependences.ReadsOfOthersWrites) is { } exposed ? (Buffering.Snapshot, exposed)
            : (Buffering.InPlace, null);

        Access? FirstOf(EquatableArray<int> sites) => accesses.Find(access => sites.Contains(access.Site));
    }

    /// <summary>The sites of the loads that come after a store to their array, or share a loop with one.</summary>
    private static HashSet<int> ReadsAfterWrites(Step step)
    {
        HashSet<int> written = [];
        HashSet<int> sites = [];
        foreach (Statement statement in step.Body.Descendants())
        {
            if (statement is Loop or Store)
                written.UnionWith(new[] { statement }.Descendants().OfType<Store>().Select(store => store.Array));
            else if (statement is Load load && written.Contains(load.Array))
                sites.Add(load.Site);
        }

        return sites;
    }

    // Cells that the id or a loop walks through are spread among the threads.
    private HashSet<int> Flags(Step step)
    {
        Flow? flow = null;
        return
        [
            .. from store in step.Accesses.OfType<Store>()
            where
                _dependences.ArraysWithCollidingWrites.Contains(store.Array)
                && step.Arrays[store.Array].Element is { IsWhole: true, Type.IsPrimitive: true }
                && store.Values[0].Variables().All(step.UniformInputs.Contains)
            let index = (flow ??= new Flow(step)).SourcesOf([store.Index])
            where !index.Parts.Contains(step.Id) && !flow!.MovesWithALoop(index, store)
            select store.Site,
        ];
    }

    private static bool WinnerMatters(Step step, Store[] stores)
    {
        bool allAgree =
            stores.All(store => store.Values == stores[0].Values)
            && stores[0].Values.SelectMany(value => value.Variables()).All(step.UniformInputs.Contains);

        // One store instruction writes a whole primitive, but two structs could mix.
        bool mayMix = step.Arrays[stores[0].Array].Element.Leaves is not [{ Type.IsPrimitive: true }];
        return !allAgree && (step.Model == Model.CrcwPriority || (step.Model >= Model.CrcwArbitrary && mayMix));
    }
}
