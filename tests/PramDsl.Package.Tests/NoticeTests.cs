using System.IO.Compression;
using System.Reflection;
using System.Text.Json;
using System.Xml.Linq;
using static PramDsl.Package.Tests.PackageTests;

namespace PramDsl.Package.Tests;

/// <summary>The packages carry the notices of bundled libraries, and the pages that errors cite.</summary>
[Collection(nameof(PackedFeed))]
public class NoticeTests(PackedFeed feed)
{
    private static readonly string RestoredPackages = typeof(NoticeTests)
        .Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
        .Single(entry => entry.Key == "RestoredPackages")
        .Value;

    [Fact]
    public void The_tool_has_the_notice_of_every_assembly_that_it_bundles()
    {
        using ZipArchive tool = feed.Open("PramDsl.Cli");
        string[] sections = Text(tool, "THIRD-PARTY-NOTICES.md").Split("\n## ")[1..];
        JsonProperty[] libraries =
        [
            .. JsonElement
                .Parse(Text(tool, "tools/net10.0/any/PramDsl.Cli.deps.json"))
                .GetProperty("targets")
                .EnumerateObject()
                .Single()
                .Value.EnumerateObject(),
        ];
        string[] bundled =
        [
            .. tool
                .Entries.Select(entry => entry.Name)
                .Where(name => name.EndsWith(".dll", StringComparison.Ordinal))
                .Where(name => !name.StartsWith("PramDsl.", StringComparison.Ordinal)),
        ];

        Assert.Equal(sections.Length - 1, bundled.Length);
        Assert.StartsWith("The MIT licence\n\nPermission is hereby granted", sections[^1]);
        foreach (string assembly in bundled)
        {
            string notice = Assert.Single(sections, section => section.Contains($"`{assembly}`"));
            string package = libraries.Single(library => library.Value.GetRawText().Contains($"/{assembly}\"")).Name;
            XElement facts = XElement.Load(
                Directory.GetFiles(Path.Combine(RestoredPackages, package.ToLowerInvariant()), "*.nuspec").Single()
            );
            string Fact(string name) => facts.Descendants(facts.Name.Namespace + name).Single().Value;

            Assert.Equal("MIT", Fact("license"));
            Assert.Contains($"- Authors: {Fact("authors")}\n- Licence: MIT\n", notice);
            Assert.Contains($"- {Fact("copyright")}\n", notice);
        }
    }

    [Fact]
    public void The_compiler_comes_with_the_page_that_its_diagnostics_link_to()
    {
        using ZipArchive compiler = feed.Open("PramDsl");

        Assert.Equal(
            File.ReadAllText(Path.Combine(PackedFeed.Repository, "docs", "reference", "diagnostics.md")),
            Text(compiler, "docs/reference/diagnostics.md")
        );
    }
}
