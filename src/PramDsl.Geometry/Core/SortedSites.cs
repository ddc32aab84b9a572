namespace PramDsl.Geometry;

/// <summary>The first step of the algorithms that sort. CREW, O(log n) time, O(n log n) work.</summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class SortedSites
{
    /// <summary>The distinct points from left to right; of equal points, the first.</summary>
    public static Shared<Site> Of(Pram pram, Shared<Point2> points)
    {
        using PramScope scope = pram.Scope();
        Shared<Site> sites = Sites.Numbered(pram, points);
        PipelinedSort.Crew(pram, sites, new LeftToRight());
        return scope.Keep(Sites.WithoutRepeats(pram, sites));
    }

    /// <summary>The same sites after a half turn, again from left to right.</summary>
    public static Shared<Site> Turned(Pram pram, Shared<Site> sorted) =>
        pram.Map(sorted.Length, i => UpperChains.HalfTurn(sorted[sorted.Length - 1 - i]));
}
