namespace PramDsl.Analyzers.Tests.Fuzzing.Verdicts.Writing;

/// <summary>
/// Writes maps on the bits of a value that are one to one but for slips, and some that are so by chance.
/// </summary>
internal sealed class BitMaps(Draft draft)
{
    private readonly Dice _dice = draft.Dice;

    public string Apply(string x) =>
        draft.Let(
            _dice.Pick<Func<string, string>>(
                Swizzled,
                Swizzled,
                FieldsSwapped,
                Permuted,
                Looped,
                Looped,
                Spread,
                Multiplied,
                Rotated,
                Masked,
                Periodic,
                Narrowed,
                AroundZero,
                Arbitrary,
                Arbitrary,
                Iterated
            )(x)
        );

    private int Mask(int bits) => _dice.Next(1, 1 << bits);

    private int Near(int mask, int bits) => draft.Slips() ? mask ^ (1 << _dice.Next(bits)) : mask;

    private string Swizzled(string x)
    {
        string by = draft.Mostly($"{_dice.Next(1, 6)}", "0", "32", "s");
        string join = draft.Mostly("^", "|", "+");
        return _dice.Pick(
            $"{x} {join} ({x} >> {by})",
            $"{x} {join} (({x} >> {by}) & {Mask(7)})",
            $"{x} {join} (({x} & {Mask(6)}) << {by})",
            $"{x} {draft.Mostly("+", "-")} ({x} >> {_dice.Next(1, 11)})"
        );
    }

    private string FieldsSwapped(string x)
    {
        int by = _dice.Next(1, 5);
        int low = Mask(7);
        low &= ~(low << by);
        return $"({x} & ~{Near(low | (low << by), 10)}) | (({x} & {Near(low, 7)}) << {by}) | (({x} >> {by}) & {Near(low, 7)})";
    }

    private string Permuted(string x)
    {
        int[] targets = [.. Enumerable.Range(0, _dice.Next(2, 11))];
        _dice.Shuffle(targets);
        if (draft.Slips())
            targets[0] = _dice.Next(targets.Length + 1);
        IEnumerable<string> moves = targets.Select((to, from) => $"(({x} >> {from} & 1) << {to})");
        return string.Join(_dice.Pick(" | ", " + ", " ^ "), moves.Append(Above(x, $"{targets.Length}")));
    }

    private string Looped(string x)
    {
        string bits = _dice.Chance(40) ? draft.Shift() : $"{_dice.Next(2, 11)}";
        string above = Above(x, bits);
        (string r, string k, string rest) = (draft.Let("0"), draft.NewName(), draft.Let(x));
        string move = _dice.Pick(
            $"{r} = {r} << 1 | {x} >> {k} & 1;",
            $"{r} = 2 * {r} + {rest} % 2; {rest} /= {draft.Mostly("2", "4", "3")};",
            $"if (({x} & (1 << {k})) != 0) {r} |= 1 << ({bits} - {k}) >> {draft.Mostly("1", "0", "2")};",
            $"{r} ^= ({x} & ((1 << {bits}) - 1)) >> {k};",
            $"if (({rest} & 1) == 0) {{ {rest} >>= 1; {draft.Mostly("continue", "break")}; }} {r} += 1 << {k}; {rest} >>= 1;"
        );
        draft.Add(
            $"for (int {k} = {draft.Mostly("0", "1")}; {k} < {bits}{draft.Mostly("", " - 1")}; {k}++) {{ {move} }}"
        );
        return $"{above} + {r}";
    }

    private string Spread(string x)
    {
        draft.GuardBelow(x, "256");
        return $"{Half($"({x} & 15)")} | {Half($"({x} >> 4)")} << {draft.Mostly("1", "0", "2")}";

        string Half(string half)
        {
            string pairs = draft.Let($"({half} | {half} << 2) & {Near(0x33, 6)}");
            return draft.Let($"({pairs} | {pairs} << 1) & {Near(0x55, 7)}");
        }
    }

    private string Multiplied(string x)
    {
        int bits = _dice.Next(3, 11);
        long factor = (2L * _dice.Pick(_dice.Next(1, 50), _dice.Next())) + (draft.Slips() ? 0 : 1);
        string product = $"((uint){x} * {factor}u + {_dice.Next(9)}u)";
        return _dice.Pick(0, 1, 2) switch
        {
            0 => $"{Above(x, $"{bits}")} + (int)({product} & {Near((1 << bits) - 1, bits)})",
            1 => $"{Above(x, "8")} + {_dice.Pick($"(byte){product}", $"(sbyte){product} + 128")}",
            _ => $"{Above(x, $"{bits}")} + (int)({product} << {32 - bits} >> {32 - bits + (draft.Slips() ? 1 : 0)})",
        };
    }

    private string Rotated(string x)
    {
        int bits = _dice.Next(2, 11);
        int by = _dice.Next(1, bits);
        string above = Above(x, $"{bits}");
        string low = draft.Let($"{x} & {(1 << bits) - 1}");
        return $"{above} | ({low} << {by} & {Near((1 << bits) - 1, bits)}) | {low} >> {bits - by + (draft.Slips() ? 1 : 0)}";
    }

    private string Masked(string x)
    {
        int mask = Mask(10);
        if (_dice.Chance(40))
            return $"({x} & {mask}) + ({x} & ~{Near(mask, 11)}) * {_dice.Pick(1, 2, 3)}";
        draft.Guard($"({x} & {mask}) == {mask & Mask(10)}");
        return _dice.Pick($"{x} | {Near(mask, 10)}", $"{x} & ~{Near(mask, 10)}");
    }

