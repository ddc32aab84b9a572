using System.Text;

namespace PramDsl.Cli.Reading.Tables;

/// <summary>Reads the points of a table whose layout is known. Every row is a point, a comment, empty or an error.</summary>
internal static class TableReader
{
    private static readonly string[] SummaryLabels = ["total", "totals", "grand total", "subtotal", "sum", "summe", "gesamt"];

    public static void Read(TextReader text, TableLayout layout, ReadOptions options, PointBuffer points, Source source)
    {
        using var rows = new RowReader(text, layout.Separator, source);
        var numbers = new CoordinateParser(options.DecimalMark, layout.Separator, source);
        int width = layout.Model.Names.Length;
        bool hasLabels = layout.Columns.Min() > 0;
        long summaryLine = 0;
        string third = options.Axes[2];
        while (rows.MoveNext())
        {
            if ((rows.IsMarked && IsComment(rows, layout, source)) || rows.Line < layout.FirstLine)
                continue;
            if (rows.Count != width)
                CheckWidth(rows, layout, source);
            double x = numbers.Parse(rows[layout.X], "x", rows.Line), y = numbers.Parse(rows[layout.Y], "y", rows.Line);
            points.Add(x, y, layout.Columns is [_, _, int column] ? numbers.Parse(rows[column], third, rows.Line) : 0, rows.Line);
            summaryLine = hasLabels && IsSummaryLabel(rows[0]) ? rows.Line : 0;
        }

        numbers.Finish();
        if (summaryLine != 0)
            throw source.Error(summaryLine, "the last row is labelled as a total; remove it or, if it is a point, rename it");
    }

    private static bool IsComment(RowReader row, TableLayout layout, Source source)
    {
        bool hasX = NumberText.IsNumeric(row[layout.X]), hasY = NumberText.IsNumeric(row[layout.Y]);
        if (row.Count != layout.Model.Names.Length || (row.Line <= layout.Model.Line && !layout.Model.CouldBePoint))
            return true;
        if (Comments.IsSpreadsheetError(row[0]))
            return row[0] is [.., '#'] && !hasX && !hasY;

        // "#12,3.5,4.5" is a point named #12, or a point taken out.
        ReadOnlySpan<char> afterMark = row.Text.TrimStart(' ');
        afterMark = afterMark[Comments.MarkLength(afterMark)..];
        return hasX && hasY && afterMark is not [' ', ..]
            ? throw source.Error(row.Line, $"{Source.Quote(row[0])} may start a comment or name a point; put a space after the mark for a comment, or quote the cell for a point")
            : true;
    }

    // A further cell, or with spaces a missing one, may have moved the coordinates into other columns.
    private static void CheckWidth(RowReader row, TableLayout layout, Source source)
    {
        int width = layout.Model.Names.Length;
        bool isShifted = layout.Separator == RowReader.Spaces && row.Count > layout.Columns.Max() && row.Count < width;
        if (!isShifted && !row.HasCellsFrom(width))
            return;
        string hint = layout.Separator == ',' ? "; a cell with a comma in it needs quotes" : "";
        throw source.Error(row.Line, $"the row has {row.Count} cells, but line {layout.Model.Line} has {width}{hint}: {Source.Quote(row.Text)}");
    }

    private static bool IsSummaryLabel(ReadOnlySpan<char> cell)
    {
        foreach (string label in SummaryLabels)
        {
            if (cell.Length >= label.Length && Ascii.EqualsIgnoreCase(cell.TrimEnd(':'), label))
                return true;
        }

        return false;
    }
}
