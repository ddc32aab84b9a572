using PramDsl.Ir;
using PramDsl.Ir.Specializing;
using PramDsl.Ir.Vectorizing;

namespace PramDsl.Generator.Emitting;

// A generic step has vector methods for each of its specializations, behind tests that the JIT folds. They share the
// executor's fields and its scalar loops.
internal sealed partial class NativeEmitter
{
    private readonly (Specialization Choice, NativeEmitter Emitter)[] _specializations;

    /// <summary>C# for one of the step's traits, at the type arguments that it runs with.</summary>
    public string Spell(Func<NativeEmitter, string> trait) =>
        string.Concat(
            _specializations
                .Where(special => trait(special.Emitter) != trait(this))
                .Select(special => $"{special.Choice.Condition} ? {trait(special.Emitter)} : ")
        ) + trait(this);

    private static (Specialization, NativeEmitter)[] Specialize(
        CodeWriter code,
        Step step,
        MemoryPlan memory,
        string operatorType,
        CancellationToken cancellation
    ) =>
        [
            .. from choice in Specialization.Of(step, cancellation)
            select (choice, new NativeEmitter(code, choice.Step, memory, operatorType, cancellation, choice.Suffix)),
        ];

    private void WriteChoiceOfSpecialization()
    {
        foreach ((Specialization choice, NativeEmitter emitter) in _specializations)
        {
            string suitsSink =
                _sink.Reduces && !choice.SuitsAnyOperator ? $" && ({_sink.Fills} || {_sink.CombinesLanes})" : "";
            string run = _roundSink.Finish(emitter._roundSink.Call("Run", "from", "to"));
            _code.Line($"if ({choice.Condition}{suitsSink}) {{ {run} }}");
        }
    }

    private void WriteSpecializations()
    {
        foreach ((_, NativeEmitter emitter) in _specializations)
        {
            _code.Line();
            foreach (
                (Variable open, Variable closed) in _logged.UniformInputs.Zip(emitter._logged.UniformInputs, (a, b) =>
                    (a, b)
                )
            )
            {
                if (open != closed)
                    _code.Line(
                        $"private {closed.Type} {Names.Of(closed)} => "
                            + $"{Substitution.Reinterpreted(Names.Of(open), open.Type, closed.Type)};"
                    );
            }

            _code.Braces($"private {emitter._roundSink.Header("Run")}", emitter.WriteUnloggedRun);
            emitter.WriteUnloggedMethods();
        }
    }
}
