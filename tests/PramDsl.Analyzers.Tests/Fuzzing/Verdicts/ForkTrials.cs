using System.Reflection;
using Microsoft.CodeAnalysis;
using PramDsl.Analyzers.Tests.Forks;
using PramDsl.Analyzers.Tests.Fuzzing.Verdicts.Writing;

namespace PramDsl.Analyzers.Tests.Fuzzing.Verdicts;

/// <summary>Holds the analyzer's verdicts on random forks against the simulator.</summary>
internal sealed class ForkTrials(Tally tally)
{
    private const int Runs = 80;

    public void Try(IEnumerable<int> seeds)
    {
        foreach (
            IGrouping<PramModel, int> alike in seeds.GroupBy(seed =>
                new Dice(~seed).Pick(PramModel.Erew, PramModel.Crew)
            )
        )
        {
            (int Seed, string Source)[] forks = [.. alike.Select(seed => (seed, new RandomFork(seed).Source))];
            var program = new ForkProgram(alike.Key, forks.Select(fork => fork.Source));
            Type built = program.Program.LoadForSimulator().GetType("Steps");
            foreach ((int k, (int seed, string source)) in forks.Index())
            {
                if (
                    Judge(seed, alike.Key, program.ReportsOn(source).SingleOrDefault(), built.GetMethod($"Case{k}")) is
                    { } fault
                )
                    tally.Faults.Add($"Seed {seed}, under {alike.Key}: {fault}\n{source}");
            }
        }
    }

    private static Exception? Simulate(MethodInfo fork, int length, int n, int m)
    {
        using Pram pram = Pram.Simulator();
        return fork.Attempt(name =>
            name switch
            {
                "pram" => pram,
                "a" or "b" => pram.Allocate<int>(length),
                "n" => n,
                "m" => m,
                _ => false,
            }
        );
    }

    private string? Judge(int seed, PramModel model, Diagnostic? report, MethodInfo fork)
    {
        if (report?.Id == "PRAM019")
        {
            tally.Add(Kind.Forks, Count.Undecided);
            return null;
        }

        var dice = new Dice(seed);
        var runs = Enumerable
            .Range(0, Runs)
            .Select(_ => (Length: dice.Next(dice.Pick(13, 60)), N: dice.Next(-1, 7), M: dice.Next(-1, 7)))
            .Select(input => (input, Thrown: Simulate(fork, input.Length, input.N, input.M)));
        if (report is null)
        {
            var all = runs.ToList();
            tally.Add(Kind.Forks, Count.Proved);
            if (all.Any(run => run.Thrown is null))
                tally.Add(Kind.Forks, Count.Completed);

            // A proof says nothing of a run in which a third branch goes on to fault.
            var written = new RandomFork(seed);
            return all.Where(run => run.Thrown is PramConflictException)
                .Where(run =>
                    written.Collisions(run.input.Length, run.input.N, run.input.M, model == PramModel.Erew).Any()
                )
                .Select(run => $"proved, but for a.Length, n, m = {run.input}: {run.Thrown.Message}")
                .FirstOrDefault();
        }

        tally.Add(Kind.Forks, Count.Refuted);
        tally.Add(Kind.Forks, Count.Replayed);
        if (runs.Any(run => run.Thrown is PramConflictException))
            tally.Add(Kind.Forks, Count.Caught);
        var witness = new ForkReport(report.Message());
        Exception? thrown = Simulate(fork, witness.Length, witness.N, witness.M);
        return thrown is PramConflictException ? null : $"no collision for \"{witness.Message}\". {thrown?.Message}";
    }
}
