using System.Text;
using PramDsl.Cli.Reading.Text;

namespace PramDsl.Cli.Reading.Tables;

/// <summary>A table with a geometry in each row, as QGIS, PostGIS and GeoPandas export it.</summary>
/// <param name="Separator">What separates the cells.</param>
/// <param name="FirstLine">The line of the first geometry.</param>
/// <param name="Column">The zero-based column of the geometries.</param>
internal sealed record WktColumn(char Separator, long FirstLine, int Column)
{
    /// <summary>Null if the table has no such column, or names its coordinates as well.</summary>
    public static WktColumn? Detect(string head, ReadOptions options, Source source)
    {
        if (options.Columns is not null || !head.Contains('(', StringComparison.Ordinal))
            return null;
        TableSample[] samples = [.. "\t;|,".Select(separator => new TableSample(head, separator, options, source))];
        if (Array.Exists(samples, sample => sample.Header is not null && sample.Points.Count > 0))
            return null;
        foreach (TableSample sample in samples)
        {
            if (sample.Rows.Find(row => !row.IsComment && Array.Exists(row.Names, IsGeometry)) is not { } first)
                continue;
            int column = Array.FindIndex(first.Names, IsGeometry);
            if (column != Array.FindLastIndex(first.Names, IsGeometry))
                throw source.Error(first.Line, "several columns hold WKT; keep one of them");

            List<SampleRow> above = sample.Rows.FindAll(row => row.Line < first.Line && !row.IsComment);
            if (above is [var top, ..])
                source.Note(top.Line, $"read column {column + 1} as WKT, and skipped {(above.Count == 1 ? "the heading" : $"{above.Count} lines above it, from")} {top.Text}");
            return new WktColumn(sample.Separator, first.Line, column);
        }

        return null;
    }

    public void Read(TextBlocks blocks, ReadOptions options, PointBuffer points, Source source)
    {
        using var rows = new RowReader(blocks.Next, Separator, source);
        while (rows.MoveNext())
        {
            if (rows.Line < FirstLine || (rows.IsMarked && (Column == 0 || !WktReader.Opens(rows[Column]))))
                continue;
            if (rows[Column].IsEmpty)
                throw source.Error(rows.Line, "the geometry is missing");
            byte[] bytes = Encoding.UTF8.GetBytes(rows[Column].ToString());
            Queue<TextBlock?> cell = new([new TextBlock(bytes, bytes.Length) { FirstLine = rows.Line }]);
            new WktReader(new Words(() => cell.TryDequeue(out TextBlock? block) ? block : null, source), options, points).Read();
        }
    }

    private static bool IsGeometry(string cell) => WktReader.Opens(cell) && (cell.EndsWith(')') || cell.EndsWith("EMPTY", StringComparison.OrdinalIgnoreCase));
}
