namespace PramDsl.Geometry.Chains;

/// <summary>Chains to be searched: any position in a chain's extent leads to the edge that passes over it.</summary>
/// <param name="Model">How processors share data.</param>
/// <param name="Extents">The positions of each chain.</param>
/// <param name="Longest">The most positions in a chain.</param>
/// <param name="BlockSize">So many positions in a row share a cell of memory. Chains are whole blocks.</param>
/// <param name="Look">
/// Finds the probes' edges; on EREW, only of those that follow no other. It is told if they have their blocks already.
/// </param>
internal sealed record ChainRow(
    ModelParts Model,
    Shared<Stretch> Extents,
    int Longest,
    int BlockSize,
    Action<Shared<Probe>, bool> Look
)
{
    public int Count => Extents.Length;
}

/// <summary>A part of a chain that a search considers, and what it has found at that part's last position.</summary>
/// <param name="Window">The part. A probe beyond the start of a short window has an empty one, and idles.</param>
/// <param name="ChainEnd">Where the whole chain ends.</param>
/// <param name="Leader">The latest earlier search with the same window, or a negative number.</param>
internal readonly record struct Probe(Stretch Window, int ChainEnd, int Leader)
{
    public int Position => Window.End - 1;

    public bool IsIdle => Window.Length <= 0;

    public Edge Edge { get; init; }

    public Block Block { get; init; }

    /// <summary>What the chain's sites would have as their index at this position.</summary>
    public int Place { get; init; }

    public bool Passes { get; init; }

    /// <summary>On EREW, the search that it asks next, or a negative number.</summary>
    public int Hop { get; init; }

    public bool IsChosen { get; init; }
}

