using Microsoft.CodeAnalysis;
using PramDsl.Ir.Analyses;
using PramDsl.Ir.Analyses.Logic;
using PramDsl.Ir.Analyses.Solving;
using PramDsl.Ir.Analyses.Symbolic;
using PramDsl.Ir.Effects;

namespace PramDsl.Ir.Forks;

/// <summary>Branches that collide or, without a witness, that could not be proved independent.</summary>
internal sealed record ForkFinding(SyntaxNode At, bool IsCertain, string Message);

/// <summary>Holds the forks of one function to their rule, and its calls to what their callees' forks assume.</summary>
internal sealed class ForkChecker(HostRun run, CancellationToken cancellation)
{
    /// <summary>Looking for a witness stops after this many pairs of touches that may collide.</summary>
    private const int MostSuspects = 12;

    /// <param name="function">A member, or a local function.</param>
    /// <param name="memberCode">The code of the member that is or holds it.</param>
    /// <param name="compilation">Its compilation.</param>
    /// <param name="cancellation">Stops the check.</param>
    /// <returns>Null if the function cannot be followed.</returns>
    public static ForkFinding[]? Check(
        ISymbol function,
        IOperation[] memberCode,
        Compilation compilation,
        CancellationToken cancellation
    )
    {
        SourceCode source = SourceCode.Of(compilation);
        var windows = new Dictionary<IMethodSymbol, Window?>(SymbolEqualityComparer.Default);
        bool recurses = false;
        ForkFinding[]? findings = Attempt(_ =>
        {
            recurses = true;
            return null;
        });
        return findings is [_, ..] && recurses
            ? Attempt(method =>
                windows.TryGetValue(method, out Window? known)
                    ? known
                    : windows[method] = Window.Find(method, source, cancellation)
            )
            : findings;

        ForkFinding[]? Attempt(Func<IMethodSymbol, Window?> windowOf) =>
            HostRun.Try(() =>
                new ForkChecker(
                    HostRun.Follow(source, function, memberCode, windowOf, cancellation),
                    cancellation
                ).Findings()
            );
    }

    private ForkFinding[] Findings() =>
        [
            .. run
                .Forks.SelectMany(fork => Findings(fork).Where(finding => finding.IsCertain || !fork.IsClaimed))
                .Concat(run.Separations.Where(call => !call.IsClaimed).Select(Finding).OfType<ForkFinding>())
                .GroupBy(
                    finding => finding.At,
                    (_, same) => same.OrderByDescending(finding => finding.IsCertain).First()
                ),
        ];

    private Overlaps NewOverlaps() => new(run.Numbers, new Budget(Limits.Proofs, cancellation));

    private IEnumerable<ForkFinding> Findings(ForkSite fork)
    {
        Overlaps overlaps = NewOverlaps();
        ForkFinding?[] findings = Budget.Try(() =>
            new[] { ForeignMachine(fork, overlaps), Race(fork, overlaps), Collision(fork, overlaps) }
        ) ?? [new ForkFinding(fork.At, IsCertain: false, ForkMessages.TooHard)];
        return findings.OfType<ForkFinding>();
    }

    private static SyntaxNode Within(ForkSite fork, Touch touch) => fork.At.Contains(touch.At) ? touch.At : fork.At;

    private static ForkFinding? ForeignMachine(ForkSite fork, Overlaps overlaps) =>
        (
            from branch in fork.Branches
            from touch in branch.Touches
            where touch.Kind == TouchKind.Machine
            let used = touch.Region.Root
            from origin in overlaps.Origins(touch.Region)
            where origin.Root.IsVague ? used.IsMachine : origin.Root.IsMachine && origin.Root.Serial < fork.FirstRoot
            where !overlaps.IsImpossible(Formula.True, touch.Route)
            let isCertain = used == fork.Machine && used.Kind != RootKind.Linked && touch.Doubt is null
            orderby isCertain descending
            select new ForkFinding(Within(fork, touch), isCertain, ForkMessages.ForeignMachine(origin.Root, isCertain))
        ).FirstOrDefault();

    private ForkFinding? Race(ForkSite fork, Overlaps overlaps) =>
        Worst(
            from pair in Rivals(fork, touch => touch.IsOfVariable && touch.Region.Root.Serial < fork.FirstRoot)
            where pair.First.Region.Root == pair.Second.Region.Root
            where !overlaps.IsImpossible(Formula.True, pair.Routes)
            let witness = Witness(pair, Formula.True, overlaps)
            select new ForkFinding(Within(fork, pair.Second), witness.IsCertain, ForkMessages.Race(pair, witness))
        );

    private ForkFinding? Collision(ForkSite fork, Overlaps overlaps) =>
        Worst(
            from pair in Rivals(fork, touch => touch.IsOfCells)
            let overlap = overlaps.Find(pair.First.Region, pair.Second.Region, fork.FirstRoot, pair.Routes)
            where overlap is not null
            let witness = overlap.Meet is { } meet ? Witness(pair, meet, overlaps, overlap.IsDirect) : null
            select new ForkFinding(
                Within(fork, pair.Second),
                witness?.IsCertain == true,
                ForkMessages.Collision(pair, overlap, witness)
            )
        );

