using System.Text.Json;

namespace PramDsl.Cli.Tests;

public class RobustHullTests
{
    /// <summary>A square with a bevelled corner, and a vertex just below its lower side.</summary>
    private const string Bevelled = "x,y\n0,20\n0,0\n10,-0.5\n19,0\n20,1\n20,20\n";

    private const string Dented = "x,y\n0,0\n50,0\n100,0\n100,100\n75,30\n50,50\n25,30\n0,100\n";

    [Theory]
    [InlineData("", 6)]
    [InlineData("--backend simulator", 6)]
    [InlineData("--polygon", 6)]
    [InlineData("--lambda 0.25", 10)]
    [InlineData("--lambda 0.25 --backend simulator", 10)]
    [InlineData("--polygon --arithmetic rounded", 6 + (20.0 / (1L << 44)))]
    [InlineData("--arithmetic rounded --backend simulator", 6 + (40.0 / (1L << 44)))]
    public void A_strongly_convex_hull_reports_its_bound(string options, double bound)
    {
        JsonElement json = Hull(Bevelled, $"strongly-convex --epsilon 1 --format json {options}").Json;
        int[] indices = [.. json.GetProperty("indices").EnumerateArray().Select(index => index.GetInt32())];
        Assert.True(indices is [1, 3 or 4, 5, 0], string.Join(' ', indices));
        Assert.Equal(bound, json.GetProperty("bound").GetDouble());
        Assert.False(json.GetProperty("degenerate").GetBoolean());
        Assert.False(json.GetProperty("fallback").GetBoolean());
    }

    [Theory]
    [InlineData("native")]
    [InlineData("simulator")]
    public void The_rounded_hull_reports_its_bound_beside_other_formats(string backend)
    {
        Run run = Hull("0,0\n1,1e8\n3,2e8\n1,9e7\n", $"rounded --format indices --backend {backend}").Succeeded();
        Assert.Equal("0\n2\n1\n", run.Output);
        Assert.Contains("pram: bound: 1.1368683772161603E-05 (no point lies farther outside)\n", run.Error);
    }

    [Theory]
    [InlineData("native")]
    [InlineData("simulator")]
    public void The_superhull_of_sorted_points_is_the_same(string backend) =>
        Assert.Equal(
            "index,x,y\n0,-3,-3\n2,13,-3\n2,13,3\n0,-3,3\n",
            Hull("0,0\n5,0\n10,0\n", $"superhull --epsilon 0.5 --sorted --backend {backend}").Succeeded().Output
        );

    [Fact]
    public void A_superhull_has_new_vertices_and_the_indices_that_they_came_from()
    {
        Run run = Hull("5,0\n0,0\n10,0\n", "superhull --epsilon 0.5").Succeeded();
        Assert.Equal("index,x,y\n1,-3,-3\n2,13,-3\n2,13,3\n1,-3,3\n", run.Output);
        Assert.Contains("pram: bound: 4.25 (no vertex lies farther from the hull)\n", run.Error);
    }

    [Theory]
    [InlineData("1", "only a segment is left")]
    [InlineData("1e308", "only a point is left")]
    public void It_says_when_no_polygon_is_left(string epsilon, string note)
    {
        Run run = Hull("0,0\n50,-1\n100,0\n50,1\n", $"strongly-convex --epsilon {epsilon} --format json");
        Assert.True(run.Json.GetProperty("degenerate").GetBoolean());
        Assert.Contains(note, run.Error);
    }

    [Fact]
    public void It_says_when_lambda_was_too_small()
    {
        Run run = Hull(Dented, "strongly-convex --epsilon 0.5 --lambda 0.01 --format json");
        Assert.True(run.Json.GetProperty("fallback").GetBoolean());
        Assert.Contains("--lambda may be too small", run.Error);
    }

    [Theory]
    [InlineData(
        "strongly-convex --epsilon 1 --polygon",
        "standard input: the polygon is not convex: at the vertex at index 4"
    )]
    [InlineData("superhull --epsilon 1e-20", "standard input: epsilon 1E-20 is too small beside coordinates up to 100")]
    [InlineData("superhull --epsilon 1e308", "too large")]
    [InlineData("superhull --epsilon 1 --sorted", "standard input: the point at index 4 has x = 75 after x = 100")]
    public void Input_that_does_not_suit_the_options_is_bad_input(string options, string message) =>
        Hull(Dented, options).Failed(1, message);

    [Theory]
    [InlineData("strongly-convex", "needs --epsilon")]
    [InlineData("superhull", "needs --epsilon")]
    [InlineData("strongly-convex --epsilon -1", "--epsilon takes a finite number that is not negative, not '-1'")]
    [InlineData("superhull --epsilon NaN", "not 'NaN'")]
    [InlineData("superhull --epsilon Infinity", "not 'Infinity'")]
    [InlineData("superhull --epsilon 1e999", "not '1e999'")]
    [InlineData("strongly-convex --epsilon 1 --lambda -2", "--lambda takes a finite number")]
    [InlineData("rounded --epsilon 1", "takes no --epsilon")]
    [InlineData("auto --epsilon 1", "takes no --epsilon")]
    [InlineData("superhull --epsilon 1 --polygon", "takes no --polygon")]
    [InlineData("strongly-convex --epsilon 1 --sorted", "takes no --sorted")]
    public void Options_that_are_missing_wrong_or_needless_are_bad_usage(string options, string message) =>
        Hull(Bevelled, options).Failed(2, message);

    private static Run Hull(string input, string options) =>
        Run.Hull(input, ["--algorithm", .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);
}
