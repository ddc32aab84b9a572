using System.Globalization;
using System.Text;

namespace PramDsl.Cli;

/// <summary>The three standard streams of a run.</summary>
internal sealed class Terminal(Stream input, Stream output, TextWriter error)
{
    public Stream Input => input;

    public Stream Output => output;

    /// <summary>Writes one line to standard error. Messages quote input, which must not be able to drive the terminal.</summary>
    public void Report(string message)
    {
        var line = new StringBuilder("pram: ");
        foreach (char c in message)
        {
            if (char.GetUnicodeCategory(c) is UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator)
                line.Append(CultureInfo.InvariantCulture, $"\\u{(int)c:X4}");
            else
                line.Append(c);
        }

        error.WriteLine(line.ToString());
    }
}
