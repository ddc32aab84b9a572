using System.Reflection;
using Microsoft.CodeAnalysis;
using PramDsl.Analyzers.Tests.Fuzzing.Verdicts.Writing;
using PramDsl.Ir;
using PramDsl.Ir.Analyses;
using PramDsl.Ir.Lowering;

namespace PramDsl.Analyzers.Tests.Fuzzing.Verdicts;

/// <summary>Holds the checker's verdicts on random rounds against the simulator.</summary>
internal sealed class RoundTrials(HardInputs inputs, Tally tally)
{
    private const int Runs = 40;
    private const int RunsForEachLargeOne = 8;

    public void Try(IEnumerable<(int Seed, Kind Kind)> cases)
    {
        (int Seed, Kind Kind, RandomRound Round)[] rounds =
        [
            .. cases.Select(each => (each.Seed, each.Kind, new RandomRound(each.Seed, each.Kind))),
        ];
        var program = new TestProgram(string.Concat(rounds.Select(each => each.Round.Source)));
        Assembly built = program.LoadForSimulator();
        CompiledStep[] steps = [.. StepsOf(program.Input)];
        Assert.Equal(rounds.Length, steps.Length);
        foreach (((int seed, Kind kind, RandomRound round), CompiledStep compiled) in rounds.Zip(steps))
        {
            string? fault = compiled.Step is { } step
                ? Judge(seed, kind, round, step, RunOf(built, round))
                : $"refused: {compiled.Problems[0].Message}";
            if (fault is not null)
                tally.Faults.Add($"Seed {seed}: {fault}\n{round.Source}");
        }
    }

    private static IEnumerable<CompiledStep> StepsOf(Compilation compilation) =>
        from type in compilation.Assembly.GlobalNamespace.GetTypeMembers()
        orderby type.Locations[0].SourceSpan.Start
        from method in type.GetMembers().OfType<IMethodSymbol>()
        from step in method.IsStep()
            ? [StepCompiler.Compile(method, compilation, default)]
            : InlineStep
                .In(method, compilation, default)
                .Select(step => StepCompiler.Compile(step, compilation, default))
        select step;

    private static MethodInfo RunOf(Assembly built, RandomRound round) => built.GetType(round.Name).GetMethod("Run");

    /// <summary>
    /// A proof says nothing of a round that would have gone on to fault, had the conflict not ended it.
    /// </summary>
    private static bool FaultsLater(MethodInfo lenient, Dictionary<string, object> arguments, int lastProcessor) =>
        lenient.Attempt(name => arguments[name]) is not null
        && (
            arguments.ContainsKey(RandomRound.HiddenSizes[1])
            || lenient.Attempt(name => name == RandomRound.HiddenSizes[0] ? lastProcessor + 1 : arguments[name])
                is not null
        );

    private string? Judge(int seed, Kind kind, RandomRound round, Step step, MethodInfo run)
    {
        EquatableArray<Finding> findings = ConflictChecker.Find(step, default);
        Witness[] witnesses = [.. findings.Select(finding => finding.Witness).OfType<Witness>()];
        var conflicts = Conflicts(
            seed,
            round,
            run,
            findings.Count == 0 ? () => tally.Add(kind, Count.Completed) : null
        );
        if (witnesses.Length > 0)
        {
            tally.Add(kind, Count.Refuted);
            if (conflicts.Any())
                tally.Add(kind, Count.Caught);
            return witnesses
                .Select(witness => Replay(kind, round, step, witness, run))
                .FirstOrDefault(fault => fault is not null);
        }

        // Even then the arrays without a finding are proved.
        tally.Add(kind, findings.Count == 0 ? Count.Proved : Count.Undecided);
        var lenient = new Lazy<MethodInfo>(() =>
            RunOf(new TestProgram(round.SourceUnder(PramModel.CrcwArbitrary)).LoadForSimulator(), round)
        );
        return conflicts
            .Where(each => findings.All(finding => step.Arrays[finding.Array].Name != each.Conflict.Array))
            .Where(each => !FaultsLater(lenient.Value, each.Arguments, each.Conflict.SecondProcessor))
            .Select(each =>
                $"proved, but {each.Conflict.Message} "
                + string.Join(", ", each.Arguments.Select(pair => $"{pair.Key} = {inputs.Describe(pair.Value)}"))
            )
            .FirstOrDefault();
    }

    private IEnumerable<(PramConflictException Conflict, Dictionary<string, object> Arguments)> Conflicts(
        int seed,
        RandomRound round,
        MethodInfo run,
        Action? onFirstCompleted
    )
    {
        var dice = new Dice(seed);
        for (int runs = 0, tries = 0; runs < Runs && tries < 4 * Runs; tries++)
        {
            Dictionary<string, object> arguments = [];
            bool isLarge = runs % RunsForEachLargeOne == RunsForEachLargeOne - 1;
            Exception? thrown = run.Attempt(inputs.Draw(dice, round.Sizes.Length, isLarge, arguments));
            if (thrown is PramConflictException conflict)
                yield return (conflict, arguments);
            if (thrown is null)
            {
                onFirstCompleted?.Invoke();
                onFirstCompleted = null;
            }

            // A launch that breaks the step's assumptions is no run.
            runs += thrown?.GetType() == typeof(ArgumentException) ? 0 : 1;
        }
    }

    private string? Replay(Kind kind, RandomRound round, Step step, Witness witness, MethodInfo run)
    {
        using var replay = new WitnessInputs(round, step, witness);
        tally.Add(kind, replay.IsTooLarge ? Count.TooLarge : Count.Replayed);
        if (replay.IsTooLarge)
            return null;
        Exception? thrown = run.Attempt(name => replay[name]);
        return thrown is PramConflictException ? null : $"the witness does not collide: {replay}. {thrown?.Message}";
    }
}
