namespace PramDsl.Geometry.Nearest.Cascading;

/// <summary>Some consecutive levels of the tree. A table has a row for each, with a cell for each point.</summary>
internal readonly record struct Rows(int FirstLevel, int Count, int Points)
{
    public int Cells => Count * Points;

    public int Cell(int row, int column) => (row * Points) + column;

    public Slab SlabAround(int row, int column) => Slab.Around(column, FirstLevel + row, Points);
}

/// <summary>What a point tells the points of the sibling subtree, if anything.</summary>
internal readonly record struct Message<T>(T Value, bool IsSent)
    where T : unmanaged;

/// <summary>
/// Passes values between sibling subtrees without concurrent reads, by segmented broadcasts along the lists of many
/// levels at once. EREW, O(log n) time, and O(n) work for each level.
/// </summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class LevelLists
{
    private const string OnePlace = "a point has one place in each level's lists";

    /// <summary>
    /// For each level and point, the message of the nearest sender above or below it in the sibling subtree, or the
    /// default.
    /// </summary>
    /// <param name="pram">The machine.</param>
    /// <param name="rows">The levels.</param>
    /// <param name="lists">Their lists, as ranks from left to right.</param>
    /// <param name="messages">Each point's message at each level, by rank.</param>
    /// <param name="fromAbove">Which way to listen.</param>
    public static Shared<T> Hear<T>(
        Pram pram,
        Rows rows,
        Shared<int> lists,
        Shared<Message<T>> messages,
        bool fromAbove
    )
        where T : unmanaged
    {
        using PramScope scope = pram.Scope();
        Shared<T> heard = pram.AllocateUninitialized<T>(rows.Cells);
        Shared<T> line = pram.AllocateUninitialized<T>(rows.Cells);
        Shared<bool> startsSegment = pram.AllocateUninitialized<bool>(rows.Cells);
        foreach (bool fromLeft in (ReadOnlySpan<bool>)[true, false])
        {
            Send(pram.Round(rows.Cells), rows, fromLeft, fromAbove, lists, messages, line, startsSegment);
            SegmentedBroadcast.FromFirst(pram, line, startsSegment);
            Receive(pram.Round(rows.Cells), rows, fromLeft, fromAbove, lists, line, heard);
        }

        return scope.Keep(heard);
    }

    /// <summary>For each level and point, the x of the line that divides the point's node.</summary>
    public static Shared<double> Dividers(Pram pram, Rows rows, Shared<Site> sorted)
    {
        using PramScope scope = pram.Scope();
        Shared<double> dividers = pram.AllocateUninitialized<double>(rows.Cells);
        Shared<bool> startsNode = pram.AllocateUninitialized<bool>(rows.Cells);
        ReadDivider(pram.Round(rows.Cells), rows, sorted, dividers, startsNode);
        SegmentedBroadcast.FromFirst(pram, dividers, startsNode);
        return scope.Keep(dividers);
    }

    /// <summary>
    /// The row and column of the lists at a position along the line, which runs backwards for messages from above.
    /// </summary>
    private static (int Row, int Column) Along(int position, Rows rows, bool fromAbove)
    {
        int cell = fromAbove ? rows.Cells - 1 - position : position;
        return (cell / rows.Points, cell % rows.Points);
    }

    /// <summary>A message travels as far as the next one, or the end of its node.</summary>
    [ParallelStep]
    private static void Send<T>(
        int i,
        Rows rows,
        bool fromLeft,
        bool fromAbove,
        Shared<int> lists,
        [Exclusive(OnePlace)] Shared<Message<T>> messages,
        Shared<T> line,
        Shared<bool> startsSegment
    )
        where T : unmanaged
    {
        (int row, int column) = Along(i, rows, fromAbove);
        int rank = lists[rows.Cell(row, column)];
        Slab slab = rows.SlabAround(row, rank);
        Message<T> message = (rank < slab.Middle) == fromLeft ? messages[rows.Cell(row, rank)] : default;
        line[i] = message.IsSent ? message.Value : default;
        startsSegment[i] = message.IsSent || column == (fromAbove ? slab.End - 1 : slab.Start);
    }

    [ParallelStep]
    private static void Receive<T>(
        int i,
        Rows rows,
        bool fromLeft,
        bool fromAbove,
        Shared<int> lists,
        Shared<T> line,
        [Exclusive(OnePlace)] Shared<T> heard
    )
        where T : unmanaged
    {
        (int row, int column) = Along(i, rows, fromAbove);
        int rank = lists[rows.Cell(row, column)];
        if ((rank < rows.SlabAround(row, rank).Middle) != fromLeft)
            heard[rows.Cell(row, rank)] = line[i];
    }

    [ParallelStep]
    private static void ReadDivider(
        int i,
        Rows rows,
        [Exclusive("a point starts one right child")] Shared<Site> sorted,
        Shared<double> dividers,
        Shared<bool> startsNode
    )
    {
        Pram.Assume(rows.FirstLevel > 0 && rows.Count > 0 && rows.Count < 32 - rows.FirstLevel && rows.Points > 0);
        int row = i / rows.Points;
        int rank = i % rows.Points;
        if (row >= rows.Count)
            return;
        Slab slab = rows.SlabAround(row, rank);
        dividers[i] = rank == slab.Start && slab.IsDivided ? sorted[slab.Middle].Point.X : 0;
        startsNode[i] = rank == slab.Start;
    }
}
