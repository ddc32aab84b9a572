using System.Globalization;

namespace PramDsl.Geometry.Sorted;

/// <summary>
/// The two ends of <see cref="SortedHull"/>: the check of its input, and its answer as links and as an array.
/// </summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class LinkedHull
{
    public static void RequireSorted(Pram pram, Shared<Point2> points)
    {
        pram.CheckInput(() =>
        {
            int index = IndexIfFalling(pram.Round(points.Length).Reduce(new Min<int>()), points);
            if (index != int.MaxValue)
            {
                throw new ArgumentException(
                    string.Create(
                        CultureInfo.InvariantCulture,
                        $"The point at index {index} has x = {RoundTrip.Text(pram.Read(points, index).X)} "
                            + $"after x = {RoundTrip.Text(pram.Read(points, index - 1).X)}, "
                            + $"but this algorithm needs points sorted by x."
                    )
                );
            }
        });
    }

    /// <summary>
    /// Links the two chains, given the edge of each over every point, in O(1) time. Only the packing takes O(log n).
    /// </summary>
    public static FoundHull Join(Pram pram, Shared<(int From, int To)> lower, Shared<(int From, int To)> upper)
    {
        Round all = pram.Round(lower.Length);
        Shared<int> lowerEnds = pram.AllocateUninitialized<int>(2);
        Shared<int> upperEnds = pram.AllocateUninitialized<int>(2);
        Shared<HullLink> links = pram.AllocateUninitialized<HullLink>(lower.Length);
        FindEnds(all, lower, lowerEnds);
        FindEnds(all, upper, upperEnds);
        Link(all, lower, lowerEnds, upper, upperEnds, links);
        return new FoundHull(Pack) { Links = links };

        Shared<int> Pack()
        {
            Shared<int> rightwards = IsVertex(all.KeepIds(), lower);
            Shared<int> leftwards = IsOnlyAbove(all.KeepIds(), lower, upper);
            Shared<int> corners = pram.AllocateUninitialized<int>(rightwards.Length + leftwards.Length);
            Broadcast.Copy(pram.Round(rightwards.Length), rightwards, corners);
            UpperChains.CopyBackwards(
                pram.Round(leftwards.Length),
                leftwards,
                corners.Slice(rightwards.Length, leftwards.Length)
            );
            return corners;
        }
    }

    /// <summary>A point's neighbours to the left and right on a chain, with -1 for none.</summary>
    private static (bool IsVertex, int Left, int Right) Neighbours(Shared<(int From, int To)> chain, int i)
    {
        (int from, int to) = chain[i];
        return from == i ? (true, i > 0 ? chain[i - 1].From : -1, to) : (false, -1, -1);
    }

    [ParallelStep]
    private static int IndexIfFalling(int i, Shared<Point2> points) =>
        i > 0 && points[i].X < points[i - 1].X ? i : int.MaxValue;

    [ParallelStep]
    private static void FindEnds(
        int i,
        Shared<(int From, int To)> chain,
        [Exclusive("a chain has one vertex at each end")] Shared<int> ends
    )
    {
        (bool isVertex, int left, int right) = Neighbours(chain, i);
        if (isVertex && left < 0)
            ends[0] = i;
        if (isVertex && right < 0)
            ends[1] = i;
    }

    /// <summary>
    /// A link follows a chain if it can. Otherwise it crosses to the other chain's end, which is straight above or
    /// below, or is the lone corner itself.
    /// </summary>
    [ParallelStep]
    private static void Link(
        int i,
        Shared<(int From, int To)> lower,
        [Exclusive("only an end of the upper chain reads an end")] Shared<int> lowerEnds,
        Shared<(int From, int To)> upper,
        [Exclusive("only an end of the lower chain reads an end")] Shared<int> upperEnds,
        Shared<HullLink> links
    )
    {
        var below = Neighbours(lower, i);
        var above = Neighbours(upper, i);
        links[i] = new HullLink(
            below.Left >= 0 ? below.Left
                : above.Right >= 0 ? above.Right
                : below.IsVertex ? upperEnds[0]
                : above.IsVertex ? lowerEnds[1]
                : -1,
            below.Right >= 0 ? below.Right
                : above.Left >= 0 ? above.Left
                : below.IsVertex ? upperEnds[1]
                : above.IsVertex ? lowerEnds[0]
                : -1
        );
    }

    [ParallelStep]
    private static bool IsVertex(int i, Shared<(int From, int To)> chain) => chain[i].From == i;

    [ParallelStep]
    private static bool IsOnlyAbove(int i, Shared<(int From, int To)> lower, Shared<(int From, int To)> upper) =>
        upper[i].From == i && lower[i].From != i;
}
