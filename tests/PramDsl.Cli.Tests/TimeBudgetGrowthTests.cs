using PramDsl.Cli.Catalogue;

namespace PramDsl.Cli.Tests;

/// <summary>A bound says little under a huge constant, so these algorithms also have a budget at one size.</summary>
public class TimeBudgetGrowthTests
{
    [Theory]
    [InlineData("sorted-erew", 10_000)]
    [InlineData("sorted-crcw", 4_199)]
    [InlineData("sorted-constant", 2_646)]
    [InlineData("polygon-erew", 40_000)]
    [InlineData("polygon-crcw", 7_860)]
    [InlineData("polygon-constant", 9_155)]
    public void A_sorted_disk_or_a_star_of_65536_points_takes_at_most(string name, long time)
    {
        Entry entry = Algorithms.Find(name)!;
        using Pram pram = Pram.Simulator(new PramOptions { Model = entry.Model });
        entry.Run(pram, new Trial(1 << 16, null, 0));

        Assert.InRange(pram.Cost.Time, 1, time);
    }
}
