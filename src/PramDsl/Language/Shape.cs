using System.Globalization;
using PramDsl.Facts;

namespace PramDsl;

/// <summary>How a round's ids or an array's cells are laid out, row by row. The default is a line.</summary>
/// <param name="Dimensions">2 or 3 for a grid.</param>
/// <param name="Rows">Those of one layer.</param>
/// <param name="Columns">The length of a row.</param>
internal readonly record struct Shape(int Dimensions, int Rows, int Columns)
{
    /// <summary>Null unless it is a line of the items of some segments.</summary>
    public SegmentPlaces? Places { get; init; }

    public bool IsGrid => Dimensions > 1;

    public static Shape Of(ReadOnlySpan<int> extents) =>
        extents.Length > 1 ? new Shape(extents.Length, extents[^2], extents[^1]) : default;

    /// <summary>The product of some extents, or more than any int if it is.</summary>
    public static long Count(params ReadOnlySpan<int> extents)
    {
        long count = 1;
        foreach (int extent in extents)
            count = Math.Min(count * extent, 1L << 31);
        return count;
    }

    public static string Spell(params ReadOnlySpan<int> extents) => string.Join(" by ", extents.ToArray());

    /// <summary>A position as it stands between an indexer's brackets.</summary>
    public string Indices(int position) =>
        Dimensions switch
        {
            2 => $"{position / Columns}, {position % Columns}",
            3 => $"{position / Columns / Rows}, {position / Columns % Rows}, {position % Columns}",
            _ => position.ToString(CultureInfo.InvariantCulture),
        };

    /// <summary>A processor as messages name it.</summary>
    public string Name(int id) => Places?.Name(id) ?? (IsGrid ? $"({Indices(id)})" : Indices(id));
}
