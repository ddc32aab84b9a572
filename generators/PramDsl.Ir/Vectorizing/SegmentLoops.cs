using PramDsl.Ir.Analyses.Traps;

namespace PramDsl.Ir.Vectorizing;

/// <summary>
/// Finds the loops in which each processor goes through a segment. In lanes each access would be a gather, and all
/// would wait for the longest segment.
/// </summary>
internal static class SegmentLoops
{
    public static bool AreIn(Step step)
    {
        if (!step.Accesses.Any(IsToStarts))
            return false;
        var flow = new Flow(step);
        return step.Accesses.Any(access =>
            !IsToStarts(access)
            && flow.SourcesOf([access.Index]) is var index
            && flow.MovesWithALoop(index, access)
            && index.Loads.Exists(load => IsToStarts(load) && Varies(load.Index))
        );

        bool IsToStarts(Access access) => step.Arrays[access.Array].Fact == ArrayFact.Rising;

        bool Varies(Expr value) => flow.SourcesOf([value], entersIndex: _ => true).Parts.Contains(step.Id);
    }
}
