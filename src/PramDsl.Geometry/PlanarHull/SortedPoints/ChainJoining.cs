namespace PramDsl.Geometry.Sorted;

/// <summary>Makes one hull of <see cref="TwoChains"/>.</summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class ChainJoining
{
    /// <summary>The linked form, in constant time. Only the packing takes O(log n).</summary>
    public static FoundHull Link(this TwoChains chains, Pram pram)
    {
        int count = chains.Lower.Length;
        (EdgeEnds lowerEnds, EdgeEnds upperEnds) = (Ends(pram, chains.Lower), Ends(pram, chains.Upper));

        // A link follows a chain if it can. Otherwise it crosses to the other chain's end, which is straight above or
        // below, or is the lone corner itself.
        Shared<HullLink> links = pram.Map(count, i =>
        {
            var below = Neighbours(chains.Lower, i);
            var above = Neighbours(chains.Upper, i);
            return new HullLink(
                below.Left >= 0 ? below.Left
                    : above.Right >= 0 ? above.Right
                    : below.IsVertex ? upperEnds.From
                    : above.IsVertex ? lowerEnds.To
                    : -1,
                below.Right >= 0 ? below.Right
                    : above.Left >= 0 ? above.Left
                    : below.IsVertex ? upperEnds.To
                    : above.IsVertex ? lowerEnds.From
                    : -1
            );
        });
        return new FoundHull(() => Sites.IndicesOf(pram, chains.Pack(pram, pram.Map(count, i => new Site(default, i)))))
        {
            Links = links,
        };
    }

    /// <summary>Of a site for each point, those of the corners, counter-clockwise from the smallest.</summary>
    public static Shared<Site> Pack(this TwoChains chains, Pram pram, Shared<Site> sites)
    {
        (Shared<EdgeEnds> lower, Shared<EdgeEnds> upper) = chains;
        Distinct rightwards = pram.Where(sites.Length, i => lower[i].From == i);
        Distinct leftwards = pram.Where(sites.Length, i => upper[i].From == i && lower[i].From != i);
        int count = rightwards.Length + leftwards.Length;
        return pram.Map(count, k => k < rightwards.Length ? sites[rightwards[k]] : sites[leftwards[count - 1 - k]]);
    }

    /// <summary>From a chain's first vertex to its last.</summary>
    private static EdgeEnds Ends(Pram pram, Shared<EdgeEnds> chain)
    {
        (int from, int to) = pram.Read(chain, 0);
        return new EdgeEnds(from < 0 ? to : from, pram.Read(chain, chain.Length - 1).From);
    }

    /// <summary>A point's neighbours to the left and right on a chain, with -1 for none.</summary>
    private static (bool IsVertex, int Left, int Right) Neighbours(Shared<EdgeEnds> chain, int i)
    {
        (int from, int to) = chain[i];
        return from == i ? (true, i > 0 ? chain[i - 1].From : -1, to) : (false, -1, -1);
    }
}
