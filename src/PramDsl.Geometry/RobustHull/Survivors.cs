namespace PramDsl.Geometry.Robust;

/// <summary>
/// The prune and search that steers <see cref="Bridges"/>: the points that may still be ends of a true bridge are
/// paired, the median pair gives a slope M, and if no bridge has about that slope, one end of half the pairs is
/// deleted. EREW, O(log n) passes of O(log n) time.
/// <para>
/// Two departures from the survey save work. Each survivor is paired with both its neighbours, so a pass deletes half
/// of them rather than a quarter. And any pair's slope is safe, so the middle pair stands in for the median; slopes are
/// sorted only after a pass that deleted less than an eighth.
/// </para>
/// </summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class Survivors
{
    private enum Verdict
    {
        Unknown,
        Settled,
        BridgeIsFlatter,
        BridgeIsSteeper,
    }

    /// <summary>
    /// Sets each unsettled subproblem's median and runs the search, which sets its chord, until all are settled.
    /// </summary>
    public static void Prune(
        Pram pram,
        Shared<Point2> stairs,
        Tiles tiles,
        Shared<Bridge> problems,
        Shared<double> medians,
        Shared<Chord> chords,
        Action search
    )
    {
        using PramScope scope = pram.Scope();
        Shared<bool> takesPart = pram.Allocate<bool>(stairs.Length);
        Enlist(pram.Round(tiles.Count), tiles, problems, takesPart);
        Shared<int> survivors = Compaction.Indices(pram, takesPart);
        for (bool hasStalled = false; survivors.Length > 0; )
        {
            Shared<int> before = survivors;
            survivors = Pass(before, hasStalled);
            hasStalled = before.Length - survivors.Length < before.Length / 8;
            pram.Free(before);
        }

        Shared<int> Pass(Shared<int> positions, bool needsTrueMedian)
        {
            using PramScope temporaries = pram.Scope();
            Round each = pram.Round(positions.Length);
            Shared<Slope> slopes = pram.AllocateUninitialized<Slope>(positions.Length);
            Shared<int> firsts = pram.AllocateUninitialized<int>(tiles.Blocks);
            Shared<int> lasts = pram.AllocateUninitialized<int>(tiles.Blocks);
            Pair(each, stairs, positions, tiles, slopes, firsts, lasts);

            TakeMiddle(
                pram.Round(tiles.Count),
                tiles,
                problems,
                chords,
                needsTrueMedian ? Sorted(pram, slopes) : slopes,
                firsts,
                lasts,
                medians
            );
            Pooling.Share(pram, tiles, medians, new Max<double>());
            search();

            Shared<Outcome> outcomes = pram.AllocateUninitialized<Outcome>(positions.Length);
            Judge(each, slopes, tiles, medians, chords, outcomes);
            Scan.Inclusive(pram, outcomes, new LatestKnown());
            return temporaries.Keep(Survives(each.Keep(positions), slopes, outcomes));
        }
    }

    private static Shared<Slope> Sorted(Pram pram, Shared<Slope> slopes)
    {
        Shared<Slope> sorted = pram.AllocateUninitialized<Slope>(slopes.Length);
        Broadcast.Copy(pram.Round(slopes.Length), slopes, sorted);
        PipelinedSort.Erew(pram, sorted, new ByBlockThenValue());
        return sorted;
    }

    [ParallelStep]
    private static void Enlist(int i, Tiles tiles, Shared<Bridge> problems, Shared<bool> takesPart)
    {
        Pram.Assume(tiles.TileSize > 0);
        Bridge problem = problems[i];
        Bridge own = tiles.Clip(i, problem);
        for (int k = own.From; k <= own.To; k++)
            takesPart[k] = tiles.Straddles(i, problem);
    }

    [ParallelStep]
    private static void Pair(
        int i,
        [Exclusive("no two survivors have one position")] Shared<Point2> stairs,
        Shared<int> positions,
        Tiles tiles,
        Shared<Slope> slopes,
        [Exclusive("a block has one first survivor")] Shared<int> firsts,
        [Exclusive("a block has one last survivor")] Shared<int> lasts
    )
    {
        int own = positions[i];
        int before = i == 0 ? -1 : positions[i - 1];
        int block = own / tiles.BlockSize;
        bool isFirst = before < block * tiles.BlockSize;
        slopes[i] = new Slope(block, isFirst ? double.NaN : Rounding.Steepness(stairs[before], stairs[own]));
        if (isFirst)
            firsts[block] = i;
        if (i == positions.Length - 1 || positions[i + 1] / tiles.BlockSize > block)
            lasts[block] = i;
    }

    /// <summary>A block's first tile reads the slope, and the others offer less than any.</summary>
    [ParallelStep]
    private static void TakeMiddle(
        int i,
        Tiles tiles,
        Shared<Bridge> problems,
        Shared<Chord> chords,
        [Exclusive("each block has its own survivors")] Shared<Slope> slopes,
        Shared<int> firsts,
        Shared<int> lasts,
        Shared<double> medians
    )
    {
        int block = i / tiles.PerBlock;
        if (Bridges.IsUnsettled(i, tiles, problems[i], chords[i]))
            medians[i] = i % tiles.PerBlock == 0 ? slopes[(firsts[block] + 1 + lasts[block]) >>> 1].Value : -1;
    }

    /// <summary>
    /// A chord that stays in the left half shows that the right half lies clearly below a line of steepness M through
    /// it, and the other way round.
    /// </summary>
    [ParallelStep]
    private static void Judge(
        int i,
        Shared<Slope> slopes,
        Tiles tiles,
        [Exclusive("a block has one first survivor")] Shared<double> medians,
        [Exclusive("a block has one first survivor")] Shared<Chord> chords,
        Shared<Outcome> outcomes
    )
    {
        Outcome outcome = default;
        if (slopes[i] is var first && double.IsNaN(first.Value))
        {
            int tile = first.Block * tiles.PerBlock;
            int middle = tiles.Middle(tile);
            (int left, int right) = chords[tile].Bridge;
            outcome = new Outcome(
                medians[tile],
                right < middle ? Verdict.BridgeIsFlatter
                    : left >= middle ? Verdict.BridgeIsSteeper
                    : Verdict.Settled
            );
        }

        outcomes[i] = outcome;
    }

    /// <summary>
    /// Step 3. The left end of a pair that is steeper than the bridge is not on the bridge, nor is the right end of a
    /// flatter one.
    /// </summary>
    [ParallelStep]
    private static bool Survives(int i, Shared<Slope> slopes, Shared<Outcome> outcomes)
    {
        (double median, Verdict verdict) = outcomes[i];
        return verdict switch
        {
            Verdict.BridgeIsFlatter => !(i + 1 < slopes.Length && slopes[i + 1].Value >= median),
            Verdict.BridgeIsSteeper => !(slopes[i].Value <= median),
            _ => false,
        };
    }

    /// <summary>
    /// The steepness of the pair that ends at a survivor. The first survivor of a block has NaN, which fails every
    /// comparison and sorts first.
    /// </summary>
    private readonly record struct Slope(int Block, double Value);

    private readonly record struct Outcome(double Median, Verdict Verdict);

    private readonly struct ByBlockThenValue : IOrder<Slope>
    {
        public bool Precedes(Slope left, Slope right) =>
            left.Block == right.Block
                ? default(Ascending<double>).Precedes(left.Value, right.Value)
                : left.Block < right.Block;
    }

    private readonly struct LatestKnown : IOperator<Outcome>
    {
        public Outcome Identity => default;

        public Outcome Combine(Outcome left, Outcome right) => right.Verdict == Verdict.Unknown ? left : right;
    }
}
