namespace PramDsl.Geometry.Kernel;

/// <summary>The positions of two edges as one number, so that the smallest pair can be chosen on any machine.</summary>
internal static class Contacts
{
    public const long None = long.MaxValue;

    public static long Of(int one, int other) => ((long)Math.Min(one, other) << 32) + Math.Max(one, other);

    public static (int One, int Other) Positions(long contact) => ((int)(contact >> 32), (int)contact);

    /// <summary>Whether two edges of a ring of so many follow each other, and so may share a vertex.</summary>
    public static bool Follow(int one, int other, int count) =>
        Math.Abs(one - other) is var apart && (apart <= 1 || apart == count - 1);

    /// <summary>Of two edges, where none doubles back.</summary>
    public static long Between(RankedEdge one, RankedEdge other, int count) =>
        !Follow(one.Position, other.Position, count) && one.Meets(other) ? Of(one.Position, other.Position) : None;
}
