using PramDsl.Ir.Analyses.Logic;
using PramDsl.Ir.Analyses.Witnesses;

namespace PramDsl.Ir.Analyses.Advice;

/// <summary>
/// Looks for a bound on the id under which an access is proved. A named step does not know the size of its round, so
/// it may collide only in rounds that its author never runs.
/// </summary>
internal sealed class MissingGuard(Variants variants, Finding finding)
{
    /// <summary>A witness from this processor on more likely comes of a missing guard than of a wrong index.</summary>
    private const int FarProcessor = 256;
    private const int MostHalvings = 3;

    private readonly Step _step = variants.Step;

    /// <summary>The test, as C#, on which a distant witness's processor should return; or null.</summary>
    public string? ByConstant()
    {
        if (finding.Witness is not { Processors: > FarProcessor and <= Named.Large and int processors })
            return null;
        int power = 1 << (((Integer)(processors - 1)).BitLength - 1);
        return FirstOf(
            Enumerable
                .Range(0, MostHalvings + 1)
                .Select(halvings => power >> halvings)
                .Prepend(processors - 1)
                .Distinct()
                .Select(Named.Of)
        );
    }

    /// <summary>The same, for any witness, against one of the step's inputs.</summary>
    public string? ByInput() =>
        finding.Witness is { } witness
            ? FirstOf(
                Named
                    .In(_step)
                    .Where(bound =>
                        bound.Value.Type == IrType.Int32
                        && Calculator
                            .Evaluate(bound.Value, Inputs.Bind(_step, witness.Uniforms, witness.Lengths))
                            .Value?.Bits < witness.Processors
                    )
            )
            : null;

    private string? FirstOf(IEnumerable<Named> bounds) =>
        _step.Preamble != default
            ? null
            : Budget.Try(() =>
                bounds
                    .Select(bound =>
                        new Named(Identifier.Escape(_step.Id.Name), _step.Id).Is(BinaryOp.GreaterOrEqual, bound)
                    )
                    .FirstOrDefault(isBeyond =>
                        _step with
                        {
                            Body = [new If(isBeyond.Test, [new Throw(Throw.Impossible, [])], []), .. _step.Body],
                        }
                            is var guarded
                        && variants.Clear(finding, guarded)
                        && variants.LeavesWork(finding, guarded)
                    )
                    ?.Text
            );
}
