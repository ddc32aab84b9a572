using PramDsl.Ir;
using PramDsl.Ir.Passes;
using PramDsl.Ir.Vectorizing;

namespace PramDsl.Generator.Emitting;

/// <summary>The struct that holds one launch's arguments, checks them, and has the methods of both back ends.</summary>
internal sealed class ExecutorStruct(CodeWriter code, Signature signature, Step step, CancellationToken cancellation)
{
    private readonly MemoryPlan _memory = new(step, cancellation);

    public static string TypeOf(Signature signature) =>
        signature.Executor + LaunchOverloads.TypeList(signature.TypeParameters);

    public void Write()
    {
        var native = new NativeEmitter(
            code,
            step,
            _memory,
            LaunchOverloads.Unused("TOperator", signature),
            cancellation
        );
        string role =
            step.Result is null ? "IVoidExecutor"
            : signature.Result == IrType.Bool ? "IBoolExecutor"
            : $"IValueExecutor<{signature.Result}>";
        code.Line(Names.MayUseObsolete);
        code.Braces($"private readonly struct {TypeOf(signature)} : {Names.Runtime}{role}{signature.Constraints}", () =>
        {
            IEnumerable<string> lines = step
                .Accesses.Select(access => access.InStep)
                .DefaultIfEmpty(signature.At)
                .Select(Blanks.Line);
            code.Line(
                $"public static readonly {Names.Runtime}StepInfo Info_ = new({Template.Quote(step.Name)}, "
                    + $"global::PramDsl.PramModel.{step.Model}, "
                    + $"weight: {native.Spell(at => $"{at.Weight}")}, hasLoops: {Names.Of(native.HasLoops)}, hasCalls: "
                    + $"{native.Spell(at => Names.Of(at.HasCalls))}, {Blanks.File(signature.At)}, [{string.Join(", ", lines)}])"
            );
            code.Line(
                $"    {{ FirstLine = {Blanks.FirstLine}, Source = {Blanks.Source}{(step.Grid is not null ? $", Dimensions = {signature.Dimensions}" : "")} }};"
            );
            code.Line();
            WriteFields();
            code.Line();
            WriteConstructor(native.PutsOffSnapshot);
            code.Line();
            foreach (IrType type in signature.Structs)
                code.Line(Names.Keeping("AllFields", type));
            new SimulatorEmitter(code, step.For(isSimulated: true, cancellation), _memory).Write();
            native.Write();
        });
    }

    private static string Explain(Buffering buffering) =>
        buffering switch
        {
            Buffering.ReadOnly => "only read",
            Buffering.InPlace => "updated in place: no processor reads another's write",
            Buffering.Snapshot =>
                "a read may meet another processor's write, so it uses a snapshot, or a log if the round is small",
            Buffering.Combining => "combining writes are held back",
            _ => "writes are logged: a read may meet its own or another's, or the winner of a collision matters",
        };

    private IEnumerable<(SharedArray Array, Buffering Buffering)> Arrays =>
        step.Arrays.Zip(_memory.Arrays, (array, buffering) => (array, buffering));

    private string CombiningLog(SharedArray array) =>
        $"CombiningLog<{array.Element.Type}, "
        + $"{step.Accesses.OfType<Store>().First(store => step.Arrays[store.Array] == array).Operator!.Type}>";

    /// <summary>An array within a struct may be a default handle, if the step has no use for it.</summary>
    private bool IsNeeded(SharedArray array) =>
        !array.Name.Contains('.')
        || (step.Segmented is { } round && step.Arrays[round.Starts] == array)
        || step.Accesses.Any(access => step.Arrays[access.Array] == array)
        || step.Assumptions.Concat(step.Body).Descendants().Any(statement => statement.Reads().Contains(array.Length));

    private void WriteFields()
    {
        code.Line("private readonly int vectorBits;");
        foreach ((SharedArray array, Buffering buffering) in Arrays)
        {
            code.Line(
                $"private readonly {Names.Runtime}Cells<{array.Element.Type}> {Names.Cells(array)}; "
                    + $"// {Explain(buffering)}"
            );
            if (buffering == Buffering.Snapshot && !_memory.AlwaysLogs)
                code.Line($"private readonly {Names.Runtime}Cells<{array.Element.Type}> {Names.OldCells(array)};");
            if (buffering >= Buffering.Snapshot)
                code.Line(
                    $"private readonly {Names.Runtime}{(buffering == Buffering.Combining ? CombiningLog(array) : $"WriteLog<{array.Element.Type}>")} {Names.Log(array)};"
                );
        }

        foreach (Variable input in step.UniformInputs)
            code.Line($"private readonly {input.Type} {Names.Of(input)};");
    }

