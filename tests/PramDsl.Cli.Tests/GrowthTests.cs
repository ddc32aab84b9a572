using PramDsl.Cli.Catalogue;
using PramDsl.Tests;

namespace PramDsl.Cli.Tests;

/// <summary>
/// Holds every entry of the catalogue to its own claim, on its hard input. The benchmark <c>growth</c> does so at every
/// doubling up to 2^18.
/// </summary>
public class GrowthTests
{
    private static readonly int[] Sizes = [1 << 10, 1 << 11, 1 << 12, 1 << 16];

    public static TheoryData<string> WithLinearWork =>
        [.. Algorithms.All.Where(GrowthCurve.HasFewProcessors).Select(entry => entry.Name)];

    [Theory]
    [MemberData(nameof(CatalogueTests.Names), MemberType = typeof(CatalogueTests))]
    public void The_papers_machinery_runs_and_its_counts_grow_as_the_catalogue_claims(string name)
    {
        Entry entry = Algorithms.Find(name)!;
        var curve = GrowthCurve.Measure(entry, Sizes.Select(size => Math.Min(size, entry.LargestSize)).Distinct());

        Assert.NotEmpty(entry.Machinery);
        Assert.Empty(curve.Skipped);
        Assert.False(curve.FellBack);
        Assert.True(curve.ShowsTime || entry.IsTimeUnconfirmed, curve.ToString());
        Assert.True(curve.ShowsWork || entry.IsWorkUnconfirmed, curve.ToString());
    }

    [Theory]
    [MemberData(nameof(WithLinearWork))]
    public void The_time_holds_on_as_few_processors_as_linear_work_allows(string name)
    {
        var curve = GrowthCurve.Measure(Algorithms.Find(name)!, [1 << 10, 1 << 15], onFewProcessors: true);

        Assert.True(curve.ShowsTime, curve.ToString());
    }

    [Theory]
    [InlineData("sorted-erew")]
    [InlineData("sqrt-split")]
    public void One_more_factor_of_log_n_would_fail(string name)
    {
        var curve = GrowthCurve.Measure(Algorithms.Find(name)!, [1 << 10, 1 << 14]);
        GrowthCurve slower = curve with { Samples = Array.ConvertAll(curve.Samples, TimesLogarithm) };

        Assert.False(slower.ShowsTime, slower.ToString());
        Assert.False(slower.ShowsWork, slower.ToString());

        static GrowthCurve.Sample TimesLogarithm(GrowthCurve.Sample sample) =>
            sample with
            {
                Cost = sample.Cost with
                {
                    Time = sample.Cost.Time * int.Log2(sample.Size),
                    Work = sample.Cost.Work * int.Log2(sample.Size),
                },
            };
    }
}
