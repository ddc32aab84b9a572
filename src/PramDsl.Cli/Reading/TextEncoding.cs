using System.Text;
using System.Text.Unicode;

namespace PramDsl.Cli.Reading;

/// <summary>Tells a file's encoding from its first bytes.</summary>
internal static class TextEncoding
{
    private const int LongestUtf8Character = 4;

    /// <summary>The encoding, or null for a well-known binary format.</summary>
    public static Encoding? Detect(ReadOnlySpan<byte> head) => head switch
    {
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,

        // Zip (and so xlsx and ods), gzip, xls and npy.
        [0x50, 0x4B, 3, 4, ..] or [0x1F, 0x8B, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..] or [0x93, 0x4E, 0x55, 0x4D, ..] => null,

        // Digits and separators are the same in all Windows code pages, so a wrong one can only garble names.
        _ => IsUtf8(head) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(1252),
    };

    // The head may end inside a character.
    private static bool IsUtf8(ReadOnlySpan<byte> head)
    {
        int mostCut = head.Length < PeekedStream.HeadSize ? 0 : LongestUtf8Character - 1;
        for (int cut = 0; cut <= mostCut; cut++)
        {
            if (Utf8.IsValid(head[..^cut]))
                return true;
        }

        return false;
    }
}
