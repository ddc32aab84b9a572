using static PramDsl.Geometry.OutputSensitive.Subproblems;

namespace PramDsl.Geometry.OutputSensitive;

/// <summary>Makes, divides and packs subproblems. All of it is linear work.</summary>
[PramAlgorithm(PramModel.CrcwCommon)]
internal static partial class Splitting
{
    /// <summary>The upper and the lower hull, between the smallest and the largest point. O(log log n) time.</summary>
    public static Subproblems Start(Pram pram, Shared<Point2> points)
    {
        Shared<Site> sites = Sites.Numbered(pram, points);
        Site first = Maximum.InDoublyLogTime(pram, sites, new RightToLeft());
        Site last = Maximum.InDoublyLogTime(pram, sites, new LeftToRight());
        var chord = new Edge(first, last);
        Shared<int> owners = pram.Map(sites.Length, i =>
        {
            int side = chord.SideOf(points[i]);
            if (side >= 0)
                return side > 0 ? 0 : Dead;
            sites[i] = sites[i].HalfTurned;
            return 1;
        });
        return new(
            sites,
            owners,
            pram.Load<Edge>([chord, new(last.HalfTurned, first.HalfTurned)]),
            pram.Map(sites.Length, i => i == first.Index || i == last.Index)
        );
    }

    /// <summary>
    /// Divides each subproblem at a part of its hull: an edge, or a lone corner. Overwrites the owners, and returns the
    /// chords of all left halves and then of all right halves. O(1) time.
    /// </summary>
    public static Shared<Edge> Split(Pram pram, Subproblems level, Shared<Edge> parts)
    {
        var (sites, owners, chords, isCorner) = level;
        Shared2D<Edge> halves = pram.Map(2, parts.Length, (side, k) =>
        {
            Site corner = side == 0 ? parts[k].From : parts[k].To;
            if (!corner.IsNone)
                isCorner[corner.Index] = true;
            return side == 0 ? chords[k] with { To = corner } : chords[k] with { From = corner };
        });

        // A site that is above neither new chord dies.
        pram.For(sites.Length, i =>
        {
            int owner = owners[i];
            if (owner == Dead)
                return;
            Point2 point = sites[i].Point;
            int side = LeftToRight.Precedes(point, halves[0, owner].To.Point) ? 0 : 1;
            owners[i] = halves[side, owner].SideOf(point) > 0 ? (side * halves.Columns) + owner : Dead;
        });
        return halves.Cells;
    }

    /// <summary>
    /// Numbers the s subproblems anew, in their order, without those that have no sites. O(log s) time. The owners are
    /// overwritten.
    /// </summary>
    public static Subproblems DropEmpty(Pram pram, Subproblems level)
    {
        Shared<int> owners = level.Owners;
        Shared<bool> hasSites = pram.Allocate<bool>(level.Count);
        pram.For(owners.Length, i =>
        {
            if (owners[i] != Dead)
                hasSites[owners[i]] = true;
        });
        Distinct kept = Compaction.Positions(pram, hasSites);
        Distinct numbers = Distinct.Inverse(pram, kept, level.Count);
        pram.For(owners.Length, i => owners[i] = owners[i] == Dead ? Dead : numbers[owners[i]]);
        return level with { Chords = Gathering.Gather(pram, level.Chords, kept) };
    }

    /// <summary>
    /// Only the live sites, whose positions a compaction gives from their flags, perhaps with gaps. The old sites are
    /// freed.
    /// </summary>
    public static Subproblems Packed(Pram pram, Subproblems level, Func<Shared<bool>, Shared<int>> compact)
    {
        using PramScope scope = pram.Scope();
        var (sites, owners, _, _) = level;
        Shared<int> live = compact(pram.Map(owners.Length, i => owners[i] != Dead));
        level = level with
        {
            Sites = scope.Keep(pram.Map(live.Length, i => sites.At(live[i]))),
            Owners = scope.Keep(pram.Map(live.Length, i => live[i] < 0 ? Dead : owners[live[i]])),
        };
        pram.Free(sites);
        pram.Free(owners);
        return level;
    }

    /// <summary>The site at a position, or none for a gap.</summary>
    public static Site At(this Shared<Site> sites, int position) => position < 0 ? Site.None : sites[position];
}
