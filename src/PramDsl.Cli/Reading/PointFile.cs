using System.Text;
using PramDsl.Cli.Reading.Tables;

namespace PramDsl.Cli.Reading;

/// <summary>Opens an input, tells its encoding and format from its content, and hands it to that format's reader.</summary>
internal static class PointFile
{
    private const int BufferSize = 1 << 16;

    public static Input Read(string path, ReadOptions options, Terminal terminal)
    {
        string name = path == "-" ? "standard input" : path;
        var source = new Source(name, terminal);
        var points = new PointBuffer(options, source);
        FileException.Guard(name, () =>
        {
            // A spreadsheet may still have the file open.
            using FileStream? file = path == "-" ? null : new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0, FileOptions.SequentialScan);
            Read(file ?? terminal.Input, options, points, source);
        });

        Input input = points.Finish();
        if (input.Count == 0)
            source.Note("there are no points");
        for (int index = 0; options.Wanted == Wanted.Discs && index < input.Count; index++)
        {
            if (input.Values[(3 * index) + 2] is < 0 and double radius)
                throw input.Error(index, FormattableString.Invariant($"the radius of disc {index} is negative: {radius}"));
        }

        return input;
    }

    private static void Read(Stream stream, ReadOptions options, PointBuffer points, Source source)
    {
        using var input = new PeekedStream(stream);
        Encoding encoding = TextEncoding.Detect(input.Head.Span)
            ?? throw source.Error("this is a workbook, an archive or other binary data; save it as CSV or GeoJSON");
        string head = encoding.GetString(input.Head.Span).TrimStart('\uFEFF');

        if (IsJson(head))
        {
            if (options.Columns is not null)
                throw source.Error("--columns applies to tables, and this is GeoJSON");
            GeoJsonReader.Read(ReadAsUtf8(input, encoding, source), options, points, source);
            return;
        }

        var layout = TableLayout.Detect(input.IsShort ? head : head[..(head.AsSpan().LastIndexOfAny('\n', '\r') + 1)], input.IsShort, options, source);
        using var text = new StreamReader(input, encoding, detectEncodingFromByteOrderMarks: false, BufferSize);
        while (text.Peek() == '\uFEFF')
            text.Read();
        if (layout is null)
            return;
        points.Start(layout.Columns.Length, ExpectedRows(stream, input));
        TableReader.Read(text, layout, options, points, source);
    }

    // A list that grows by doubling touches over twice the memory that it ends up needing.
    private static int ExpectedRows(Stream stream, PeekedStream input)
    {
        const double Margin = 1.1, Most = 1 << 27;
        return input.IsShort || !stream.CanSeek ? 0 : (int)Math.Min(Most, Margin * input.Head.Span.Count((byte)'\n') * stream.Length / input.Head.Length);
    }

    private static bool IsJson(ReadOnlySpan<char> head)
    {
        head = head.TrimStart();
        while ((head.StartsWith("//") || head.StartsWith("```")) && head.IndexOfAny('\n', '\r') is > 0 and int end)
            head = head[end..].TrimStart();

        // A table may start with a bracket too: with a {GUID}, or a [title].
        return head switch
        {
            ['{', .. var rest] => rest.IndexOf('}') is not (>= 0 and int end) || !Guid.TryParse(rest[..end], out _),
            ['[', .. var rest] => rest.TrimStart() is ['[' or ']' or '{', ..],
            _ => head.StartsWith("/*"),
        };
    }

    private static ReadOnlySpan<byte> ReadAsUtf8(Stream input, Encoding encoding, Source source)
    {
        using Stream utf8 = encoding is UTF8Encoding ? input : Encoding.CreateTranscodingStream(input, encoding, Encoding.UTF8);
        using var whole = new MemoryStream();
        byte[] buffer = new byte[BufferSize];
        while (utf8.Read(buffer) is > 0 and int count)
        {
            if (whole.Length + count > Array.MaxLength)
                throw source.Error("GeoJSON is limited to 2 GB");
            whole.Write(buffer, 0, count);
        }

        ReadOnlySpan<byte> json = whole.GetBuffer().AsSpan(0, (int)whole.Length);
        return WithoutFence(json.StartsWith(Encoding.UTF8.Preamble) ? json[Encoding.UTF8.Preamble.Length..] : json);
    }

    // Text copied from Markdown. The first line's end stays, and with it the line numbers.
    private static ReadOnlySpan<byte> WithoutFence(ReadOnlySpan<byte> json) =>
        json.StartsWith("```"u8) && json.IndexOfAny("\r\n"u8) is > 0 and int end ? json[end..].TrimEnd("` \r\n"u8) : json;
}
