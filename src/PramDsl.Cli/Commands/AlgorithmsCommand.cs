using System.CommandLine;
using PramDsl.Cli.Catalogue;
using PramDsl.Cli.Writing;

namespace PramDsl.Cli.Commands;

/// <summary><c>pram algorithms</c>: lists the catalogue.</summary>
internal sealed class AlgorithmsCommand : Command
{
    private static readonly (string Name, Func<Entry, string?> Value)[] Columns =
    [
        ("name", entry => entry.Name),
        ("problem", entry => entry.Problem),
        ("model", entry => entry.ModelName),
        ("time", entry => entry.TimeText),
        ("work", entry => entry.WorkText),
        ("source", entry => entry.Source),
        ("command", entry => entry.Command),
        ("algorithm", entry => entry.Algorithm),
        ("paper_time", entry => entry.PaperBounds?.Time),
        ("paper_work", entry => entry.PaperBounds?.Work),
    ];

    private readonly Choice<Action<TextOutput>> _format = new(
        "--format",
        "The form of the list. [default: table]",
        ("table", WriteTable),
        ("csv", WriteCsv),
        ("json", WriteJson)
    );

    private readonly OutputOption _output;

    public AlgorithmsCommand()
        : base("algorithms", "List the algorithms, with their problems, models, bounds and sources.")
    {
        Add(_format);
        _output = new OutputOption(this);
        SetAction(parsed => _output.WriteText(parsed, _format.In(parsed) ?? WriteTable));
    }

    private static void WriteTable(TextOutput text)
    {
        var shown = Columns[..Array.FindIndex(Columns, column => column.Name == "command")];
        List<string[]> rows = [Array.ConvertAll(shown, column => column.Name)];
        foreach (Entry entry in Algorithms.All)
        {
            rows.Add(Array.ConvertAll(shown, column => column.Value(entry) ?? ""));
            if (entry.PaperBounds is var (time, work))
                rows.Add(["", "  the paper's bounds", "", time, work, ""]);
        }

        int[] widths = [.. shown.Select((_, column) => rows.Max(row => row[column].Length))];
        foreach (string[] row in rows)
            text.Line(string.Join("  ", row.Select((cell, column) => cell.PadRight(widths[column]))).TrimEnd());
        text.Line();
        text.Line("Bounds are O(...) for an input of size n and an answer of size h. 'pram cost NAME' measures them.");
        foreach (
            Entry entry in Algorithms.All.Where(entry =>
                entry.Command != "hull" || entry.Algorithm != entry.Name || entry.Needs.Length > 0
            )
        )
            text.Line(
                $"{entry.Name} runs as 'pram {entry.Command} FILE --algorithm "
                    + $"{string.Join(' ', [entry.Algorithm, .. entry.Flags, .. entry.Needs])}'."
            );
        text.Line("The others run as 'pram hull FILE --algorithm NAME'.");
    }

    private static void WriteCsv(TextOutput text)
    {
        text.Line(string.Join(',', Columns.Select(column => column.Name)));
        foreach (Entry entry in Algorithms.All)
            text.Line(
                string.Join(
                    ',',
                    Columns.Select(column =>
                        column.Value(entry) is { } cell && cell.Contains(',', StringComparison.Ordinal)
                            ? $"\"{cell}\""
                            : column.Value(entry)
                    )
                )
            );
    }

    private static void WriteJson(TextOutput text) =>
        text.JsonObject(json =>
        {
            json.WriteStartArray("algorithms");
            foreach (Entry entry in Algorithms.All)
            {
                json.WriteStartObject();
                foreach ((string name, Func<Entry, string?> value) in Columns)
                    json.WriteString(name, value(entry));
                json.WriteEndObject();
            }

            json.WriteEndArray();
        });
}
