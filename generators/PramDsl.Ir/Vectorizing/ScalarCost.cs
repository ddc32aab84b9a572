namespace PramDsl.Ir.Vectorizing;

/// <summary>
/// Estimates what a processor costs in the scalar loop. The unit is one simple instruction, of which a core runs about
/// four in a cycle. <see cref="VectorCost"/> uses the same unit and the same guesses about loops and branches.
/// </summary>
internal sealed class ScalarCost(Step step, BranchGuesses guesses, bool canFuse)
{
    /// <summary>How often a loop is taken to go round.</summary>
    public const double Turns = 8;

    public const double Call = 30;

    /// <summary>The operation alone, without its operands.</summary>
    public double OfOperation(Expr expr) =>
        expr switch
        {
            Variable or Constant => 0,
            Binary { Op: BinaryOp.Remainder, Type.IsFloating: true } => 3 * Call,
            Binary { Op: BinaryOp.Divide, Type.IsFloating: true } => 12,
            Binary { Op: BinaryOp.Divide or BinaryOp.Remainder } division => division.Right is not Constant ? 22
            : VectorForms.ShiftFor(division.Right) is null ? 6
            : 3,
            Binary { Left.Type.IsFloating: true } => 2.5,
            Binary { Op: BinaryOp.Multiply } => 2,
            Cast { Type.IsInteger: true, Operand.Type.IsFloating: true } => 8,
            Cast { Type.IsFloating: true } => 3,
            Cast => 0.5,
            Select => 3,
            Intrinsic { Op: IntrinsicOp.Sqrt } => 20,
            Intrinsic { Op: IntrinsicOp.FusedMultiplyAdd } when !canFuse => Call,
            Intrinsic { Op: IntrinsicOp.Min or IntrinsicOp.Max } => expr.Type.IsFloating ? 8 : 3,
            Intrinsic => 2,
            _ => 1,
        };

    public static bool IsCheck(If branch) => branch is { Then: [.., Throw], Else.Count: 0 };

    public double OfProcessor() =>
        2
        + Of(step.Body)
        + (
            step.Result is null ? 0
            : step.Result.Shape.Type.IsBool ? 7
            : 2 + (1.5 * step.Result.Variables.Count)
        );

    public double Of(Expr expr) =>
        OfOperation(expr) + (expr is Select select ? guesses.Stalls(select.Condition) : 0) + expr.Operands().Sum(Of);

    public double Of(Statement statement) =>
        statement.Inputs().Sum(Of)
        + statement switch
        {
            Assign assign => guesses.IsSearch(assign) ? BranchGuesses.SearchStalls : 0,
            Load load => 1.5 + load.Writes().Count(),
            Store store => 1.5 + (1.5 * store.Values.Count),
            Outside outside => outside.OnlyReads ? 3 : Call,
            If check when IsCheck(check) => 0.5,
            If branch when guesses.IsCoherent(branch.Condition) => 1 + Math.Max(Of(branch.Then), Of(branch.Else)),
            If branch when guesses.IsFallback(branch) => 1 + ((Of(branch.Then) + Of(branch.Else)) / 4),
            If { Then: [.., Exit], Else.Count: 0 } leaving => 1
                + (guesses.Stalls(leaving.Condition) / 2)
                + (Of(leaving.Then) / 2),
            If branch => 1
                + (guesses.IsSearch(branch) ? BranchGuesses.SearchStalls : guesses.Stalls(branch.Condition))
                + ((Of(branch.Then) + Of(branch.Else)) / 2),
            Loop loop => Turns * (1 + Of(loop.Body)),
            _ => statement.Bodies().Sum(Of),
        };

    private double Of(EquatableArray<Statement> body) => body.Sum(Of);
}
