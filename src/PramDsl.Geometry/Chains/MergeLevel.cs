namespace PramDsl.Geometry.Tangents;

/// <summary>
/// One level of a many-way divide and conquer: consecutive groups of points, each with its chain, and the sets in which
/// they merge.
/// </summary>
internal readonly record struct MergeLevel(int GroupSize, ChainPairs Pairs)
{
    /// <summary>
    /// The levels from the leaves up, if a range of N points splits into about N^exponent groups of whole leaves.
    /// </summary>
    public static List<MergeLevel> Plan(int points, int leafSize, double exponent)
    {
        var splits = new Stack<int>();
        for (int leaves = Blocks.Count(points, leafSize); leaves > 1; )
        {
            int inGroup = Blocks.Count(
                leaves,
                Math.Clamp((int)Math.Ceiling(Math.Pow((double)leaves * leafSize, exponent)), 2, leaves)
            );
            splits.Push(Blocks.Count(leaves, inGroup));
            leaves = inGroup;
        }

        List<MergeLevel> levels = [];
        for (long size = leafSize; size < points; size *= splits.Pop())
        {
            int groups = Blocks.Count(points, (int)size);
            levels.Add(new MergeLevel((int)size, new ChainPairs(groups, Math.Min(groups, splits.Peek()))));
        }

        return levels;
    }
}
