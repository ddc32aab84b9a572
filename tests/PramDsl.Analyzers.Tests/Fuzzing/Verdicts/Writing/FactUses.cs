namespace PramDsl.Analyzers.Tests.Fuzzing.Verdicts.Writing;

/// <summary>Writes uses of the distinct arrays p and q, and of the segments g and h.</summary>
internal sealed class FactUses(Draft draft)
{
    private readonly Dice _dice = draft.Dice;

    /// <summary>A value that no other processor has, if the position is the processor's own.</summary>
    public string ThroughDistinct(string position)
    {
        string array = _dice.Pick("p", "p", "q");
        string at = draft.Slips()
            ? _dice.Pick($"{position} / 2", $"{position} % n", $"{position} + (d[i] & 1)", $"{position} & ~64")
            : _dice.Pick(position, position, position, $"{position} + 1", $"2 * {position}", $"{position} ^ 1");
        string value = draft.Let(
            draft.Slips() ? _dice.Pick($"i % 2 == 0 ? p[{at}] : q[{at}]", $"d[i] > 2 ? {array}[{at}] : {position}")
            : _dice.Chance(10) ? $"n > 2 ? p[{at}] : q[{at}]"
            : _dice.Chance(10) ? $"{array}.Slice(m, {array}.Length - m)[{at}]"
            : $"{array}[{at}]"
        );
        if (_dice.Chance(70))
            draft.Guard(draft.Mostly($"{value} >= 0", $"{value} != -1", $"{value} >= -1"));
        return value;
    }

    public void Scatter()
    {
        string x = ThroughDistinct("i");
        if (_dice.Chance(30))
            x = ThroughDistinct(x);
        switch (_dice.Next(8))
        {
            case 0:
                string other = ThroughDistinct("i");
                draft.Add($"b[2 * {x}] = i; b[2 * {other} + {draft.Mostly("1", "0", "2")}] = i;");
                break;
            case 1:
                draft.Add($"b[{x}] = i; b[{_dice.Pick("p[i]", "q[i]", "p[i + 1]", "i", $"p.Length + {x}")}] = i;");
                break;
            case 2:
                draft.Add($"b[i] = a[{Mapped(x)}];");
                break;
            case 3:
                draft.Touch(new Layout(draft).Split(x, 1, draft.AnySize).Twist(_dice.Next(2)).Join());
                break;
            default:
                draft.Touch(Mapped(x));
                break;
        }
    }

    /// <summary>A processor for each segment, or for each of some.</summary>
    public void OwnSegment()
    {
        string k = _dice.Next(6) switch
        {
            0 or 1 => ThroughDistinct("i"),
            2 => draft.Let(draft.Mostly(_dice.Pick("2 * i", "i + 1", "g.Count - 1 - i"), "i / 2", "i | 1")),
            _ => "i",
        };
        string start = draft.Let(draft.Mostly($"g.Start({k})", $"h.Start({k})", $"g.Start({k} / 2)", $"g.Length({k})"));
        string end = draft.Let(
            draft.Slips()
                ? _dice.Pick(
                    $"g.End({k} + 1)",
                    $"h.End({k})",
                    $"{start} + g.Length({k} + 1)",
                    $"g.End({k}) + 1",
                    "g.Total"
                )
                : _dice.Pick($"g.End({k})", $"g.Start({k} + 1)", $"{start} + g.Length({k})")
        );
        switch (_dice.Next(8))
        {
            case 0:
                draft.GuardBelow(start, end);
                draft.Touch(_dice.Pick(start, $"{end} - {draft.Mostly("1", "0")}", $"({start} + {end}) / 2"));
                break;
            case 1:
                // Empty segments share their starts, until their numbers are added.
                draft.Touch($"{_dice.Pick(start, end)} {draft.Mostly($"+ {k}", "", $"- {k} + g.Count", $"+ {k} / 2")}");
                break;
            case 2:
                new SliceUses(draft).Within($"b.Slice({start}, {end} - {start})");
                break;
            case 3:
                draft.Touch($"{start} + {draft.Loop("0", $"{end} - {start}")}");
                break;
            case 4:
                draft.Touch(ThroughDistinct(draft.Loop(start, end)));
                break;
            case 5:
                string item = draft.Loop(start, end, $"{_dice.Next(1, 3)}");
                draft.Add(
                    $"b[{item}] = i; b[{draft.Mostly($"{start} + {end} - 1 - {item}", end, $"{item} + 1")}] = i;"
                );
                break;
            default:
                draft.Touch(Mapped(draft.Loop(start, end)));
                break;
        }
    }

    /// <summary>A processor for the item j of each segment k.</summary>
    public void OwnItem()
    {
        draft.Add("int i = 8 * k + j;");
        switch (_dice.Next(6))
        {
            case 0:
                draft.Guard(
                    draft.Mostly(_dice.Pick("j == 0", "j == g.Length(k) - 1", "j == m"), "j <= 1", "j % 3 == 0")
                );
                draft.Touch(_dice.Pick("k", "g.Start(k)", "g.End(k)", "h.Start(k)"));
                break;
            case 1:
                Size width = draft.AnySize();
                draft.GuardBelow("j", width.Code);
                draft.Touch($"{draft.Product("k", draft.Near(width))} + j");
                break;
            case 2:
                draft.Touch(ThroughDistinct(Position()));
                break;
            default:
                draft.Touch(Mapped(Position()));
                break;
        }

        string Position() =>
            draft.Let(
                draft.Slips()
                    ? _dice.Pick("h.Start(k) + j", "g.End(k) + j", "k + j", "g.Start(k) + 2 * j", "g.Start(k) - j + 9")
                    : _dice.Pick(
                        "g.Start(k) + j",
                        "g.End(k) - 1 - j",
                        "g.Start(k) + (j + 1) % g.Length(k)",
                        "g.Start(k) + k + j"
                    )
            );
    }

    /// <summary>Some of these bring negative values into range, where they may repeat.</summary>
    private string Mapped(string x) =>
        draft.Slips()
            ? _dice.Pick(
                $"{x} / 2",
                $"{x} % 1000",
                $"Math.Max({x}, 0)",
                $"{x} + i",
                $"{x} * s",
                $"{x} & 4095",
                $"{x} ^ i"
            )
            : _dice.Pick(
                x,
                x,
                x,
                $"2 * {x} + 1",
                $"{x} + 3",
                $"{x} + n",
                $"9000 - {x}",
                $"{x} ^ 5",
                $"Math.Abs({x})",
                $"~{x} + 9000"
            );
}
