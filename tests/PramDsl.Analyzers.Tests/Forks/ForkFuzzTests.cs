using Microsoft.CodeAnalysis;
using Xunit.Abstractions;

namespace PramDsl.Analyzers.Tests.Forks;

public class ForkFuzzTests(ITestOutputHelper output)
{
    [Theory]
    [InlineData(PramModel.Erew, 0)]
    [InlineData(PramModel.Crew, 1_000_000)]
    public void Silence_is_safe_and_every_witness_collides(PramModel model, int firstSeed)
    {
        RandomFork[] forks = [.. FuzzSettings.Seeds(120).Select(seed => new RandomFork(firstSeed + seed))];
        var program = new ForkProgram(model, forks.Select(fork => fork.Source));
        bool isErew = model == PramModel.Erew;
        (int safe, int proved, int refuted) = (0, 0, 0);

        foreach (RandomFork fork in forks)
        {
            Diagnostic? report = program.ReportsOn(fork.Source).SingleOrDefault();
            bool collides = (
                from length in Enumerable.Range(0, 13)
                from n in Enumerable.Range(-2, 9)
                from m in Enumerable.Range(-2, 9)
                select fork.Collisions(length, n, m, isErew).Any()
            ).Any(found => found);
            Assert.False(collides && report is null, $"Silent on {fork.Source}");
            safe += collides ? 0 : 1;
            proved += report is null ? 1 : 0;
            if (report?.Id != "PRAM018")
                continue;

            refuted++;
            var witness = new ForkReport(report.Message());
            Assert.True(
                fork.Collisions(witness.Length, witness.N, witness.M, isErew).Contains(witness.Collision),
                $"{witness.Message}, says the report on {fork.Source}"
            );
        }

        string tally =
            $"{proved} of {safe} safe forks were proved, and {refuted} of {forks.Length - safe} others refuted";
        output.WriteLine(tally);
        Assert.True(safe > forks.Length / 4 && proved >= 0.9 * safe && refuted > forks.Length / 10, tally);
    }
}
