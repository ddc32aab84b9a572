using PramDsl.Ir.Linking;

namespace PramDsl.Ir.Passes;

/// <summary>
/// In a round over segments, a processor is told where its own segment starts and ends. This removes the reads of
/// those two cells, which all processors of a segment would share, and turns the start plus the item into the id.
/// </summary>
internal sealed class OwnSegment
{
    private readonly Step _step;
    private readonly SegmentedRound _round;

    /// <summary>Stands for the id less the item, until the sums with it are folded.</summary>
    private readonly Variable _start;
    private Dictionary<Variable, Expr> _definitions = [];

    private OwnSegment(Step step, SegmentedRound round, Variable start) =>
        (_step, _round, _start) = (step, round, start);

    /// <param name="step">A simplified step, still without its decoding.</param>
    /// <param name="round">Its layout.</param>
    /// <param name="unused">An int that the step does not use.</param>
    /// <param name="cancellation">Ends the work.</param>
    public static Step Run(Step step, SegmentedRound round, Variable unused, CancellationToken cancellation)
    {
        var pass = new OwnSegment(step, round, unused);
        step = Simplifier.Run(pass.Rewrite(step, pass.WithoutReads), isSimulated: null, cancellation);
        step = pass.Rewrite(step, statement => [statement.WithInputs(pass.WithId)]);
        return Simplifier.Run(step, isSimulated: null, cancellation);
    }

    private Step Rewrite(Step step, Func<Statement, IEnumerable<Statement>> replace)
    {
        _definitions = step
            .Body.Descendants()
            .SelectMany(statement => statement.Writes().Select(variable => (variable, statement)))
            .GroupBy(write => write.variable, write => write.statement)
            .Where(writes => writes.Count() == 1 && writes.First() is Assign)
            .ToDictionary(writes => writes.Key, writes => ((Assign)writes.First()).Value);
        return step with { Body = step.Body.Rewrite(replace) };
    }

    /// <summary>Looks through a variable that has one value. That is only sound for a match on what never changes.</summary>
    private Expr Resolve(Expr expr) =>
        expr is Variable variable && _definitions.TryGetValue(variable, out Expr? value) ? value : expr;

    private bool IsSum(Expr expr, Expr one, Expr other) =>
        Resolve(expr) is Binary { Op: BinaryOp.Add } sum
        && ((sum.Left == one && sum.Right == other) || (sum.Left == other && sum.Right == one));

    private IEnumerable<Statement> WithoutReads(Statement statement)
    {
        if (
            statement is If { Then: [Throw { Exception: Linker.SegmentFault, Operands: [var tested, var starts] }] }
            && statement is If { Else.Count: 0 }
            && tested == _round.Segment
            && starts == _step.Arrays[_round.Starts].Length
        )
            return [];
        if (statement is not Load load || load.Array != _round.Starts)
            return [statement];
        Variable? known =
            load.Index == _round.Segment ? _start
            : IsSum(load.Index, _round.Segment, Constant.Of(1)) ? _round.End
            : null;
        return known is null
            ? [statement]
            : load.Writes().Select(target => new Assign(target, known) { At = load.At, InStep = load.InStep });
    }

    private Expr WithId(Expr expr) =>
        expr is Binary && IsSum(expr, _start, _round.Item) ? _step.Id
        : expr == _start ? new Binary(BinaryOp.Subtract, _step.Id, _round.Item)
        : expr.WithOperands(WithId);
}
