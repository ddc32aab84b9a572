namespace PramDsl.Analyzers.Tests;

public class SegmentedRoundTests
{
    [Theory]
    [InlineData("pram.For(s, (k, j) => a[s.Start(k) + j] = s.Length(k) + s.End(k) + s.Start(k + 1));", "")]
    [InlineData("pram.For(s, (k, j) => a[k] += j);", "PRAM016")]
    [InlineData("pram.For(s, (k, j) => a[k] += b[s.Start(k) + j]);", "PRAM016")]
    [InlineData("pram.For(s, (k, j) => { if (j == 0) a[k] += s.Length(k); });", "")]
    [InlineData("pram.For(s, (k, j) => a[s.End(k) - 1 - j] += k);", "")]
    [InlineData(
        "pram.For(s, (k, j) => { int at = s.Start(k) + j; a[at] = k; if (j > 0) b[at] = a[at - 1]; });",
        "PRAM017"
    )]
    [InlineData("pram.Write(a, 0, s.Start(1));", "PRAM011")]
    public void Traps_and_host_code_are_found_with_segments(string code, string id) =>
        Assert.Equal(
            id,
            string.Concat(
                TestProgram
                    .Algorithm(
                        $"static void Run(Pram pram, Segments s, Shared<int> a, Shared<int> b) {{ {code} }}",
                        PramModel.CrcwArbitrary
                    )
                    .Diagnostics()
                    .Select(report => report.Id)
            )
        );
}
