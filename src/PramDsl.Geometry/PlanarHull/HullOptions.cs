namespace PramDsl.Geometry;

/// <summary>The parameters of a <see cref="HullAlgorithm"/>. They change the cost, never the answer.</summary>
public sealed record HullOptions
{
    /// <summary>
    /// A number e above 0 and at most 1; by default 1/2. The constant-time algorithms do O(n^(1+e)) work, and a smaller
    /// e takes more rounds. <see cref="HullAlgorithm.RandomBridges"/> falls back on sorting once it knows of n^e
    /// corners.
    /// </summary>
    public double Exponent
    {
        get;
        init =>
            field = value is > 0 and <= 1
                ? value
                : throw new ArgumentOutOfRangeException(
                    nameof(Exponent),
                    value,
                    "The exponent must be above 0 and at most 1."
                );
    } = 0.5;
}
