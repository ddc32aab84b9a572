using PramDsl.Ir.Analyses;
using PramDsl.Ir.Analyses.Logic;
using PramDsl.Ir.Analyses.Solving;
using PramDsl.Ir.Analyses.Symbolic;
using PramDsl.Ir.Lowering;

namespace PramDsl.Ir.Forks;

/// <summary>Two regions that may have a cell in common.</summary>
/// <param name="First">One of them, or the array that it turned out to lie in.</param>
/// <param name="Second">Likewise the other.</param>
/// <param name="Meet">If they are of one root, that both have <see cref="Overlaps.Cell"/>.</param>
/// <param name="IsDirect">Whether no link was followed, so that the regions are certainly what is touched.</param>
internal sealed record Overlap(Region First, Region Second, Formula? Meet, bool IsDirect);

/// <summary>Follows regions to the arrays that they lie in, and asks the solver whether they can meet.</summary>
internal sealed class Overlaps(Numbers numbers, Budget budget)
{
    private const int MostOrigins = 400;

    private static readonly int[] WitnessSizes = [4, 16, 1 << 12, 1 << 24];

    private readonly Dictionary<Formula, bool> _isImpossible = [];
    private readonly Dictionary<(Region, int), Region[]> _origins = [];

    /// <summary>The cell that every question is about.</summary>
    public Polynomial Cell { get; } = numbers.Count(null);

    /// <summary>The regions that one may lie in, short of following the links of any root before a serial.</summary>
    public Region[] Origins(Region start, int firstFollowed = -1)
    {
        if (_origins.TryGetValue((start, firstFollowed), out Region[]? known))
            return known;
        List<Region> origins = [];
        HashSet<(Region Region, int FirstSymbol)> seen = [(start, int.MaxValue)];
        var pending = new Queue<(Region Region, int FirstSymbol)>(seen);
        while (pending.Count > 0)
        {
            budget.Spend(seen.Count > MostOrigins ? int.MaxValue : 1);
            (Region region, int firstSymbol) = pending.Dequeue();
            Root root = region.Root;
            bool isKept = root.Serial < firstFollowed;
            if (isKept || root.Kind is not (RootKind.Linked or RootKind.Variable) || root.Place is not null)
                origins.Add(root.IsObject ? root.Whole : region);
            firstSymbol = Math.Min(firstSymbol, root.FirstSymbol);
            foreach (Link link in isKept ? [] : root.Links)
            {
                (Region, int) next = (Through(link, region, firstSymbol), firstSymbol);
                if (seen.Add(next))
                    pending.Enqueue(next);
            }
        }

        return _origins[(start, firstFollowed)] = [.. origins.Distinct()];
    }

    /// <summary>The first way in which two regions may meet on two routes, or null if they are proved not to.</summary>
    /// <param name="first">One region.</param>
    /// <param name="second">The other.</param>
    /// <param name="firstRoot">Roots from this serial on belong to one side alone.</param>
    /// <param name="routes">What holds where they are touched.</param>
    public Overlap? Find(Region first, Region second, int firstRoot, params Route[] routes) =>
        (
            from one in Origins(first, firstRoot)
            from other in Origins(second, firstRoot)
            from pair in one.Root == other.Root && !one.Root.IsObject
                ? [(one, other)]
                : Origins(one).SelectMany(a => Origins(other).Select(b => (a, b)))
            where MayShareCells(pair.Item1.Root, pair.Item2.Root)
            let meet = pair.Item1.Root == pair.Item2.Root && !pair.Item1.Root.IsVague && IsNumbered(pair.Item1.Root)
                ? pair.Item1.Has(Cell) & pair.Item2.Has(Cell)
                : null
            where !IsImpossible(meet ?? Formula.True, routes)
            select new Overlap(pair.Item1, pair.Item2, meet, pair.Item1 == first && pair.Item2 == second)
        ).FirstOrDefault();

    /// <summary>Tries the question alone first, since most of what is known on the way has no bearing on it.</summary>
    public bool IsImpossible(Formula question, params Route[] routes) =>
        IsImpossible(question, Limits.Lemma) || IsImpossible(question & Known(routes), Limits.Question);

    public static Formula Known(params IEnumerable<Route> routes) =>
        Formula.All(routes.Select(route => route.KnownSince(null)));

    /// <summary>Values that satisfy a formula, small ones if there are any.</summary>
    public Example? Example(Formula formula)
    {
        Symbol[] free = [.. numbers.Symbols.Closure(formula.Values).Where(symbol => symbol.Kind == SymbolKind.Free)];
        return WitnessSizes
            .SelectMany(size => new[] { new Interval(0, size), new Interval(-size, size) })
            .Select(range => Formula.All(free.Select(symbol => numbers.Symbols.Within(symbol.Value, range))))
            .Select(isSmall => Solver.Solve(numbers.Symbols, formula & isSmall, budget.Part(Limits.Question)))
            .FirstOrDefault(answer =>
                answer is { Verdict: Verdict.Possible, Example: { } example }
                && free.All(symbol => example.Satisfies(numbers.Symbols.Within(symbol.Value, symbol.Range)))
            )
            ?.Example;
    }

    /// <summary>The cells of a struct's arrays, unlike those of one array, are not told apart.</summary>
    private static bool IsNumbered(Root root) => root.Kind != RootKind.Input || root.Type.IsHandle();

    /// <summary>Different inputs are taken to be different arrays, which is checked where they are passed.</summary>
    private static bool MayShareCells(Root first, Root second) =>
        !first.IsMachine
        && !second.IsMachine
        && (
            first == second
            || (first.IsVague && MayBeFound(second, first))
            || (second.IsVague && MayBeFound(first, second))
            || (first.Place is { } one && second.Place is { } other && one.Overlaps(other))
        );

    /// <summary>An object that the function was given has a new array only if a link says so.</summary>
    private static bool MayBeFound(Root array, Root vague) =>
        array.Kind != RootKind.New || vague.Kind != RootKind.Input;

    private Region Through(Link link, Region region, int firstSymbol)
    {
        Region target = link.Target;
        IEnumerable<Polynomial> values = [target.Start, target.Length ?? 0, .. target.Valid.Values];
        bool isCurrent = values.All(value => numbers.Symbols.IsOlderThan(value, firstSymbol));
        if (!link.IsExact || !target.Start.Equals(0) || region.Length is null)
            return isCurrent ? target : target.Root.Whole;

        // Both number their cells alike.
        Formula fits =
            isCurrent && target.Length is { } length
                ? target.Valid & Formula.AtMost(region.Start + region.Length, length)
                : Formula.True;
        return region with { Root = target.Root, Valid = region.Valid & fits };
    }

    private bool IsImpossible(Formula formula, long limit)
    {
        if (_isImpossible.TryGetValue(formula, out bool known))
            return known;
        budget.Spend(formula.Size);
        Answer quick = Solver.Solve(numbers.Symbols, formula, budget.Part(limit));
        bool isImpossible =
            quick.IsImpossible
            || (
                quick.Verdict == Verdict.Unknown
                && limit > Limits.Lemma
                && Solver.Solve(numbers.Symbols, formula, budget.Part(2 * limit), Tactic.Careful).IsImpossible
            );
        if (quick.Verdict != Verdict.Unknown || limit > Limits.Lemma)
            _isImpossible[formula] = isImpossible;
        return isImpossible;
    }
}
