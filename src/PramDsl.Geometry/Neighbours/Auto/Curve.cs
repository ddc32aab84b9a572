namespace PramDsl.Geometry.Nearest;

/// <summary>Distinct sites in order along a <see cref="ZCurve"/>, with their codes.</summary>
/// <param name="Sites">The sites.</param>
/// <param name="Cells">What gives the codes.</param>
/// <param name="Codes">Theirs, between margins of codes that no point has.</param>
internal readonly record struct Curve(Shared<Site> Sites, ZCurve Cells, Shared<long> Codes)
{
    /// <summary>Enough for the position just outside any window.</summary>
    public const int Margin = CurveWindow.Radius + 1;

    public long CodeAt(int position) => Codes[position + Margin];

    /// <summary>The first position with at least a code, in time logarithmic in its distance from a guess.</summary>
    public int FirstFrom(long code, int guess)
    {
        const int FirstReach = 8;
        (int low, int high) = (guess, guess);
        for (long reach = FirstReach; CodeAt(low) >= code; reach *= 4)
            (low, high) = ((int)Math.Max(-1, low - reach), low);
        for (long reach = FirstReach; CodeAt(high) < code; reach *= 4)
            (low, high) = (high, (int)Math.Min(Sites.Length, high + reach));

        // The sign of a difference takes the place of a branch that no processor could predict.
        for (int length = high - low; length > 1; length -= length >> 1)
            low += (length >> 1) & (int)((CodeAt(low + (length >> 1)) - code) >> 63);
        return low + 1;
    }
}
