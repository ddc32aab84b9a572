using System.Globalization;
using System.Text.RegularExpressions;

namespace PramDsl.Analyzers.Tests.Forks;

/// <summary>The witness in an error about a <see cref="RandomFork"/>. An input that it leaves out is 0.</summary>
internal sealed record ForkReport(string Message)
{
    public int Length => After(@"a\.Length = ");

    public int N => After(" n = ");

    public int M => After(" m = ");

    public (int First, int Second, int Cell) Collision =>
        (After("^Branch(?:es)? "), After("and (?:branch )?"), After(@"a\["));

    private int After(string pattern) =>
        Regex.Match(Message, pattern + @"(-?\d+)") is { Success: true } match
            ? int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture)
            : 0;
}