/// <summary>
/// Many searches of many chains, in lockstep. A round cuts each search's window into s parts and keeps one, so a chain
/// of h takes about log h / log s rounds. Each takes constant time on CREW.
/// <para>
/// On EREW the searches of one chain may want the same cells. They all cut it alike, so their windows are equal or
/// apart, and those with one window form a list. Its head reads for all, and pointer jumping hands the edges on and
/// splits the list for the next round. With q searches of a chain, that takes O(log (q s)) time and needs no sort.
/// </para>
/// </summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class ManyWaySearch
{
    /// <summary>For each search of each chain, the first position that passes a test, or else the last.</summary>
    /// <param name="pram">The machine.</param>
    /// <param name="chains">The chains.</param>
    /// <param name="searches">How many searches each chain has.</param>
    /// <param name="ways">The number s.</param>
    /// <param name="test">Marks the probes that pass, which come by part, search and chain.</param>
    /// <exception cref="InvalidDataException">A position fails after one that passes.</exception>
    public static Shared2D<Probe> First(
        Pram pram,
        ChainRow chains,
        int searches,
        int ways,
        Action<Shared3D<Probe>> test
    )
    {
        (ModelParts model, int count) = (chains.Model, chains.Count);
        Shared2D<Stretch> extents = model.Rows(pram, searches, chains.Extents);
        Shared2D<Probe> found = pram.Map(searches, count, (search, chain) =>
            extents[search, chain] is var extent
                ? new Probe(extent, extent.End, ((search - 1) * count) + chain)
                : default
        );

        // On EREW a window is cut between blocks until it is one, so that only one probe ever asks for a block.
        int blockSize = model.IsExclusive ? chains.BlockSize : 1;
        bool isFirst = true;
        for (int length = chains.Longest, stride; isFirst || length > 1; (length, isFirst) = (stride, false))
        {
            using PramScope scope = pram.Scope();
            bool hasBlock = !isFirst && length <= blockSize;
            stride = hasBlock ? Stride(length, ways) : blockSize * Stride(length / blockSize, ways);
            int parts = Blocks.Count(length, stride);
            Shared2D<Probe> probes = model.Rows(pram, parts, found.Cells);
            CutWindow(pram.Round(parts, probes.Columns), probes, stride);

            // After the first round, the last part's last position has been tested already.
            int tested = isFirst ? parts : parts - 1;
            Shared<Probe> fresh = probes.Cells[..(tested * probes.Columns)];
            chains.Look(fresh, hasBlock);
            if (model.IsExclusive)
                FollowLists(pram, fresh.As2D(tested, probes.Columns), searches, isSplitting: false);
            test(fresh.As3D(tested, searches, count));

            if (model.IsExclusive && stride > 1)
            {
                MarkChosen(pram.Round(parts, probes.Columns), probes);
                FollowLists(pram, probes, searches, isSplitting: true);
            }

            KeepChosen(pram.Round(parts, probes.Columns), probes, found.Cells);
        }

        return found;
    }

    /// <summary>The least number whose power is at least the length.</summary>
    public static int Root(int length, int power)
    {
        int root = Math.Max(2, (int)Math.Pow(length, 1.0 / power));
        return Math.Pow(root, power) < length ? root + 1 : root;
    }

    /// <summary>The length of a part, for as few rounds as the ways allow, and as few parts as those rounds need.</summary>
    private static int Stride(int length, int ways)
    {
        int rounds = 1;
        while (Root(length, rounds) > ways)
            rounds++;
        return Blocks.Count(length, Root(length, rounds));
    }

    private static void FollowLists(Pram pram, Shared2D<Probe> probes, int longest, bool isSplitting)
    {
        for (long reach = 1; reach < longest; reach *= 2)
            Jump(pram.Round(probes.Rows, probes.Columns), probes, isSplitting);
    }

    [ParallelStep(Dimensions = 2)]
    private static void CutWindow(int part, int search, Shared2D<Probe> probes, int stride)
    {
        Probe probe = probes[part, search];
        int end = probe.Window.End - ((probes.Rows - 1 - part) * stride);
        var window = new Stretch(Math.Max(probe.Window.Start, end - stride), end);
        probes[part, search] = probe with { Window = window, Hop = probe.Leader, IsChosen = false };
    }

    /// <summary>
    /// Takes the edge from the head of the list; or, to split the list, finds the latest search that chose this part.
    /// </summary>
    [ParallelStep(Dimensions = 2)]
    private static void Jump(
        int part,
        int search,
        [Exclusive("no two searches hop to the same one")] Shared2D<Probe> probes,
        bool isSplitting
    )
    {
        Probe own = probes[part, search];
        if (own.Hop < 0)
            return;
        Probe other = probes[part, own.Hop];
        probes[part, search] =
            !isSplitting ? other with { Leader = own.Leader }
            : other.IsChosen ? own with { Leader = own.Hop, Hop = -1 }
            : own with { Leader = other.Leader, Hop = other.Hop };
    }

    [ParallelStep(Dimensions = 2)]
    private static void MarkChosen(int part, int search, Shared2D<Probe> probes)
    {
        Probe probe = probes[part, search];
        probes[part, search] = probe with { IsChosen = IsChosen(probe, part, search, probes), Hop = probe.Leader };
    }

    [ParallelStep(Dimensions = 2)]
    private static void KeepChosen(
        int part,
        int search,
        Shared2D<Probe> probes,
        [Exclusive("answers that change twice along a window throw")] Shared<Probe> found
    )
    {
        Probe probe = probes[part, search];
        if (IsChosen(probe, part, search, probes))
            found[search] = probe;
    }

    private static bool IsChosen(Probe probe, int part, int search, Shared2D<Probe> probes)
    {
        bool passes = part == probes.Rows - 1 || (probe.Passes && !probe.IsIdle);
        bool followsPass = part > 0 && probes[part - 1, search] is { Passes: true, IsIdle: false };
        return followsPass && !passes
            ? throw new InvalidDataException("The answers along a chain are out of order.")
            : passes && !followsPass;
    }
}
