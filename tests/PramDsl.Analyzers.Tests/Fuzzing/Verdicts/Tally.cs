using PramDsl.Analyzers.Tests.Fuzzing.Verdicts.Writing;

namespace PramDsl.Analyzers.Tests.Fuzzing.Verdicts;

internal enum Count
{
    Proved,
    Refuted,
    Undecided,

    /// <summary>Witnesses that were run.</summary>
    Replayed,

    /// <summary>Witnesses that need too much memory to run.</summary>
    TooLarge,

    /// <summary>
    /// Refuted cases that also collide on the inputs for proved ones, which shows how sharp those are.
    /// </summary>
    Caught,

    /// <summary>Proved cases that ran to their end on some input.</summary>
    Completed,
}

/// <summary>What a run of the fuzzer has seen.</summary>
internal sealed class Tally
{
    private readonly Dictionary<(Kind, Count), int> _counts = [];

    public List<string> Faults { get; } = [];

    public int this[Kind kind, Count count] => _counts.GetValueOrDefault((kind, count));

    public int this[Count count] => Enum.GetValues<Kind>().Sum(kind => this[kind, count]);

    public void Add(Kind kind, Count count) => _counts[(kind, count)] = this[kind, count] + 1;

    public override string ToString() =>
        string.Join(
            "\n",
            [
                Row("", count => count),
                .. Enum.GetValues<Kind>().Select(kind => Row(kind, count => this[kind, count])),
                Row("All", count => this[count]),
                $"{Faults.Count} faults",
            ]
        );

    private static string Row(object title, Func<Count, object> cell) =>
        $"{title, -10}{string.Concat(Enum.GetValues<Count>().Select(count => $"{cell(count), 10}"))}";
}
