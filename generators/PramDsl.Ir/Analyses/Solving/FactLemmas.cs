using PramDsl.Ir.Analyses.Logic;
using static PramDsl.Ir.Analyses.Logic.Formula;

namespace PramDsl.Ir.Analyses.Solving;

/// <summary>
/// What the fact of an array says about any two of its cells. A read on a branch that is not taken may lie outside the
/// array; these still hold if such a cell counts as none, or as the nearest start.
/// </summary>
internal static class FactLemmas
{
    public static IEnumerable<Formula> Between(Symbol first, Symbol second) =>
        first.Recipe.Fact switch
        {
            ArrayFact.Distinct =>
            [
                Any(Less(first.Value, 0), Equal(first[0], second[0]), !Equal(first.Value, second.Value)),
            ],
            ArrayFact.Rising => [Ordered(first, second), Ordered(second, first)],
            _ => [],
        };

    private static Formula Ordered(Symbol low, Symbol high) => Less(high[0], low[0]) | AtMost(low.Value, high.Value);
}
