using PramDsl.Ir;
using PramDsl.Ir.Analyses;

namespace PramDsl.Analyzers.Tests.Conflicts;

public class TextbookTests
{
    private static readonly SampleProgram Program = new(Textbook.All, Textbook.Helpers);

    [Fact]
    public void No_conflict_is_missed_and_no_error_is_false() => Assert.All(Program.Checked, each =>
        {
            Label verdict = VerdictOf(each.Findings);
            Assert.True(
                verdict == each.Sample.Label || verdict == Label.Undecided,
                $"{each.Sample.Name} is {each.Sample.Label}, not {verdict}"
            );
        });

    [Fact]
    public void Every_step_whose_indices_do_not_depend_on_data_is_decided_but_for_the_known_limits()
    {
        var decidable = Program.Checked.Where(each => each.Sample.Label != Label.Undecided).ToList();

        List<string> open =
        [
            .. decidable.Where(each => VerdictOf(each.Findings) == Label.Undecided).Select(each => each.Sample.Name),
        ];

        Assert.Equal(["ButterflyMutant1"], open);
        Assert.InRange(decidable.Count, Math.Max(100, 20 * open.Count), int.MaxValue);
    }

    [Fact]
    public void Every_witness_conflicts_on_the_simulator() => Program.AssertWitnessesConflict();

    [Fact]
    public void Steps_labelled_safe_never_conflict_on_the_simulator() =>
        Assert.All(Textbook.All.Where(sample => sample.Label == Label.Safe), sample =>
        {
            List<Exception?> outcomes = [.. RandomRounds(sample)];

            Assert.True(outcomes.Contains(null), $"{sample.Name} never ran to its end");
            Assert.DoesNotContain(outcomes, outcome => outcome is PramConflictException);
        });

    [Fact]
    public void Steps_labelled_undecided_conflict_on_some_data() =>
        Assert.All(Textbook.All.Where(sample => sample.Label == Label.Undecided), sample =>
            Assert.Contains(RandomRounds(sample), outcome => outcome is PramConflictException)
        );

    private static Label VerdictOf(EquatableArray<Finding> findings) =>
        findings.Aggregate(Label.Safe, (verdict, finding) => verdict
            | (
                finding.Witness is null ? Label.Undecided
                : finding.Kind == ConflictKind.Read ? Label.Read
                : Label.Write
            ));

    private static IEnumerable<Exception?> RandomRounds(Sample sample)
    {
        var random = new Random(1);
        for (int round = 0; round < 30; round++)
        {
            int[] uniforms = [random.Next(1, 10), random.Next(0, 5), random.Next(1, 6)];
            yield return Record.Exception(() =>
                Program.Simulate(sample, random.Next(1, 12), [Memory(), Memory()], uniforms)
            );
        }

        int[] Memory() => [.. Enumerable.Range(0, 400).Select(_ => random.Next(4))];
    }
}
