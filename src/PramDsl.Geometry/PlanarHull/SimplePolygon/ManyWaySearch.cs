namespace PramDsl.Geometry.Polygon;

/// <summary>
/// Many searches in lockstep. Each round cuts a search's window at s probes, so a window of w places takes log w /
/// log(s + 1) rounds.
/// </summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class ManyWaySearch
{
    /// <summary>
    /// Narrows each window until it starts at the first place that passes a test, or at its old end if none does.
    /// </summary>
    /// <param name="pram">The machine.</param>
    /// <param name="model">How processors share data.</param>
    /// <param name="windows">The places to search, at most <paramref name="longest"/> in each.</param>
    /// <param name="longest">The most places in a window.</param>
    /// <param name="probes">How many places of a window each round tests.</param>
    /// <param name="passes">
    /// Tests each window's probes in turn. Once a place passes, so must all later ones. An empty window is probed at
    /// its start.
    /// </param>
    public static void Narrow(
        Pram pram,
        ModelParts model,
        Shared<Stretch> windows,
        int longest,
        int probes,
        Func<Shared<int>, Shared<bool>> passes
    )
    {
        Round all = pram.Round(checked(windows.Length * probes));
        for (int left = longest; left > 0; left /= probes + 1)
        {
            using PramScope scope = pram.Scope();
            Shared<Stretch> own = model.Repeat(pram, windows, probes);
            Shared<int> places = pram.AllocateUninitialized<int>(own.Length);
            Place(all, own, probes, places);
            Shared<Offer<Stretch>> offers = pram.AllocateUninitialized<Offer<Stretch>>(own.Length);
            OfferWindow(all, own, probes, passes(places), offers);
            Accept(pram.Round(windows.Length), model.Maxima(pram, offers, new Cheaper<Stretch>(), probes), windows);
        }
    }

    /// <summary>The places from just after the probe before up to this one.</summary>
    private static Stretch Gap(Stretch window, int probe, int probes)
    {
        int step = (window.Length / (probes + 1)) + 1;
        int last = Math.Max(window.Start, window.End - 1);
        return new Stretch(
            Math.Min(window.Start + (probe * step), last),
            Math.Min(window.Start + ((probe + 1) * step) - 1, last)
        );
    }

    [ParallelStep]
    private static void Place(int i, Shared<Stretch> windows, int probes, Shared<int> places) =>
        places[i] = Gap(windows[i], i % probes, probes).End;

    /// <summary>The first probe that passes wins; failing that, the last.</summary>
    [ParallelStep]
    private static void OfferWindow(
        int i,
        Shared<Stretch> windows,
        int probes,
        Shared<bool> passes,
        Shared<Offer<Stretch>> offers
    )
    {
        int probe = i % probes;
        Stretch window = windows[i];
        Stretch gap = Gap(window, probe, probes);
        offers[i] = passes[i]
            ? new(probe, gap)
            : new((2 * probes) - probe, window with { Start = Math.Min(gap.End + 1, window.End) });
    }

    [ParallelStep]
    private static void Accept(int i, Shared<Offer<Stretch>> best, Shared<Stretch> windows) =>
        windows[i] = best[i].Value;
}
