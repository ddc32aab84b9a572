using PramDsl.Ir.Analyses.Symbolic;

namespace PramDsl.Ir.Analyses.Witnesses;

/// <summary>Values to try for the inputs that steer a step. All lengths are one more such input.</summary>
internal sealed class Guesses
{
    private const int MostRoomyChoices = 400;

    /// <summary>In the order that a reader would think of them.</summary>
    private static readonly int[] SmallValues = [1, 2, 0, 3, 4, 8, -1, 5, 6, 7, 16, -2];
    private static readonly int[] SmallLengths = [1, 2, 3, 4, 5, 8, 6, 7, 9, 12, 16, 32];

    /// <summary>Sizes with an inside, with whole tiles and with ragged ones.</summary>
    private static readonly int[] RoomyValues = [4, 32, 2, 5, 16, 3, 8, 1, 64, 6, 33, 0];

    private readonly Step _step;
    private readonly HashSet<Variable> _read;
    private readonly List<Variable> _varied;
    private readonly int _count;

    public Guesses(Step step, HashSet<Variable> read)
    {
        (_step, _read) = (step, read);
        HashSet<Variable> matter = step.Model == Model.CrcwCommon ? read : Steering.Variables(step);
        IEnumerable<Variable?> derived = step
            .Arrays.Select(array => array.Total)
            .Concat((step.Grid?.Sizes ?? []).Select(size => size.Extent));
        _varied =
        [
            .. Inputs
                .Uniforms(step)
                .Where(uniform => uniform.Type.IsPrimitive && matter.Contains(uniform) && !derived.Contains(uniform)),
        ];
        _count = _varied.Count + (step.Arrays.Any(array => read.Contains(array.Length)) ? 1 : 0);
    }

    /// <summary>Every choice of small values, the plainest first.</summary>
    public IEnumerable<Trial> Small(Budget budget) =>
        Enumerable
            .Range(0, (_count * (SmallValues.Length - 1)) + 1)
            .SelectMany(sum => Compositions(_count, sum))
            .Select(ranks => TrialOf(k => SmallValues[ranks[k]], k => SmallLengths[ranks[k]], budget));

    /// <summary>Choices of larger values: a few with all alike, and then a fixed shuffle.</summary>
    public IEnumerable<Trial> Roomy(Func<Budget> budget)
    {
        const int Alike = 2;
        HashSet<EquatableArray<int>> seen = [];
        uint state = 1;
        for (int choice = 0; choice < MostRoomyChoices; choice++)
        {
            int[] values = [.. Enumerable.Range(0, _count).Select(_ => RoomyValues[choice < Alike ? choice : Next()])];

            // Without inputs, the one choice is tried at each size of round.
            if (seen.Add(new(values)) || _count == 0)
                yield return TrialOf(k => values[k], k => values[k] * values[k], budget());
        }

        int Next() => (int)(((state = unchecked((state * 1664525) + 1013904223)) >> 16) % RoomyValues.Length);
    }

    /// <summary>The lists of so many ranks with the given sum.</summary>
    private static IEnumerable<int[]> Compositions(int count, int sum) =>
        count == 0
            ? Enumerable.Repeat<int[]>([], sum == 0 ? 1 : 0)
            : Enumerable
                .Range(0, Math.Min(sum + 1, SmallValues.Length))
                .Where(rank => sum - rank <= (count - 1) * (SmallValues.Length - 1))
                .SelectMany(rank => Compositions(count - 1, sum - rank).Select(int[] (rest) => [.. rest, rank]));

    private Trial TrialOf(Func<int, int> valueAt, Func<int, int> lengthAt, Budget budget) =>
        new(
            _step,
            _read,
            [
                .. Inputs
                    .Uniforms(_step)
                    .Select(uniform =>
                        Calculator.Number(uniform.Type, _varied.IndexOf(uniform) is >= 0 and var k ? valueAt(k) : 1)
                    ),
            ],
            [.. _step.Arrays.Select(array => _read.Contains(array.Length) ? lengthAt(_count - 1) : 1)],
            budget
        );
}
