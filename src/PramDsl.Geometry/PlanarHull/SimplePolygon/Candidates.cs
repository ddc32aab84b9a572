namespace PramDsl.Geometry.Polygon;

/// <summary>The first and last corner of a run of one hull's corners, if there is such a run.</summary>
internal readonly record struct Run(Corner First, Corner Last, bool Exists);

/// <summary>
/// The first step of a merge. A child's slots fall into three pieces: from its smallest corner to the end of that side,
/// the other side, and the rest. What a piece gives to the parent's hull is one run of corners. As the piece's edges
/// turn, the parent's corner with the same heading moves on through the slots, so searches find where it enters the
/// piece and where it leaves. If the piece gives nothing, they may still find a false run.
/// </summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class Candidates
{
    public const int Pieces = 3;

    private const int Searches = 2 * Pieces;

    /// <summary>A run for each piece of each child.</summary>
    public static Shared<Run> Find(Pram pram, Level level, Shared<Corner> parentsSmallest)
    {
        using PramScope scope = pram.Scope();
        (ModelParts model, SubHulls children) = (level.Model, level.Children);
        Shared<Corner> smallest = model.Repeat(pram, children.Smallest, Searches);
        Round all = pram.Round(smallest.Length);
        Shared<Stretch> windows = pram.AllocateUninitialized<Stretch>(smallest.Length);
        Shared<Goal> goals = pram.AllocateUninitialized<Goal>(smallest.Length);
        CutPiece(
            all,
            level.Ring,
            children.Length,
            smallest,
            model.Repeat(pram, parentsSmallest, Searches * level.Ways),
            windows,
            goals
        );

        Shared<Goal> probing = model.Repeat(pram, goals, level.Probes);
        ManyWaySearch.Narrow(pram, model, windows, children.Length, level.Probes, slots =>
        {
            Round probes = pram.Round(slots.Length);
            Shared<int> inPiece = pram.AllocateUninitialized<int>(slots.Length);
            KeepInPiece(probes, slots, probing, inPiece);
            Shared<Heading> headings = pram.AllocateUninitialized<Heading>(slots.Length);
            HeadAlong(probes, Queries.EdgesAt(pram, level, inPiece), probing, headings);
            Shared<bool> passes = pram.AllocateUninitialized<bool>(slots.Length);
            HasReached(probes, level.Ring, Queries.Extremes(pram, level, headings), probing, passes);
            return passes;
        });

        Shared<int> found = pram.AllocateUninitialized<int>(windows.Length);
        SettleInPiece(all, windows, goals, found);
        Shared<Run> runs = pram.AllocateUninitialized<Run>(windows.Length / 2);
        PairEnds(pram.Round(runs.Length), windows, Queries.EdgesAt(pram, level, found), smallest, runs);
        return scope.Keep(runs);
    }

    [ParallelStep]
    private static void CutPiece(
        int i,
        Ring ring,
        int length,
        Shared<Corner> smallest,
        Shared<Corner> parentsSmallest,
        Shared<Stretch> windows,
        Shared<Goal> goals
    )
    {
        int start = smallest[i].Slot;
        int side = start < ring.Vertices ? 0 : 1;
        int number = i % Searches / 2;
        Stretch whole = ring.Side(Stretch.Numbered(i / Searches, length), number == 1 ? 1 - side : side);
        var piece = new Stretch(number == 0 ? start : whole.Start, number == 2 ? start : whole.End);
        windows[i] = piece;
        goals[i] = new Goal(
            piece.Start,
            Math.Max(piece.Start, piece.End - 1),
            parentsSmallest[i].Slot,
            IsLast: i % 2 == 1
        );
    }

    [ParallelStep]
    private static void KeepInPiece(int i, Shared<int> slots, Shared<Goal> goals, Shared<int> inPiece) =>
        inPiece[i] = Math.Min(slots[i], goals[i].LastSlot);

    [ParallelStep]
    private static void SettleInPiece(int i, Shared<Stretch> windows, Shared<Goal> goals, Shared<int> found) =>
        found[i] = Math.Min(windows[i].Start, goals[i].LastSlot);

    /// <summary>
    /// Leaning away from the run keeps a corner that lies along a longer edge of the parent from counting.
    /// </summary>
    [ParallelStep]
    private static void HeadAlong(int i, Shared<Edge> edges, Shared<Goal> goals, Shared<Heading> headings) =>
        headings[i] = edges[i] is var edge
            ? new Heading(edge.From.Point, edge.To.Point, LeansLeft: goals[i].IsLast)
            : default;

    [ParallelStep]
    private static void HasReached(
        int i,
        Ring ring,
        Shared<Contender> extremes,
        Shared<Goal> goals,
        Shared<bool> passes
    )
    {
        ((Corner extreme, Heading heading), Goal goal) = (extremes[i], goals[i]);
        bool hasGoneRound = extreme.Slot == goal.Origin && !heading.GoesRight;
        int reached = hasGoneRound ? ring.Slots : ring.Distance(goal.Origin, extreme.Slot);
        passes[i] =
            heading.HasNoLength
            || (
                goal.IsLast
                    ? reached > ring.Distance(goal.Origin, goal.LastSlot)
                    : reached >= ring.Distance(goal.Origin, goal.FirstSlot)
            );
    }

    /// <summary>
    /// The child's smallest corner may be on the parent's way back, beyond all the child's edges. So it stands in if
    /// its piece's search finds nothing.
    /// </summary>
    [ParallelStep]
    private static void PairEnds(
        int i,
        Shared<Stretch> windows,
        Shared<Edge> edges,
        Shared<Corner> smallest,
        Shared<Run> runs
    )
    {
        (Corner first, Corner standIn) = (edges[2 * i].From, smallest[2 * i]);
        runs[i] =
            first.Slot == windows[2 * i].Start
                ? new Run(first, edges[(2 * i) + 1].From, true)
                : new Run(standIn, standIn, i % Pieces == 0);
    }

    /// <summary>
    /// Which end of a piece's run a search is for. The origin is the slot of the parent's smallest corner.
    /// </summary>
    private readonly record struct Goal(int FirstSlot, int LastSlot, int Origin, bool IsLast);
}
