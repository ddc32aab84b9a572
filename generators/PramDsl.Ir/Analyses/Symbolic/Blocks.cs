using PramDsl.Ir.Analyses.Logic;

namespace PramDsl.Ir.Analyses.Symbolic;

/// <summary>Some consecutive cells that an access was checked to lie within: a slice, or a grid's row.</summary>
internal sealed record Stretch(Polynomial Start, Polynomial Length);

/// <summary>
/// Sees an access through a slice as one to any cell of that slice. However the index within it came about, one short
/// proof that the slices do not overlap then serves all such accesses.
/// </summary>
internal sealed class Blocks(SymbolicRun run)
{
    private readonly Dictionary<Visit, Visit> _widened = [];
    private readonly Dictionary<Stretch, Polynomial> _places = [];

    /// <summary>The visit with its index forgotten, if the id and the facts alone fix its slice; else the same.</summary>
    public Visit Widen(Visit visit) =>
        _widened.TryGetValue(visit, out Visit? known) ? known : _widened[visit] = Anew(visit);

    private static bool IsUnknown(Symbol symbol) => symbol.Kind is SymbolKind.Free or SymbolKind.Function;

    private static bool Varies(Symbol symbol) =>
        !symbol.IsUniform
        && (symbol.IsLoopVariable || symbol is { Mystery: not null, Array: not null, Recipe.Fact: ArrayFact.None });

    private Visit Anew(Visit visit)
    {
        if (visit.Within is not { } slice)
            return visit;
        HashSet<Symbol> own = [run.Id, .. run.Symbols.Closure([slice.Start, slice.Length])];
        if (
            own.Any(Varies)
            || !run
                .Symbols.Closure([visit.Index])
                .Any(symbol => IsUnknown(symbol) && !symbol.IsUniform && !own.Contains(symbol))
        )
            return visit;

        if (!_places.TryGetValue(slice, out Polynomial? place))
            _places[slice] = place = run.Symbols.Free(new Interval(0, int.MaxValue)).Value;
        Formula known = Formula.All(
            visit
                .Route.KnownSince(null)
                .Conjuncts.Where(part =>
                    run.Symbols.Closure(part.Values)
                        .All(symbol => !IsUnknown(symbol) || symbol.IsUniform || own.Contains(symbol))
                )
                .Append(Formula.Less(place, slice.Length))
        );
        return visit with { Index = slice.Start + place, Route = Route.Start().Knowing(known) };
    }
}
