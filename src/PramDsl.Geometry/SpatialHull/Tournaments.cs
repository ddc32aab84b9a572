namespace PramDsl.Geometry.Spatial;

/// <summary>A wedge, and where the sites that it must come to hold are listed.</summary>
internal readonly record struct Tournament(Wedge Wedge, Stretch Rivals);

/// <summary>
/// Opens many wedges at once, each by a tournament among its own list of sites. CREW, O(log² n) time, and work linear
/// in the lists' total length.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class Tournaments
{
    /// <summary>
    /// One processor runs each heat. Only the two sites that its wedge ends at go on to the next stage, so a heat needs
    /// several more than two.
    /// </summary>
    public static Shared<Wedge> Hold(Pram pram, Shared<Site3> sites, Shared<Tournament> tournaments, Shared<int> rivals)
    {
        int size = 8 * Blocks.Size(pram, sites.Length);
        Segments heats = Segments.FromLengths(
            pram,
            pram.Map(tournaments.Length, k => (tournaments[k].Rivals.Length / size) + 1)
        );
        Shared<Wedge> opened = pram.Map(heats, (k, heat) =>
        {
            (Wedge wedge, Stretch list) = tournaments[k];
            for (int rival = list.Start + heat; rival < list.End && !wedge.IsNone; rival += heats.Length(k))
                wedge = wedge.With(rivals[rival], sites);
            return wedge;
        });
        if (heats.Total == heats.Count)
            return opened;

        Shared<int> winners = pram.Map(2 * opened.Length, i => opened[i / 2].End(i % 2));
        Shared<Tournament> next = pram.Map(heats.Count, k => new Tournament(
            tournaments[k].Wedge,
            new(2 * heats.Start(k), 2 * heats.End(k))
        ));
        return Hold(pram, sites, next, winners);
    }
}
