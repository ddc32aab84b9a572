namespace PramDsl.Geometry.Chains;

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
    /// <param name="test">Marks the probes that pass. It gets a round over them, by part, search and chain.</param>
    /// <exception cref="InvalidDataException">A position fails after one that passes.</exception>
    public static Shared2D<Probe> First(
        Pram pram,
        ChainRow chains,
        int searches,
        int ways,
        Action<Round, Shared3D<Probe>> test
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
            pram.For(parts, probes.Columns, (part, search) =>
            {
                Probe probe = probes[part, search];
                int end = probe.Window.End - ((parts - 1 - part) * stride);
                var window = new Stretch(Math.Max(probe.Window.Start, end - stride), end);
                probes[part, search] = probe with { Window = window, Hop = probe.Leader, IsChosen = false };
            });

            // After the first round, the last part's last position has been tested already.
            int tested = isFirst ? parts : parts - 1;
            Shared<Probe> fresh = probes.Cells[..(tested * probes.Columns)];
            chains.Look(fresh, hasBlock);
            if (model.IsExclusive)
                FollowLists(pram, fresh.As2D(tested, probes.Columns), searches, isSplitting: false);
            test(pram.Round(tested, searches, count), fresh.As3D(tested, searches, count));

            if (model.IsExclusive && stride > 1)
            {
                pram.For(parts, probes.Columns, (part, search) =>
                {
                    Probe probe = probes[part, search];
                    probes[part, search] = probe with
                    {
                        IsChosen = IsChosen(probe, part, search, probes),
                        Hop = probe.Leader,
                    };
                });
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
