using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;

namespace PramDsl.Analyzers.Tests;

public class DiagnosticsPageTests
{
    private static readonly string Page = new StreamReader(
        typeof(DiagnosticsPageTests).Assembly.GetManifestResourceStream("diagnostics.md")
    ).ReadToEnd();

    private static readonly DiagnosticDescriptor[] All =
    [
        .. TestProgram
            .Analyzers.SelectMany(analyzer => analyzer.SupportedDiagnostics)
            .Distinct()
            .OrderBy(rule => rule.Id),
    ];

    public static TheoryData<string> Ids => [.. All.Select(rule => rule.Id)];

    [Fact]
    public void Every_rule_has_a_row_and_a_section()
    {
        Assert.Equal(
            All.Select(rule => $"{rule.Id} {rule.DefaultSeverity} {rule.Title}"),
            Matches(Page, @"^\| \[(\w+)\]\S+ \| (\w+) \| (.+?) \|")
        );
        Assert.Equal(All.Select(rule => rule.Id), Matches(Page, "^## (.+)$"));
    }

    [Fact]
    public void Every_rule_gives_a_remedy_and_leads_to_its_own_section()
    {
        Assert.Equal(
            Matches(Page, "^## (.+)$").Select(heading => "docs/reference/diagnostics.md#" + heading.ToLowerInvariant()),
            All.Select(rule => rule.HelpLinkUri)
        );
        Assert.All(All, rule =>
            Assert.Matches(
                $@"^\w.+\. Section {rule.Id} of docs/reference/diagnostics\.md, in the PramDsl package",
                rule.Description.ToString(CultureInfo.InvariantCulture)
            )
        );
    }

    [Theory]
    [MemberData(nameof(Ids))]
    public void The_first_example_breaks_only_its_rule_and_the_second_none(string id)
    {
        string section = Page.Split("\n## ").Single(text => text.StartsWith(id, StringComparison.Ordinal));
        TestProgram[] examples =
        [
            .. Matches(section, "^```csharp\n((?s).*?)^```")
                .Select(source => new TestProgram(source) { Properties = [("EnableAotAnalyzer", "true")] }),
        ];

        Assert.Equal(2, examples.Length);
        Assert.Equal(
            [id],
            examples[0]
                .Diagnostics(Severity(id))
                .Where(Counts)
                .Select(report => report.Id)
                .Distinct()
                .Where(other => (id, other) != ("PRAM007", "PRAM008"))
        );
        Assert.Empty(examples[1].Diagnostics(DiagnosticSeverity.Info).Where(Counts));
        Assert.All(examples, example =>
            Assert.Empty(
                example.Output.GetDiagnostics().Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning)
            )
        );

        // The examples of conflicts need their gathers, scatters and snapshots.
        bool Counts(Diagnostic report) =>
            id == "PRAM008"
            || report.Id != "PRAM008"
            || !Regex.IsMatch(report.Message(), "a (gather|scatter|snapshot)");
    }

    private static DiagnosticSeverity Severity(string id) =>
        All.Single(rule => rule.Id == id).DefaultSeverity == DiagnosticSeverity.Info
            ? DiagnosticSeverity.Info
            : DiagnosticSeverity.Warning;

    private static IEnumerable<string> Matches(string text, string pattern) =>
        Regex
            .Matches(text, pattern, RegexOptions.Multiline)
            .Select(match => string.Join(" ", match.Groups.Values.Skip(1)));
}