    private void WriteConstructor(bool putsOffSnapshot)
    {
        string parameters = string.Concat(
            signature.Parameters.Select(parameter => $", {parameter.Type} {Names.Argument(parameter.Name)}")
        );
        code.Braces($"public {signature.Executor}(ref {Names.Runtime}Launch launch{parameters})", () =>
        {
            code.Line("vectorBits = launch.RegisterBits;");
            foreach ((SharedArray array, Buffering buffering) in Arrays.Where(array => IsNeeded(array.Array)))
            {
                // Natively a processor's place among segments is worked out as the round runs.
                bool isPlace = array is { Source.Parameter: null, Fact: ArrayFact.None };
                code.Line(
                    $"{(isPlace ? "if (!launch.IsNative) " : "")}{Names.Cells(array)} = launch.Open({Names.Of(array.Source)}, \"{array.Name}\", "
                        + $"isWritten: {Names.Of(buffering != Buffering.ReadOnly)});",
                    signature.At
                );
                code.Line($"{Names.Of(array.Length)} = {Names.Cells(array)}.Length;");
            }

            if (step.Segmented is { } round)
                code.Line($"launch.RequireSegments({Names.Cells(step.Arrays[round.Starts])});", signature.At);
            WriteOverlapChecks();
            foreach (Port uniform in step.Uniforms)
            {
                foreach (
                    (Leaf leaf, Variable variable) in uniform.Shape.Leaves.Zip(uniform.Variables, (leaf, variable) =>
                        (leaf, variable)
                    )
                )
                    code.Line($"{Names.Of(variable)} = {ScalarStatements.Unpack(leaf, Names.Of(uniform.Source!))};");
            }

            if (step.Assumptions.Count > 0)
            {
                var assumptions = new ScalarStatements(
                    code,
                    step,
                    NativeEmitter.DirectMemory(step, _memory),
                    ScalarExpressions.Plain
                );
                code.Braces("unchecked", () =>
                    assumptions.WriteWithDeclarations(step.For(isSimulated: false, cancellation).Assumptions, [])
                );
            }

            if (step.Uniforms.Where(uniform => !uniform.IsExtent).ToList() is { Count: > 0 } shown)
                code.Braces("if (launch.IsTraced)", () => shown.ForEach(WriteShow));
            if (_memory.MayLog)
                code.Braces("if (launch.IsNative)", () => WriteBuffering(putsOffSnapshot));
        });
    }

    // A nullable value is not unmanaged enough to be a type argument.
    private void WriteShow(Port uniform)
    {
        string value = Names.Of(uniform.Source!);
        code.Line(
            uniform.Shape.Type.IsNullable
                ? $"if ({value}.HasValue) launch.Show(\"{uniform.Name}\", {value}.Value);"
                : $"launch.Show(\"{uniform.Name}\", {value});"
        );
    }

    private void WriteOverlapChecks()
    {
        for (int written = 0; written < step.Arrays.Count; written++)
        {
            for (int other = 0; other < step.Arrays.Count && _memory.Arrays[written] != Buffering.ReadOnly; other++)
            {
                if ((other > written || _memory.Arrays[other] == Buffering.ReadOnly) && !IsOnlyMeasured(other))
                    code.Line(
                        $"{Names.Runtime}Launch.RequireApart({Described(written)}, {Described(other)});",
                        signature.At
                    );
            }
        }

        // A lambda may capture a whole array for its length, and write a slice of it.
        bool IsOnlyMeasured(int array) =>
            signature.Inline is not null && step.Accesses.All(access => access.Array != array);

        string Described(int array) => $"{Names.Cells(step.Arrays[array])}, \"{step.Arrays[array].Name}\"";
    }

    private void WriteBuffering(bool putsOffSnapshot)
    {
        List<SharedArray> buffered =
        [
            .. Arrays.Where(array => array.Buffering >= Buffering.Snapshot).Select(array => array.Array),
        ];
        if (!_memory.AlwaysLogs)
        {
            IEnumerable<string> tests = buffered.Select(array => $"launch.CanAffordSnapshot({Names.Of(array.Length)})");
            code.Braces($"if ({string.Join(" && ", tests)})", () =>
            {
                buffered.ForEach(array =>
                    code.Line(
                        $"{Names.OldCells(array)} = launch.Snapshot({Names.Cells(array)}"
                            + $"{(putsOffSnapshot ? ", out " + Names.Log(array) : "")});"
                    )
                );
                code.Line("return;");
            });
        }

        foreach ((SharedArray array, Buffering buffering) in Arrays.Where(array => buffered.Contains(array.Array)))
            code.Line(
                $"{Names.Log(array)} = launch.{(buffering == Buffering.Combining ? CombiningLog(array) : "Log")}({Names.Cells(array)});"
            );
    }
}
