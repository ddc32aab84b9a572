namespace PramDsl.Tests;

internal static class Growth
{
    private const int Small = 1 << 8;
    private const int Large = 1 << 16;

    /// <summary>
    /// Holds a run to a model, and to so many factors of log n in its time and in its work for each item. The logarithm
    /// doubles from the one size to the other; the tenth on top allows for rounding block sizes and tree heights.
    /// </summary>
    public static void AssertBounds(PramModel model, int logsInTime, int logsInWork, Action<Pram, int> run)
    {
        PramCost small = Cost(Small);
        PramCost large = Cost(Large);

        Assert.InRange((double)large.Time / small.Time, 1, 1.1 * Math.Pow(2, logsInTime));
        Assert.InRange((double)large.Work / small.Work * Small / Large, 0.5, 1.1 * Math.Pow(2, logsInWork));

        PramCost Cost(int count)
        {
            using Pram pram = Pram.Simulator(new PramOptions { Model = model });
            run(pram, count);
            Assert.Equal(model, pram.WeakestModel);
            return pram.Cost;
        }
    }
}
