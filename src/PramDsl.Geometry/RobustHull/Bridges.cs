namespace PramDsl.Geometry.Robust;

/// <summary>Two points of a staircase, whose indices are their positions in it.</summary>
internal readonly record struct Chord(Site Left, Site Right)
{
    public Bridge Bridge => new(Left.Index, Right.Index);

    public double Steepness => Rounding.Steepness(Left.Point, Right.Point);
}

/// <summary>
/// An approximate bridge for every subproblem of a level, in plain doubles. EREW, O(log² n) time, O(n log n) work.
/// This is FindBridge-Or-DeletePoints of Chen, Nakano and Wada's survey, section 4.2, with the same names for its
/// points. The survey looks for them among the <see cref="Survivors"/>, but a bridge of those may pass far below a
/// deleted point. Here survivors only supply the slope M.
/// </summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class Bridges
{
    private const double Kappa = Rounding.SteepnessError;

    /// <summary>For each tile whose subproblem has points in both halves of its block, their bridge.</summary>
    public static Shared<Chord> Find(
        Pram pram,
        Shared<Point2> stairs,
        Tiles tiles,
        Shared<Bridge> problems,
        Rounding rounding
    )
    {
        using PramScope scope = pram.Scope();
        Round all = pram.Round(tiles.Count);
        Shared<Chord> chords = pram.Allocate<Chord>(tiles.Count);
        Shared<double> medians = pram.Allocate<double>(tiles.Count);
        Shared<Ranked<Site>> best = pram.Allocate<Ranked<Site>>(tiles.Count);

        // A subproblem is settled once its chord has an end in each half. Sharing changes nothing for it after that.
        Survivors.Prune(pram, stairs, tiles, problems, medians, chords, () =>
        {
            FindSupport(all, stairs, tiles, problems, chords, medians, rounding, best);
            Pooling.Share(pram, tiles, best, new Highest<Site>());
            ReachFromSupport(all, stairs, tiles, problems, medians, best, chords);
            Pooling.Share(pram, tiles, chords, new Widest());
        });

        FindTangent(all, stairs, tiles, problems, medians, chords, best);
        Pooling.Share(pram, tiles, best, new Highest<Site>());
        TakeTangent(all, best, chords);
        return scope.Keep(chords);
    }

    public static bool IsUnsettled(int tile, Tiles tiles, Bridge problem, Chord chord) =>
        tiles.Straddles(tile, problem) && !tiles.Straddles(tile, chord.Bridge);

    /// <summary>Step 2 (1): u* is the point that lies highest above a line of steepness M.</summary>
    [ParallelStep]
    private static void FindSupport(
        int i,
        Shared<Point2> stairs,
        Tiles tiles,
        Shared<Bridge> problems,
        Shared<Chord> chords,
        Shared<double> medians,
        Rounding rounding,
        Shared<Ranked<Site>> supports
    )
    {
        Pram.Assume(tiles.TileSize > 0);
        Bridge problem = problems[i];
        Bridge own = tiles.Clip(i, problem);
        if (!IsUnsettled(i, tiles, problem, chords[i]))
            return;

        double median = medians[i];
        Ranked<Site> highest = default(Highest<Site>).Identity;
        for (int k = own.From; k <= own.To; k++)
        {
            Point2 point = stairs[k];
            Point2 scaled = rounding.Scaled(point);
            highest = default(Highest<Site>).Combine(
                highest,
                new Ranked<Site>(((1 - median) * scaled.Y) - (median * scaled.X), new Site(point, k))
            );
        }

        supports[i] = highest;
    }

    /// <summary>
    /// Step 2 (2) and the start of step 4: q* in the other half, and p* in its own, are the outermost points not
    /// clearly below the line through u*.
    /// </summary>
    [ParallelStep]
    private static void ReachFromSupport(
        int i,
        [Exclusive("each tile reads its own points")] Shared<Point2> stairs,
        Tiles tiles,
        Shared<Bridge> problems,
        Shared<double> medians,
        Shared<Ranked<Site>> supports,
        Shared<Chord> chords
    )
    {
        Pram.Assume(tiles.TileSize > 0);
        Bridge problem = problems[i];
        Bridge own = tiles.Clip(i, problem);
        if (!IsUnsettled(i, tiles, problem, chords[i]))
            return;

        Site support = supports[i].Item;
        int middle = tiles.Middle(i);
        double median = medians[i];
        var chord = new Chord(support, support);
        for (int k = own.From; k <= own.To; k++)
        {
            bool isLeft = k < middle;
            if (isLeft ? k >= chord.Left.Index : k <= support.Index)
                continue;
            var site = new Site(stairs[k], k);
            double excess = Rounding.Steepness(site.Point, support.Point) - median;
            double slack = isLeft == (support.Index < middle) ? Kappa : 2 * Kappa;
            if (isLeft ? excess <= slack : excess >= -slack)
                chord = isLeft ? chord with { Left = site } : chord with { Right = site };
        }

        chords[i] = chord;
    }

    /// <summary>
    /// Step 4, cases 1 and 2: a chord that is no steeper than M may pass below points on its right, and a steeper one
    /// below points on its left.
    /// </summary>
    [ParallelStep]
    private static void FindTangent(
        int i,
        [Exclusive("each tile reads its own points")] Shared<Point2> stairs,
        Tiles tiles,
        Shared<Bridge> problems,
        Shared<double> medians,
        Shared<Chord> chords,
        Shared<Ranked<Site>> tangents
    )
    {
        Pram.Assume(tiles.TileSize > 0);
        Bridge problem = problems[i];
        Ranked<Site> highest = default(Highest<Site>).Identity;
        if (tiles.Straddles(i, problem))
        {
            Chord chord = chords[i];
            double steepness = chord.Steepness;
            bool looksRight = steepness <= medians[i];
            Bridge own = tiles.Clip(
                i,
                looksRight ? problem with { From = chord.Right.Index + 1 } : problem with { To = chord.Left.Index - 1 }
            );
            for (int k = own.From; k <= own.To; k++)
            {
                Point2 point = stairs[k];
                double rise = looksRight
                    ? Rounding.Steepness(chord.Left.Point, point) - steepness
                    : steepness - Rounding.Steepness(point, chord.Right.Point);
                highest = default(Highest<Site>).Combine(highest, new Ranked<Site>(rise, new Site(point, k)));
            }
        }

        tangents[i] = highest;
    }

    [ParallelStep]
    private static void TakeTangent(int i, Shared<Ranked<Site>> tangents, Shared<Chord> chords)
    {
        (double rise, Site site) = tangents[i];
        if (rise >= Kappa)
            chords[i] = default(Widest).Combine(chords[i], new Chord(site, site));
    }

    private readonly struct Widest : IOperator<Chord>
    {
        public Chord Identity => new(new Site(default, int.MaxValue), new Site(default, -1));

        public Chord Combine(Chord left, Chord right) =>
            new(
                right.Left.Index < left.Left.Index ? right.Left : left.Left,
                right.Right.Index > left.Right.Index ? right.Right : left.Right
            );
    }
}
