using System.Text.RegularExpressions;

namespace PramDsl.Analyzers.Tests.Fuzzing.Verdicts.Writing;

internal enum Kind
{
    Tiles,
    Bits,
    Loops,
    Triangles,
    Distinct,
    Segments,
    Items,
    Slices,
    Grids,
    Forks,
}

/// <summary>A class whose method Run launches one random step, named or inline.</summary>
internal sealed class RandomRound
{
    /// <summary>The sizes of a round that its step does not see, outermost first.</summary>
    public static readonly string[] HiddenSizes = ["count", "inner", "innermost"];

    private static readonly (string Type, string Names)[] Inputs =
    [
        ("Shared<int>", "a b d"),
        ("Shared2D<int>", "u"),
        ("Shared3D<int>", "v"),
        ("Distinct", "p q"),
        ("Segments", "g h"),
        ("int", "n m s " + string.Join(" ", HiddenSizes)),
    ];

    private readonly Dice _dice;
    private readonly Draft _draft;
    private readonly bool _isInline;
    private string[] _ids = ["i"];

    public RandomRound(int seed, Kind kind)
    {
        (Name, _dice) = ($"Fuzz{seed}", new Dice(seed));
        _draft = new Draft(_dice);
        Model = _dice.Chance(8) ? PramModel.CrcwCommon : _dice.Pick(PramModel.Erew, PramModel.Crew);
        _isInline = kind == Kind.Items || _dice.Chance(kind == Kind.Grids ? 70 : 25);
        Write(kind);

        // EREW would refuse what is only there to vary the indices.
        if (Model == PramModel.Erew && Regex.IsMatch(_draft.Body, @"d\[(0|i \+)"))
            Model = PramModel.Crew;
    }

    public string Name { get; }

    public PramModel Model { get; }

    /// <summary>The code for the size of each dimension.</summary>
    public string[] Sizes { get; private set; } = [HiddenSizes[0]];

    public string Source => SourceUnder(Model);

    public string SourceUnder(PramModel model)
    {
        (string body, string sizes) = (_draft.Body, string.Join(", ", Sizes));
        string run = $"public static void Run(Pram pram{Declared($"{body} {sizes}")})";
        string members = _isInline
            ? $"{run} => pram.For({sizes}, ({string.Join(", ", _ids)}) => {{ {body} }});"
            : $$"""
                [ParallelStep(Dimensions = {{_ids.Length}})]
                static void Step(int {{string.Join(", int ", _ids)}}{{Declared(body)}}) { {{body}} }
                {{run}} => Step(pram.Round({{sizes}}){{string.Concat(
                    UsedBy(body).Select(input => $", {input.Name}")
                )}});
                """;
        return $"[PramAlgorithm(PramModel.{model})] public static partial class {Name} {{\n{members}\n}}\n";
    }

    private static IEnumerable<(string Type, string Name)> UsedBy(string code) =>
        from input in Inputs
        from name in input.Names.Split(' ')
        where Regex.IsMatch(code, $@"\b{name}\b")
        select (input.Type, name);

    private static string Declared(string code) =>
        string.Concat(UsedBy(code).Select(input => $", {input.Type} {input.Name}"));

    private void Write(Kind kind)
    {
        var layout = new Layout(_draft);
        switch (kind)
        {
            case Kind.Tiles:
                layout.Split(Id(), _dice.Next(1, 4), _dice.Chance(40) ? _draft.Constant : _draft.AnySize);
                if (_dice.Chance(40))
                    layout.Bound(_draft.AnySize());
                _draft.Touch(layout.Twist(_dice.Pick(0, 0, 1, 1, 2)).Join());
                break;
            case Kind.Bits:
                var bits = new BitMaps(_draft);
                _draft.Touch(bits.Apply(_dice.Chance(25) ? bits.Apply("i") : "i"));
                break;
            case Kind.Loops:
                layout.Split(Id(), 1, _draft.AnySize);
                if (_dice.Chance(50))
                    layout.Bound(_draft.AnySize()).Stride(_dice.Next(1, 3));
                else
                    layout.Repeat(_dice.Chance(70) ? new Size($"{_dice.Next(2, 9)}") : _draft.AnySize());
                _draft.Touch(layout.Twist(_dice.Pick(0, 0, 0, 1)).Join());
                break;
            case Kind.Triangles:
                _draft.Touch(layout.Split(Id(), 1, _draft.AnySize).Triangle());
                break;
            case Kind.Distinct:
                new FactUses(_draft).Scatter();
                MaybeSizeBy("p", "p.Length");
                break;
            case Kind.Segments:
                new FactUses(_draft).OwnSegment();
                MaybeSizeBy("g", "g.Count");
                break;
            case Kind.Items:
                (_ids, Sizes) = (["k", "j"], ["g"]);
                new FactUses(_draft).OwnItem();
                break;
            case Kind.Slices:
                new SliceUses(_draft).Own();
                break;
            default:
                WriteGrid(layout);
                break;
        }
    }

    private string Id() => _dice.Chance(15) ? _draft.Let($"i + {_dice.Pick(1, 7, 100)}") : "i";

    private void MaybeSizeBy(string fact, string size)
    {
        if (_isInline && _dice.Chance(50) && UsedBy(_draft.Body).Any(input => input.Name == fact))
            Sizes = [size];
    }

    private void WriteGrid(Layout layout)
    {
        _ids = _dice.Chance(60) ? ["r", "c"] : ["z", "r", "c"];
        Sizes = HiddenSizes[.._ids.Length];
        _draft.Add($"int i = {string.Join(" * 64 + ", _ids)};");

        // An inline step knows the sizes of its round, and a named one has to test them.
        List<string> unused = ["n", "m"];
        foreach ((int axis, string id) in _ids.Index())
        {
            Size size = _draft.AnySize();
            if (_isInline && (unused.Remove(size.Code) || size.Code.All(char.IsDigit)))
                Sizes[axis] = size.Code;
            else
                _draft.GuardBelow(id, size.Code);
            layout.With(id, size);
        }

        layout.Twist(_dice.Pick(0, 0, 1, 2));
        if (_dice.Chance(50))
            _draft.Touch(layout.Join());
        else if (_ids.Length == 2 && _dice.Chance(70))
            _draft.Add($"u[{layout.Indices(2)}] = i;{_draft.Mostly("", " u[c, r] = i;", " u.Row(r)[0] = i;")}");
        else
            _draft.Add($"v[{layout.Indices(3)}] = i;");
    }
}