    /// <summary>A slip shows only where two periods meet, which may be far from 0.</summary>
    private string Periodic(string x)
    {
        (int first, int second) = (_dice.Next(2, 45), _dice.Next(2, 45));
        string rarely = $"{x} % {first} == {_dice.Next(first)} && {x} % {second} == {_dice.Next(second)}";
        return _dice.Pick(
            $"2 * {x} + ({rarely} ? {draft.Mostly("1", "2", "2")} : 0)",
            $"2 * {x} + ({x} == {_dice.Next(2000)} ? {draft.Mostly("1", "2")} : 0)",
            $"{x} - {x} % {first * second} + {x} % {first} * {second} + {x} % {second}",
            $"{x} - {x} % {first} + {x} * {second} % {first}",
            $"{x} * {first + (draft.Slips() ? 0 : second)} / {second}"
        );
    }

    /// <summary>A cast that loses nothing, unless there are more values than its type holds.</summary>
    private string Narrowed(string x)
    {
        int shift = _dice.Next(6);
        draft.Guard($"{x} < {(256 >> shift) + _dice.Pick(0, 0, 1, 50)}");
        return _dice.Pick(
            $"(byte)({x} << {shift})",
            $"(sbyte)({x} * {1 << shift} + {_dice.Next(200)}) + 128",
            $"(ushort)({x} << {shift + 8}) >> 8",
            $"(int)((uint){x} << {shift + 24} >> 24)"
        );
    }

    /// <summary>Splits a value that may be negative and joins it again, perhaps rounding its parts in different ways.</summary>
    private string AroundZero(string x)
    {
        (int log, int offset) = (_dice.Next(1, 4), _dice.Next(1, 40));
        (int size, string y) = (1 << log, draft.Let($"{x} - {offset}"));
        string quotient = _dice.Pick($"{y} / {size}", $"({y} >> {log})");
        string remainder = _dice.Pick($"{y} % {size}", $"({y} & {size - 1})", $"Math.Abs({y} % {size})");
        return $"{quotient} * {size} + {remainder} + 64";
    }

    private string Arbitrary(string x)
    {
        string value = $"({Expression(x, depth: 3)} & {_dice.Pick(15, 63, 255)})";
        if (_dice.Chance(30))
            return $"{x} * {_dice.Pick(4, 16, 64)} + {value}";
        draft.Guard($"{x} < {_dice.Pick(2, 3, 4, 8)}");
        return value;
    }

    /// <summary>A short loop with exits, on few processors.</summary>
    private string Iterated(string x)
    {
        draft.Guard($"{x} < {_dice.Pick(2, 3, 4, 8, 16)}");
        (string r, string k) = (draft.Let(x), draft.NewName());
        string header = _dice.Pick(
            $"int {k} = 0; {k} < {_dice.Next(0, 20)}; {k}++",
            $"int {k} = {_dice.Next(1, 70)}; {k} > 0; {k} >>= 1",
            $"int {k} = {_dice.Next(9)}; {k} >= 0; {k} -= {_dice.Next(1, 4)}",
            $"int {k} = 1; {k} <= {x}; {k} *= 2"
        );
        string exit = _dice.Pick(
            "",
            $"if ({k} == {x}) break;",
            $"if (({r} & 3) == 1) continue;",
            $"if ({r} > 40) break;"
        );
        string next = _dice.Pick(
            $"{r} + {k}",
            $"{r} ^ {k}",
            $"{r} * 3 + {k}",
            $"{r} + ({k} & {x})",
            Expression(r, depth: 1)
        );
        draft.Add($"for ({header}) {{ {exit} {r} = ({next}) & 63; }}");
        return r;
    }

    /// <summary>Its parts may be negative, and wrap around only where C# says so.</summary>
    private string Expression(string x, int depth)
    {
        if (depth == 0)
            return _dice.Pick(x, x, $"({x} - {_dice.Next(9)})", $"({x} * {_dice.Next(2, 40)})", $"~{x}");
        string left = Expression(x, depth - 1);
        string right = _dice.Chance(50) ? Expression(x, _dice.Next(depth)) : $"({_dice.Next(-40, 200)})";
        return _dice.Pick(
            $"({left} {_dice.Pick("^", "^", "&", "|", "+", "-")} {right})",
            $"({left} {_dice.Pick("^", "^", "&", "|", "+", "-")} {right})",
            $"({left} {_dice.Pick(">>", "<<")} {_dice.Next(1, 4)})",
            $"({left} >>> {_dice.Next(24, 34)} & 1023)",
            $"({left} >> {right})",
            $"({left} {_dice.Pick("/", "%")} {_dice.Pick(2, 3, 4, 8, -4)})",
            $"(int)({_dice.Pick("byte", "sbyte", "ushort")})({left})",
            $"(int)((uint){left} % {_dice.Pick(3, 7, 16)}u)",
            $"({left} < {right} ? {x} : {left})"
        );
    }

    /// <summary>The bits from one upwards, or 0 once a guard has ruled them out.</summary>
    private string Above(string x, string bit)
    {
        if (_dice.Chance(50))
            return $"({x} >> {bit} << {bit})";
        draft.GuardBelow(x, $"(1 << {bit})");
        return "0";
    }
}
