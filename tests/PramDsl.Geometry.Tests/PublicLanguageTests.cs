using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using PramDsl.Primitives;

namespace PramDsl.Geometry.Tests;

/// <summary>The libraries are written as any user's could be.</summary>
public partial class PublicLanguageTests
{
    private static readonly string Root = typeof(PublicLanguageTests)
        .Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
        .Single(entry => entry.Key == "RepositoryRoot")
        .Value;

    [GeneratedRegex(
        @"^(?!\s*//).*?(?:([\[ ](Exclusive|Partitioned|Independent)|Pram\.(Exclusive|Partitioned)|Distinct\.Claim)\(.*?)+$",
        RegexOptions.Multiline
    )]
    private static partial Regex LineWithClaims { get; }

    [Theory]
    [InlineData(typeof(Pram))]
    [InlineData(typeof(Scan))]
    [InlineData(typeof(ConvexHull))]
    public void Only_tests_and_benchmarks_see_internals(Type type) =>
        Assert.All(type.Assembly.GetCustomAttributes<InternalsVisibleToAttribute>(), friend =>
            Assert.Matches(@"\.(Tests|Testing|Benchmarks)$", friend.AssemblyName)
        );

    [Fact]
    public void No_algorithm_asks_which_back_end_runs_it() =>
        Assert.All(Sources("PramDsl.Primitives", "PramDsl.Geometry"), source =>
            Assert.DoesNotContain(nameof(Pram.IsSimulator), source, StringComparison.Ordinal)
        );

    [Fact]
    public void Few_accesses_rest_on_a_claim() =>
        Assert.InRange(
            Sources("PramDsl", "PramDsl.Primitives", "PramDsl.Geometry")
                .SelectMany(source => LineWithClaims.Matches(source))
                .Sum(line => line.Groups[1].Captures.Count),
            1,
            55
        );

    private static IEnumerable<string> Sources(params string[] projects) =>
        projects
            .SelectMany(project =>
                Directory.GetFiles(Path.Join(Root, "src", project), "*.cs", SearchOption.AllDirectories)
            )
            .Select(File.ReadAllText);
}
