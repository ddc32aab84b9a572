using Slope = (int Block, double Steepness);

namespace PramDsl.Geometry.Robust;

/// <summary>
/// An approximate bridge for every subproblem of a level, in plain doubles, by prune and search. EREW, O(log² n) time,
/// O(n log n) work. This is FindBridge-Or-DeletePoints of Chen, Nakano and Wada's survey, section 4.2, with the same
/// names for its points.
/// <para>
/// The survey looks for them among the points that survive its pruning, but a bridge of those may pass far below a
/// deleted point. Here survivors only supply the slope M. Two more departures save work. Each survivor is paired with
/// both its neighbours, so a pass deletes half of them rather than a quarter. And any pair's slope is safe, so the
/// middle pair stands in for the median; slopes are sorted only after a pass that deleted less than an eighth.
/// </para>
/// </summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class Bridges
{
    private const double Kappa = Rounding.SteepnessError;

    /// <summary>For each tile whose subproblem is split, the bridge.</summary>
    public static Shared<Edge> Find(Pram pram, Level level, Rounding rounding)
    {
        using PramScope scope = pram.Scope();
        Round tiles = pram.Round(level.Count);
        Shared<Edge> chords = pram.Allocate<Edge>(level.Count);
        Shared<double> medians = pram.Map(level.Count, _ => double.NaN);

        // Without a median, the first pass deletes only the points that are in no split subproblem.
        Shared<Site> survivors = level.Tiles.Cells;
        Segments held = Segments.Uniform(pram, level.Count, level.Tiles.Columns);
        Shared<Slope> slopes = pram.Allocate<Slope>(survivors.Length);
        for (int before = int.MaxValue; ; before = held.Total)
        {
            Shared<bool> stays = pram.AllocateUninitialized<bool>(survivors.Length);
            held = Segments.FromLengths(
                pram,
                Delete(tiles.Map(), level, chords, medians, held, survivors, slopes, stays)
            );
            if (held.Total == 0)
                break;
            survivors = Compaction.Keep(pram, survivors, stays);
            slopes = Pair(pram.Round(survivors.Length).Map(), survivors, level.BlockSize);

            using PramScope pass = pram.Scope();
            Shared<Slope> ordered = before - held.Total < before / 8 ? Sorted(pram, slopes) : slopes;

            // Step 2 (1): M, for each block's first tile and then for the rest.
            int perBlock = level.PerBlock;
            pram.For(level.Count / perBlock, i =>
            {
                Pram.Assume(perBlock > 0);
                Shared<Slope> own = ordered[held.Start(i * perBlock)..held.Start((i + 1) * perBlock)];
                if (own.Length > 0)
                    medians[i * perBlock] = own[own.Length / 2].Steepness;
            });
            level.Pool(pram, medians, new First());
            Shared<Ranked> supports = FindSupport(tiles.Map(), level, chords, medians, rounding);
            ReachFromSupport(tiles, level, chords, medians, level.Pool(pram, supports, new Highest()));
            level.Pool(pram, chords, new Widest());
        }

        Shared<Ranked> tangents = level.Pool(pram, FindTangent(tiles.Map(), level, chords, medians), new Highest());
        pram.For(chords.Length, i =>
        {
            if (tangents[i].Score >= Kappa)
                chords[i] = Widest.With(chords[i], tangents[i].Site);
        });
        return scope.Keep(chords);
    }

    private static Shared<Slope> Sorted(Pram pram, Shared<Slope> slopes)
    {
        Shared<Slope> sorted = Copying.Copy(pram, slopes);
        PipelinedSort.Erew(pram, sorted, new Ascending<int, double>());
        return sorted;
    }

    /// <summary>A search is over once its chord has an end in each half. Pooling changes nothing after that.</summary>
    private static bool IsSearching(int tile, Level level, Edge chord) =>
        level.IsSplit(tile) && (chord.To.Index < level.Middle(tile) || level.Middle(tile) <= chord.From.Index);

    /// <summary>
    /// Step 2 (1): the pair that ends at each survivor. The first of a block has NaN, which fails every comparison and
    /// sorts first.
    /// </summary>
    [ParallelStep]
    private static Slope Pair(int i, Shared<Site> survivors, int blockSize)
    {
        (Point2 point, int position) = survivors[i];
        Site before = i > 0 ? survivors[i - 1] : Site.None;
        int block = position & -blockSize;
        return (block, before.Index < block ? double.NaN : Rounding.Steepness(before.Point, point));
    }

    /// <summary>Step 2 (1): u* is the point that lies highest above a line of steepness M.</summary>
    [ParallelStep]
    private static Ranked FindSupport(
        int i,
        Level level,
        Shared<Edge> chords,
        Shared<double> medians,
        Rounding rounding
    )
    {
        Ranked highest = Ranked.None;
        if (!IsSearching(i, level, chords[i]))
            return highest;

        double median = medians[i];
        Shared<Site> own = level.Own(i);
        for (int k = 0; k < own.Length; k++)
        {
            Site site = own[k];
            (double x, double y) = rounding.Scaled(site.Point);
            highest = highest.Or(new(((1 - median) * y) - (median * x), site));
        }

        return highest;
    }

    /// <summary>
    /// Step 2 (2) and the start of step 4: q* in the other half, and p* in its own, are the outermost points not
    /// clearly below the line through u*.
    /// </summary>
    [ParallelStep]
    private static void ReachFromSupport(
        int i,
        Level level,
        Shared<Edge> chords,
        Shared<double> medians,
        Shared<Ranked> supports
    )
    {
        if (!IsSearching(i, level, chords[i]))
            return;

        (Site support, double median, int middle) = (supports[i].Site, medians[i], level.Middle(i));
        var chord = new Edge(support, support);
        Shared<Site> own = level.Own(i);
        for (int k = 0; k < own.Length; k++)
        {
            Site site = own[k];
            bool isLeft = site.Index < middle;
            if (isLeft ? site.Index >= chord.From.Index : site.Index <= support.Index)
                continue;
            double excess = Rounding.Steepness(site.Point, support.Point) - median;
            if ((isLeft ? excess : -excess) <= (isLeft == (support.Index < middle) ? Kappa : 2 * Kappa))
                chord = Widest.With(chord, site);
        }

        chords[i] = chord;
    }

    /// <summary>
    /// Step 3, which counts each tile's survivors. A chord that stays in the left half shows that the bridge is flatter
    /// than M, so the left end of a steeper pair is not on it; and the other way round.
    /// </summary>
    [ParallelStep]
    private static int Delete(
        int i,
        Level level,
        Shared<Edge> chords,
        Shared<double> medians,
        Segments held,
        Shared<Site> survivors,
        Shared<Slope> slopes,
        Shared<bool> stays
    )
    {
        (Stretch problem, Edge chord, double median) = (level.Problems[i], chords[i], medians[i]);
        bool isSearching = IsSearching(i, level, chord);
        int count = 0;
        for (int k = held.Start(i), end = held.End(i); k < end; k++)
        {
            bool isOffBridge =
                chord.To.Index < level.Middle(i)
                    ? k + 1 < slopes.Length && slopes[k + 1].Steepness >= median
                    : slopes[k].Steepness <= median;
            if (stays[k] = isSearching && problem.Contains(survivors[k].Index) && !isOffBridge)
                count++;
        }

        return count;
    }

    /// <summary>
    /// Step 4, cases 1 and 2: a chord that is no steeper than M may pass below points on its right, and a steeper one
    /// below points on its left.
    /// </summary>
    [ParallelStep]
    private static Ranked FindTangent(int i, Level level, Shared<Edge> chords, Shared<double> medians)
    {
        Ranked highest = Ranked.None;
        if (!level.IsSplit(i))
            return highest;

        (Site p, Site q) = chords[i];
        (int start, int end) = level.Problems[i];
        double steepness = Rounding.Steepness(p.Point, q.Point);
        bool looksRight = steepness <= medians[i];
        Shared<Site> own = level.Own(i, looksRight ? new(q.Index + 1, end) : new(start, p.Index));
        for (int k = 0; k < own.Length; k++)
        {
            Site site = own[k];
            double excess = Rounding.Steepness(site.Point, looksRight ? p.Point : q.Point) - steepness;
            highest = highest.Or(new(looksRight ? excess : -excess, site));
        }

        return highest;
    }

    private readonly struct First : IOperator<double>
    {
        public double Identity => double.NaN;

        public double Combine(double left, double right) => double.IsNaN(left) ? right : left;
    }
}
