namespace PramDsl.Cli.Reading.Tables;

/// <summary>Where a table's points are.</summary>
/// <param name="Separator">What separates the cells.</param>
/// <param name="FirstLine">The first line below the titles and the header.</param>
/// <param name="X">The zero-based column of x.</param>
/// <param name="Y">The zero-based column of y.</param>
/// <param name="Model">The header or, failing that, the first row: it sets how many cells a row may have.</param>
internal sealed record TableLayout(char Separator, long FirstLine, int X, int Y, SampleRow Model)
{
    private const string ChooseColumns = "choose two with --columns X,Y, by name or by number from 1";
    private const string OnlyPlanar = "only planar hulls are supported";

    /// <summary>The layout that the start of a file shows, or null if the whole file is blank or comments.</summary>
    public static TableLayout? Detect(string head, bool isWholeFile, ReadOptions options, Source source)
    {
        var sample = TableSample.Best(head, options.Columns, source);
        if (sample is { Header: { } header, Names: { } names })
            return BelowHeader(sample, header, names, options, source);
        if (sample.Points.Count > 0)
            return ByPosition(sample, options, source);

        if (!isWholeFile || sample.Rows.Count == TableSample.MostRows)
            throw source.Error($"found no header and no row with two numbers in the first megabyte or {TableSample.MostRows} rows; expected delimited text or GeoJSON");
        if (sample.Failure is { } failure)
            throw failure;
        return sample.Rows.Find(row => !row.IsComment) is { } text
            ? throw source.Error(text.Line, $"found no header with x and y and no row with two numbers; expected delimited text or GeoJSON, found {text.Text}")
            : null;
    }

    private static TableLayout BelowHeader(TableSample sample, SampleRow header, ColumnNames names, ReadOptions options, Source source)
    {
        if (options.Columns is not { Positions: not null })
        {
            if (names.X.Count > 1 || names.Y.Count > 1 || names.X[0] == names.Y[0])
                throw source.Error(header.Line, $"several columns could be the coordinates ({List(header, names.X.Union(names.Y).Order())}); {ChooseColumns}");
            if (names.Z.Count > 0 && options.Dimensions is null)
                throw source.Error(header.Line, $"the column {List(header, names.Z)} makes this table 3D, and {OnlyPlanar}; give --dimensions 2 to ignore it");
        }

        (int x, int y) = options.Columns?.Positions ?? (names.X[0], names.Y[0]);
        RequireColumns(header, x, y, source);
        List<SampleRow> titles = sample.Rows.FindAll(row => row.Line < header.Line && !row.IsComment);
        if (titles.Find(row => row.IsNumeric(x) && row.IsNumeric(y)) is { } point)
            throw source.Error(point.Line, $"this row looks like a point, but the header is below it on line {header.Line}; move it, or start it with '# '");
        NoteTitles(titles, source);

        long lastHeading = header.Line;
        if (sample.Rows.Find(row => row.Line > header.Line && !row.IsComment) is { } next && next.Names.Length > Math.Max(x, y)
            && ColumnNames.IsUnit(next.Names[x]) && ColumnNames.IsUnit(next.Names[y]))
        {
            source.Note(next.Line, $"skipped a row of units {next.Text}");
            lastHeading = next.Line;
        }

        return new TableLayout(sample.Separator, lastHeading + 1, x, y, header);
    }

    private static TableLayout ByPosition(TableSample sample, ReadOptions options, Source source)
    {
        SampleRow first = sample.Points[0];
        SampleRow? header = sample.Rows.FindLast(row => row.Line < first.Line && !row.IsComment && row.Numbers == 0 && row.IsAsWideAs(first));
        if (options.Columns is { Positions: null } choice)
        {
            throw source.Error((header ?? first).Line, $"no header names both {Source.Quote(choice.X)} and {Source.Quote(choice.Y)}; " + (header is null
                ? "give --columns by number from 1"
                : $"the columns are {List(header, Enumerable.Range(0, header.Filled))}"));
        }

        (int x, int y) = options.Columns?.Positions ?? NumericPair(sample, header, options, source);
        RequireColumns(header ?? first, x, y, source);

        // A row with just one good coordinate is a bad point, not a title.
        long firstLine = sample.Rows.Find(row => row == first || (!row.IsComment && (row.IsNumeric(x) || row.IsNumeric(y))))!.Line;
        NoteTitles(sample.Rows.FindAll(row => row.Line < firstLine && !row.IsComment && row != header), source);
        if (header is not null && header.Line < firstLine)
            source.Note(header.Line, $"read as a header, with {List(header, [x])} as x and {List(header, [y])} as y");
        return new TableLayout(sample.Separator, firstLine, x, y, header ?? first);
    }

    private static (int X, int Y) NumericPair(TableSample sample, SampleRow? header, ReadOptions options, Source source)
    {
        SampleRow first = sample.Points[0];
        int[] numeric = [.. Enumerable.Range(0, first.Names.Length).Where(column => 2 * sample.Points.Count(row => row.IsNumeric(column)) >= sample.Points.Count)];
        if (header is not null && Array.Find(header.Names, ColumnNames.IsCoordinate) is { } lone)
            throw source.Error(header.Line, $"the header names {Source.Quote(lone)} but not the other coordinate; {ChooseColumns}");

        if (numeric is [int x, int y] && y == x + 1)
            return (x, y);
        if (numeric.Length == 3 && header is null)
        {
            return options.Dimensions is not null ? (numeric[0], numeric[1]) : throw source.Error(
                first.Line, $"three columns of numbers make this table 3D, and {OnlyPlanar}; give --dimensions 2 to use the first two, or {ChooseColumns}");
        }

        throw source.Error((header ?? first).Line, $"cannot tell which columns of {(header ?? first).Text} are x and y; {ChooseColumns}");
    }

    private static void RequireColumns(SampleRow model, int x, int y, Source source)
    {
        if (Math.Max(x, y) >= model.Names.Length)
            throw source.Error(model.Line, $"there is no column {Math.Max(x, y) + 1}: this row has {model.Names.Length}");
    }

    private static void NoteTitles(List<SampleRow> titles, Source source)
    {
        if (titles is [var first, ..])
            source.Note(first.Line, $"skipped {(titles.Count == 1 ? "a title line" : $"{titles.Count} title lines, from")} {first.Text}");
    }

    private static string List(SampleRow header, IEnumerable<int> columns) =>
        string.Join(", ", columns.Take(30).Select(column => Source.Quote(header.Names[column])));
}
