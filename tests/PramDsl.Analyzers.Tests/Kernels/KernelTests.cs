using PramDsl.Analyzers.Tests.Conflicts;
using PramDsl.Ir;
using PramDsl.Ir.Analyses;

namespace PramDsl.Analyzers.Tests.Kernels;

public class KernelTests
{
    private static readonly SampleProgram Program = new(Corpus.All, Corpus.Helpers);

    [Fact]
    public void Brute_force_gives_every_label() =>
        AssertNone(
            from sample in Corpus.All
            let found = new BruteForce(sample, Program.LaunchOf(sample)).Label()
            where found != sample.Label
            select $"{sample.Name} is labelled {sample.Label}, but is {found?.ToString() ?? "idle"}"
        );

    [Fact]
    public void No_conflict_is_missed() =>
        AssertNone(
            from each in Program.Checked
            where each.Sample.Label != Label.Safe && VerdictOf(each.Findings) == Label.Safe
            select each.Sample.Name
        );

    [Fact]
    public void No_error_is_false() =>
        AssertNone(
            from each in Program.Checked
            where each.Sample.Label != Label.Racy && VerdictOf(each.Findings) == Label.Racy
            select each.Sample.Name
        );

    [Fact]
    public void Every_witness_conflicts_on_the_simulator() => Program.AssertWitnessesConflict();

    [Fact]
    public void Nineteen_in_twenty_safe_steps_are_proved() => AssertMostlyDecided(Label.Safe);

    [Fact]
    public void Nineteen_in_twenty_racy_steps_are_refuted() => AssertMostlyDecided(Label.Racy);

    private static void AssertMostlyDecided(Label label)
    {
        var steps = Program.Checked.Where(each => each.Sample.Label == label).ToList();

        string[] open =
        [
            .. steps
                .Where(each => VerdictOf(each.Findings) != label)
                .Select(each => $"{each.Sample.Name}: {ObstaclesOf(each.Findings)}"),
        ];

        Assert.InRange(steps.Count, 60, int.MaxValue);
        Assert.True(20 * open.Length <= steps.Count, $"{open.Length} of {steps.Count}:\n{string.Join("\n", open)}");
    }

    private static void AssertNone(IEnumerable<string> faults)
    {
        string all = string.Join("\n", faults);
        Assert.True(all.Length == 0, all);
    }

    private static string ObstaclesOf(EquatableArray<Finding> findings) =>
        string.Join("; ", findings.Select(finding => finding.Obstacle).Distinct());

    private static Label VerdictOf(EquatableArray<Finding> findings) =>
        findings.Count == 0 ? Label.Safe
        : findings.Any(finding => finding.Witness is not null) ? Label.Racy
        : Label.Undecided;
}
