namespace PramDsl.Analyzers.Tests.Forks;

/// <summary>A random fork over slices of one array, as C# and as a function that says which cells it touches.</summary>
internal sealed class RandomFork
{
    private readonly Random _random;
    private readonly Term? _count;
    private readonly Use[][] _branches;
    private readonly (Term Low, Term High)? _guard;

    public RandomFork(int seed)
    {
        _random = new Random(seed);
        _count = _random.Next(2) == 0 ? Pick(N, Constant(3), Divide(Length, 2)) : null;
        _guard = _random.Next(3) == 0 ? (Size(), Size()) : null;

        // Most cuts are shared by neighbours, so that many forks are safe and many miss it by one.
        Term size = Size();
        Term[] cuts =
            _count is null ? [Constant(0), size, Add(size, Size()), Length]
            : _random.Next(6) == 0 ? [Triangle(K), Triangle(Add(K, Constant(1)))]
            : [Multiply(K, size), Multiply(Add(K, Constant(1)), size)];

        // A margin lets the first of a counted fork start a cell early without failing.
        if (_count is not null)
            cuts = [.. cuts.Select(cut => Add(cut, Constant(1)))];
        _branches =
        [
            .. Enumerable
                .Range(0, _count is null ? _random.Next(2, 4) : 1)
                .Select(k =>
                    Enumerable.Range(0, _random.Next(1, 3)).Select(_ => NewUse(cuts[k], cuts[k + 1])).ToArray()
                ),
        ];
    }

    public string Source
    {
        get
        {
            // Two equal inline steps cannot share a line.
            string[] bodies = [.. _branches.Select(uses => $"{{ {string.Join("\n", uses.Select(use => use.Code))} }}")];
            return (_guard is var (low, high) ? $"if ({low.Code} > {high.Code}) return; " : "")
                + (
                    _count is null
                        ? $"pram.Fork({string.Join(",\n", bodies.Select(body => "p => " + body))});"
                        : $"pram.Fork({_count.Code}, (p, k) => {bodies[0]});"
                );
        }
    }

    private static Term N => new("n", input => input.N);

    private static Term M => new("m", input => input.M);

    private static Term K => new("k", input => input.K);

    private static Term Length => new("a.Length", input => input.Length);

    /// <summary>The pairs of branches that touch one cell against the rule, while no third one fails.</summary>
    public IEnumerable<(int First, int Second, int Cell)> Collisions(int length, int n, int m, bool isErew)
    {
        var input = new Input(length, n, m, 0);
        if (_guard is var (low, high) && low.Value(input) > high.Value(input))
            return [];
        (int Branch, int Cell, bool Writes)[] touches =
        [
            .. Enumerable
                .Range(0, Math.Max(_count?.Value(input) ?? _branches.Length, 0))
                .SelectMany(k =>
                    _branches[_count is null ? k : 0]
                        .Select(use => (use.Writes, Cells: use.Cells(input with { K = k })))
                        .TakeWhile(use => use.Cells is not null)
                        .SelectMany(use => use.Cells.Select(cell => (k, cell, use.Writes)))
                ),
        ];
        return from first in touches
            join second in touches on first.Cell equals second.Cell
            let others = _count is null ? _branches.Where((_, k) => k != first.Branch && k != second.Branch) : []
            where others.SelectMany(uses => uses).All(use => use.Cells(input) is not null)
            where first.Branch < second.Branch && (isErew || first.Writes || second.Writes)
            select (first.Branch, second.Branch, first.Cell);
    }

    private static Term Constant(int value) => new($"({value})", _ => value);

    private static Term Add(Term a, Term b) => new($"({a.Code} + {b.Code})", input => a.Value(input) + b.Value(input));

    private static Term Subtract(Term a, Term b) =>
        new($"({a.Code} - {b.Code})", input => a.Value(input) - b.Value(input));

    private static Term Multiply(Term a, Term b) =>
        new($"({a.Code} * {b.Code})", input => a.Value(input) * b.Value(input));

    private static Term Divide(Term a, int b) => new($"({a.Code} / {b})", input => a.Value(input) / b);

    private static Term Triangle(Term row) => Divide(Multiply(row, Add(row, Constant(1))), 2);

    private static Term Min(Term a, Term b) =>
        new($"Math.Min({a.Code}, {b.Code})", input => Math.Min(a.Value(input), b.Value(input)));

    private T Pick<T>(params T[] choices) => choices[_random.Next(choices.Length)];

    private Term Size() =>
        Pick(N, M, M, Constant(_random.Next(1, 4)), Divide(Length, _random.Next(2, 4)), Divide(Add(M, Constant(1)), 2));

    private Term Near(Term cut) =>
        _random.Next(14) switch
        {
            0 => Add(cut, Constant(1)),
            1 => Add(cut, Constant(-1)),
            2 => Min(cut, Length),
            3 => Pick(Size(), Divide(cut, 2), Subtract(Length, cut)),
            _ => cut,
        };

    private Use NewUse(Term from, Term to)
    {
        Term start = Near(from);
        Term count = Subtract(Near(to), start);
        string slice = $"a.Slice({start.Code}, {count.Code})";
        return _random.Next(10) switch
        {
            0 => new Use($"p.Write({slice}, 0, 1);", true, input => Slice(input) is [int first, ..] ? [first] : null),
            1 => new Use($"Clone(p, {slice});", false, Slice),
            2 => new Use($"Deep(p, {slice}, p.Allocate<int>(1), 0);", true, Slice),
            3 => new Use($"Fill(p, {slice}[1..]);", true, input => Slice(input) is [_, .. var rest] ? rest : null),
            4 => new Use($"{{ var x = p.Allocate<int>(1); if (n > 1) x = {slice}; Fill(p, x); }}", true, input =>
                input.N > 1 ? Slice(input) : []
            ),
            5 => new Use($"{{ var x = {slice}; for (int j = 0; j < x.Length; j++) p.Write(x, j, 0); }}", true, Slice),
            6 => new Use($"{{ var x = {slice}; p.For(x.Length / 2, i => x[2 * i + 1] = i); }}", true, input =>
                Slice(input)?.Where((_, k) => k % 2 == 1).ToArray()
            ),
            7 => new Use($"Fill(p, {slice}.As2D({count.Code}, 1).Row(0));", true, input =>
                Slice(input) is [int first, ..] ? [first] : null
            ),
            _ => new Use($"Fill(p, {slice});", true, Slice),
        };

        int[]? Slice(Input input) =>
            (start.Value(input), count.Value(input)) is (>= 0, >= 0) and var (first, length)
            && first + length <= input.Length
                ? [.. Enumerable.Range(first, length)]
                : null;
    }

    private readonly record struct Input(int Length, int N, int M, int K);

    private sealed record Term(string Code, Func<Input, int> Value);

    /// <summary>Its cells are null if it throws.</summary>
    private sealed record Use(string Code, bool Writes, Func<Input, int[]?> Cells);
}
