namespace PramDsl.Geometry.Discs;

/// <summary>
/// Joins the envelopes of each problem's slabs, in time that is logarithmic in one problem's size. An arc that a cut
/// divided becomes one again.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class Concatenation
{
    public static Envelopes Of(Pram pram, Batch batch, Envelopes pieces)
    {
        int slabs = pieces.Counts.Length / batch.Count;
        Round eachSlab = pram.Round(pieces.Counts.Length);
        Shared<int> ends = pram.AllocateUninitialized<int>(pieces.Counts.Length);
        CountNewArcs(eachSlab, pieces.Arcs, pieces.Counts, pieces.Places, slabs, ends);
        for (int distance = 1; distance < slabs; distance *= 2)
            AddFromEarlierSlab(eachSlab, ends, slabs, distance);

        var joined = new Envelopes(
            pram.AllocateUninitialized<Arc>(2 * batch.Members.Length),
            pram.AllocateUninitialized<int>(batch.Count)
        );
        CopyArc(
            pram.Round(pieces.Arcs.Length),
            pieces.Arcs,
            pieces.Counts,
            pieces.Places,
            slabs,
            ends,
            joined.Places,
            joined.Arcs
        );
        TakeTotal(pram.Round(batch.Count), ends, slabs, joined.Counts);
        return joined;
    }

    [ParallelStep]
    private static void CountNewArcs(
        int i,
        Shared<Arc> arcs,
        Shared<int> counts,
        int places,
        int slabs,
        Shared<int> ends
    )
    {
        int count = counts[i];
        bool continues =
            count > 0 && i % slabs > 0 && arcs[i * places].Disc == arcs[((i - 1) * places) + counts[i - 1] - 1].Disc;
        ends[i] = continues ? count - 1 : count;
    }

    [ParallelStep]
    private static void AddFromEarlierSlab(int i, Shared<int> ends, int slabs, int distance)
    {
        if (i % slabs >= distance)
            ends[i] += ends[i - distance];
    }

    [ParallelStep]
    private static void CopyArc(
        int i,
        Shared<Arc> arcs,
        Shared<int> counts,
        int places,
        int slabs,
        Shared<int> ends,
        int joinedPlaces,
        [Exclusive("each slab has its own stretch")] Shared<Arc> joined
    )
    {
        int slab = i / places;
        int fromEnd = counts[slab] - (i % places);
        if (fromEnd > 0 && ends[slab] - fromEnd is var place && place >= (slab % slabs == 0 ? 0 : ends[slab - 1]))
            joined[(slab / slabs * joinedPlaces) + place] = arcs[i];
    }

    [ParallelStep]
    private static void TakeTotal(int i, Shared<int> ends, int slabs, Shared<int> counts) =>
        counts[i] = ends[((i + 1) * slabs) - 1];
}
