using Microsoft.CodeAnalysis;

namespace PramDsl.Ir.Lowering;

/// <summary>A step before linking.</summary>
/// <param name="Function">Its parameters are the id's coordinates, and then those of the launch.</param>
/// <param name="Facts">Assumptions that the author did not have to write.</param>
/// <param name="Bounds">Throws for a processor that is not in the round.</param>
/// <param name="Segments">The array that is also its round's segments, by name.</param>
internal sealed record LoweredStep(
    Function Function,
    EquatableArray<Statement> Facts = default,
    EquatableArray<Statement> Bounds = default,
    string? Segments = null
);

// An inline step, whose captured variables become parameters.
internal sealed partial class FunctionLowering
{
    public static LoweredStep Lower(
        TypeTable types,
        InlineStep step,
        IReadOnlyList<Capture> captures,
        HostFacts facts,
        CancellationToken cancellation
    )
    {
        CodeReads.Note(step.Lambda);
        var lowering = new FunctionLowering(types, step.Lambda.Symbol, cancellation) { _stepName = step.Name };
        Function function = lowering.Lower(step.Name, step.Lambda, step.Lambda.Body, isPrimaryConstructor: false);
        return new LoweredStep(
            function with
            {
                Parameters =
                [
                    .. function.Parameters,
                    .. captures.Select(capture => lowering.VariableOf(capture.Variable, capture.Type)),
                ],
            },
            lowering.Capture(() => lowering.LowerFacts(facts)),
            lowering.Capture(() => lowering.LowerBounds(facts)),
            facts.Segments
        );
    }

    private void LowerFacts(HostFacts facts)
    {
        Define(facts);
        foreach ((IOperation condition, bool isTrue) in facts.Conditions)
            Rely(
                isTrue ? Value(condition) : Operators.Not(Value(condition)),
                isTrue ? $"{condition.Syntax}" : $"!({condition.Syntax})"
            );
        foreach ((ILocalSymbol local, IOperation value) in facts.Equalities)
            Rely(
                Operators.Apply(BinaryOp.Equal, VariableOf(local, local.Type), Value(value)),
                $"{local.Name} == {value.Syntax}"
            );
        foreach ((ILocalSymbol local, int least, bool isPowerOfTwo) in facts.Counters)
        {
            Variable counter = VariableOf(local, local.Type);
            Rely(Operators.Apply(BinaryOp.GreaterOrEqual, counter, Constant.Of(least)), $"{local.Name} >= {least}");
            Expr lowestCleared = Operators.Apply(
                BinaryOp.And,
                counter,
                Operators.Apply(BinaryOp.Subtract, counter, Constant.Of(1))
            );
            if (isPowerOfTwo)
                Rely(Operators.Apply(BinaryOp.Equal, lowestCleared, Constant.Of(0)), $"int.IsPow2({local.Name})");
        }

        void Rely(Expr fact, string text) =>
            Require(
                fact,
                $"relies on {text}, as the code around it implies, but that is false. A counter may have overflowed."
            );
    }

    private void LowerBounds(HostFacts facts)
    {
        Define(facts);
        foreach (IParameterSymbol coordinate in _method.Parameters.Take(facts.Extents.Length))
        {
            if (facts.Extents[coordinate.Ordinal] is { } extent)
                Require(
                    Operators.Apply(BinaryOp.Less, VariableOf(coordinate, coordinate.Type), Value(extent)),
                    "has no such processor."
                );
        }
    }

    private void Define(HostFacts facts) =>
        facts.Definitions.ForEach(known =>
            Emit(new Put(VariableOf(known.Local, known.Local.Type), Value(known.Value)))
        );
}
