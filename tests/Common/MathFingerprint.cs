namespace PramDsl.Tests;

/// <summary>A hash of <see cref="PramMath"/>'s results, which no system and no later release may change.</summary>
internal static class MathFingerprint
{
    private const ulong Expected = 0x46EA8737FC61DB7A;

    /// <summary>Moderate numbers, whole ones and arbitrary bits in turn, so that lanes take different paths.</summary>
    public static double[] Arguments { get; } =
    [
        .. Enumerable
            .Range(0, 10_007)
            .Select(k =>
                (k % 5) switch
                {
                    0 => BitConverter.UInt64BitsToDouble(PramRandom.NextBits(1, k)),
                    1 => PramRandom.Next(1, k, 21) - 10,
                    2 => (PramRandom.NextDouble(1, k) - 0.5) * 1600,
                    _ => PramRandom.NextDouble(1, k) * 4,
                }
            ),
    ];

    public static (double, double, double, double, double) All(double x, double y) =>
        (PramMath.Exp(x), PramMath.Log(x), PramMath.Pow(x, y), PramMath.Sin(x), PramMath.Cos(x));

    public static void Check()
    {
        ulong hash = 0;
        foreach ((double x, double y) in Arguments.Zip(Arguments.Skip(3)))
        {
            (double exp, double log, double pow, double sin, double cos) = All(x, y);
            foreach (double result in (double[])[exp, log, pow, sin, cos])
                hash = PramRandom.NextBits(
                    (long)hash,
                    double.IsNaN(result) ? 1 : BitConverter.DoubleToInt64Bits(result)
                );
        }

        if (hash != Expected)
            throw new InvalidOperationException($"PramMath's results hash to 0x{hash:X16}.");
    }
}
