namespace PramDsl.Geometry.Robust;

/// <summary>
/// A strictly convex upper chain of points that rise strictly in both x and y, with both their ends, in plain doubles.
/// EREW, O(log³ n) time, O(n log² n) work. This is MakeConvexUpperHull of Chen, Nakano and Wada's survey, section 4.2.
/// All subproblems of one depth run together, and each is split at the middle of its aligned block of positions rather
/// than at its own.
/// </summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class StaircaseHull
{
    /// <summary>
    /// How much a vertex must lie below a bridge's direction. No point lies more than 4κ above it, so the turn at a cut
    /// is surely convex.
    /// </summary>
    private const double Clearance = 5 * Rounding.SteepnessError;

    /// <summary>For each point, whether it is a vertex.</summary>
    public static Shared<bool> Of(Pram pram, Shared<Point2> stairs, Rounding rounding)
    {
        using PramScope scope = pram.Scope();
        Tiles top = Tiles.Over(pram, stairs.Length);
        Shared<bool> isVertex = pram.AllocateUninitialized<bool>(stairs.Length);
        Shared<Bridge> whole = pram.AllocateUninitialized<Bridge>(top.Count);
        Broadcast.Fill(pram, whole, new Bridge(0, stairs.Length - 1));
        Solve(top, whole);
        return scope.Keep(isVertex);

        void Solve(Tiles tiles, Shared<Bridge> problems)
        {
            if (tiles.BlockSize == 1)
            {
                KeepLonePoint(pram.Round(stairs.Length), problems, isVertex);
                return;
            }

            // Steps 1 and 2: find the bridge, and solve what lies on either side of it.
            using PramScope level = pram.Scope();
            Round all = pram.Round(tiles.Count);
            Shared<Chord> bridges = Bridges.Find(pram, stairs, tiles, problems, rounding);
            Shared<Bridge> halves = pram.AllocateUninitialized<Bridge>(tiles.Halved.Count);
            Divide(all, tiles, problems, bridges, halves);
            Solve(tiles.Halved, halves);

            // Step 3: cut each chain back to where it is clearly below the bridge.
            Shared<Bridge> cuts = pram.AllocateUninitialized<Bridge>(tiles.Count);
            FindClearVertices(all, stairs, isVertex, tiles, problems, bridges, cuts);
            Pooling.Share(pram, tiles, cuts, new Narrowest());
            FindInnerNeighbours(all, isVertex, tiles, cuts);
            Pooling.Share(pram, tiles, cuts, new Widest());
            DropBetween(all, tiles, cuts, isVertex);
        }
    }

    [ParallelStep]
    private static void KeepLonePoint(int i, Shared<Bridge> problems, Shared<bool> isVertex) =>
        isVertex[i] = problems[i] is var problem && problem.From <= i && i <= problem.To;

    /// <summary>A subproblem that lies in one half of its block is handed down whole.</summary>
    [ParallelStep]
    private static void Divide(
        int i,
        Tiles tiles,
        Shared<Bridge> problems,
        Shared<Chord> bridges,
        Shared<Bridge> halves
    )
    {
        Bridge problem = problems[i];
        int middle = tiles.Middle(i);
        Bridge gap = tiles.Straddles(i, problem)
            ? bridges[i].Bridge
            : new Bridge(Math.Min(problem.To, middle - 1), Math.Max(problem.From, middle));
        Bridge left = problem with { To = gap.From };
        Bridge right = problem with { From = gap.To };
        if (tiles.TileSize == tiles.BlockSize)
            (halves[2 * i], halves[(2 * i) + 1]) = (left, right);
        else
            halves[i] = i * tiles.TileSize < middle ? left : right;
    }

    /// <summary>
    /// What lies strictly between u_a, the last vertex of B1, and u_b, the first of B2. An empty set leaves its whole
    /// side in.
    /// </summary>
    [ParallelStep]
    private static void FindClearVertices(
        int i,
        Shared<Point2> stairs,
        Shared<bool> isVertex,
        Tiles tiles,
        Shared<Bridge> problems,
        Shared<Chord> bridges,
        Shared<Bridge> cuts
    )
    {
        Pram.Assume(tiles.TileSize > 0);
        Bridge between = problems[i];
        Bridge own = tiles.Clip(i, between);
        if (!tiles.Straddles(i, between))
        {
            cuts[i] = new Bridge(0, -1);
            return;
        }

        Chord bridge = bridges[i];
        double steepness = bridge.Steepness;
        for (int k = own.From; k <= own.To; k++)
        {
            bool isLeft = k <= bridge.Left.Index;
            if (!isVertex[k])
                continue;
            double excess = Rounding.Steepness(stairs[k], isLeft ? bridge.Right.Point : bridge.Left.Point) - steepness;
            if (isLeft ? excess >= Clearance : excess <= -Clearance)
                between = isLeft ? between with { From = k + 1 } : between with { To = Math.Min(between.To, k - 1) };
        }

        cuts[i] = between;
    }

    /// <summary>u* and u**, the first and the last vertex of that stretch.</summary>
    [ParallelStep]
    private static void FindInnerNeighbours(int i, Shared<bool> isVertex, Tiles tiles, Shared<Bridge> cuts)
    {
        Pram.Assume(tiles.TileSize > 0);
        Bridge own = tiles.Clip(i, cuts[i]);
        Bridge ends = default(Widest).Identity;
        for (int k = own.From; k <= own.To; k++)
        {
            if (isVertex[k])
                ends = default(Widest).Combine(ends, new Bridge(k, k));
        }

        cuts[i] = ends;
    }

    [ParallelStep]
    private static void DropBetween(int i, Tiles tiles, Shared<Bridge> cuts, Shared<bool> isVertex)
    {
        Pram.Assume(tiles.TileSize > 0);
        Bridge cut = cuts[i];
        Bridge own = tiles.Clip(i, cut);
        for (int k = own.From; k <= own.To; k++)
        {
            if (cut.From < k && k < cut.To)
                isVertex[k] = false;
        }
    }

    private readonly struct Narrowest : IOperator<Bridge>
    {
        public Bridge Identity => new(-1, int.MaxValue);

        public Bridge Combine(Bridge left, Bridge right) =>
            new(Math.Max(left.From, right.From), Math.Min(left.To, right.To));
    }

    private readonly struct Widest : IOperator<Bridge>
    {
        public Bridge Identity => new(int.MaxValue, -1);

        public Bridge Combine(Bridge left, Bridge right) =>
            new(Math.Min(left.From, right.From), Math.Max(left.To, right.To));
    }
}
