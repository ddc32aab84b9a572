using PramDsl.Ir;
using PramDsl.Ir.Passes;
using PramDsl.Ir.Specializing;
using PramDsl.Ir.Vectorizing;
using PramDsl.Testing.Differential;

namespace PramDsl.Generator.Tests;

/// <summary>Generic steps and complex numbers are vector code, and keep C#'s bits.</summary>
public class SpecializationTests
{
    private const string Number = "where T : unmanaged, INumber<T>";

    private static readonly TestProgram GenericNumbers = new(LanguageTests.Source("GenericNumbers"));
    private static readonly TestProgram ComplexNumbers = new(LanguageTests.Source("ComplexNumbers"));

    [Fact]
    public void Generic_steps_mean_what_they_mean_in_CSharp_at_each_number()
    {
        Type[] numbers =
        [
            typeof(int),
            typeof(uint),
            typeof(long),
            typeof(ulong),
            typeof(float),
            typeof(double),
            typeof(byte),
        ];

        AssertAgreement(StepComparison.AllIn(GenericNumbers, numbers), [19, 300]);
    }

    [Fact]
    public void Complex_numbers_have_the_bits_of_the_base_library() =>
        AssertAgreement(StepComparison.AllIn(ComplexNumbers), [3, 17, 6000]);

    [Fact]
    public void Each_of_those_generic_steps_that_allows_a_number_is_specialised() =>
        Assert.Equal(
            ["NotANumber"],
            GenericNumbers.Steps().Where(step => Suffixes(step.Step!) is "").Select(step => step.Signature!.Name)
        );

    [Fact]
    public void Only_the_functions_of_complex_numbers_that_have_no_vector_form_run_lane_by_lane()
    {
        string[] obstacles = [.. ComplexNumbers.Steps().SelectMany(step => Obstacles(step.Step!)).Distinct().Order()];

        Assert.Equal(
            [
                "the call to Complex.Abs",
                "the call to Complex.FromPolarCoordinates",
                "the call to Complex.Phase",
                "the call to Complex.Sqrt",
                "the field Table",
            ],
            obstacles
        );
    }

    [Theory]
    [InlineData("where T : unmanaged => a[i] = b[i]", "Int32 Int64 Byte")]
    [InlineData($"{Number} => a[i] = a[i] * b[i] - T.One", "Int32 Single Int64 Double")]
    [InlineData($"{Number} => a[i] = T.Min(a[i], b[i])", "Int32 UInt32 Single Int64 UInt64 Double")]
    [InlineData("where T : unmanaged, IFloatingPoint<T> => a[i] /= b[i]", "Single Double")]
    public void A_step_has_one_loop_for_each_type_that_needs_other_code(string rest, string expected)
    {
        Step step = Linked(rest);

        Assert.Equal(expected, Suffixes(step));
        Assert.Empty(Specialization.Of(step, CancellationToken.None).SelectMany(choice => Obstacles(choice.Step)));
    }

    [Theory]
    [InlineData("where T : unmanaged => a[i] = b[at[i]]")]
    [InlineData("where T : unmanaged, IFloatingPointIeee754<T> => a[i] = T.Exp(b[i])")]
    [InlineData("where T : unmanaged, IAdditionOperators<T, T, bool> => at[i] = a[i] + b[i] ? 1 : 0")]
    [InlineData("where T : unmanaged, IDisposable { T x = b[i]; x.Dispose(); a[i] = x; }")]
    public void A_step_that_would_gain_nothing_gets_no_more_code(string rest) =>
        Assert.Equal("", Suffixes(Linked(rest)));

    [Fact]
    public void An_operator_is_spelled_out_only_behind_a_test_of_its_type()
    {
        Step step = TestProgram
            .Algorithm(
                "[ParallelStep] static void Step<TOperator>(int i, Shared<int> a, Shared<int> b, TOperator operation) "
                    + "where TOperator : unmanaged, IOperator<int> => a[i] = operation.Combine(a[i], b[i]);"
            )
            .Steps()
            .Single()
            .Step!;

        Specialization choice = Assert.Single(Specialization.Of(step, CancellationToken.None));

        Assert.Contains("typeof(TOperator) == typeof(global::PramDsl.Max<int>)", choice.Condition);
        Assert.Empty(Obstacles(choice.Step));
    }

    [Fact]
    public void Generic_math_in_a_helper_is_vector_code_where_a_step_names_the_type() =>
        Assert.Empty(
            Obstacles(
                TestProgram
                    .Algorithm(
                        "[ParallelStep] static void Step(int i, Shared<int> a) => a[i] = Mended(a[i], i); "
                            + "static T Mended<T>(T x, int i) where T : INumber<T> => T.IsNaN(x) || T.IsNegative(x) ? T.CreateTruncating(i) : x;"
                    )
                    .Steps()
                    .Single()
                    .Step!
            )
        );

    private static Step Linked(string rest) =>
        TestProgram
            .Algorithm(
                $"[ParallelStep] static void Step<T>(int i, Shared<T> a, Shared<T> b, Shared<int> at) {rest}"
                    + (rest.EndsWith('}') ? "" : ";"),
                PramModel.Crew
            )
            .Steps()
            .Single()
            .Step!;

    private static string Suffixes(Step step) =>
        string.Join(
            ' ',
            Specialization.Of(step, CancellationToken.None).Select(choice => choice.Suffix["_Of".Length..])
        );

    /// <summary>What keeps the step, or some statement of it, from being vector code.</summary>
    private static IEnumerable<string> Obstacles(Step linked)
    {
        Step step = linked.For(isSimulated: false, CancellationToken.None);
        if (VectorPlan.ScalarReason(step) is { } reason)
            return [reason];
        VectorPlan plan = VectorPlan.Of(step, CancellationToken.None);
        return VectorPlan.VectorStatements(plan.Body).Where(plan.RunsPerLane).Select(VectorForms.Obstacle)!;
    }

    private static void AssertAgreement(StepComparison[] steps, int[] sizes)
    {
        Assert.NotEmpty(steps);
        Assert.Equal("", string.Join('\n', steps.Select(step => step.OnEdgeValues(sizes)).OfType<string>()));
    }
}
