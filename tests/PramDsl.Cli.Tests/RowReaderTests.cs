using PramDsl.Cli.Reading;
using PramDsl.Cli.Reading.Tables;

namespace PramDsl.Cli.Tests;

public class RowReaderTests
{
    private static readonly string[] Pieces =
    [
        "1",
        "-2.5",
        "a b",
        ",",
        ",",
        ";",
        "\t",
        " ",
        "\"",
        "#",
        "\n",
        "\n",
        "\r",
        "\r\n",
    ];

    [Theory]
    [InlineData(',')]
    [InlineData('\t')]
    [InlineData(RowReader.Spaces)]
    public void A_short_text_has_the_rows_of_a_long_one(char separator)
    {
        var random = new Random(separator);
        string padding = new('x', RowReader.ShortText);
        for (int trial = 0; trial < 1000; trial++)
        {
            string text = "\n" + string.Concat(random.GetItems(Pieces, random.Next(30)));

            Assert.Equal(Rows(padding + text, separator).Skip(1), Rows("x" + text, separator).Skip(1));
        }
    }

    private static List<string> Rows(string text, char separator)
    {
        var source = new Source("table", new Terminal(null, Stream.Null, TextWriter.Null));
        using var rows = new RowReader(text, separator, source);
        List<string> found = [];
        try
        {
            while (rows.MoveNext())
            {
                IEnumerable<string> cells = Enumerable.Range(0, rows.Count).Select(column => rows[column].ToString());
                found.Add($"{rows.Line} {rows.IsMarked} {rows.Text}: {string.Join('|', cells)}");
            }
        }
        catch (FileException failure)
        {
            found.Add(failure.Message);
        }

        return found;
    }
}
