namespace PramDsl.Primitives;

/// <summary>
/// The nodes at which lists are cut: a random one in each whole block of the array, or none in a short array. Ruler r
/// is in block r, so no memory is needed to know one.
/// </summary>
internal readonly struct Rulers(int nodes, long seed)
{
    private const int BlockBits = 8;
    private const int LeastNodes = 2048;
    private const uint GoldenRatio = 0x9E3779B1;

    private readonly uint _salt = (uint)PramRandom.NextBits(seed, nodes);

    public int Count { get; } = nodes < LeastNodes ? 0 : nodes >> BlockBits;

    /// <summary>The number of a node that is a ruler. A negative node, which is none, gets a negative number.</summary>
    public static int NumberOf(int node) => node >> BlockBits;

    public int Node(int number)
    {
        uint bits = ((uint)number + _salt) * GoldenRatio;
        return (number << BlockBits) + (int)(((bits ^ (bits >> 15)) * GoldenRatio) >> (32 - BlockBits));
    }

    public bool Has(int node) => Node(NumberOf(node)) == node && NumberOf(node) < Count;
}
