using nietras.SeparatedValues;
using PramDsl.Cli.Reading.Text;

namespace PramDsl.Cli.Reading.Tables;

/// <summary>
/// The rows of delimited text as trimmed cells, without allocation. Sep finds the lines and the cells of plain ones.
/// It would let a stray quote, as in <c>5" pipe</c>, swallow the rows below, so lines with quotes go to
/// <see cref="CellSplitter"/>. So does all of a short text, since Sep's parser takes 25 ms to compile.
/// </summary>
internal sealed class RowReader : IDisposable
{
    /// <summary>As a separator, stands for any run of spaces and tabs.</summary>
    public const char Spaces = ' ';

    public const int ShortText = 1 << 14;

    private const int LongestRow = 1 << 23;

    private readonly Func<TextBlock?> _nextBlock;
    private readonly CellSplitter _splitter;
    private readonly Source _source;
    private string? _opening;
    private SepReader? _lines;
    private ReadOnlyMemory<char> _shortLine;
    private ReadOnlyMemory<char> _shortRest;
    private long _linesRead;
    private bool _isPlain;

    public RowReader(Func<TextBlock?> nextBlock, char separator, Source source) =>
        (_nextBlock, Separator, _source, _splitter) = (nextBlock, separator, source, new CellSplitter(separator));

    public RowReader(string text, char separator, Source source)
        : this(() => null, separator, source) => _opening = text;

    /// <summary>Whether a quoted cell goes on in the next line.</summary>
    public bool IsInQuotes => _splitter.IsInQuotes && !IsMarked && !_isPlain;

    public char Separator { get; }

    /// <summary>The line on which the row starts.</summary>
    public long Line { get; private set; }

    public int Count { get; private set; }

    /// <summary>Whether the row starts with a comment mark. Its cells still include the mark.</summary>
    public bool IsMarked { get; private set; }

    /// <summary>The row's last line, as it was written.</summary>
    public ReadOnlySpan<char> Text => _lines is null ? _shortLine.Span : _lines.Current.Span;

    /// <summary>A cell; empty past the row's end.</summary>
    public ReadOnlySpan<char> this[int column] =>
        column >= Count ? [] : (_isPlain ? _lines!.Current[column].Span : _splitter[column]).Trim();

    /// <summary>Moves to the next row that is not empty.</summary>
    public bool MoveNext()
    {
        while (NextLine())
        {
            Line = _linesRead;
            ReadOnlySpan<char> text = Text;
            bool startsWithNumber = text is [(>= '0' and <= '9') or '-', ..];
            IsMarked = !startsWithNumber && Comments.MarkLength(text.TrimStart(' ')) > 0;
            _isPlain = _lines is not null && Separator != Spaces && !text.Contains('"');
            Count = _isPlain ? _lines!.Current.ColCount : Split(text);
            if (startsWithNumber || HasCellsFrom(0))
                return true;
        }

        return false;
    }

    public bool HasCellsFrom(int column)
    {
        while (column < Count && this[column].IsEmpty)
            column++;
        return column < Count;
    }

    public void Dispose() => _lines?.Dispose();

    private int Split(ReadOnlySpan<char> text)
    {
        _splitter.Start(text);
        while (IsInQuotes)
        {
            if (_splitter.Length > LongestRow || !NextLine() || !_splitter.Continue(Text))
                throw _source.Error(Line, "a quote opens a cell here and is not closed at the end of a cell");
        }

        return _splitter.Count;
    }

    private bool NextLine()
    {
        try
        {
            while (!(_lines?.MoveNext() ?? NextShortLine()))
            {
                _lines?.Dispose();
                _lines = null;
                if (NextText() is not { } text)
                    return false;
                if (text.Length <= ShortText)
                    _shortRest = text.AsMemory();
                else
                    _lines = LinesOf(text);
            }

            _linesRead++;
            return true;
        }
        catch (NotSupportedException)
        {
            throw TooLong();
        }
    }

    private SepReader LinesOf(string text) =>
        new SepReaderOptions(new Sep(Separator == Spaces ? '\t' : Separator))
        {
            HasHeader = false,
            DisableColCountCheck = true,
            DisableQuotesParsing = true,
        }.From(new StringReader(text));

    private bool NextShortLine()
    {
        ReadOnlySpan<char> rest = _shortRest.Span;
        int end = rest.IndexOfAny('\r', '\n') is >= 0 and int found ? found : rest.Length;
        _shortLine = _shortRest[..end];
        _shortRest = _shortRest[Math.Min(rest.Length, end + (rest[end..] is ['\r', '\n', ..] ? 2 : 1))..];
        return !rest.IsEmpty;
    }

    private string? NextText()
    {
        (string? opening, _opening) = (_opening, null);
        if (opening is not null || _nextBlock() is not { } block)
            return opening;
        _linesRead = block.FirstLine - 1;
        return block.IsCut ? throw TooLong() : block.ToString();
    }

    private FileException TooLong() => _source.Error(_linesRead + 1, "the line is too long for a row of a table");
}
