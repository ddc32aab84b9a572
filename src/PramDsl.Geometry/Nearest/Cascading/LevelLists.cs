using PramDsl.Primitives;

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
/// Passes values between sibling subtrees without concurrent reads, by prefix scans over the lists of many levels at once.
/// EREW, O(log n) time, and O(n) work for each level.
/// </summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class LevelLists
{
    private const string OnePlace = "a point has one place in each level's lists";

    /// <summary>For each level and point, the message of the nearest sender above or below it in the sibling subtree, or the default.</summary>
    /// <param name="pram">The machine.</param>
    /// <param name="rows">The levels.</param>
    /// <param name="lists">Their lists, as ranks from left to right.</param>
    /// <param name="messages">Each point's message at each level, by rank.</param>
    /// <param name="fromAbove">Which way to listen.</param>
    public static Shared<T> Hear<T>(Pram pram, Rows rows, Shared<int> lists, Shared<Message<T>> messages, bool fromAbove)
        where T : unmanaged
    {
        using PramScope scope = pram.Scope();
        Shared<T> heard = pram.AllocateUninitialized<T>(rows.Cells);
        Shared<Sent<T>> line = pram.AllocateUninitialized<Sent<T>>(rows.Cells);
        foreach (bool fromLeft in (ReadOnlySpan<bool>)[true, false])
        {
            Send(pram.Round(rows.Cells), rows, fromLeft, fromAbove, lists, messages, line);
            Scan.Inclusive(pram, line, new Latest<T>());
            Receive(pram.Round(rows.Cells), rows, fromLeft, fromAbove, lists, line, heard);
        }

        return scope.Keep(heard);
    }

    /// <summary>For each level and point, the x of the line that divides the point's node.</summary>
    public static Shared<Sent<double>> Dividers(Pram pram, Rows rows, Shared<Site> sorted)
    {
        Shared<Sent<double>> dividers = pram.AllocateUninitialized<Sent<double>>(rows.Cells);
        SendDivider(pram.Round(rows.Cells), rows, sorted, dividers);
        Scan.Inclusive(pram, dividers, new Latest<double>());
        return dividers;
    }

    /// <summary>The cell of the lists that lies at a position along the scan, which runs backwards for messages from above.</summary>
    private static (int Cell, int Row) Along(int position, Rows rows, bool fromAbove)
    {
        int cell = fromAbove ? rows.Cells - 1 - position : position;
        return (cell, cell / rows.Points);
    }

    [ParallelStep]
    private static void Send<T>(int i, Rows rows, bool fromLeft, bool fromAbove, Shared<int> lists, [Exclusive(OnePlace)] Shared<Message<T>> messages, Shared<Sent<T>> line)
        where T : unmanaged
    {
        (int cell, int row) = Along(i, rows, fromAbove);
        int rank = lists[cell];
        Slab slab = rows.SlabAround(row, rank);
        Message<T> message = (rank < slab.Middle) == fromLeft ? messages[rows.Cell(row, rank)] : default;
        line[i] = new Sent<T>(message.Value, message.IsSent ? rows.Cell(row, slab.End) : 0);
    }

    [ParallelStep]
    private static void Receive<T>(int i, Rows rows, bool fromLeft, bool fromAbove, Shared<int> lists, Shared<Sent<T>> line, [Exclusive(OnePlace)] Shared<T> heard)
        where T : unmanaged
    {
        (int cell, int row) = Along(i, rows, fromAbove);
        int rank = lists[cell];
        Slab slab = rows.SlabAround(row, rank);
        if ((rank < slab.Middle) == fromLeft)
            return;
        Sent<T> latest = line[i];
        heard[rows.Cell(row, rank)] = latest.Node == rows.Cell(row, slab.End) ? latest.Value : default;
    }

    [ParallelStep]
    private static void SendDivider(int i, Rows rows, [Exclusive("a point starts one right child")] Shared<Site> sorted, Shared<Sent<double>> dividers)
    {
        Pram.Assume(rows.FirstLevel > 0 && rows.Count > 0 && rows.Count < 32 - rows.FirstLevel && rows.Points > 0);
        int row = i / rows.Points, rank = i % rows.Points;
        if (row >= rows.Count)
            return;
        Slab slab = rows.SlabAround(row, rank);
        dividers[i] = rank == slab.Start && slab.IsDivided ? new Sent<double>(sorted[slab.Middle].Point.X, rows.Cell(row, slab.End)) : default;
    }

    /// <summary>A value on its way along a scan. Its node is named by the cell at which that node's list ends, so 0 means no value.</summary>
    internal readonly record struct Sent<T>(T Value, int Node)
        where T : unmanaged;

    private readonly struct Latest<T> : IOperator<Sent<T>>
        where T : unmanaged
    {
        public Sent<T> Identity => default;

        public Sent<T> Combine(Sent<T> left, Sent<T> right) => right.Node == 0 ? left : right;
    }
}
