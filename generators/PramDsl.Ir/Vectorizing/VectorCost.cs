namespace PramDsl.Ir.Vectorizing;

/// <summary>
/// Estimates what a processor costs in a vector loop, with AVX2 at 256 bits and SSE at 128, in the unit of
/// <see cref="ScalarCost"/>. Arm has more instructions than SSE, so it gains at least where SSE does.
/// </summary>
internal sealed class VectorCost(Step step, VectorPlan plan, BranchGuesses guesses, int registerBits, bool canFuse)
{
    private const double Blend = 3;

    /// <summary>Loading a vector that was just stored in pieces.</summary>
    private const double Stall = 16;

    private readonly ScalarCost _scalar = new(step, guesses, canFuse);
    private readonly int _lanes = registerBits / (plan.IsWide ? 64 : 32);

    // The JIT keeps a scalar loop's index in a register, and the lanes' indices are extracted anew in each turn.
    private readonly HashSet<Statement> _looping = new(
        plan.Body.Descendants().OfType<Loop>().SelectMany(loop => loop.Body.Descendants()),
        ByReference.Instance
    );

    /// <summary>What decides which lanes are on: nothing, a bound on the id, loaded data, or the id's digits.</summary>
    private enum Mask
    {
        None,
        Coherent,
        Data,
        Pattern,
    }

    /// <summary>How often some lane takes a side of a branch that a processor takes half the time.</summary>
    private double Occupancy => _lanes == 2 ? 0.7 : 0.85;

    /// <summary>How much longer a loop runs for the slowest lane than for the average one.</summary>
    private double Waiting =>
        _lanes switch
        {
            2 => 1.25,
            4 => 1.55,
            _ => 1.9,
        };

    /// <summary>The cost, and the cost if an operator takes the lanes' results one by one.</summary>
    public (double Cost, double InOrder) OfProcessor()
    {
        double body = 6 + Of(plan.Body, Mask.None);
        (double result, double inOrder) = step.Result switch
        {
            null => (0, 0),
            { Shape.Type.IsBool: true } => (6, 6),
            { Variables.Count: var fields } => (
                step.Result.Shape.IsWhole ? 2 : OfFields(step.Result.Shape),
                fields + (_lanes * (3 + (3.5 * fields)))
            ),
        };
        return ((body + result) / _lanes, (body + inOrder) / _lanes);
    }

    private double Of(EquatableArray<Statement> body, Mask mask) => body.Sum(statement => Of(statement, mask));

    private double Of(Statement statement, Mask mask) =>
        statement.Writes().Count(target => plan.IsMasked(statement, target)) * Blend
        + statement switch
        {
            _ when plan.RunsPerLane(statement) => OfLanes(statement),
            Assign assign when plan.Stride(assign.Target) is null => Of(assign.Value),
            Load load when !plan.IsUniform(load.Index) => Of(load, mask),
            Store store when !store.Inputs().All(plan.IsUniform) => Of(store, mask),
            If branch => Of(branch, mask),
            Block block when plan.IsDivergent(block.Label) => Of(block.Body, Mask.Data)
                * (IsUneven(block) ? Waiting : 1),
            Block block => Of(block.Body, mask),
            Loop loop => ScalarCost.Turns * (1 + Of(loop.Body, mask)),
            _ => _scalar.Of(statement),
        };

    private static bool IsUneven(Block block) =>
        block.Body.OfType<Loop>().Any(loop => loop.Body.OuterExits().Contains(block.Label));

    private double Of(If branch, Mask mask)
    {
        if (plan.IsUniform(branch.Condition))
            return _scalar.Of(branch.Condition)
                + 1
                + (ScalarCost.IsCheck(branch) ? 0 : branch.Bodies().Max(side => Of(side, mask)));
        bool isCoherent = guesses.IsCoherent(branch.Condition);
        if (ScalarCost.IsCheck(branch))
            return isCoherent ? 4 : Of(branch.Condition) + 3;

        Mask own =
            isCoherent ? Mask.Coherent
            : guesses.Stalls(branch.Condition) == 0 ? Mask.Pattern
            : Mask.Data;
        Mask within = own > mask ? own : mask;
        double test = Of(branch.Condition) + (mask != Mask.None ? 1 : 0) + (branch.Else.Count > 0 ? 1 : 0);
        if (branch is { Then: [.., Exit], Else.Count: 0 })
            return test + 3 + Of(branch.Then, within);
        double[] skippable =
        [
            0,
            .. branch.Bodies().Where(side => !plan.IsPlain(side)).Select(side => Of(side, within)),
        ];
        return test
            + branch.Bodies().Where(plan.IsPlain).Sum(side => Of(side, within))
            + ((skippable.Length - 1) * (2 + (guesses.Stalls(branch.Condition) * (_lanes > 4 ? 0.5 : 1))))
            + (
                isCoherent
                    ? skippable.Max()
                    : (
                        guesses.IsFallback(branch) ? 0.4
                        : own == Mask.Data ? Occupancy
                        : 1
                    ) * skippable.Sum()
            );
    }

    private double OfLanes(Statement statement)
    {
        List<Statement> all = new[] { statement }.Descendants();
        int copied = all.SelectMany(LaneIsolation.Mentions).Distinct().Count(variable => !plan.IsUniform(variable));
        return (_lanes * (_scalar.Of(statement) + 3 + copied)) + (2 * copied) + Stall;
    }

