namespace PramDsl.Geometry.Spatial;

/// <summary>
/// A graph on the sites, as its wedges sorted by tail and then by head. CREW; a search takes O(log n) time.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class SortedWedges
{
    /// <summary>Those that are not none, in their order.</summary>
    public static Shared<Wedge> Packed(this Pram pram, Shared<Wedge> wedges) =>
        Gathering.Gather(pram, wedges, pram.Where(wedges.Length, i => !wedges[i].IsNone));

    /// <summary>Each tail once, rising.</summary>
    public static Shared<int> Vertices(Pram pram, Shared<Wedge> wedges) =>
        CanonicalMesh.EachOnce(pram, pram.Map(wedges.Length, i => wedges[i].From));

    /// <summary>Where a wedge is, or would go.</summary>
    public static int Find(this Shared<Wedge> wedges, int from, int to = 0) =>
        BinarySearch.LowerBound(wedges, new Wedge(from, to), new ByEnds());
}

/// <summary>By tail, then head.</summary>
internal readonly struct ByEnds : IOrder<Wedge>
{
    public bool Precedes(Wedge left, Wedge right) =>
        left.From != right.From ? left.From < right.From : left.To < right.To;
}
