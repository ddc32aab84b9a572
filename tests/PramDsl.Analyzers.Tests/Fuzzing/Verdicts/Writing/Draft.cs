namespace PramDsl.Analyzers.Tests.Fuzzing.Verdicts.Writing;

/// <summary>
/// The body of a step as it is written. Whoever adds to it keeps it safe but for slips, so racy steps are near misses.
/// </summary>
/// <remarks>
/// It may use the arrays a and b, the data d, the grids u and v, the distinct p and q, the segments g and h, the sizes
/// n and m, and the shift s. With the trials' inputs no signed arithmetic overflows.
/// </remarks>
internal sealed class Draft(Dice dice)
{
    private readonly int _slipsInHundred = dice.Pick(0, 12, 25, 40);
    private readonly SortedSet<string> _assumptions = new(StringComparer.Ordinal);
    private readonly HashSet<string> _considered = [];
    private readonly List<string> _statements = [];
    private int _names;
    private int _openLoops;

    public Dice Dice => dice;

    public string Body =>
        (_assumptions.Count > 0 ? $"Pram.Assume({string.Join(" && ", _assumptions)}); " : "")
        + string.Join(" ", _statements)
        + new string('}', _openLoops);

    public bool Slips() => dice.Chance(_slipsInHundred);

    public string Mostly(string right, params string[] wrong) => Slips() ? dice.Pick(wrong) : right;

    public string NewName() => $"x{_names++}";

    public void Add(string statement) => _statements.Add(statement);

    public string Let(string value)
    {
        string name = NewName();
        Add($"int {name} = {value};");
        return name;
    }

    /// <summary>Opens a loop that holds the rest of the step, and gives its counter.</summary>
    public string Loop(string from, string bound, string stride = "1")
    {
        string k = NewName();
        Add($"for (int {k} = {from}; {k} {Mostly("<", "<=", "<")} {bound}; {k} += {stride}) {{");
        _openLoops++;
        return k;
    }

    public void Guard(string condition)
    {
        if (!Slips() || dice.Chance(50))
            Add($"if (!({condition})) {(_openLoops > 0 ? "continue" : "return")};");
    }

    public void GuardBelow(string value, string bound) => Guard($"{value} {Mostly("<", "<=")} {bound}");

    public void Assume(string condition)
    {
        if (_considered.Add(condition) && (!Slips() || dice.Chance(70)))
            _assumptions.Add(condition);
    }

    public string Shift()
    {
        Assume("s >= 0 && s < 8");
        return "s";
    }

    public Size Constant() =>
        dice.Chance(60) && dice.Next(1, 6) is var log
            ? new Size($"{1 << log}", IsPow2: true, Log: $"{log}")
            : new Size($"{dice.Pick(3, 3, 5, 6, 7, 9, 10, 12, 17, 24)}");

    public Size Variable(string name)
    {
        bool isPow2 = dice.Chance(20);
        Assume($"{name} > 0");
        if (isPow2)
            Assume($"int.IsPow2({name})");
        return new Size(name, isPow2);
    }

    public Size AnySize() =>
        dice.Next(10) switch
        {
            < 5 => Constant(),
            < 9 => Variable(dice.Pick("n", "m")),
            _ => new Size($"(1 << {Shift()})", IsPow2: true, Log: "s"),
        };

    public string Quotient(string x, Size by) =>
        by.Log is { } log && dice.Chance(50) ? $"({x} >> {log})" : $"({x} / {by})";

    public string Remainder(string x, Size by) =>
        by.IsPow2 && dice.Chance(50) ? $"({x} & ({by} - 1))"
        : dice.Chance(15) ? $"({x} - {x} / {by} * {by})"
        : $"({x} % {by})";

    public string Product(string x, Size by) =>
        by.Log is { } log && dice.Chance(50) ? $"({x} << {log})" : $"({x} * {by})";

    /// <summary>The size, or by a slip another one.</summary>
    public Size Near(Size size) =>
        !Slips() ? size
        : int.TryParse(size.Code, out int value) ? new Size($"{dice.Pick(value - 1, value + 1, value / 2)}")
        : new Size(dice.Pick($"({size} - 1)", $"({size} + 1)", $"({size} / 2)", "n", "m", "4"));

    /// <summary>About the size, and assumed positive whatever slips, so that loops end.</summary>
    public string Stride(Size size)
    {
        string stride = Near(size).Code;
        if (!stride.All(char.IsDigit))
            _assumptions.Add($"{stride} > 0");
        return stride;
    }

    /// <summary>Ends the step with accesses that are safe if no other processor has the index.</summary>
    public void Touch(string index)
    {
        string x = Let(index);
        Add(
            dice.Next(12) switch
            {
                0 => $"b[{x}] += 1;",
                1 => $"b[{x}] = a[{x}] + a[{x} + {dice.Pick("1", "n")}];",
                2 => $"b[2 * {x}] = i; b[2 * {x} + {Mostly("1", "2", "64")}] = i;",
                3 => $"b[{x} + 1] = i; if (i == {dice.Pick(0, 5, 300)}) b[{Mostly("0", "1", "77")}] = -1;",
                _ => $"b[{x}] = i;",
            }
        );
    }
}
