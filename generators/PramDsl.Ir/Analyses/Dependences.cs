namespace PramDsl.Ir.Analyses;

/// <summary>What a round's reads may meet, which decides how the native executor treats each array. Every "may" errs towards yes.</summary>
/// <param name="ReadsOfOthersWrites">The sites of loads that may read a cell which another processor writes in the round.</param>
/// <param name="ReadsOfOwnWrites">Those of them that may also read a cell which the processor itself has written before.</param>
/// <param name="ArraysWithCollidingWrites">Under a CRCW model, the arrays in which two processors may write one cell.</param>
internal sealed record Dependences(
    EquatableArray<int> ReadsOfOthersWrites,
    EquatableArray<int> ReadsOfOwnWrites,
    EquatableArray<int> ArraysWithCollidingWrites)
{
    public static Dependences Of(Step step, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        List<Store> stores = [.. step.Accesses.OfType<Store>().Where(store => step.Arrays[store.Array].Claim != Claim.Partitioned)];
        List<Load> exposed = [.. step.Accesses.OfType<Load>().Where(load => stores.Any(store => MayMeet(load, store)))];
        bool loops = step.Body.Descendants().OfType<Loop>().Any();
        return new Dependences(
            [.. exposed.Select(load => load.Site)],
            [.. exposed.Where(load => stores.Any(store => store.Array == load.Array && (loops || store.Site < load.Site))).Select(load => load.Site)],
            [.. stores.Where(store => step.Model >= Model.CrcwCommon && MayMeet(store, store)).Select(store => store.Array).Distinct()]);

        bool MayMeet(Access first, Access second) => first.Array == second.Array && (first.Index != step.Id || second.Index != step.Id);
    }
}
