namespace PramDsl.Geometry.Polygon;

/// <summary>
/// Joins the hulls of m neighbouring stretches at once. They may overlap, nest, or have two common tangents or none.
/// </summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class Merge
{
    public static SubHulls Of(Pram pram, Level level)
    {
        using PramScope scope = pram.Scope();
        Shared<Corner> smallest = level.Model.Maxima(pram, level.Children.Smallest, new Leftwards(), level.Ways);
        Shared<Run> sides = Confirm(pram, level, Candidates.Find(pram, level, smallest), smallest);
        Clip(pram, level, sides);
        return level.Children with { Smallest = scope.Keep(smallest) };
    }

    /// <summary>
    /// A run is true if its first corner is extreme for the heading to it from the end of some run. Gives the true run
    /// on each side of each child.
    /// </summary>
    private static Shared<Run> Confirm(Pram pram, Level level, Shared<Run> runs, Shared<Corner> parentsSmallest)
    {
        int each = Candidates.Pieces * level.Ways;
        Shared<Run> own = level.Model.Repeat(pram, runs, each);
        Round pairs = pram.Round(own.Length);
        Shared<Heading> headings = pram.AllocateUninitialized<Heading>(own.Length);
        HeadFromOther(pairs, level.Model.Repeat(pram, runs, each, each), own, headings);

        Shared<Offer<Run>> verdicts = pram.AllocateUninitialized<Offer<Run>>(own.Length);
        Judge(
            pairs,
            own,
            Queries.Extremes(pram, level, headings),
            level.Model.Repeat(pram, parentsSmallest, each * each),
            verdicts
        );
        Shared<Run> sides = pram.AllocateUninitialized<Run>(2 * level.Children.Count);
        JoinPieces(
            pram.Round(level.Children.Count),
            level.Ring,
            level.Children.Smallest,
            level.Model.Maxima(pram, verdicts, new Cheaper<Run>(), each),
            sides
        );
        return sides;
    }

    /// <summary>
    /// The bridges of a side come from the nearest run before it in the order of slots, and go to the nearest after.
    /// </summary>
    private static void Clip(Pram pram, Level level, Shared<Run> sides)
    {
        (ModelParts model, SubHulls children, int each) = (level.Model, level.Children, 2 * level.Ways);
        Shared<Run> others = model.Repeat(pram, sides, each, each);
        Shared<Offer<Corner>> before = pram.AllocateUninitialized<Offer<Corner>>(others.Length);
        Shared<Offer<Corner>> after = pram.AllocateUninitialized<Offer<Corner>>(others.Length);
        OfferEnds(pram.Round(others.Length), level.Ring, children.Length, each, others, before, after);

        Shared<Arc> kept = pram.AllocateUninitialized<Arc>(sides.Length);
        Bridge(
            pram.Round(sides.Length),
            sides,
            model.Maxima(pram, before, new Cheaper<Corner>(), each),
            model.Maxima(pram, after, new Cheaper<Corner>(), each),
            kept
        );
        ClipArc(
            pram.Round(children.Arcs.Length),
            level.Ring,
            model.Repeat(pram, kept, children.Length / level.Ring.BlockSize, segmentLength: 2),
            children.Arcs
        );
    }

    [ParallelStep]
    private static void HeadFromOther(int i, Shared<Run> others, Shared<Run> own, Shared<Heading> headings) =>
        headings[i] = new Heading(others[i].Last.Point, own[i].First.Point, LeansLeft: true);

    [ParallelStep]
    private static void Judge(
        int i,
        Shared<Run> own,
        Shared<Contender> extremes,
        Shared<Corner> parentsSmallest,
        Shared<Offer<Run>> verdicts
    )
    {
        (Run run, (Corner extreme, Heading heading)) = (own[i], extremes[i]);
        bool isTrue =
            run.Exists
            && (run.First.Slot == parentsSmallest[i].Slot || (run.First.Slot == extreme.Slot && !heading.HasNoLength));
        verdicts[i] = new Offer<Run>(isTrue ? 0 : 1, run with { Exists = isTrue });
    }

    [ParallelStep]
    private static void JoinPieces(
        int i,
        Ring ring,
        Shared<Corner> smallest,
        Shared<Offer<Run>> pieces,
        Shared<Run> sides
    )
    {
        int first = Candidates.Pieces * i;
        (Run later, Run opposite, Run earlier) = (
            pieces[first].Value,
            pieces[first + 1].Value,
            pieces[first + 2].Value
        );
        var joined = new Run(
            earlier.Exists ? earlier.First : later.First,
            later.Exists ? later.Last : earlier.Last,
            earlier.Exists || later.Exists
        );
        (sides[2 * i], sides[(2 * i) + 1]) = smallest[i].Slot < ring.Vertices ? (joined, opposite) : (opposite, joined);
    }

    [ParallelStep]
    private static void OfferEnds(
        int i,
        Ring ring,
        int length,
        int each,
        Shared<Run> others,
        Shared<Offer<Corner>> before,
        Shared<Offer<Corner>> after
    )
    {
        (Run other, Stretch side) = (others[i], ring.Side(Stretch.Numbered(i / each / 2, length), i / each % 2));
        before[i] = new(other.Exists ? ring.Distance(other.Last.Slot + 1, side.Start) : int.MaxValue, other.Last);
        after[i] = new(other.Exists ? ring.Distance(side.End, other.First.Slot) : int.MaxValue, other.First);
    }

    [ParallelStep]
    private static void Bridge(
        int i,
        Shared<Run> sides,
        Shared<Offer<Corner>> before,
        Shared<Offer<Corner>> after,
        Shared<Arc> kept
    )
    {
        (Run run, Corner from, Corner to) = (sides[i], before[i].Value, after[i].Value);
        kept[i] = run.Exists
            ? new Arc(run.First.Slot, run.Last.Slot, new Edge(from, run.First), new Edge(run.Last, to))
            : new Arc(int.MaxValue, int.MaxValue, new Edge(from, to), default);
    }

    [ParallelStep]
    private static void ClipArc(int i, Ring ring, Shared<Arc> kept, Shared<Arc> arcs)
    {
        (Arc clip, Arc arc, Stretch side) = (
            kept[i],
            arcs[i],
            ring.Side(Stretch.Numbered(i / 2, ring.BlockSize), i % 2)
        );
        if (clip.Last < side.End)
            arc = arc with { First = clip.Last < side.Start ? 0 : arc.First, Last = clip.Last, Exit = clip.Exit };
        if (clip.First >= side.Start)
            arc = arc with { First = clip.First, Entry = clip.Entry };
        arcs[i] = arc;
    }
}
