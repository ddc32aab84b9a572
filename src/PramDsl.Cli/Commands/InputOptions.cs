using System.CommandLine;
using System.CommandLine.Parsing;
using PramDsl.Cli.Reading;

namespace PramDsl.Cli.Commands;

/// <summary>
/// The part of a command line that says what to read: <c>Input input = _input.Read(parsed, Wanted.Discs);</c>
/// </summary>
internal sealed class InputOptions
{
    private readonly Argument<string> _file = new("FILE")
    {
        Description = "A table, GeoJSON, WKT, qconvex or PBBS text, or a NumPy array; - is standard input.",
    };

    private readonly Option<ColumnChoice?> _columns = new("--columns")
    {
        Description = "A table's columns for x, y and perhaps z or r, by name or by number from 1.",
        HelpName = "X,Y[,Z]",
        Arity = ArgumentArity.ExactlyOne,
        CustomParser = ParseColumns,
    };

    private readonly Choice<int?> _dimensions = new(
        "--dimensions",
        "2 ignores a table's z column; 3 reads the heights in GeoJSON and WKT.",
        ("2", 2),
        ("3", 3)
    );

    private readonly Choice<char?> _decimal = new(
        "--decimal",
        "A table's decimal mark; the other mark then separates thousands.",
        ("point", '.'),
        ("comma", ',')
    );

    private readonly Choice<InputFormat?> _format = new(
        "--input-format",
        "Whether a first row such as '2 200' is a point or qconvex's counts.",
        ("table", InputFormat.Table),
        ("qconvex", InputFormat.Qconvex)
    );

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
        command.Add(_format);
    }

    public Input Read(ParseResult parsed, Wanted wanted, Sieve? sieve = null)
    {
        var options = new ReadOptions(parsed.GetValue(_columns), _dimensions.In(parsed), _decimal.In(parsed), wanted)
        {
            Format = _format.In(parsed),
            Sieve = sieve,
        };
        int? columns = options.Columns?.Names.Count;
        string? misuse = (wanted, columns, options.Dimensions) switch
        {
            (not Wanted.Points, _, 3) => "--dimensions 3 does not apply: the problem is planar.",
            (Wanted.Discs, 2, _) => "--columns takes three columns for discs, as in x,y,r.",
            (Wanted.PlanarPoints or Wanted.Ring, 3, _) => "--columns takes two columns here: the problem is planar.",
            (Wanted.Points, int given, int dimensions) when given != dimensions =>
                $"--columns names {given} columns, but --dimensions is {dimensions}.",
            _ => null,
        };
        return misuse is null
            ? PointFile.Read(parsed.GetRequiredValue(_file), options, Terminal.Of(parsed))
            : throw new UsageException(misuse);
    }

    private static ColumnChoice? ParseColumns(ArgumentResult result)
    {
        string given = result.Tokens[0].Value;
        var choice = ColumnChoice.Parse(given);
        if (choice is null)
            result.AddError(
                "--columns takes two or three different columns, all by name or all by number from 1, "
                    + $"as in lon,lat or 2,3; not '{given}'."
            );
        return choice;
    }
}
