using PramDsl.Ir.Analyses.Witnesses;

namespace PramDsl.Ir.Analyses.Advice;

/// <summary>Looks for a simple condition on uniform values under which an access is proved.</summary>
internal sealed class MissingAssumption(Variants variants, Finding finding)
{
    /// <summary>
    /// A least value beyond this is more likely to lean on overflow than to be what the author meant.
    /// </summary>
    private const int LargestMinimum = 4096;

    private readonly Step _step = variants.Step;

    /// <summary>The condition as C#, or null if no simple one will do.</summary>
    public string? Find() =>
        Budget.Try(() => Candidates().FirstOrDefault(condition => Proves(condition) && LeavesWork(condition))?.Text);

    /// <summary>The likeliest first.</summary>
    private IEnumerable<Condition> Candidates()
    {
        List<Named> values = [.. Named.In(_step)];
        foreach (Named value in values)
        {
            yield return value.Is(BinaryOp.GreaterOrEqual, 0);
            yield return value.Is(BinaryOp.Greater, 0);
        }

        if (values.Count > 1)
            yield return values.Select(value => value.Is(BinaryOp.Greater, 0)).Aggregate((all, next) => all.And(next));
        foreach (Named value in values)
        {
            if (Minimum(value) is { } minimum)
                yield return minimum;
            yield return value.IsPowerOfTwo();
        }

        // A sum in a condition or an assumption may wrap.
        foreach (Named value in values)
            yield return value.Is(BinaryOp.Less, new Named("1 << 30", Constant.Of(Named.Large)));

        foreach (Named left in values)
        {
            foreach (Named right in values.Where(right => right != left && right.Value.Type == left.Value.Type))
            {
                yield return left.Is(BinaryOp.GreaterOrEqual, right);
                yield return left.Is(BinaryOp.Greater, right);
                yield return right.Is(BinaryOp.Greater, 0).And(left.Is(BinaryOp.GreaterOrEqual, right));
            }
        }
    }

    private Condition? Minimum(Named value)
    {
        (int fails, int proves) = (1, LargestMinimum);
        if (!Proves(value.Is(BinaryOp.GreaterOrEqual, proves), Effort.Glance))
            return null;
        while (proves - fails > 1)
        {
            int middle = Math.Min(2 * fails, (fails + proves) / 2);
            (fails, proves) = Proves(value.Is(BinaryOp.GreaterOrEqual, middle), Effort.Glance)
                ? (fails, middle)
                : (middle, proves);
        }

        // A true minimum makes room, so more is fine too. A false one shuts processors out, and more shuts out the rest.
        return LeavesWork(value.Is(BinaryOp.GreaterOrEqual, 2 * proves))
            ? value.Is(BinaryOp.GreaterOrEqual, proves)
            : null;
    }

    private bool Proves(Condition condition, Effort effort = Effort.Full) =>
        (
            finding.Witness is not { } witness
            || Calculator.Evaluate(condition.Test, Inputs.Bind(_step, witness.Uniforms, witness.Lengths)).Value
                != Constant.True
        ) && variants.Clear(finding, _step.Assuming(condition.Test), effort);

    private bool LeavesWork(Condition condition) => variants.LeavesWork(finding, _step.Assuming(condition.Test));
}
