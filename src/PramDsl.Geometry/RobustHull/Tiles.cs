using System.Numerics;

namespace PramDsl.Geometry.Robust;

/// <summary>
/// One level of a recursion over an array. Each subproblem lies in an aligned block of positions, and each block is cut
/// into tiles, one for each processor. Every tile has its own copy of what its subproblem knows, so nothing is read
/// concurrently. Both sizes are powers of two.
/// </summary>
internal readonly record struct Tiles(int Count, int TileSize, int BlockSize)
{
    private const int NativeTileSize = 64;

    public int PerBlock => BlockSize / TileSize;

    public int Blocks => Count / PerBlock;

    /// <summary>The next level. Once a block is a single tile, there are twice as many tiles.</summary>
    public Tiles Halved =>
        PerBlock > 1 ? this with { BlockSize = BlockSize / 2 } : new(2 * Count, TileSize / 2, BlockSize / 2);

    /// <summary>The top level. Tiles of about log n cells keep both time and work optimal on the simulator.</summary>
    public static Tiles Over(Pram pram, int cells)
    {
        int block = (int)BitOperations.RoundUpToPowerOf2((uint)cells);
        int tile = Math.Min(
            block,
            pram.Grain == PramGrain.Fine
                ? (int)BitOperations.RoundUpToPowerOf2((uint)int.Log2(cells) + 1)
                : NativeTileSize
        );
        return new Tiles(block / tile, tile, block);
    }

    /// <summary>The first position of the right half of a tile's block.</summary>
    public int Middle(int tile) => ((tile * TileSize) & -BlockSize) + (BlockSize / 2);

    /// <summary>Whether a stretch has an end in each half of a tile's block.</summary>
    public bool Straddles(int tile, Bridge stretch) => stretch.From < Middle(tile) && Middle(tile) <= stretch.To;

    /// <summary>
    /// The part of a stretch that lies in a tile. A stretch includes both its ends, and is empty if they cross.
    /// </summary>
    public Bridge Clip(int tile, Bridge stretch) =>
        new(Math.Max(stretch.From, tile * TileSize), Math.Min(stretch.To, (tile * TileSize) + TileSize - 1));
}

/// <summary>How the tiles of a block pool what they have found. EREW, O(log n) time.</summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class Pooling
{
    /// <summary>
    /// Gives each tile the combination of all its block's values, in order, by exchanges along a butterfly.
    /// </summary>
    public static void Share<T, TOperator>(Pram pram, Tiles tiles, Shared<T> values, TOperator operation)
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T>
    {
        for (int half = 1; half < tiles.PerBlock; half *= 2)
            Exchange(pram.Round(tiles.Count / 2), values, half, operation);
    }

    [ParallelStep]
    private static void Exchange<T, TOperator>(int i, Shared<T> values, int half, TOperator operation)
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T>
    {
        Pram.Assume(half > 0);
        int left = (2 * half * (i / half)) + (i % half);
        values[left] = values[left + half] = operation.Combine(values[left], values[left + half]);
    }
}