    private double Of(Load load, Mask mask)
    {
        Shape element = step.Arrays[load.Array].Element;
        if (plan.Stride(load.Index) is not (> 0 and <= VectorPlan.LongestStride and int stride))
            return Of(load.Index)
                + (load.IsInRange ? 0 : 6)
                + ((_looping.Contains(load) ? 6 : 3.5) * _lanes)
                + load.Writes().Sum(OfPieces);

        int spacing = stride * element.Leaves.Sum(leaf => leaf.Type.Bits);
        return OfCheck(load, mask)
            + load.Writes()
                .Sum(field =>
                    spacing == field.Type.Bits ? (field.Type.Bits < 32 ? 2 : 1)
                    : field.Type.Bits == 32 && spacing is 64 or 96 ? Math.Max(3, 0.75 * _lanes)
                    : OfPieces(field)
                );

        double OfPieces(Variable field) => _lanes * (field.Type.Bits == 64 ? 1 : 1.5);
    }

    private double Of(Store store, Mask mask)
    {
        Shape element = step.Arrays[store.Array].Element;
        double values = store.Values.Sum(Of);
        if (plan.Stride(store.Index) is not (> 0 and <= VectorPlan.LongestStride and int stride))
            return values + Of(store.Index) + ((mask == Mask.Data ? 0.6 : 1) * (OfEachLane(element) + (3 * _lanes)));

        bool isContiguous = stride == 1 && element.Leaves.Count == 1;
        double whole = isContiguous ? (element.Leaves[0].Type.Bits < 32 ? 4 : 1.5) : OfFields(element);
        bool isWord = isContiguous && element.Leaves[0].Type.Bits >= 32;
        double partial = isContiguous && (isWord || registerBits == 128) ? 4.5 * _lanes : OfEachLane(element) + 4;
        return values
            + OfCheck(store, mask)
            + (
                mask == Mask.None ? whole
                : isWord && plan.Runs.MayRewrite(store) ? whole + 1 + Blend
                : mask == Mask.Coherent ? 3 + whole
                : mask == Mask.Data ? 3 + whole + (partial / 4)
                : 3 + partial
            );
    }

    private double OfCheck(Access access, Mask mask) =>
        plan.Runs.IndexOf(access) is not null ? 0 : _scalar.Of(access.Index) + (mask != Mask.None ? 4 : 3);

    private double OfFields(Shape element) =>
        element.Leaves.Count * _lanes > VectorPlan.MostFieldsStored ? OfEachLane(element)
        : element.Leaves is [{ Type.Bits: >= 32 and var bits }, var second] && second.Type.Bits == bits ? 6
        : _lanes
            * element.Leaves.Sum(leaf =>
                leaf.Type.Bits >= 32 && element.Leaves.Count(other => other.Type.Bits == leaf.Type.Bits) > 1 ? 1.5 : 3
            );

    private double OfEachLane(Shape element) => element.Leaves.Count + (_lanes * (4 + (2.5 * element.Leaves.Count)));

    private double Of(Expr expr) =>
        plan.Stride(expr) switch
        {
            0 => expr is Constant ? 0 : _scalar.Of(expr) + 0.5,
            not null => _scalar.Of(expr) + 3,
            _ => OfOperation(expr) + expr.Operands().Sum(Of),
        };

    private double OfOperation(Expr expr) =>
        expr switch
        {
            Binary { Op: BinaryOp.ShiftLeft or BinaryOp.ShiftRight } shift => OfShift(shift),
            Binary { Op: BinaryOp.Divide or BinaryOp.Remainder, Type.IsInteger: true } division => (
                VectorForms.ShiftFor(division.Right) is not null ? 5
                : VectorForms.ReciprocalFor(division.Right) is not null ? 11
                : 8 + (20 * Math.Max(1, _lanes * 64 / registerBits))
            ) + (division.Op == BinaryOp.Remainder ? 3 : 0),
            Binary { Op: BinaryOp.Multiply, Type: { IsInteger: true, Bits: 64 } } product
                when !VectorForms.IsWidenedProduct(product) => 9,
            Binary { IsComparison: true, Left.Type: { IsInteger: true } type } => (type.IsSigned ? 1.5 : 3)
                + (plan.IsWide && type.Bits == 32 ? 1 : 0),
            Cast { Type: { IsInteger: true, Bits: 64 }, Operand.Type.IsFloating: true } => 28,
            Cast { Type.Tag: TypeTag.UInt32, Operand.Type.Tag: TypeTag.Double } => 30,
            Cast { Type.IsFloating: true, Operand.Type: { IsInteger: true, Bits: >= 32, Tag: not TypeTag.Int32 } } => 9,
            Cast { Type.IsInteger: true, Operand.Type.IsInteger: true } cast => cast.Type.Bits < 32 ? 2
            : cast.Type.Bits == cast.Operand.Type.Bits || cast.Operand.Type.Bits < 32 ? 0
            : 1.5,
            Intrinsic { Op: IntrinsicOp.Reinterpret } => 0,
            Intrinsic { Op: IntrinsicOp.Min or IntrinsicOp.Max, Type.IsInteger: true } => expr.Type.Bits == 64 ? 5 : 1,

            // This calls a function for each lane of the register.
            Intrinsic { Op: IntrinsicOp.FusedMultiplyAdd } when !canFuse => 2
                * ScalarCost.Call
                * (128 / expr.Type.Bits),
            _ => _scalar.OfOperation(expr),
        };

    private double OfShift(Binary shift)
    {
        bool isRight = shift.Op == BinaryOp.ShiftRight;
        double sign = isRight && shift.Type.Tag == TypeTag.Int64 ? 2 : 0;
        return sign
            + (
                plan.IsUniform(shift.Right) ? 1
                : registerBits > 128 ? 3
                : isRight && shift.Type.Bits == 32 ? 16
                : 8
            );
    }
}
