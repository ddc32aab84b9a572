namespace PramDsl.Geometry.Robust;

/// <summary>
/// The subproblems at one depth of <see cref="StaircaseHull"/>. Each lies in an aligned block of positions, and each
/// block is cut into tiles, one for each processor. Every tile has its own copy of what its subproblem knows, so
/// nothing is read concurrently. All sizes are powers of two.
/// </summary>
/// <param name="Tiles">The points, a row for each tile. A point's index is its position.</param>
/// <param name="Problems">For each tile, the positions of its subproblem.</param>
/// <param name="BlockSize">The points in a block.</param>
internal readonly record struct Level(Shared2D<Site> Tiles, Shared<Stretch> Problems, int BlockSize)
{
    public int Count => Tiles.Rows;

    public int PerBlock => BlockSize / Tiles.Columns;

    /// <summary>The first position of the right half of a tile's block.</summary>
    public int Middle(int tile) => ((tile * Tiles.Columns) & -BlockSize) + (BlockSize / 2);

    /// <summary>Whether a tile's subproblem has points in both halves, and so needs a bridge.</summary>
    public bool IsSplit(int tile) => Problems[tile] is var (start, end) && start < Middle(tile) && Middle(tile) < end;

    /// <summary>A tile's points of its subproblem.</summary>
    public Shared<Site> Own(int tile) => Own(tile, Problems[tile]);

    /// <summary>A tile's points within a stretch, which is empty if its ends cross.</summary>
    public Shared<Site> Own(int tile, Stretch stretch)
    {
        int size = Tiles.Columns;
        int start = Math.Clamp(stretch.Start - (tile * size), 0, size);
        return Tiles.Row(tile)[start..Math.Clamp(stretch.End - (tile * size), start, size)];
    }
}

/// <summary>The chord from the leftmost end of some chords to the rightmost, by position.</summary>
internal readonly struct Widest : IOperator<Edge>
{
    public Edge Identity => new(new(default, int.MaxValue), Site.None);

    public static Edge With(Edge chord, Site site) => default(Widest).Combine(chord, new(site, site));

    public Edge Combine(Edge left, Edge right) =>
        new(
            right.From.Index < left.From.Index ? right.From : left.From,
            right.To.Index > left.To.Index ? right.To : left.To
        );
}
