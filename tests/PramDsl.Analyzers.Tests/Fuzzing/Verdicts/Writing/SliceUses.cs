namespace PramDsl.Analyzers.Tests.Fuzzing.Verdicts.Writing;

/// <summary>Writes slices and rows that one processor owns, and indices within them that come from data.</summary>
internal sealed class SliceUses(Draft draft)
{
    private readonly Dice _dice = draft.Dice;

    public void Own()
    {
        string owner = _dice.Chance(25)
            ? new FactUses(draft).ThroughDistinct("i")
            : draft.Let(
                draft.Mostly(_dice.Pick("i", "i", "i + 1", "i ^ 1", "2 * i"), "i / 2", "i % 40", "i + (d[i] & 1)")
            );
        Size size = draft.AnySize();
        string start = draft.Product(owner, size);
        switch (_dice.Next(12))
        {
            case 0:
                // No range check keeps this one within its row.
                string offset = draft.Mostly(
                    $"Math.Abs(d[i]) % {size}",
                    $"d[i] % {size}",
                    $"Math.Clamp(d[i], 0, {size})"
                );
                draft.Touch($"{start} + {offset}");
                break;
            case 1:
                draft.Add($"u[{owner}, {Inner("u.Columns")}] = i;");
                break;
            case 2:
                draft.Add(
                    $"v[{owner} / v.Rows, {draft.Mostly(owner, "0", "d[i]")} % v.Rows, {Inner("v.Columns")}] = i;"
                );
                break;
            default:
                Within(Slice(owner, start, size));
                break;
        }
    }

    public void Within(string slice)
    {
        string own = draft.NewName();
        draft.Add($"Shared<int> {own} = {slice};");
        if (_dice.Chance(60))
            draft.Add($"if ({own}.Length == 0) return;");
        if (_dice.Chance(15))
            draft.Add($"if (d[i] > 1) {own} = {draft.Mostly($"{own}[({own}.Length / 2)..]", "b", "b[i..]")};");
        for (int uses = _dice.Next(1, 4); uses > 0; uses--)
        {
            string k = draft.NewName();
            draft.Add(
                _dice.Either(
                    () => $"{own}[{Inner($"{own}.Length")}] = i;",
                    () => $"{own}[{Inner($"{own}.Length")}] += i;",
                    () => $"{own}[0] = i; {own}[{own}.Length - 1] = i;",
                    () => $"for (int {k} = 0; {k} < {own}.Length && {k} < 9; {k}++) {own}[{k}] = i;",
                    () =>
                        $"int {k} = 0; while ({k} < 5 && {k} + 1 < {own}.Length && d[i + {k}] > 0) {k}++; {own}[{k}] = i;"
                )
            );
        }
    }

    private string Slice(string owner, string start, Size size) =>
        _dice.Either(
            () => $"b.Slice({start}, {draft.Near(size)})",
            () => $"b.Slice({start} + s, {draft.Near(size)})",
            () => $"b[{start}..({start} + {draft.Near(size)})]",
            () => $"b.Slice({start}, Math.Min({draft.Near(size)}, {_dice.Pick($"b.Length - {start}", "d[i] + 1")}))",
            () =>
                $"b.Slice({owner} / 4 * {draft.Mostly("4", "3")} * {size}, 4 * {size}).Slice({owner} % 4 * {size}, {size})",
            () => $"b.Slice({owner} * ({owner} + 1) / 2, {owner} + {draft.Mostly("1", "2")})",
            () => $"b.Slice({owner} * {owner}, 2 * {owner} + {draft.Mostly("1", "2")})",
            () =>
                draft.Mostly($"b.Slice({start}, {size})", $"b[{start}..]", $"b.Slice({owner} * (d[i] + 1), d[i] + 1)"),
            () => $"u.Row({owner})",
            () => $"v.Layer({owner}).{_dice.Pick("Cells", "Row(d[i] & 1)")}",
            () => $"b.Slice(0, 60 * {size}).As2D(60, {size}).Row({owner})"
        );

    private string Inner(string length) =>
        _dice.Pick("d[i]", "d[i] & 1", $"Math.Abs(d[i]) % {length}", $"{length} - 1 - (d[i] & 1)", "d[0] & 1", "0");
}
