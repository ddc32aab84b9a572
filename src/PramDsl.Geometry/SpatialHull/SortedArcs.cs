namespace PramDsl.Geometry.Spatial;

/// <summary>
/// A graph on the sites, as its arcs sorted by tail and then by head. CREW; a search takes O(log n) time.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class SortedArcs
{
    public static void Sort(Pram pram, Shared<Arc> arcs) => Sorting.SortByKey(pram, arcs, new ByEnds());

    /// <summary>Each tail once, as an arc to itself.</summary>
    public static Shared<Arc> Vertices(Pram pram, Shared<Arc> arcs)
    {
        using PramScope scope = pram.Scope();
        Shared<Arc> loops = pram.AllocateUninitialized<Arc>(arcs.Length);
        return scope.Keep(IsFirstFromTail(pram.Round(arcs.Length).Keep(loops), arcs, loops));
    }

    /// <summary>Where an arc is, or would go.</summary>
    public static int Find(Shared<Arc> arcs, int from, int to)
    {
        int low = 0;
        int high = arcs.Length;
        while (low < high)
        {
            int middle = (low + high) >>> 1;
            Arc arc = arcs[middle];
            (low, high) = arc.From < from || (arc.From == from && arc.To < to) ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    /// <summary>The arcs whose tails are in a stretch of the sites.</summary>
    public static Stretch From(Shared<Arc> arcs, Stretch tails) =>
        new(Find(arcs, tails.Start, 0), Find(arcs, tails.End, 0));

    [ParallelStep]
    private static bool IsFirstFromTail(int i, Shared<Arc> arcs, Shared<Arc> loops)
    {
        int tail = arcs[i].From;
        loops[i] = Arc.Between(tail, tail);
        return i == 0 || arcs[i - 1].From != tail;
    }

    private readonly struct ByEnds : IKeyedOrder<Arc>
    {
        public bool Precedes(Arc left, Arc right) => Pairs.Code(left.From, left.To) < Pairs.Code(right.From, right.To);

        public double Key(Arc value) => Pairs.Code(value.From, value.To);
    }
}
