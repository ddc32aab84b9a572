namespace PramDsl.Geometry.Nearest.Cascading;

/// <summary>What a point tells the points of the sibling subtree. It is silent if its ball does not exist.</summary>
/// <param name="Subtree">The number of the sender's subtree, as in a heap.</param>
/// <param name="Ball">Its ball.</param>
/// <param name="Label">Its label towards the dividing line, in phase 2.</param>
internal readonly record struct Offer(int Subtree, Ball Ball = default, Ball Label = default)
{
    public bool IsLeft => Subtree % 2 == 0;
}

/// <summary>
/// Passes offers between sibling subtrees without concurrent reads, by one scan along the lists of many levels. EREW,
/// O(log n) time, and O(n) work for each level.
/// </summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class Siblings
{
    /// <summary>
    /// For each level and point, the offer of the nearest sender above or below it in the sibling subtree.
    /// </summary>
    /// <param name="pram">The machine.</param>
    /// <param name="lists">The levels' lists, as cells of the table.</param>
    /// <param name="offers">A table with a row for each level and a column for each point.</param>
    /// <param name="isNorth">Which way to listen.</param>
    public static Shared2D<Offer> Hear(Pram pram, Distinct lists, Shared2D<Offer> offers, bool isNorth)
    {
        int cells = lists.Length;
        Shared<Offer> heard = pram.AllocateUninitialized<Offer>(cells);
        Shared<Passing> line = pram.Map(cells, i =>
        {
            Offer offer = offers.Cells[lists[isNorth ? cells - 1 - i : i]];
            return offer.IsLeft ? new Passing(offer, default) : new Passing(default, offer);
        });
        Scan.Inclusive(pram, line, new Latest());
        pram.For(cells, i =>
        {
            int cell = lists[isNorth ? cells - 1 - i : i];
            Offer own = offers.Cells[cell];
            Offer latest = own.IsLeft ? line[i].Right : line[i].Left;
            heard[cell] = latest.Subtree == (own.Subtree ^ 1) ? latest : default;
        });
        pram.Free(line);
        return heard.As2D(offers.Rows, offers.Columns);
    }

    /// <summary>The latest offers from a left and from a right child.</summary>
    private readonly record struct Passing(Offer Left, Offer Right);

    private readonly struct Latest : IOperator<Passing>
    {
        public Passing Identity => default;

        public Passing Combine(Passing left, Passing right) =>
            new(right.Left.Ball.Exists ? right.Left : left.Left, right.Right.Ball.Exists ? right.Right : left.Right);
    }
}
