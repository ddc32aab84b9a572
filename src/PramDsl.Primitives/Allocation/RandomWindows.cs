namespace PramDsl.Primitives;

/// <summary>
/// Disjoint intervals for requests, without a scan of them all. Common CRCW, O(n) work, O(log w + log log n) time for
/// windows of w requests. The requests are laid out in w rows, each row is rotated at random, and a column is a window.
/// Each window is scanned by itself, and all get as much room as the fullest needs. A window's total is a sum of
/// independent terms, so by Chernoff's bound, for requests of at most m, that room is O(the mean total + m log n) with
/// high probability.
/// </summary>
[PramAlgorithm(PramModel.CrcwCommon)]
internal static partial class RandomWindows
{
    /// <summary>About log² n: for requests of 0 or 1, the m log n above is then a small part of a window.</summary>
    public static int SizeFor(int requests) => (int)Math.Pow(Math.Max(8, int.Log2(requests) + 1), 2);

    public static Placement Place(Pram pram, Shared<int> requests, long windowSize, long seed)
    {
        if (requests.Length == 0)
            return new Placement(pram.Allocate<long>(0), 1, 0);

        // A processor adds up a strip of log w rows, so that the log w rounds over the strips do linear work.
        using PramScope scope = pram.Scope();
        int windows = Blocks.Count(requests.Length, (int)Math.Clamp(windowSize, 1, requests.Length));
        int rows = Blocks.Count(requests.Length, windows);
        int stripRows = int.Log2(rows) + 1;
        int strips = Blocks.Count(rows, stripRows);
        var before = pram.AllocateUninitialized<long>(checked(strips * stripRows * windows))
            .As3D(strips, stripRows, windows);
        Shared<long> totals = TotalStrip(pram.Round(strips, windows).Map(), requests, seed, before);
        for (long distance = windows; distance < totals.Length; distance *= 2)
            AddFromAbove(pram.Round(totals.Length - (int)distance), totals, (int)distance);

        long room = Greatest(pram, totals[^windows..], requests.Length);
        Shared<long> starts = FindStart(pram.Round(requests.Length).Map(), seed, before, totals, room);
        return new Placement(scope.Keep(starts), windows, room);
    }

    /// <summary>
    /// Windows are few, so all pairs within groups can be compared from the start. Each of the O(log log n) stages gets
    /// n / log log n processors.
    /// </summary>
    private static long Greatest(Pram pram, Shared<long> totals, int n)
    {
        while (totals.Length > 1)
            totals = MaximumOfPairs
                .OfGroups(
                    pram,
                    totals,
                    new Ascending<long>(),
                    totals.Length,
                    Math.Max(2, n / (int.Log2(int.Log2(n)) + 1) / totals.Length)
                )
                .Winners;
        return pram.Read(totals, 0);
    }

    /// <summary>The column in which a row has its request for a window.</summary>
    private static int Rotated(int window, int row, int windows, long seed) =>
        window + PramRandom.Next(seed, row, windows) is var column && column < windows ? column : column - windows;

    private static int Unrotated(int column, int row, int windows, long seed) =>
        column - PramRandom.Next(seed, row, windows) is var window && window >= 0 ? window : window + windows;

    /// <summary>It also notes, for each request, the total of those before it in the strip.</summary>
    [ParallelStep(Dimensions = 2)]
    private static long TotalStrip(int strip, int window, Shared<int> requests, long seed, Shared3D<long> before)
    {
        long total = 0;
        for (int k = 0; k < before.Rows; k++)
        {
            int row = (strip * before.Rows) + k;
            int cell = (row * before.Columns) + Rotated(window, row, before.Columns, seed);
            before[strip, k, window] = total;
            total += cell < requests.Length ? requests[cell] : 0;
        }

        return total;
    }

    [ParallelStep]
    private static void AddFromAbove(int i, Shared<long> totals, int distance) => totals[i + distance] += totals[i];

    [ParallelStep]
    private static long FindStart(int i, long seed, Shared3D<long> before, Shared<long> totals, long room)
    {
        (int windows, int row) = (before.Columns, i / before.Columns);
        (int strip, int window) = (row / before.Rows, Unrotated(i % windows, row, windows, seed));
        long above = strip == 0 ? 0 : totals[((strip - 1) * windows) + window];
        return (window * room) + above + before[strip, row % before.Rows, window];
    }

    /// <summary>Where each request's interval starts, among so many windows of so much room each.</summary>
    public readonly record struct Placement(Shared<long> Starts, int Windows, long Room)
    {
        public long Cells => Windows * Room;
    }
}
