using PramDsl.Ir.Analyses.Logic;

namespace PramDsl.Ir.Analyses.Traps;

/// <summary>Tells the writes that an author means to collide from those that the prover merely cannot part.</summary>
internal sealed class Collisions(Step step, Flow flow, CancellationToken cancellation)
{
    private readonly Prover _prover = new(step, new Budget(Limits.Proofs, cancellation));

    /// <summary>Whether one processor's two accesses are always to one cell.</summary>
    public bool AreAtOneIndex(Access first, Access second) =>
        first.Index == second.Index
        || _prover
            .Attempts(first, second, (_, one, other) => !Formula.Equal(one.Index, other.Index), Effort.Glance)
            .Single()
            .IsProof;

    public bool AreLikely(Store store) =>
        step.Model >= Model.CrcwCommon
        && step.Arrays[store.Array].Claim == Claim.None
        && !_prover.Separates(store, store, (ask, mine, theirs) => ask.Meet(mine, theirs), Effort.LoopIndices)
        && LooksShared(store);

    private bool LooksShared(Store store)
    {
        Sources index = flow.SourcesOf([store.Index]);

        // A counter that runs from an offset in memory walks the processor's own segment.
        if (index.Loads.Count > 0 && flow.MovesWithALoop(index, store) && !FollowsPointers(store, index))
            return false;
        return !index.Parts.Contains(step.Id) && !HasOwnBounds(store, index)
            || FoldsTheId(store.Index)
            || Scale.Matched.Any(scale =>
                SampleRound
                    .Run(step, flow, scale, isFlat: true)
                    .Where(access => access.Site == store.Site)
                    .GroupBy(access => access.Cell, access => access.Processor)
                    .Any(writers => writers.Distinct().Count() > 1)
            );
    }

    /// <summary>As in <c>for (v = i; v != root; v = parent[v])</c>, where nothing is added to what was read.</summary>
    private bool FollowsPointers(Store store, Sources index) =>
        index.Loads.Exists(load => flow.MovesWithALoop(flow.SourcesOf([load.Index]), load))
        && flow.Resolve(store.Index) is not Binary;

    /// <summary>As in <c>for (j = 0; j &lt; n; j++) if (j % p == i)</c>, where a test picks the cells.</summary>
    private bool HasOwnBounds(Store store, Sources index) =>
        flow.MovesWithALoop(index, store)
        && flow.SourcesOf(flow.Around<If>(store).Select(branch => branch.Condition)).Parts.Contains(step.Id);

    /// <summary><c>i % k</c> would be pointless if there were only k processors, as a sample round has.</summary>
    private bool FoldsTheId(Expr index) =>
        flow.Resolve(index) is Binary { Op: BinaryOp.Remainder or BinaryOp.And } fold
        && flow.Resolve(fold.Left) == step.Id;
}
