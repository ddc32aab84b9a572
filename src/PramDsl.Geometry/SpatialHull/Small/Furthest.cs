namespace PramDsl.Geometry.Spatial.Small;

/// <summary>
/// The furthest of the points offered, or nearly; of equal ones, the first. The index takes the place of the distance's
/// last bits, so that an offer needs no branch.
/// </summary>
internal struct Furthest
{
    private const long IndexBits = 0xFFFF;

    private double _key;

    public readonly int Index => (int)(~BitConverter.DoubleToInt64Bits(_key) & IndexBits);

    /// <summary>The distance's sign is ignored.</summary>
    public void Offer(int index, double distance)
    {
        long key = (BitConverter.DoubleToInt64Bits(Math.Abs(distance)) | IndexBits) - index;
        _key = double.MaxNative(_key, BitConverter.Int64BitsToDouble(key));
    }
}
