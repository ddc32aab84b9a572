namespace PramDsl.Geometry.Sorted;

/// <summary>
/// The lower and the upper chain of sorted points, by the ends of the edge over each point, with -1 for nowhere. The
/// edge over a vertex starts at it.
/// </summary>
internal readonly record struct TwoChains(Shared<(int From, int To)> Lower, Shared<(int From, int To)> Upper);

/// <summary>Makes one hull of <see cref="TwoChains"/>.</summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class ChainJoining
{
    /// <summary>The linked form, in constant time. Only the packing takes O(log n).</summary>
    public static FoundHull Link(this TwoChains chains, Pram pram)
    {
        int count = chains.Lower.Length;
        return new FoundHull(() => Sites.IndicesOf(pram, chains.Pack(pram, pram.Map(count, i => new Site(default, i)))))
        {
            Links = LinkCorner(pram.Round(count).Map(), chains, Ends(pram, chains.Lower), Ends(pram, chains.Upper)),
        };
    }

    /// <summary>Of a site for each point, those of the corners, counter-clockwise from the smallest.</summary>
    public static Shared<Site> Pack(this TwoChains chains, Pram pram, Shared<Site> sites)
    {
        (Shared<(int From, int To)> lower, Shared<(int From, int To)> upper) = chains;
        Distinct rightwards = pram.Where(sites.Length, i => lower[i].From == i);
        Distinct leftwards = pram.Where(sites.Length, i => upper[i].From == i && lower[i].From != i);
        int count = rightwards.Length + leftwards.Length;
        return pram.Map(count, k => k < rightwards.Length ? sites[rightwards[k]] : sites[leftwards[count - 1 - k]]);
    }

    private static (int First, int Last) Ends(Pram pram, Shared<(int From, int To)> chain)
    {
        (int from, int to) = pram.Read(chain, 0);
        return (from < 0 ? to : from, pram.Read(chain, chain.Length - 1).From);
    }

    /// <summary>
    /// A link follows a chain if it can. Otherwise it crosses to the other chain's end, which is straight above or
    /// below, or is the lone corner itself.
    /// </summary>
    [ParallelStep]
    private static HullLink LinkCorner(
        int i,
        TwoChains chains,
        (int First, int Last) lowerEnds,
        (int First, int Last) upperEnds
    )
    {
        var below = Neighbours(chains.Lower, i);
        var above = Neighbours(chains.Upper, i);
        return new HullLink(
            below.Left >= 0 ? below.Left
                : above.Right >= 0 ? above.Right
                : below.IsVertex ? upperEnds.First
                : above.IsVertex ? lowerEnds.Last
                : -1,
            below.Right >= 0 ? below.Right
                : above.Left >= 0 ? above.Left
                : below.IsVertex ? upperEnds.Last
                : above.IsVertex ? lowerEnds.First
                : -1
        );
    }

    /// <summary>A point's neighbours to the left and right on a chain, with -1 for none.</summary>
    private static (bool IsVertex, int Left, int Right) Neighbours(Shared<(int From, int To)> chain, int i)
    {
        (int from, int to) = chain[i];
        return from == i ? (true, i > 0 ? chain[i - 1].From : -1, to) : (false, -1, -1);
    }
}
