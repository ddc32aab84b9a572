namespace PramDsl.Geometry.Robust;

/// <summary>
/// One level of the ridgepiece's recursion: the stretch of the ring from Start to End, as pairs of chains that share a
/// vertex, their junction.
/// </summary>
/// <param name="Start">The position of the first vertex.</param>
/// <param name="End">The position of the last.</param>
/// <param name="Left">The edges of the left chain of a pair.</param>
/// <param name="Span">The edges of a pair. The last pair may have fewer, and a last chain may have no partner.</param>
internal readonly record struct Joins(int Start, int End, int Left, int Span)
{
    public int Edges => End - Start;

    public int Count => (Edges - Left + Span - 1) / Span;

    public static Joins One(int start, int junction, int end) => new(start, end, junction - start, end - start);

    /// <summary>The levels that join a chain's edges into one, from the bottom up.</summary>
    public static IEnumerable<Joins> Levels(int start, int end)
    {
        for (int left = 1; left < end - start; left *= 2)
            yield return new Joins(start, end, left, 2 * left);
    }

    public Bridge Pair(int join) =>
        new(Start + (join * Span), Start + (join * Span) + Math.Min(Span, Edges - (join * Span)));

    public int Junction(int join) => Start + (join * Span) + Left;
}