    /// <summary>The first finding with a witness, or else the first.</summary>
    private static ForkFinding? Worst(IEnumerable<ForkFinding> findings)
    {
        ForkFinding? first = null;
        return Budget.Try(() =>
        {
            foreach (ForkFinding finding in findings.Take(MostSuspects))
            {
                if (finding.IsCertain)
                    return new[] { finding };
                first ??= finding;
            }

            return [];
        }) switch
        {
            [{ } certain] => certain,
            null => first ?? throw new TooHardException(),
            _ => first,
        };
    }

    private static IEnumerable<Rivalry> Rivals(ForkSite fork, Func<Touch, bool> isWanted) =>
        from pair in fork.Pairs
        let others = pair.Second.Touches.Where(isWanted).Distinct().ToArray()
        let rest = fork
            .Branches.Except([pair.First, pair.Second])
            .Where(branch => !branch.End.IsUnreachable)
            .Select(branch => branch.End.Route)
            .ToArray()
        from touch in pair.First.Touches.Where(isWanted).Distinct()
        from other in others
        where touch.Excludes(other, fork.ReadsAreExclusive)
        select new Rivalry(pair.First, touch, pair.Second, other, [touch.Route, other.Route, .. rest]);

    private ForkWitness Witness(Rivalry pair, Formula meet, Overlaps overlaps, bool isDirect = true)
    {
        Formula collide = meet & Overlaps.Known(pair.Routes);
        string? doubt = pair.First.Doubt
            ?? pair.Second.Doubt
            ?? run.Numbers.Mystery(collide)
            ?? (isDirect ? null : "which array a variable holds");

        // A branch that would go on to fail is not held against the program.
        Formula whole = collide & Formula.All(ToTheEnd(pair.FirstBranch).Concat(ToTheEnd(pair.SecondBranch)));

        // Nor are two that never start, because the first of a counted fork fails.
        if (pair.FirstBranch.Index.AsSymbol is { } position)
        {
            var first = new Renaming(run.Numbers.Symbols, symbol => symbol.Id > position);
            first.Set(run.Numbers.Symbols[position], 0);
            whole &= first.Apply(Formula.All(ToTheEnd(pair.FirstBranch)));
        }

        if (overlaps.Example(whole) is not { } example)
            return new ForkWitness(null, null, "", doubt ?? "a proof that is beyond the checker");
        HashSet<int> shown = [.. run.Numbers.Symbols.Closure(whole.Values).Select(symbol => symbol.Id)];
        IEnumerable<string> inputs = run
            .Numbers.Inputs.Where(input => input.Value.Value.Number.Symbols.All(shown.Contains))
            .Select(input => $"{input.Name} = {Spell(input.Value, example)}");
        return new ForkWitness(
            ((int)example.ValueOf(pair.FirstBranch.Index), (int)example.ValueOf(pair.SecondBranch.Index)),
            (int)example.ValueOf(overlaps.Cell),
            string.Join(", ", inputs),
            doubt
        );

        IEnumerable<Formula> ToTheEnd(Branch branch) =>
            branch.End.IsUnreachable
                ? []
                : Overlaps.Known(branch.End.Route).Conjuncts.Where(fact => run.Numbers.Mystery(fact) is null);

        static string Spell(Number number, Example example) =>
            example.ValueOf(number.Value.Number) switch
            {
                var truth when number.Type.IsBool => truth.IsZero ? "false" : "true",
                var value => value.ToString(),
            };
    }

    /// <summary>
    /// Only an overlap that can be seen here is reported. Two variables that take turns with two arrays are trusted.
    /// </summary>
    private ForkFinding? Finding(Separation call)
    {
        Overlaps overlaps = NewOverlaps();
        return Budget.Try(() =>
            (
                from first in call.First.Value.Regions
                from second in call.Second.Value.Regions
                let overlap = overlaps.Find(first, second, firstRoot: int.MaxValue, call.Route)
                where overlap is { First.Root.IsVague: false } && overlap.First.Root == overlap.Second.Root
                where overlap.First.Root == first.Root || overlap.First.Root == second.Root
                select new ForkFinding(call.At, IsCertain: false, ForkMessages.NotApart(call, overlap))
            ).FirstOrDefault()
        );
    }
}

/// <summary>Two touches of different branches that must not be of one cell or variable.</summary>
/// <param name="FirstBranch">The earlier branch.</param>
/// <param name="First">Its touch.</param>
/// <param name="SecondBranch">The later branch.</param>
/// <param name="Second">Its touch.</param>
/// <param name="Routes">Those to both touches, and to the ends of the other branches, which must not fail.</param>
internal sealed record Rivalry(Branch FirstBranch, Touch First, Branch SecondBranch, Touch Second, Route[] Routes);

/// <summary>An example in which two touches meet, as far as the run can tell.</summary>
/// <param name="Branches">Their positions in the fork; null if no example was found.</param>
/// <param name="Cell">The index in the array.</param>
/// <param name="Inputs">The function's arguments, spelled out.</param>
/// <param name="Doubt">What could yet keep them apart.</param>
internal sealed record ForkWitness((int First, int Second)? Branches, int? Cell, string Inputs, string? Doubt)
{
    public bool IsCertain => Doubt is null;
}
