using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using PramDsl.Cli.Catalogue;

namespace PramDsl.Cli.Tests;

public partial class TraceTests
{
    [Theory]
    [MemberData(nameof(CatalogueTests.Names), MemberType = typeof(CatalogueTests))]
    public void Each_algorithm_has_a_page_with_the_source_of_its_steps_and_the_cost_of_its_command(string name)
    {
        Entry entry = Algorithms.Find(name)!;
        string third =
            entry.Command == "discs" ? "r"
            : entry.Problem.Contains("3D", StringComparison.Ordinal) ? "z"
            : "weight";
        byte[] input = Encoding.UTF8.GetBytes($"x,y,{third}\n0,0,1\n10,-9,2\n20,-12,1\n30,-10,3\n40,0,0\n");
        string[] needs = [.. entry.Needs.SelectMany(need => (string[])[need.Split(' ')[0], "0.25"])];

        string page = Run.WithInput(input, ["trace", name, .. needs, "-"]).Succeeded().Output;
        JsonElement run = JsonElement.Parse(RunData().Match(page).Groups[1].Value);
        JsonElement answer = Run.WithInput(
            input,
            [
                entry.Command,
                "-",
                "--algorithm",
                entry.Algorithm,
                "--backend",
                "simulator",
                "--format",
                "json",
                .. entry.Flags,
                .. needs,
            ]
        ).Json;

        foreach (string count in (string[])["rounds", "time", "work"])
            Assert.Equal(
                answer.GetProperty("cost").GetProperty(count).GetInt64(),
                run.GetProperty("cost").GetProperty(count).GetInt64()
            );
        Assert.NotEmpty(run.GetProperty("frames").EnumerateArray());
        Assert.All(run.GetProperty("steps").EnumerateArray(), step =>
            Assert.Matches(
                @"^(\[ParallelStep|\w+\s*\.(For|Map|Reduce|Where)\b)",
                step.GetProperty("source").GetString()
            )
        );
    }

    [Theory]
    [InlineData("no algorithm 'quick'", "quick", "-")]
    [InlineData("needs --epsilon E", "superhull", "-")]
    [InlineData("takes no --backend", "auto", "-", "--backend", "native")]
    [InlineData("--seed takes", "auto", "-", "--seed", "x")]
    public void A_wrong_trace_is_bad_usage(string message, params string[] arguments) =>
        Run.Pram(["trace", .. arguments]).Failed(2, message);

    [Fact]
    public void Bad_input_writes_no_page() =>
        Run.WithInput("x,y\n1,1\n0,0\n"u8.ToArray(), "trace", "sorted-erew", "-").Failed(1, "index 1");

    [GeneratedRegex("id=\"run\">(.*?)</script>")]
    private static partial Regex RunData();
}
