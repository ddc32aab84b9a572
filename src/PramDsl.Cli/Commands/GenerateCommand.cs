using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using PramDsl.Cli.Catalogue;
using PramDsl.Cli.Reading;
using PramDsl.Cli.Writing;
using PramDsl.Geometry;

namespace PramDsl.Cli.Commands;

/// <summary><c>pram generate</c>: random input for the other commands.</summary>
internal sealed class GenerateCommand : Command
{
    private const int RowsBetweenReports = 1 << 14;

    private static readonly string Kinds = string.Join(", ", Distribution.All.Select(kind => kind.Name));

    private readonly Argument<Distribution?> _kind = new("KIND")
    {
        Description = $"One of {Kinds}.",
        Arity = ArgumentArity.ExactlyOne,
        CustomParser = ParseKind,
    };
    private readonly Argument<int> _count = new("N")
    {
        Description = "How many points, vertices or discs, as in 1000 or 1e7.",
        CustomParser = ParseCount,
    };
    private readonly Option<long> _seed = MachineSettings.SeedOption(
        "Chooses among the inputs of this kind. [default: 0]"
    );

    private readonly Choice<InputFormat> _format = new(
        "--format",
        "The form of the text. [default: csv]",
        ("csv", InputFormat.Table),
        ("qconvex", InputFormat.Qconvex)
    );

    private readonly OutputOption _output;

    public GenerateCommand()
        : base("generate", "Write random points, a polygon or discs.")
    {
        Add(_kind);
        Add(_count);
        Add(_seed);
        Add(_format);
        _output = new OutputOption(this);
        SetAction(Run);
    }

    private void Run(ParseResult parsed)
    {
        var terminal = Terminal.Of(parsed);
        bool isToFile = _output.IsFile(parsed);

        // Rows on a terminal show their own progress, and in a pipe their reader does.
        using Progress? progress = isToFile || terminal.IsOutputAFile ? terminal.Show("writing") : null;
        _output.WriteText(parsed, text =>
            Write(parsed, text, progress, isToFile ? () => false : terminal.IsOutputAbandoned)
        );
    }

    private void Write(ParseResult parsed, TextOutput text, Progress? progress, Func<bool> isAbandoned)
    {
        Distribution kind = parsed.GetRequiredValue(_kind)!;
        int count = parsed.GetRequiredValue(_count);
        int width = kind.Columns.Length;
        bool isQconvex = _format.In(parsed) == InputFormat.Qconvex;
        Func<int, Point3> itemAt = kind.For(new Trial(count, Corners: null, parsed.GetValue(_seed)));
        text.Line(isQconvex ? $"{width}\n{count}" : string.Join(',', kind.Columns));
        for (int index = 0; index < count; index++)
        {
            (double x, double y, double third) = itemAt(index);
            ReadOnlySpan<double> item = [x, y, third];
            text.Row(item[..width], isQconvex ? " " : ",");
            if (index % RowsBetweenReports != 0)
                continue;
            if (isAbandoned())
                return;
            progress?.Advance(index, count, "rows");
        }
    }

    private static Distribution? ParseKind(ArgumentResult result)
    {
        string given = result.Tokens[0].Value;
        Distribution? kind = Array.Find(Distribution.All, kind =>
            kind.Name.Equals(given, StringComparison.OrdinalIgnoreCase)
        );
        if (kind is null)
            result.AddError($"KIND is one of {Kinds}; not '{given}'.");
        return kind;
    }

    private static int ParseCount(ArgumentResult result)
    {
        string given = result.Tokens[0].Value;
        if (
            !int.TryParse(
                given,
                NumberStyles.AllowExponent | NumberStyles.AllowDecimalPoint,
                CultureInfo.InvariantCulture,
                out int count
            )
        )
            result.AddError($"N is a whole number from 0 to {int.MaxValue}, as in 1000 or 1e7; not '{given}'.");
        return count;
    }
}
