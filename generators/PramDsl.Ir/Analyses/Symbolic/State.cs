using PramDsl.Ir.Analyses.Logic;

namespace PramDsl.Ir.Analyses.Symbolic;

/// <summary>What a variable or an expression holds.</summary>
/// <param name="Number">
/// For an integer, a number with the same low bits, so that sums and products need no wrapping. A bool is 0 or 1.
/// </param>
/// <param name="NoOverflow">
/// Holds unless signed arithmetic overflowed on the way to it. A proof may assume that of an index, and of nothing
/// else.
/// </param>
internal sealed record Value(Polynomial Number, Formula NoOverflow)
{
    public static implicit operator Value(Polynomial number) => new(number, Formula.True);
}

/// <summary>One processor at a point of the step. A variable that is not yet assigned is absent.</summary>
internal sealed class State(Route route, Dictionary<Variable, Value> variables)
{
    public Route Route { get; set; } = route;

    public Dictionary<Variable, Value> Variables => variables;

    public State When(Formula condition) => new(Route.When(condition), new(variables, variables.Comparer));
}

/// <summary>A loop in a symbolic run.</summary>
/// <param name="FirstSymbol">The id of the first symbol made for it.</param>
/// <param name="Iteration">
/// How many iterations came before the one that the symbols describe: any one inside the loop, the last one after it.
/// </param>
internal sealed record LoopScope(int FirstSymbol, Polynomial Iteration);

/// <summary>An access as any processor may make it.</summary>
/// <param name="Access">The statement.</param>
/// <param name="Route">The way to it, up to the fact that it did not fault.</param>
/// <param name="Index">The cell.</param>
/// <param name="NoOverflow">That its index did not overflow.</param>
/// <param name="Values">What a store writes.</param>
/// <param name="Loops">The loops around it, outermost first.</param>
internal sealed record Visit(
    Access Access,
    Route Route,
    Polynomial Index,
    Formula NoOverflow,
    Polynomial[] Values,
    LoopScope[] Loops
)
{
    public Stretch? Within { get; init; }
}
