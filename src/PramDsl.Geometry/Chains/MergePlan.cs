namespace PramDsl.Geometry.Chains;

/// <summary>
/// A level of a many-way divide and conquer: a range is one block, or so many equal parts. To make them equal, the
/// input is padded a little.
/// </summary>
internal sealed record MergePlan(int Size, int Parts, MergePlan? Part)
{
    public int BlockSize => Part?.BlockSize ?? Size;

    /// <summary>Cuts a range of N into about N^(1/root) parts, down to blocks that are at least half full.</summary>
    public static MergePlan For(int count, double fullBlock, double root)
    {
        int blocks = Blocks.Count(count, Math.Max(2, (int)fullBlock));
        if (blocks == 1)
            return new MergePlan(count, 1, null);
        int parts = Math.Clamp((int)Math.Round(Math.Pow(count, 1 / root)), 2, blocks);
        MergePlan part = For(Blocks.Count(count, parts), fullBlock, root);
        return new MergePlan(checked(parts * part.Size), parts, part);
    }

    /// <summary>The same on a machine with the fine grain. With the coarse one, blocks are long and parts few,
    /// since a native processor sweeps many thousand points in the time of one merge.</summary>
    public static MergePlan For(Pram pram, int count, double fullBlock, double root) =>
        pram.Grain == PramGrain.Fine ? For(count, fullBlock, root) : For(count, 64 * Math.Sqrt(count), 2 * root);

    public static double Log(double value) => Math.Log2(Math.Max(2, value));

    /// <summary>How many ways a search of so many positions takes, to end in so many rounds.</summary>
    public static int Ways(Pram pram, int positions, int rounds) =>
        pram.Grain == PramGrain.Fine ? ManyWaySearch.Root(positions, rounds) : 2;

    /// <summary>Refuses a run of constant time that might not fit, given the most probes of its top level.</summary>
    public void RequireRoom(Pram pram, double probes)
    {
        // Upper bounds in bytes. A block's pairs count with the points, since δ² is at most n.
        const double ForPoint = 800;
        const double ForProbe = 700;
        pram.RequireRoom((long)((ForPoint * Size) + (ForProbe * probes)), simulatorShare: 0.5);
    }
}
