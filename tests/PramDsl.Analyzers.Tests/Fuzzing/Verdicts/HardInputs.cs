using PramDsl.Analyzers.Tests.Fuzzing.Verdicts.Writing;

namespace PramDsl.Analyzers.Tests.Fuzzing.Verdicts;

/// <summary>A simulator, and arguments for a <see cref="RandomRound"/> that make near misses collide.</summary>
internal sealed class HardInputs : IDisposable
{
    /// <summary>Over twice the longest period of an index.</summary>
    private const int MostProcessors = 2100;

    private const int Positions = 2 * MostProcessors + 100;
    private const int Cells = 1 << 16;

    private readonly Pram _pram = Pram.Simulator();
    private readonly Dictionary<string, Shared<int>> _arrays;
    private readonly Shared<int>[] _data;
    private readonly Distinct[] _distinct;
    private readonly Segments[] _segments;

    public HardInputs()
    {
        var dice = new Dice(0);
        _arrays = "a b u v".Split(' ').ToDictionary(name => name, _ => _pram.Allocate<int>(Cells));
        _data = Arrays(Cells, _ => 0, k => k % 2, _ => dice.Next(2), _ => dice.Next(4), _ => dice.Next(-3, 40));

        int[] shuffled = [.. Enumerable.Range(0, Positions)];
        dice.Shuffle(shuffled.AsSpan(0, 40));
        dice.Shuffle(shuffled.AsSpan(40));
        _distinct = Array.ConvertAll(
            Arrays(
                Positions,
                k => k,
                k => k ^ 1,
                k => Positions - 1 - k,
                k => shuffled[k],
                k => dice.Chance(30) ? -dice.Next(1, 4) : shuffled[k],
                k => k < 2 ? -1 : k - 2,
                k => k < 2 ? -2 : (k % 2 * 1000) + (k / 2 % 1000) + (k / 2000 * 2000)
            ),
            cells => Distinct.Check(_pram, cells)
        );
        _segments = Array.ConvertAll(
            [
                .. Arrays(300, _ => 1, _ => 2, k => k % 2, _ => dice.Next(4), _ => dice.Next(1, 4)),
                .. Arrays(45, _ => dice.Pick(0, 0, 1, 40), k => k),
                .. Arrays(Positions, _ => dice.Next(3)),
            ],
            (Shared<int> lengths) => Segments.FromLengths(_pram, lengths)
        );
    }

    /// <summary>Arguments by name. Each is drawn when it is first asked for, and kept in the dictionary.</summary>
    public Func<string, object> Draw(Dice dice, int dimensions, bool isLarge, Dictionary<string, object> drawn) =>
        name =>
            drawn.TryGetValue(name, out object? known) ? known : drawn[name] = Draw(name, dice, dimensions, isLarge);

    /// <summary>A drawn argument as a report shows it.</summary>
    public string Describe(object argument) =>
        argument switch
        {
            Shared<int> cells => Start(cells.ToArray()),
            Distinct distinct => Start(distinct.ToArray()),
            Segments segments => $"lengths {Start(segments.LengthsToArray())}",
            Shared2D<int> grid => $"{grid.Rows} by {grid.Columns}",
            Shared3D<int> grid => $"{grid.Layers} by {grid.Rows} by {grid.Columns}",
            _ => argument == _pram ? "the simulator" : $"{argument}",
        };

    public void Dispose() => _pram.Dispose();

    private static string Start(int[] cells) => $"[{string.Join(", ", cells.Take(8))}, ...]";

    private static int Size(Dice dice) =>
        dice.Next(20) switch
        {
            0 => dice.Next(-2, 1),
            < 4 => dice.Next(9, 41),
            < 7 => 1 << dice.Next(7),
            _ => dice.Next(1, 9),
        };

    private object Draw(string name, Dice dice, int dimensions, bool isLarge)
    {
        (int rows, int columns) = (dice.Pick(2, 5, 35, 35), dice.Pick(1, 2, 5, 35, 35));
        return name switch
        {
            "pram" => _pram,
            "a" or "b" => _arrays[name],
            "d" => dice.Pick(_data),
            "u" => _arrays[name].Slice(0, 50 * rows * columns).As2D(50 * rows, columns),
            "v" => _arrays[name].Slice(0, 50 * rows * columns).As3D(50, rows, columns),
            "p" or "q" => dice.Pick(_distinct),
            "g" or "h" => dice.Pick(_segments),
            "n" or "m" => Size(dice),
            "s" => dice.Chance(8) ? dice.Pick(32, 33) : dice.Next(8),
            _ when dimensions > 1 => isLarge ? (dimensions == 2 ? 34 : 11) : dice.Next(1, 9),
            _ => isLarge ? MostProcessors : dice.Pick(3, 12, 40, 140, 140),
        };
    }

    private Shared<int>[] Arrays(int length, params Func<int, int>[] cells) =>
        [.. cells.Select(cell => _pram.Load<int>([.. Enumerable.Range(0, length).Select(cell)]))];
}
