using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using PramDsl.Cli.Catalogue;
using PramDsl.Tests;

namespace PramDsl.Cli.Tests;

public class CatalogueTests
{
    public static TheoryData<string> Names => [.. Algorithms.All.Select(entry => entry.Name)];

    [Fact]
    public void Every_format_lists_each_algorithm_with_its_model_bounds_and_source()
    {
        string[] names = [.. Algorithms.All.Select(entry => entry.Name).Distinct()];
        string table = Run.Pram("algorithms").Succeeded().Output;
        string csv = Run.Pram("algorithms", "--format", "csv").Succeeded().Output;

        Assert.Matches(@"\ncascading +hull of points +CREW +log n +n log n +Cole, Goodrich 5\n", table);
        Assert.All(names, name => Assert.Contains($"\n{name} ", table, StringComparison.Ordinal));
        Assert.Contains(
            "\ncascading,hull of points,CREW,log n,n log n,\"Cole, Goodrich 5\",hull,cascading,,\n",
            csv,
            StringComparison.Ordinal
        );
        Assert.Equal(
            names,
            Run.Pram("algorithms", "--format", "json")
                .Json.GetProperty("algorithms")
                .EnumerateArray()
                .Select(row => row.GetProperty("name").GetString())
        );
    }

    [Fact]
    public void The_docs_give_each_algorithms_bounds_once_and_as_the_catalogue_has_them()
    {
        Match[] marks =
        [
            .. Directory
                .GetFiles(Files.AlgorithmPages)
                .SelectMany(page => BoundsTable.Mark.Matches(File.ReadAllText(page))),
        ];

        Assert.Equal(
            Algorithms.All.Select(entry => entry.Name).Order(),
            marks.SelectMany(BoundsTable.EntriesOf).Select(entry => entry.Name).Order()
        );
        foreach (Match mark in marks)
            Assert.All(BoundsTable.EntriesOf(mark), entry =>
                Assert.Contains(BoundsTable.Claims(entry), mark.Groups["table"].Value, StringComparison.Ordinal)
            );
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_hard_input_may_be_tiny(string name)
    {
        string[] tiniest = ["cost", name, "--hard", "--sizes", "1,2", "--format", "csv"];
        bool isOutputSensitive = Algorithms.Find(name)!.IsOutputSensitive;
        if (name == "kernel")
            Run.Pram(tiniest).Failed(1, "at least three different vertices");
        else if (isOutputSensitive)
            Run.Pram(tiniest).Failed(2, "nothing to run");
        else
            Assert.Equal(3, Rows(tiniest).Length);
        Assert.Equal(
            isOutputSensitive ? 3 : 4,
            Rows("cost", name, "--hard", "--sizes", "3,4,9", "--format", "csv").Length
        );
    }

    [Fact]
    public void The_hard_input_and_the_coarse_grain_change_the_cost()
    {
        string[] usual = ["cost", "auto", "--sizes", "2048", "--format", "csv"];
        long Work(params string[] more) =>
            Rows([.. usual, .. more]) is [var names, var row]
                ? long.Parse(row[Array.IndexOf(names, "work")], CultureInfo.InvariantCulture)
                : 0;

        Assert.True(Work("--hard") > 2 * Work());
        Assert.Equal(Work(), Work("--grain", "fine"));
        Assert.NotEqual(Work(), Work("--grain", "coarse"));
    }

    [Fact]
    public void An_output_sensitive_sweep_runs_each_hull_size_that_fits()
    {
        string[][] rows = Rows(
            "cost",
            "output-sensitive",
            "--sizes",
            "2^4..40,9",
            "--corners",
            "3,20",
            "--format",
            "csv"
        );

        Assert.Equal(["n h", "9 3", "16 3", "32 3", "32 20"], rows.Select(row => $"{row[0]} {row[1]}"));
        using Pram pram = Pram.Native();
        Assert.All([3, 4, 37, 500], corners =>
            Assert.Equal(corners, Algorithms.Find("auto")!.Run(pram, new Trial(500, corners, 7)))
        );
    }

    [Fact]
    public void The_table_and_the_plot_name_the_claims()
    {
        Assert.EndsWith(
            " * n^1.25\n",
            Run.Pram("cost", "polygon-constant", "--sizes", "8..16", "--exponent", "0.25").Succeeded().Output,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "claimed O(log n)",
            XElement
                .Parse(Run.Pram("cost", "sqrt-split", "--sizes", "8..16", "--format", "svg").Succeeded().Output)
                .Value,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void The_table_says_whether_the_counts_fit()
    {
        Assert.Contains(
            "time fits O(log n): yes\nwork fits O(n log n): yes\n",
            Run.Pram("cost", "sqrt-split", "--sizes", "256..4096").Succeeded().Output,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "time fits O(log n): too few sizes\n",
            Run.Pram("cost", "sqrt-split", "--sizes", "256").Succeeded().Output,
            StringComparison.Ordinal
        );
    }

    // This algorithm has no fork, whose time on few processors would be an upper bound.
    [Fact]
    public void On_one_processor_the_time_is_the_work_and_on_enough_it_is_the_unlimited_time()
    {
        string[][] unlimited = Rows("cost", "cascading", "--sizes", "64", "--format", "csv");
        string[][] rows = Rows("cost", "cascading", "--sizes", "64", "--processors", "1,2^20", "--format", "csv");

        Assert.Equal(["p", "time", "brent_bound", "speedup"], rows[0]);
        Assert.Equal(unlimited[1][Array.IndexOf(unlimited[0], "work")], rows[1][1]);
        Assert.Equal(unlimited[1][Array.IndexOf(unlimited[0], "time")], rows[2][1]);
    }

    [Theory]
    [InlineData("--processors takes", "auto", "--processors", "0")]
    [InlineData("--sizes takes one number", "auto", "--processors", "4", "--sizes", "8,16")]
    [InlineData("nothing to run", "random-bridges", "--processors", "4", "--sizes", "8", "--corners", "9")]
    [InlineData("no algorithm 'quick'", "quick")]
    [InlineData("--sizes takes", "auto", "--sizes", "0")]
    [InlineData("--sizes takes", "auto", "--sizes", "64..8")]
    [InlineData("--sizes takes", "auto", "--sizes", "2^40")]
    [InlineData("--corners takes", "random-bridges", "--corners", "2")]
    [InlineData("nothing to run", "random-bridges", "--sizes", "8", "--corners", "9")]
    [InlineData("takes no --corners", "auto", "--corners", "8")]
    [InlineData("takes no --exponent", "auto", "--exponent", "0.3")]
    [InlineData("--memory-limit takes", "auto", "--memory-limit", "lots")]
    public void A_wrong_sweep_is_bad_usage(string message, params string[] arguments) =>
        Run.Pram(["cost", .. arguments]).Failed(2, message);

    [Fact]
    public void A_run_past_the_memory_limit_is_refused() =>
        Run.Pram("cost", "sorted-constant", "--sizes", "4096", "--memory-limit", "64K")
            .Failed(1, "memory limit is 65536 bytes");

    private static string[][] Rows(params string[] arguments) =>
        [.. Run.Pram(arguments).Succeeded().Output.TrimEnd().Split('\n').Select(line => line.Split(','))];
}
