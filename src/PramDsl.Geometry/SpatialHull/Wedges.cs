using System.Numerics;

namespace PramDsl.Geometry.Spatial;

/// <summary>
/// An arc from one site to another, and the narrowest wedge along it that holds some other sites: the triangles
/// (From, To, Left) and (To, From, Right), counter-clockwise from outside. An edge of a hull is an arc whose wedge
/// holds all the sites.
/// </summary>
internal readonly record struct Arc(int From, int To, int Left, int Right)
{
    private const int Unset = -1;
    private const int Surrounded = -2;

    /// <summary>Whether no wedge holds them, so that the arc is no edge.</summary>
    public bool IsHidden => Left == Surrounded;

    public static Arc Between(int from, int to) => new(from, to, Unset, Unset);

    /// <summary>Opens the wedge to hold one more site. One that sees both triangles would open it past flat.</summary>
    public Arc With(int site, Shared<Site3> sites)
    {
        if (IsHidden || site == Unset || site == From || site == To || site == Left || site == Right)
            return this;
        if (Left == Unset)
            return this with { Left = site, Right = site };
        bool seesLeft = Perturbed.Sees(From, To, Left, site, sites);
        bool seesRight = Perturbed.Sees(To, From, Right, site, sites);
        return this with
        {
            Left =
                !seesLeft ? Left
                : seesRight ? Surrounded
                : site,
            Right = seesRight ? site : Right,
        };
    }
}

/// <summary>
/// Opens many wedges at once, each by a tournament among its own list of sites. CREW, O(log n) time, and work linear in
/// the lists' total length.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class Wedges
{
    private const int NativeBlockSize = 1 << 14;

    /// <summary>Makes each arc's wedge hold the heads of its stretch of the rivals.</summary>
    public static void Open(
        Pram pram,
        Shared<Site3> sites,
        Shared<Arc> arcs,
        Shared<Stretch> stretches,
        Shared<Arc> rivals
    )
    {
        using PramScope scope = pram.Scope();
        Round all = pram.Round(arcs.Length);
        int size = pram.Grain == PramGrain.Fine ? BitOperations.Log2((uint)sites.Length) + 1 : NativeBlockSize;
        Shared<long> firstBlocks = pram.AllocateUninitialized<long>(arcs.Length);
        int mostBlocks = CountBlocks(all.Reduce(new Max<int>()), stretches, size, firstBlocks);
        Shared<Heat> heats = pram.AllocateUninitialized<Heat>(
            Sizes.Cells(Scan.Exclusive(pram, firstBlocks, new Sum<long>()))
        );

        Round blocks = pram.Round(heats.Length);
        RunHeat(blocks, sites, arcs, stretches, rivals, firstBlocks, size, heats);
        for (int half = 1; half < mostBlocks; half *= 2)
            JoinHeats(blocks, sites, half, heats);
        TakeWinner(all, heats, firstBlocks, arcs);
    }

    [ParallelStep]
    private static int CountBlocks(int i, Shared<Stretch> stretches, int size, Shared<long> counts)
    {
        int blocks = BlocksIn(stretches[i], size);
        counts[i] = blocks;
        return blocks;
    }

    [ParallelStep]
    private static void RunHeat(
        int i,
        Shared<Site3> sites,
        Shared<Arc> arcs,
        Shared<Stretch> stretches,
        Shared<Arc> rivals,
        Shared<long> firstBlocks,
        int size,
        Shared<Heat> heats
    )
    {
        // Every arc has a block, so the blocks beyond one for each bound how far back this block's arc can be.
        int owner = Math.Max(0, i - (heats.Length - arcs.Length));
        for (int end = Math.Min(i + 1, arcs.Length); end - owner > 1; )
        {
            int middle = (owner + end) >>> 1;
            (owner, end) = firstBlocks[middle] <= i ? (middle, end) : (owner, middle);
        }

        Arc arc = arcs[owner];
        Stretch stretch = stretches[owner];
        int number = i - (int)firstBlocks[owner];
        int start = stretch.Start + (number * size);
        int stop = start + Math.Min(size, stretch.End - start);
        for (int k = start; k < stop && !arc.IsHidden; k++)
            arc = arc.With(rivals[k].To, sites);
        heats[i] = new Heat(arc, number, BlocksIn(stretch, size));
    }

    [ParallelStep]
    private static void JoinHeats(int i, Shared<Site3> sites, int half, Shared<Heat> heats)
    {
        Heat heat = heats[i];
        if ((heat.Number & ((2 * half) - 1)) != 0 || heat.Number + half >= heat.Count)
            return;
        Arc arc = heat.Arc;
        Arc other = heats[i + half].Arc;
        for (int k = 0; k < 2; k++)
            arc = other.IsHidden ? other : arc.With(k == 0 ? other.Left : other.Right, sites);
        heats[i] = heat with { Arc = arc };
    }

    [ParallelStep]
    private static void TakeWinner(int i, Shared<Heat> heats, Shared<long> firstBlocks, Shared<Arc> arcs) =>
        arcs[i] = heats[(int)firstBlocks[i]].Arc;

    private static int BlocksIn(Stretch stretch, int size) => (Math.Max(0, stretch.Length - 1) / size) + 1;

    /// <summary>An arc's wedge for one of the so many blocks of its list.</summary>
    private readonly record struct Heat(Arc Arc, int Number, int Count);
}
