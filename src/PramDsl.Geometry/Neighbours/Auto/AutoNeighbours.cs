namespace PramDsl.Geometry.Nearest;

/// <summary>
/// All nearest neighbours, by the fastest means that the language has. The points are sorted along a Z curve, and each
/// takes the best of those next to it there. Where the disc so found reaches further along the curve, a few ranges
/// of codes cover the rest, or else a search of a tree of boxes. CREW; O(log² n) time and O(n log n) work on evenly
/// spread points.
/// <para>
/// On any input the work is O(n log n log s), where s is the ratio of the largest distance to the smallest that is not
/// zero: a point with a disc of radius r is alone in its quadtree cell of size about r, so only O(1) discs of each size
/// meet a smaller box. One search may take O(n) time, as from the centre of a circle of points.
/// </para>
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class AutoNeighbours
{
    public static Shared<int> Find(Pram pram, Shared<Point2> points)
    {
        int n = points.Length;
        var cells = ZCurve.Through(pram.Reduce(n, new Enclose(), i => Box.Of(points[i])));
        Shared<Site> sites = CurveSort.Sort(pram, points, cells);
        Shared<bool> isNew = Sites.IsNew(pram.Round(n).Map(), sites);
        Shared<int> answers = pram.Reduce(n, new And(), i => isNew[i])
            ? OfDistinct(pram, sites, cells, isWanted: isNew)
            : OfRepeated(pram, sites, cells, Segments.FromFlags(pram, isNew));
        Shared<int> nearest = pram.AllocateUninitialized<int>(n);
        pram.For(n, i =>
        {
            Pram.Exclusive(nearest, "no two sites have one index");
            nearest[sites[i].Index] = answers[i];
        });
        return nearest;
    }

    /// <summary>Equal points have each other, and the first of them stands for all in the others' searches.</summary>
    private static Shared<int> OfRepeated(Pram pram, Shared<Site> sites, ZCurve cells, Segments groups)
    {
        Shared<Site> firsts = pram.Map(groups.Count, k => sites[groups.Start(k)]);
        Shared<int> ofLone =
            groups.Count == 1
                ? pram.Allocate<int>(1)
                : OfDistinct(pram, firsts, cells, isWanted: pram.Map(groups.Count, k => groups.Length(k) == 1));
        return pram.Map(groups, (k, j) =>
            groups.Length(k) == 1 ? ofLone[k] : sites[groups.Start(k) + (j == 0 ? 1 : 0)].Index
        );
    }

    /// <summary>For each wanted one of two or more sites, the index of its best neighbour.</summary>
    private static Shared<int> OfDistinct(Pram pram, Shared<Site> sites, ZCurve cells, Shared<bool> isWanted)
    {
        using PramScope scope = pram.Scope();
        (Shared<int> best, Shared<double> radii) = CurveWindow.Search(pram, sites, isWanted);
        Shared<long> codes = pram.Map(sites.Length + (2 * Curve.Margin), i => i < Curve.Margin ? -1
            : i < sites.Length + Curve.Margin ? cells.Code(sites[i - Curve.Margin].Point)
            : long.MaxValue);
        var curve = new Curve(sites, cells, codes);

        // All of a square lies between two of its corners on the curve.
        Distinct open = pram.Where(sites.Length, i =>
        {
            (double x, double y) = sites[i].Point;
            long low = cells.Code(new Point2(x - radii[i], y - radii[i]));
            long high = cells.Code(new Point2(x + radii[i], y + radii[i]));
            return isWanted[i] & (low <= curve.CodeAt(i - Curve.Margin) | high >= curve.CodeAt(i + Curve.Margin));
        });
        pram.Free(radii);
        TreeSearch.Search(pram, curve, CurveRanges.Search(pram, curve, open, best), best);
        return scope.Keep(pram.Map(sites.Length, i => sites[best[i]].Index));
    }
}
