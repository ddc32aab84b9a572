using PramDsl.Ir.Passes;
using PramDsl.Ir.Vectorizing;

namespace PramDsl.Ir.Specializing;

/// <summary>A rough count of what vector code saves, and of what it does no faster than scalar code.</summary>
/// <param name="Operations">Those that serve all lanes at once.</param>
/// <param name="Scattered">The fields that are moved between memory and the lanes one by one.</param>
/// <param name="LaneByLane">The statements without a vector form.</param>
internal readonly record struct Payoff(int Operations, int Scattered, int LaneByLane)
{
    /// <summary>How many operations it takes to make up for taking a vector apart, or putting one together.</summary>
    private const int Handling = 5;

    private const int MostStatementsOfShortStep = 24;

    /// <summary>Whether the step mostly moves scattered cells, and so would gain nothing at a wider type either.</summary>
    public bool IsBoundByMemory => Operations <= Handling * Scattered;

    public bool Gains => Operations > Handling * (Scattered + LaneByLane);

    /// <summary>Nothing, for a step that has no vector code.</summary>
    public static Payoff Of(Substitution closed, CancellationToken cancellation)
    {
        Step step = NativeForm.Of(closed.Step.ByRows(), cancellation);
        if (VectorPlan.ScalarReason(step) is not null)
            return default;
        VectorPlan plan = VectorPlan.Of(step, cancellation);
        List<Statement> all = [.. Running(plan.Body)];
        ILookup<bool, Access> accesses = all.OfType<Access>()
            .Where(access => !plan.IsUniform(access.Index))
            .ToLookup(IsRun);
        int gathered = accesses[false].OfType<Load>().Sum(Fields);
        int strewn =
            accesses[false].OfType<Store>().Sum(Fields)
            + (step.Result is { Shape.IsWhole: false } result ? result.Variables.Count : 0);

        // Other steps mostly work out where cells lie, which gains too little to be repeated for each type.
        bool isPlain =
            strewn == 0
            && (gathered == 0 || (all.Count <= MostStatementsOfShortStep && plan.Widths.Least < Widths.Widest));
        return new Payoff(
            isPlain
                ? accesses[true].Sum(Fields) + all.Sum(statement => statement.Inputs().Sum(Count))
                : closed.SpelledCalls,
            gathered + strewn,
            all.Count(plan.RunsPerLane)
        );

        bool IsRun(Access access) =>
            access is Load
                ? plan.Stride(access.Index) is 1 or 2
                : plan.Stride(access.Index) == 1 && Fields(access) <= 2;

        int Count(Expr expr) => expr is Variable || plan.Stride(expr) is not null ? 0 : 1 + expr.Operands().Sum(Count);
    }

    private static int Fields(Access access) => access is Store store ? store.Values.Count : access.Writes().Count();

    /// <summary>The vector code's statements, less the tests that only throw.</summary>
    private static IEnumerable<Statement> Running(EquatableArray<Statement> body) =>
        body.Where(statement => statement is not If { Then: [.., Throw], Else.Count: 0 })
            .SelectMany(statement =>
                statement is PerLane ? [statement] : statement.Bodies().SelectMany(Running).Prepend(statement)
            );
}
