using PramDsl.Analyzers.Tests.Fuzzing.Verdicts.Writing;
using Xunit.Abstractions;

namespace PramDsl.Analyzers.Tests.Fuzzing.Verdicts;

/// <summary>
/// PRAM_FUZZ_STEPS sets how many steps and forks are tried, and PRAM_FUZZ_SEED the seed of the first.
/// </summary>
public class VerdictFuzzTests(ITestOutputHelper output)
{
    private const int CasesPerProgram = 250;

    /// <summary>Single bits have the most ways to go wrong, so they come twice.</summary>
    private static readonly Kind[] Kinds = [.. Enum.GetValues<Kind>(), Kind.Bits];

    [Fact]
    public void What_is_proved_never_conflicts_and_every_witness_does()
    {
        int[] allSeeds = FuzzSettings.Seeds(110);
        var tally = new Tally();
        using var inputs = new HardInputs();

        foreach (int[] seeds in allSeeds.Chunk(CasesPerProgram))
        {
            ILookup<bool, int> isFork = seeds.ToLookup(seed => KindOf(seed) == Kind.Forks);
            new RoundTrials(inputs, tally).Try(isFork[false].Select(seed => (seed, KindOf(seed))));
            new ForkTrials(tally).Try(isFork[true]);
            output.WriteLine($"Seeds {allSeeds[0]} to {seeds[^1]}: {tally.Faults.Count} faults");
        }

        output.WriteLine(tally.ToString());
        if (tally.Faults.Count > 0)
            Assert.Fail(string.Join("\n", tally.Faults));

        // Otherwise the steps or their inputs have drifted to where they test little.
        int hundreds = allSeeds.Length / 100;
        Assert.InRange(tally[Count.Proved], 30 * hundreds, int.MaxValue);
        Assert.InRange(tally[Count.Refuted], 15 * hundreds, int.MaxValue);
        Assert.InRange(tally[Count.Replayed], tally[Count.Refuted] * 9 / 10, int.MaxValue);
        Assert.InRange(tally[Count.Caught], tally[Count.Refuted] * 85 / 100, int.MaxValue);
        Assert.InRange(tally[Count.Completed], tally[Count.Proved] * 85 / 100, int.MaxValue);
    }

    private static Kind KindOf(int seed) => Kinds[seed % Kinds.Length];
}
