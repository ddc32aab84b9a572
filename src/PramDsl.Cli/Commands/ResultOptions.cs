using System.CommandLine;
using PramDsl.Cli.Writing;

namespace PramDsl.Cli.Commands;

/// <summary>The part of a command line that says how and where an <see cref="Answer"/> is written.</summary>
internal sealed class ResultOptions
{
    private readonly Choice<Format> _format;
    private readonly OutputOption _output;

    /// <summary>Adds --format, with CSV as its default, and -o.</summary>
    public ResultOptions(Command command, params Format[] formats)
    {
        _format = new Choice<Format>(
            "--format",
            "The form of the result. [default: csv]",
            Choice.Named(formats, NameOf)
        );
        command.Add(_format);
        _output = new OutputOption(command);
    }

    public static string NameOf(Format format) => format.ToString().ToLowerInvariant();

    public Format Chosen(ParseResult parsed) => _format.In(parsed);

    /// <summary>Writes the answer, and to standard error what only JSON has room for.</summary>
    public void Write(ParseResult parsed, Answer answer)
    {
        var terminal = Terminal.Of(parsed);
        Format format = Chosen(parsed);
        _output.WriteText(
            parsed,
            TraceCommand.TraceOf(parsed) is { } trace
                ? text => text.Write(trace.ToHtml())
                : text => answer.Write(format, text)
        );
        if (format == Format.Json)
            return;
        if (answer.Cost is { } cost)
            terminal.Report(Costs.Line("cost", cost));
        foreach (string remark in answer.Remarks)
            terminal.Report(remark);
    }
}
