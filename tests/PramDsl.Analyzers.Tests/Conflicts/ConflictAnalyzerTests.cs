using Microsoft.CodeAnalysis;
using static PramDsl.PramModel;

namespace PramDsl.Analyzers.Tests.Conflicts;

public class ConflictAnalyzerTests
{
    [Theory]
    [InlineData(Crew, "b[i / 2] = 1;", "PRAM001", "Processors 0 and 1 both write b[0]; CREW forbids concurrent writes")]
    [InlineData(
        Erew,
        "b[i] = a[n];",
        "PRAM002",
        "Processors 0 and 1 both read a[1] when n = 1; EREW forbids concurrent reads"
    )]
    [InlineData(
        Crew,
        "b[i * s] = 1;",
        "PRAM001",
        "Processors 0 and 1 both write b[0] when s = 0; CREW forbids concurrent writes. "
            + "Pram.Assume(s > 0) would rule this out"
    )]
    [InlineData(
        Crew,
        "b[i % b.Length] = 1;",
        "PRAM001",
        "Processors 0 and 1 both write b[0] when b.Length = 1; CREW forbids concurrent writes. "
            + "If no round is that large, start the step with if (i >= b.Length) return;"
    )]
    [InlineData(
        Crew,
        "b[i % 100000007] = 1;",
        "PRAM001",
        "Processors 0 and 100000007 both write b[0]; CREW forbids concurrent writes. "
            + "If no round is that large, start the step with if (i >= 100000007) return;"
    )]
    [InlineData(
        Crew,
        "b[(byte)i] = 1;",
        "PRAM001",
        "Processors 0 and 256 both write b[0]; CREW forbids concurrent writes. "
            + "If no round is that large, start the step with if (i >= 256) return;"
    )]
    [InlineData(
        Crew,
        "if (i * 65536 < 0) b[0] = 1;",
        "PRAM001",
        "Processors 32768 and 32769 both write b[0]; CREW forbids concurrent writes"
    )]
    [InlineData(
        Crew,
        "b[a[0]] = 1;",
        "PRAM001",
        "Processors 0 and 1 both write the same cell of b; CREW forbids concurrent writes"
    )]
    [InlineData(
        CrcwCommon,
        "b[0] = i;",
        "PRAM001",
        "Processors 0 and 1 write different values to b[0]; Common CRCW allows concurrent writes only of equal values"
    )]
    [InlineData(
        Crew,
        "b[a[i]] = 1;",
        "PRAM003",
        "Cannot prove that no two processors write the same cell of b: it depends on a value read from a. "
            + "If no index repeats within a, hold them in a Distinct, and this is proved; "
            + "Distinct.Check, pram.Where and the order of a sort give one. Or else mark b [Exclusive] and say why"
    )]
    public void The_message_names_the_collision(PramModel model, string body, string id, string message)
    {
        Diagnostic diagnostic = Assert.Single(Diagnose(body, model));

        Assert.Equal((id, message), (diagnostic.Id, diagnostic.GetMessage(null)));
    }

    [Theory]
    [InlineData("b[(int)(Math.Sin(i) * 9)] = 1;", "floating-point arithmetic")]
    [InlineData("b[i.GetHashCode()] = 1;", "GetHashCode")]
    [InlineData("if (a[i] > 0) b[0] = 1;", "a value read from a")]
    [InlineData("int k = i; while (a[k] > 0) k /= 2; b[k] = 1;", "'k', which a loop changes")]
    [InlineData("b[(i * 1103515245) & 1023] = 1;", "overflow")]
    public void An_undecided_access_says_what_defeated_the_proof(string body, string cause)
    {
        Diagnostic diagnostic = Assert.Single(Diagnose(body, Crew));

        Assert.Equal("PRAM003", diagnostic.Id);
        Assert.Contains(cause, diagnostic.GetMessage(null));
    }

    [Theory]
    [InlineData("b[i * s] = 1;", "s > 0")]
    [InlineData("b[i * w] = 1; b[i * w + 4] = 2;", "w >= 5")]
    [InlineData("if (i < n) b[(i + 1) & (n - 1)] = 1;", "int.IsPow2(n)")]
    [InlineData("Pram.Assume(w > 0); b[i / w * s + i % w] = 1;", "s >= w")]
    [InlineData("b[i * s * w] = 1;", "s > 0 && w > 0")]
    public void The_suggested_assumption_clears_the_access(string body, string assumption)
    {
        Diagnostic diagnostic = Diagnose(body, Crew)[^1];

        Assert.Equal(("b", assumption), (diagnostic.Properties["Array"], diagnostic.Properties["Assume"]));
        Assert.Empty(Diagnose($"Pram.Assume({assumption}); {body}", Crew));
    }

    [Fact]
    public void An_assumption_that_only_idles_the_processors_is_not_suggested() =>
        Assert.DoesNotContain("Assume", Assert.Single(Diagnose("if (n < 0) b[0] = i;", Crew)).Properties.Keys);

    [Fact]
    public void A_helpers_access_is_reported_at_the_call_with_the_other_access_beside_it()
    {
        TestProgram library = new(
            "public static class Library { public static void Put(Shared<int> a, int k) => a[k] = 1; }"
        );
        TestProgram program = TestProgram.Algorithm(
            "[ParallelStep] static void Step(int i, Shared<int> a) { a[i] = 0; Library.Put(a, i + 1); }",
            Crew,
            library
        );

        Diagnostic diagnostic = Assert.Single(program.Diagnostics());

        Assert.Equal(
            ("Library.Put(a, i + 1)", "a[i]"),
            (TextAt(diagnostic.Location), TextAt(Assert.Single(diagnostic.AdditionalLocations)))
        );
    }

    [Theory]
    [InlineData("Exclusive")]
    [InlineData("Partitioned")]
    public void A_claim_answers_a_doubt_but_not_a_witness(string claim)
    {
        string head =
            $"[ParallelStep] static void Step(int i, Shared<int> to, [{claim}(\"a permutation\")] Shared<int> b)";

        Assert.Empty(TestProgram.Algorithm($"{head} => b[to[i]] = i;").Diagnostics());
        Assert.Equal(
            "PRAM001",
            Assert.Single(TestProgram.Algorithm($"{head} {{ b[to[i]] = i; b[0] = i; }}").Diagnostics()).Id
        );
    }

    [Fact]
    public void Under_common_every_field_of_a_struct_counts()
    {
        const string Head = "[ParallelStep] static void Step(int i, Shared<(int, double)> b, double x) => b[0] =";

        Assert.Empty(TestProgram.Algorithm($"{Head} (1, x * 2);", CrcwCommon).Diagnostics());
        Assert.Equal(
            "PRAM001",
            Assert.Single(TestProgram.Algorithm($"{Head} (1, x * i);", CrcwCommon).Diagnostics()).Id
        );
    }

    private static string TextAt(Location location) => location.SourceTree.GetText().ToString(location.SourceSpan);

    private static Diagnostic[] Diagnose(string body, PramModel model) =>
        [.. new TestProgram(Sample.Source([new Sample("Steps", model, body)])) { UsesGenerator = false }.Diagnostics()];
}
