using System.CommandLine;
using System.CommandLine.Parsing;
using PramDsl.Cli.Reading;
using PramDsl.Geometry;

namespace PramDsl.Cli.Commands;

/// <summary>The part of a command line that says which points to read.</summary>
internal sealed class InputOptions
{
    private readonly Argument<string> _file = new("FILE") { Description = "Delimited text or GeoJSON; - is standard input." };

    private readonly Option<ColumnChoice?> _columns = new("--columns")
    {
        Description = "A table's x and y columns, by name or by number from 1.",
        HelpName = "X,Y",
        Arity = ArgumentArity.ExactlyOne,
        CustomParser = ParseColumns,
    };

    private readonly Option<int?> _dimensions = Choice.Optional<int?>("--dimensions", "Read a table with a z column as planar.", ("2", 2));

    private readonly Option<char?> _decimal = Choice.Optional<char?>(
        "--decimal", "A table's decimal mark; the other mark then separates thousands.", ("point", '.'), ("comma", ','));

    public InputOptions(Command command)
    {
        _file.Validators.Add(result =>
        {
            // The parser takes a mistyped option for the file.
            if (result.Tokens is [{ Value: ['-', _, ..] and var option }])
                result.AddError($"There is no option '{option}'.");
            else if (result.Tokens is [{ Value: "" }])
                result.AddError("The name of FILE is empty.");
        });
        command.Add(_file);
        command.Add(_columns);
        command.Add(_dimensions);
        command.Add(_decimal);
    }

    public List<Point2> Read(ParseResult parsed, Terminal terminal) => PointFile.Read(
        parsed.GetRequiredValue(_file),
        new ReadOptions(parsed.GetValue(_columns), parsed.GetValue(_dimensions), parsed.GetValue(_decimal)),
        terminal);

    private static ColumnChoice? ParseColumns(ArgumentResult result)
    {
        string given = result.Tokens[0].Value;
        var choice = ColumnChoice.Parse(given);
        if (choice is null)
            result.AddError($"--columns takes two different columns, both by name or both by number from 1, as in lon,lat or 2,3; not '{given}'.");
        return choice;
    }
}
