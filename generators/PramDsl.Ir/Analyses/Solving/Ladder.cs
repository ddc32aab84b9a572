using PramDsl.Ir.Analyses.Logic;

namespace PramDsl.Ir.Analyses.Solving;

/// <summary>
/// Two bounds that leave no integer for a variable, whose coefficient is <paramref name="Rise"/> in one and minus
/// <paramref name="Fall"/> in the other.
/// </summary>
internal sealed record Clash(Row Lower, Integer Rise, Row Upper, Integer Fall)
{
    /// <summary>What the two say of the other variables.</summary>
    public Row Shadow => new(Lower.Value.Times(Fall).Plus(Rise, Upper.Value), Lower.Reasons | Upper.Reasons);
}

/// <summary>
/// Variables in a fixed order, each with the rows in which it comes last. It gives them values one after another.
/// </summary>
internal sealed class Ladder
{
    private readonly Dictionary<Monomial, Rung> _byVariable = [];
    private readonly Rung[] _rungs;
    private int _placed;

    public Ladder(List<Row> rows)
    {
        foreach (Row row in rows)
        {
            foreach (Term term in row.Value.Terms)
            {
                if (!_byVariable.TryGetValue(term.Monomial, out Rung? rung))
                    _byVariable[term.Monomial] = rung = new Rung(term.Monomial);
                rung.Steepness = Math.Max(
                    rung.Steepness,
                    term.Coefficient.IsOne || term.Coefficient == Integer.MinusOne
                        ? 0
                        : Integer.Abs(term.Coefficient).BitLength
                );
            }
        }

        // A variable whose coefficients are all 1 finds an integer between any bounds, so it can wait.
        _rungs = [.. _byVariable.Values];
        Array.Sort(_rungs, (a, b) =>
            a.Steepness != b.Steepness ? b.Steepness - a.Steepness : a.Variable.Key.CompareTo(b.Variable.Key)
        );
        for (int k = 0; k < _rungs.Length; k++)
            _rungs[k].Height = k;
        rows.ForEach(Add);
    }

    /// <summary>Adds a row, and takes back the values from its last variable on.</summary>
    public void Add(Row row)
    {
        (Rung? last, Integer coefficient) = (null, Integer.Zero);
        foreach (Term term in row.Value.Terms)
        {
            if (_byVariable[term.Monomial] is var rung && (last is null || rung.Height > last.Height))
                (last, coefficient) = (rung, term.Coefficient);
        }

        last!.Bounds.Add((row, coefficient));
        _placed = Math.Min(_placed, last.Height);
    }

    /// <summary>
    /// Gives each variable the value nearest zero that its rows allow, until all have one or one has none.
    /// </summary>
    public Clash? Climb(Budget budget)
    {
        for (; _placed < _rungs.Length; _placed++)
        {
            Rung rung = _rungs[_placed];
            budget.Spend(1 + (rung.Bounds.Count / 4));
            rung.Value = Integer.Zero;

            // The room is how far from zero a row lets the variable move in the direction that it limits.
            (Row Row, Integer Slope, Integer Room)? below = null;
            (Row Row, Integer Slope, Integer Room)? above = null;
            foreach ((Row row, Integer coefficient) in rung.Bounds)
            {
                Integer slope = Integer.Abs(coefficient);
                Integer room = Integer.FloorDivide(ValueOf(row.Value), slope);
                ref var tightest = ref coefficient.Sign > 0 ? ref below : ref above;
                if (tightest is null || room < tightest.Value.Room)
                    tightest = (row, slope, room);
            }

            if (below is { } low && above is { } high && -low.Room > high.Room)
                return new Clash(low.Row, low.Slope, high.Row, high.Slope);
            rung.Value =
                below is { Room.Sign: < 0 } ? -below.Value.Room
                : above is { Room.Sign: < 0 } ? above.Value.Room
                : Integer.Zero;
        }

        return null;
    }

    /// <summary>Whether a value over the placed variables is at least zero.</summary>
    public bool Satisfies(Polynomial value) => ValueOf(value).Sign >= 0;

    public void CopyTo(Dictionary<Monomial, Integer> values)
    {
        foreach (Rung rung in _rungs)
            values[rung.Variable] = rung.Value;
    }

    private Integer ValueOf(Polynomial value)
    {
        Integer sum = value.Constant;
        foreach (Term term in value.Terms)
            sum += term.Coefficient * _byVariable[term.Monomial].Value;
        return sum;
    }

    private sealed class Rung(Monomial variable)
    {
        public Monomial Variable => variable;

        public List<(Row Row, Integer Coefficient)> Bounds { get; } = [];

        public int Steepness { get; set; }

        public int Height { get; set; }

        public Integer Value { get; set; }
    }
}
