using PramDsl.Geometry.Chains;

namespace PramDsl.Geometry.Polygon;

/// <summary>
/// Joins the hulls of m neighbouring stretches of a simple path. They may overlap, nest, or have two common tangents or
/// none, so the merge asks only which corner is extreme for a heading.
/// <para>
/// A child's slots fall into three pieces: from its smallest corner to the end of that side of the tour, the other
/// side, and the rest. What a piece gives to the parent's hull is one run of corners. As the piece's edges turn, the
/// parent's corner with the same heading moves on through the slots, so searches find where it enters the piece and
/// where it leaves. If the piece gives nothing, they may still find a false run. A run is kept as the
/// <see cref="Edge"/> from its first corner to its last, or none.
/// </para>
/// </summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class PolygonMerge
{
    private const int Pieces = 3;
    private const int SearchRounds = 5;

    public static SubHull Of(Pram pram, ModelParts model, Tour tour, BlockedChains chains, Shared<SubHull> hulls)
    {
        int count = hulls.Length;
        ChainRow row = chains.AsRow(pram, model, count);
        var children = new Children(row, hulls, MergePlan.Ways(pram, row.Longest, SearchRounds));
        Site smallest = Smallest(pram, model, pram.Map(count, child => hulls[child].Smallest));

        Shared<Edge> runs = FindRuns(pram, children, tour, smallest.Index);
        runs = DropFalseRuns(pram, children, runs, smallest.Index);

        // Each child has two sides, and the parent's order is all the ways out and then all the ways back.
        int length = tour.Out.Length / count;
        Shared2D<Block> sides = chains.Blocks.As2D(2 * count, chains.Blocks.Length / (2 * count));
        pram.For(sides.Rows, sides.Columns, (side, k) =>
            sides[side, k] = side < count ? sides[2 * side, k] : sides[(4 * count) - 1 - (2 * side), k]
        );
        Shared<Edge> bridges = Bridges(pram, model, tour, runs, length);
        Shared<Remnant> remnants = pram.Map(bridges.Length, side =>
        {
            Edge entering = side == 0 ? bridges[^1] : bridges[side - 1];
            return tour.Distance(tour.SlotAt(side * length), entering.To.Index) < length
                ? Remnant.Between(entering, bridges[side])
                : Remnant.Under(entering);
        });
        chains.Trim(pram, model, remnants);
        return new SubHull(smallest, pram.Read(bridges, bridges.Length - 1));
    }

    /// <summary>The most probes that a level has at once, as it searches for runs or tests them.</summary>
    public static double MostProbes(Pram pram, MergePlan plan)
    {
        double ways = MergePlan.Ways(pram, 2 * plan.Size / plan.Parts, SearchRounds);
        return Pieces * Math.Max(2 * ways, Pieces * plan.Parts) * plan.Parts * plan.Parts * ways;
    }

    public static Site Smallest(Pram pram, ModelParts model, Shared<Site> sites) =>
        pram.Read(model.Maxima(pram, sites.As2D(1, sites.Length), new RightToLeft()), 0);

    /// <summary>
    /// For each so many slots of the tour, the edge that leaves them: from the nearest end of a run to the next start.
    /// </summary>
    public static Shared<Edge> Bridges(Pram pram, ModelParts model, Tour tour, Shared<Edge> runs, int length)
    {
        int count = 2 * tour.Out.Length / length;
        Shared2D<Edge> copies = model.Rows(pram, count, runs);
        Shared3D<Offer<Site>> ends = pram.Map(2, count, runs.Length, (isAhead, side, k) =>
        {
            int slot = tour.SlotAt(((side + 1) * length) - 1);
            Site end = isAhead == 0 ? copies[side, k].To : copies[side, k].From;
            int distance = isAhead == 0 ? tour.Distance(end.Index, slot) : tour.Distance(slot + 1, end.Index);
            return new Offer<Site>(end.IsNone ? int.MaxValue : distance, end);
        });
        Shared<Offer<Site>> nearest = model.Cheapest(pram, ends.Cells.As2D(2 * count, runs.Length));
        return pram.Map(count, side => new Edge(nearest[side].Value, nearest[count + side].Value));
    }

    /// <summary>Two searches in each piece of each child, for the first and the last corner of its run.</summary>
    private static Shared<Edge> FindRuns(Pram pram, Children children, Tour tour, int origin)
    {
        (ChainRow row, Shared<SubHull> hulls, int ways) = children;
        Shared2D<SubHull> copies = row.Model.Rows(pram, 2 * Pieces, hulls);
        Shared2D<Stretch> pieces = pram.Map(2 * Pieces, row.Count, (search, child) =>
            Piece(tour.Part(child, tour.Out.Length / copies.Columns), copies[search, child].Smallest.Index, search / 2)
        );
        Shared3D<Stretch> goals = row.Model.Layers(pram, ways, pieces);
        Shared2D<Probe> found = ManyWaySearch.First(pram, row, 2 * Pieces, ways, (each, probes) =>
        {
            // Leaning away from the run keeps a corner that lies along a longer edge of the parent from counting.
            Shared3D<Heading> headings = pram.Map(probes.Layers, probes.Rows, probes.Columns, (part, search, child) =>
                new Heading(probes[part, search, child].Edge, LeansLeft: IsForLast(search))
            );
            Shared3D<Contender> extremes = Extremes(pram, children, headings.Cells)
                .As3D(probes.Layers, probes.Rows, probes.Columns);
            ReachPiece(each, probes, goals, extremes, tour, origin);
        });

        // A child's smallest corner may be on the parent's way back, beyond all the child's edges. So it stands in if
        // the search of its piece finds nothing.
        return pram.Map(Pieces, row.Count, (piece, child) =>
        {
            Probe first = found[2 * piece, child];
            Site standIn = piece == 0 ? hulls[child].Smallest : Site.None;
            return
                first.Passes && first.Edge.From.Index == first.Place && pieces[2 * piece, child].Contains(first.Place)
                ? new Edge(first.Edge.From, found[(2 * piece) + 1, child].Edge.From)
                : new Edge(standIn, standIn);
        }).Cells;
    }

    /// <summary>A run is true if its first corner is extreme for the heading to it from the end of some run.</summary>
    private static Shared<Edge> DropFalseRuns(Pram pram, Children children, Shared<Edge> runs, int origin)
    {
        (ModelParts model, int count) = (children.Row.Model, runs.Length);
        Shared2D<Edge> copies = model.Rows(pram, count, runs);
        Shared2D<Heading> headings = pram.Map(count, count, (run, other) =>
            new Heading(new Edge(copies[run, other].To, copies[other, run].From), LeansLeft: true)
        );
        Shared2D<Contender> extremes = Extremes(pram, children, headings.Cells).As2D(count, count);
        Shared2D<Offer<Edge>> verdicts = pram.Map(count, count, (run, other) =>
        {
            (Edge own, (Site extreme, Heading heading)) = (copies[other, run], extremes[run, other]);
            bool isTrue = own.From.Index == origin || (own.From.Index == extreme.Index && heading.Along.HasLength);
            return isTrue ? new Offer<Edge>(0, own) : new Offer<Edge>(1, Edge.None);
        });
        Shared<Offer<Edge>> best = model.Cheapest(pram, verdicts);
        return pram.Map(count, run => best[run].Value);
    }

    /// <summary>For each heading, the parent's corner that has it: the outermost of those of its children.</summary>
    private static Shared<Contender> Extremes(Pram pram, Children children, Shared<Heading> headings)
    {
        (ChainRow row, Shared<SubHull> hulls, int ways) = children;
        Shared2D<Heading> asked = row.Model.Rows(pram, row.Count, headings);
        Shared2D<SubHull> copies = row.Model.Rows(pram, headings.Length, hulls);
        Shared2D<Question> questions = pram.Map(headings.Length, row.Count, (search, child) =>
        {
            (Heading heading, (Site smallest, Edge closing)) = (asked[child, search], copies[search, child]);
            return new Question(heading, smallest.Index, heading.IsPassedBy(closing));
        });
        Shared3D<Question> probing = row.Model.Layers(pram, ways, questions);
        Shared2D<Probe> found = ManyWaySearch.First(pram, row, headings.Length, ways, (each, probes) =>
            TurnPast(each, probes, probing)
        );
        Shared2D<Contender> contenders = pram.Map(headings.Length, row.Count, (search, child) =>
            new Contender(found[search, child].Edge.From, asked[child, search])
        );
        return row.Model.Maxima(pram, contenders, new Outwards());
    }

    private static bool IsForLast(int search) => search % 2 == 1;

    private static Stretch Piece(Tour child, int smallest, int number)
    {
        Stretch side = child.Out.Contains(smallest) == (number == 1) ? child.Back : child.Out;
        return new Stretch(number == 0 ? smallest : side.Start, number == 2 ? smallest : side.End);
    }

    /// <summary>Whether the parent's corner with the probe's heading has entered the piece; or, for its last, left.</summary>
    [ParallelStep(Dimensions = 3)]
    private static void ReachPiece(
        int part,
        int search,
        int child,
        Shared3D<Probe> probes,
        Shared3D<Stretch> pieces,
        Shared3D<Contender> extremes,
        Tour tour,
        int origin
    )
    {
        (Probe probe, Stretch piece) = (probes[part, search, child], pieces[part, search, child]);
        (Site extreme, Heading heading) = extremes[part, search, child];
        bool hasGoneRound = extreme.Index == origin && !heading.GoesRight;
        int reached = hasGoneRound ? tour.Slots : tour.Distance(origin, extreme.Index);
        bool isThere = IsForLast(search)
            ? probe.Place == piece.End - 1 || reached > tour.Distance(origin, piece.End - 1)
            : reached >= tour.Distance(origin, piece.Start);
        bool passes = probe.Place >= piece.End || (probe.Place >= piece.Start && (isThere || !heading.Along.HasLength));
        probes[part, search, child] = probe with { Passes = passes };
    }

    /// <summary>A hull's edges turn steadily left from its smallest corner to its last slot, and on from its first.</summary>
    [ParallelStep(Dimensions = 3)]
    private static void TurnPast(int part, int search, int child, Shared3D<Probe> probes, Shared3D<Question> questions)
    {
        Probe probe = probes[part, search, child];
        (Heading heading, int smallest, bool isBeforeWrap) = questions[part, search, child];
        (bool isFromSmallest, bool isPast) = (probe.Place >= smallest, heading.IsPassedBy(probe.Edge));
        probes[part, search, child] = probe with
        {
            Passes = isBeforeWrap ? isFromSmallest && isPast : isFromSmallest || isPast,
        };
    }

    private sealed record Children(ChainRow Row, Shared<SubHull> Hulls, int Ways);

    /// <summary>A heading for one child, and whether that child's edges pass it before their slots wrap round.</summary>
    private readonly record struct Question(Heading Heading, int Smallest, bool IsBeforeWrap);
}
