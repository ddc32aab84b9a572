namespace PramDsl.Analyzers.Tests.Fuzzing.Verdicts.Writing;

/// <summary>
/// Digits of mixed radix that tell a processor from all others. They are split off the id, twisted, and joined in
/// another
/// order, which gives tiles, transposes, stencils, butterflies, rotations and triangles.
/// </summary>
internal sealed class Layout(Draft draft)
{
    private readonly Dice _dice = draft.Dice;
    private readonly List<(string Value, Size Size)> _digits = [];

    /// <summary>The leading digit, if that has no bound.</summary>
    private string? _top;

    public Layout With(string digit, Size size)
    {
        _digits.Add((digit, size));
        return this;
    }

    public Layout Split(string x, int digits, Func<Size> nextSize)
    {
        string rest = x;
        List<Size> below = [];
        for (int k = 0; k < digits; k++)
        {
            below.Add(nextSize());
            With(draft.Let(draft.Remainder(rest, below[k])), below[k]);
            rest = draft.Let(
                _dice.Chance(75) ? draft.Quotient(rest, draft.Near(below[k])) : $"{x} / ({string.Join(" * ", below)})"
            );
        }

        _top = rest;
        return this;
    }

    public Layout Bound(Size size)
    {
        draft.GuardBelow(_top, size.Code);
        With(_top, size);
        _top = null;
        return this;
    }

    /// <summary>Adds a digit that each processor loops over.</summary>
    public Layout Repeat(Size size) => With(draft.Loop("0", size.Code), size);

    /// <summary>Makes some digits the starts of grid-stride loops.</summary>
    public Layout Stride(int digits)
    {
        for (int k = 0; k < digits; k++)
        {
            Size end = draft.Variable(_dice.Pick("n", "m"));
            _digits[k] = (draft.Loop(_digits[k].Value, end.Code, draft.Stride(_digits[k].Size)), end);
        }

        return this;
    }

    /// <summary>Permutes the values of some digits, in a way that may depend on the others.</summary>
    public Layout Twist(int times)
    {
        for (; times > 0; times--)
        {
            int k = _dice.Next(_digits.Count);
            (string x, Size size) = _digits[k];
            string other = _dice.Pick([
                _top ?? "3",
                .. _digits.Where((_, j) => j != k || draft.Slips()).Select(digit => digit.Value),
            ]);
            _digits[k] = (draft.Let(Twisted(x, size, _dice.Chance(20) ? draft.Shift() : other)), size);
        }

        return this;
    }

    /// <summary>Joins the first two digits into a place in a packed triangle.</summary>
    public string Triangle()
    {
        ((string c, Size size), string r) = (_digits[0], _top);
        bool isStrict = _dice.Chance(30);
        string sign = draft.Slips() != isStrict ? "-" : "+";
        if (_dice.Chance(35))
        {
            draft.Guard($"{r} {(isStrict ? "<" : "<=")} {c}");
            return isStrict
                ? $"{r} * {draft.Near(size)} - {r} * ({r} + 1) / 2 + {c} - {r} - 1"
                : $"{c} + {r} * (2 * {draft.Near(size)} - {r} - {draft.Mostly("1", "2", "3")}) / 2";
        }

        draft.Guard($"{c} {(isStrict ? "<" : "<=")} {r}{draft.Mostly("", " + 1")}");
        return _dice.Pick(
                $"{r} * ({r} {sign} 1) / 2",
                $"(({r} * {r} {sign} {r}) >> 1)",
                $"({r} % 2 == 0 ? {r} / 2 * ({r} {sign} 1) : ({r} {sign} 1) / 2 * {r})"
            ) + $" + {draft.Mostly(c, $"2 * {c}", $"{c} + {r} / 9")}";
    }

    public string Join()
    {
        (string Value, Size Size)[] order = [.. _digits];
        _dice.Shuffle(order);
        string? index = _top;
        foreach ((string value, Size size) in order)
        {
            Size pitch = draft.Near(_dice.Chance(25) ? new Size($"({size} + {_dice.Pick(1, 1, 2, 4)})") : size);
            index =
                index is null ? value
                : pitch.IsPow2 && _dice.Chance(30) ? $"({draft.Product(index, pitch)} {_dice.Pick("|", "^")} {value})"
                : $"({draft.Product(index, pitch)} + {value})";
        }

        return index;
    }

    /// <summary>The digits in some order, as the indices of a grid.</summary>
    public string Indices(int count)
    {
        string[] order = [.. _digits.Select(digit => draft.Mostly(digit.Value, $"{digit.Value} / 2", "0"))];
        _dice.Shuffle(order);
        return string.Join(", ", order.Concat(Enumerable.Repeat("d[0] & 1", count)).Take(count));
    }

    private string Twisted(string x, Size size, string other) =>
        _dice.Next(size.IsPow2 ? 9 : 5) switch
        {
            0 or 1 => draft.Remainder($"({x} + {other})", draft.Near(size)),
            2 => $"{size} - {draft.Mostly("1", "0")} - {x}",
            3 => $"{x} + 1 < {draft.Near(size)} ? {x} + 1 : {draft.Mostly("0", "1")}",
            4 => draft.Mostly($"(({x} - {other}) % {size} + {size}) % {size}", $"Math.Abs({x} - {other}) % {size}"),
            5 or 6 => $"{x} {draft.Mostly("^", "|", "+")} {draft.Remainder(other, draft.Near(size))}",
            7 => $"({x} {draft.Mostly("^", "&")} ({other} >> {_dice.Next(3)})) & ({size} - 1)",
            _ => draft.Remainder($"({x} * {(2 * _dice.Next(1, 20)) + (draft.Slips() ? 0 : 1)} + {other})", size),
        };
}
