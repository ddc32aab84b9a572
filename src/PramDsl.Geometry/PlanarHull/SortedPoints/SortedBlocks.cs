using PramDsl.Geometry.Chains;

namespace PramDsl.Geometry.Sorted;

/// <summary>
/// Step 1 of <see cref="SortedHull"/>: the edge over each site of a block, in the block's own upper chain. The sites
/// are numbered from a start, and are used up.
/// </summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class SortedBlocks
{
    /// <summary>With one processor. EREW, O(δ) time and work.</summary>
    public static void ByScan(Pram pram, Shared<Site> sites, int start, Shared<Edge> edges) => pram.For(1, _ =>
        {
            int height = UpperChains.Scan(sites);
            var edge = new Edge(Site.None, sites[0]);
            for (int k = 0, next = 1; k < sites.Length; k++)
            {
                if (edge.To.Index == start + k)
                    edge = new Edge(edge.To, next < height ? sites[next++] : Site.None);
                edges[k] = edge;
            }
        });

    /// <summary>
    /// As a merge, in which each site is a chain and the tangent of two is the segment between them. Common CRCW, O(1)
    /// time. The extreme slopes are found in two stages, for O(δ^(5/2)) work where the paper's one stage takes O(δ³).
    /// </summary>
    public static void ByAllPairs(Pram pram, Shared<Site> sites, int start, Shared<Edge> edges)
    {
        (ModelParts model, int size) = (ModelParts.Common, sites.Length);
        Shared2D<Site> copies = model.Rows(pram, size, sites);
        Shared2D<Edge> segments = pram.Map(size, size, (right, left) =>
            new Edge(copies[right, left], copies[left, right])
        );
        Shared<Remnant> remnants = Survivors.Bridged(pram, model, Survivors.Of(pram, model, segments));
        pram.For(size, k => edges[k] = remnants[k].EdgeAt(start + k, new Edge(sites[k], Site.None)));
    }
}
