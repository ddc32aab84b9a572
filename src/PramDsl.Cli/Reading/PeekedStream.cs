namespace PramDsl.Cli.Reading;

/// <summary>Shows the start of a stream that may be a pipe, and still reads it from the beginning.</summary>
internal sealed class PeekedStream : Stream
{
    public const int HeadSize = 1 << 20;

    private readonly Stream _rest;
    private ReadOnlyMemory<byte> _unread;

    public PeekedStream(Stream stream)
    {
        byte[] head = GC.AllocateUninitializedArray<byte>(HeadSize);
        _rest = stream;
        _unread = Head = head.AsMemory(0, stream.ReadAtLeast(head, HeadSize, throwOnEndOfStream: false));
    }

    public ReadOnlyMemory<byte> Head { get; }

    /// <summary>Whether the stream ends within <see cref="Head"/>.</summary>
    public bool IsShort => Head.Length < HeadSize;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        // A terminal that is read again after its end waits for more.
        if (_unread.IsEmpty)
            return IsShort ? 0 : _rest.Read(buffer);
        int count = Math.Min(buffer.Length, _unread.Length);
        _unread.Span[..count].CopyTo(buffer);
        _unread = _unread[count..];
        return count;
    }

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
