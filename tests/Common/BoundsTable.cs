using System.Text.RegularExpressions;
using PramDsl.Cli.Catalogue;

namespace PramDsl.Tests;

/// <summary>The part of a page of docs/algorithms that is written from the catalogue.</summary>
internal static partial class BoundsTable
{
    /// <summary>A mark with the names of entries, and what was written after it, if anything was.</summary>
    [GeneratedRegex(
        @"<!-- bounds: (?<names>[^>]+) -->\n(?<table>\n\|.*?<!-- end of bounds -->\n)?",
        RegexOptions.Singleline
    )]
    public static partial Regex Mark { get; }

    public static Entry[] EntriesOf(Match mark) =>
        [.. mark.Groups["names"].Value.Split(' ').Select(name => Algorithms.All.Single(entry => entry.Name == name))];

    public static string Claims(Entry entry) =>
        $"| `{entry.Name}` | {entry.ModelName} | {WithPapers(entry.TimeText, entry.Time, entry.PaperBounds?.Time)} | "
        + $"{WithPapers(entry.WorkText, entry.Work, entry.PaperBounds?.Work)} | {entry.Source} |";

    private static string WithPapers(string text, Bound ours, string? papers) =>
        papers is null || papers == ours.Formula ? text : $"{text}; the paper has {papers}";
}
