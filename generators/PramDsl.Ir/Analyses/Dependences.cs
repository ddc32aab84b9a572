using PramDsl.Ir.Analyses.Logic;

namespace PramDsl.Ir.Analyses;

/// <summary>
/// What a round's reads may meet, which decides how the native executor treats each array. Every "may" errs towards
/// yes.
/// </summary>
/// <param name="ReadsOfOthersWrites">
/// The sites of loads that may read a cell which another processor writes in the round.
/// </param>
/// <param name="ReadsOfOwnWrites">
/// Those of them that may also read a cell which the processor itself has written before.
/// </param>
/// <param name="ArraysWithCollidingWrites">
/// Under a CRCW model, the arrays in which two processors may write one cell.
/// </param>
internal sealed record Dependences(
    EquatableArray<int> ReadsOfOthersWrites,
    EquatableArray<int> ReadsOfOwnWrites,
    EquatableArray<int> ArraysWithCollidingWrites
)
{
    private static readonly StepMemo<bool, Dependences> Known = new();

    /// <summary>
    /// It trusts a partitioned array's claim and, under EREW and CREW, that no two processors write one cell.
    /// </summary>
    public static Dependences Of(Step step, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        return Known.Get(step, default, bare => Anew(bare, cancellation));
    }

    private static Dependences Anew(Step step, CancellationToken cancellation)
    {
        var prover = new Prover(step, new Budget(Limits.Proofs, cancellation));
        List<Access> accesses =
        [
            .. step.Accesses.Where(access =>
                step.Arrays[access.Array].Claim != Claim.Partitioned && access is not Store { Operator: not null }
            ),
        ];
        ILookup<int, Store> stores = accesses.OfType<Store>().ToLookup(store => store.Array);
        HashSet<int> colliding =
        [
            .. stores
                .Where(array => step.Model >= Model.CrcwCommon && MayCollide([.. array]))
                .Select(array => array.Key),
        ];
        List<Load> exposed =
        [
            .. accesses.OfType<Load>().Where(load => stores[load.Array].Any(store => MayReadOthers(load, store))),
        ];
        return new Dependences(
            [.. exposed.Select(load => load.Site)],
            [
                .. exposed
                    .Where(load => stores[load.Array].Any(store => MayReadOwn(load, store)))
                    .Select(load => load.Site),
            ],
            [.. colliding.OrderBy(array => array)]
        );

        bool MayCollide(List<Store> all) =>
            all.Any(first =>
                all.Any(second =>
                    first.Site <= second.Site
                    && !prover.Separates(
                        first,
                        second,
                        (ask, mine, theirs) => ask.Meet(mine, theirs),
                        Effort.LoopIndices
                    )
                )
            );

        // Where each cell has one writer, a cell that the reader writes is written by nobody else.
        bool MayReadOthers(Load load, Store store) =>
            !prover.Separates(
                load,
                store,
                (ask, mine, theirs) =>
                    ask.Meet(mine, theirs)
                    & (colliding.Contains(load.Array) ? Formula.True : ask.NoStoreTo(mine, fromSite: 0)),
                Effort.LoopIndices
            );

        bool MayReadOwn(Load load, Store store) =>
            !prover.Refutes(load, store, (ask, read, written) => ask.ReadsBack(read, written), Effort.LoopIndices);
    }
}
