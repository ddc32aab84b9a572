namespace PramDsl.Geometry.OutputSensitive;

/// <summary>Samples that also tell a loop when nothing is left to draw.</summary>
[PramAlgorithm(PramModel.CrcwArbitrary)]
internal static partial class GroupSamples
{
    /// <summary>
    /// For each group a row with the positions of some random members, and gaps. Null if all groups are empty. O(1)
    /// time.
    /// </summary>
    public static Shared2D<int>? Draw(Pram pram, Shared<int> groupOf, int groups, int size, Seeds seeds)
    {
        Shared<int> drawn = Sampling.OfGroups(pram, groupOf, groups, size, seeds.Next());
        return Booleans.Any(pram, pram.Map(drawn.Length, i => drawn[i] >= 0)) ? drawn.As2D(groups, size) : null;
    }
}
