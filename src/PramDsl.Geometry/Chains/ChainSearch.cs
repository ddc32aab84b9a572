namespace PramDsl.Geometry.Chains;

/// <summary>
/// Tangents to upper chains: TAN, CTAN and ACTAN of Chen, Nakano, Masuzawa and Tokura, "Optimal Parallel Algorithms for
/// Finding the Convex Hull of a Sorted Point Set", section 2, after Atallah and Goodrich. If a
/// <see cref="ManyWaySearch"/> takes r rounds of s processors, so does TAN, and CTAN takes r² rounds of s².
/// <para>
/// The paper keeps two gaps around the contact of a sample, which shrinks nothing with under 9 processors, and its test
/// of that window is reversed. Here each probe asks whether the contact is at or before it, and one gap is kept. Of
/// contacts in line, the outermost are found. Two chains may share one x at their ends. A vertex there that is lower,
/// or equal and later, is a contact only if its chain has no other, and the tangent is then vertical.
/// </para>
/// </summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class ChainSearch
{
    /// <summary>TAN: from each point of a column to that column's chain. The contact starts the probe's edge.</summary>
    public static Shared2D<Probe> FromPoints(Pram pram, Shared2D<Site> points, ChainRow chains, int ways)
    {
        Shared3D<Site> copies = chains.Model.Layers(pram, ways, points);
        return ManyWaySearch.First(pram, chains, points.Rows, ways, (each, probes) => FacePoint(each, probes, copies));
    }

    /// <summary>
    /// CTAN for each left chain and each right one, or ACTAN if those are the same row of chains. The tangent is the
    /// edge of the probe at [right, left].
    /// </summary>
    public static Shared2D<Probe> Between(Pram pram, ChainRow lefts, ChainRow rights, int ways)
    {
        int lead = ReferenceEquals(lefts, rights) ? 0 : lefts.Count;
        return ManyWaySearch.First(pram, lefts, rights.Count, ways, (each, probes) =>
        {
            Shared3D<Site> points = pram.Map(probes.Layers, probes.Columns, probes.Rows, (part, left, right) =>
                left < right + lead ? probes[part, right, left].Edge.From : Site.None
            );
            Shared<Probe> contacts = FromPoints(
                pram,
                points.Cells.As2D(points.Layers * points.Rows, points.Columns),
                rights,
                ways
            ).Cells;
            SupportLeftChain(each, probes, contacts.As3D(points.Layers, points.Rows, points.Columns), lead);
        });
    }

    /// <summary>
    /// From the left, the contact is the first vertex whose edge passes above the point; from the right, the first
    /// whose edge does not.
    /// </summary>
    [ParallelStep(Dimensions = 3)]
    private static void FacePoint(int part, int search, int chain, Shared3D<Probe> probes, Shared3D<Site> points)
    {
        (Probe probe, Site site) = (probes[part, search, chain], points[part, search, chain]);
        (Edge edge, Point2 point) = (probe.Edge, site.Point);
        bool passes =
            !site.IsNone
            && !edge.IsNone
            && (edge.To.IsNone || (edge.SideOf(point) < 0) != (point.X > edge.From.Point.X));
        probes[part, search, chain] = probe with { Passes = passes };
    }

    /// <summary>
    /// The left contact is the first vertex whose successor is not above its tangent to the right chain. Of two equal
    /// points the earlier counts as above.
    /// </summary>
    [ParallelStep(Dimensions = 3)]
    private static void SupportLeftChain(
        int part,
        int right,
        int left,
        Shared3D<Probe> probes,
        Shared3D<Probe> contacts,
        int lead
    )
    {
        Probe probe = probes[part, right, left];
        Site next = probe.Edge.To;
        Edge tangent = probe.Edge with { To = contacts[part, left, right].Edge.From };
        bool passes =
            left < right + lead
            && !tangent.IsNone
            && (next.IsNone || !(next.Coincides(tangent.To) || tangent.SideOf(next.Point) > 0));
        probes[part, right, left] = probe with { Edge = tangent, Passes = passes };
    }
}
