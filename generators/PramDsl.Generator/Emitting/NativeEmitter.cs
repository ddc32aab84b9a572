using PramDsl.Generator.Emitting.Vector;
using PramDsl.Ir;
using PramDsl.Ir.Passes;
using PramDsl.Ir.Vectorizing;

namespace PramDsl.Generator.Emitting;

/// <summary>
/// Writes the methods that run a range of processors natively: vector code for whole vectors in each width that pays,
/// scalar code for the rest, and scalar code over a write log where the round needs one. Unless it logs, a grid runs
/// row by row.
/// </summary>
internal sealed partial class NativeEmitter
{
    private const int OutsideWeight = 16;
    private const int VectorSpeedup = 4;

    // Inlined into its caller, a loop would use up the JIT's budget for inlining the vector operations in it.
    private const string Optimized =
        $"[{Names.Compiler}MethodImpl({Options}AggressiveOptimization | {Options}NoInlining)]";
    private const string Options = Names.Compiler + "MethodImplOptions.";

    private readonly CodeWriter _code;
    private readonly Grid? _grid;
    private readonly Step _step;
    private readonly Step _logged;
    private readonly MemoryPlan _memory;
    private readonly VectorPlan? _vectors;
    private readonly (Interior Interior, VectorPlan Plan)? _interior;
    private readonly ResultSink _sink;
    private readonly ResultSink _roundSink;

    public NativeEmitter(
        CodeWriter code,
        Step step,
        MemoryPlan memory,
        string operatorType,
        CancellationToken cancellation,
        string suffix = ""
    )
    {
        (_code, _grid, _memory) = (code, step.Grid, memory);
        _specializations =
            memory.AlwaysLogs || suffix.Length > 0 ? [] : Specialize(code, step, memory, operatorType, cancellation);
        step = WithoutUnusedPlaces(step);
        _logged = NativeForm.Of(step, cancellation);
        _step = step = _grid is null ? _logged : NativeForm.Of(step.ByRows(), cancellation);
        _vectors =
            memory.AlwaysLogs || VectorPlan.ScalarReason(step) is not null ? null : VectorPlan.Of(step, cancellation);
        _roundSink = new ResultSink(code, step, operatorType) { Suffix = suffix };
        _sink = new ResultSink(code, step, operatorType, _grid is null ? null : Row) { Suffix = suffix };
        if (_grid is not null && _vectors is not null && Interior.Of(step, cancellation) is { } interior)
            _interior =
                VectorPlan.Of(interior.Step, cancellation) is var plan && plan.Widths.All.Any()
                    ? (interior, plan)
                    : null;
        PutsOffSnapshot =
            SparseWrites.AreLikely(step, memory, _vectors)
            && _specializations.All(special => special.Emitter.PutsOffSnapshot);
        List<Statement> statements = step.Body.Descendants();
        (HasLoops, HasCalls) = (statements.OfType<Loop>().Any(), statements.OfType<Outside>().Any());
        Weight =
            1
            + (
                statements.Sum(statement => (statement is Outside ? OutsideWeight : 1) + statement.Operations())
                / (_vectors is null ? 1 : VectorSpeedup)
            );
    }

    public int Weight { get; }

    public bool PutsOffSnapshot { get; }

    public bool HasLoops { get; }

    public bool HasCalls { get; }

    /// <summary>A grid's coordinates but the last.</summary>
    private IEnumerable<Variable> Row => _grid?.Coordinates.Take(_grid.Extents.Count) ?? [];

    public static string CellsOf(Access access, Step step, MemoryPlan memory) =>
        access is Load load && memory.ReadsOldValue(load)
            ? Names.OldCells(step.Arrays[access.Array])
            : Names.Cells(step.Arrays[access.Array]);

    public static MemorySpelling DirectMemory(Step step, MemoryPlan memory) =>
        new(
            (load, index) => Cell(load, CellsOf(load, step, memory), index),
            (store, index, value) =>
                memory.SetsFlag(store)
                    ? $"{Names.Flags(store)}.Write<{step.Arrays[store.Array].Element.Type}>("
                        + $"ref {Cell(store, CellsOf(store, step, memory), index)}, {value});"
                    : $"{Cell(store, CellsOf(store, step, memory), index)} = {value};"
        );

    public void Write()
    {
        _code.Line();
        _code.Braces($"public {_roundSink.Header("Run")}", WriteDispatch);
        WriteUnloggedMethods();
        WriteSpecializations();
        if (!_memory.AlwaysLogs)
            WriteMethod("RunScalar", _step, _sink, () => WriteScalarLoop(_step, _sink, DirectMemory(_step, _memory)));
        if (_memory.MayLog)
            WriteLoggedMethod();
    }

    private static string Cell(Access access, string cells, string index) =>
        access.IsInRange ? $"{cells}.At({index})" : $"{cells}[{index}]";

    private void WriteUnloggedMethods()
    {
        if (_grid is not null && !_memory.AlwaysLogs)
            WriteRowMethods();
        if (_step.Segmented is not null && !_memory.AlwaysLogs)
            WriteWindowMethod();
        if (_vectors is not null)
            WriteVectorMethods("Run", _step, _vectors);
    }

    private void WriteDispatch()
    {
        if (_memory.MayLog)
        {
            string logged = _roundSink.Finish(_roundSink.Call("RunLogged", "from", "to"));
            if (_memory.AlwaysLogs)
            {
                _code.Line(logged);
                return;
            }

            _code.Line($"if ({Names.Log(LoggedArrays.First())} is {{ IsOpen: true }}) {{ {logged} }}");
        }

        WriteChoiceOfSpecialization();
        WriteUnloggedRun();
    }

    private void WriteUnloggedRun()
    {
        if (_grid is not null)
            WriteRows(_grid);
        else if (_step.Segmented is not null)
            WriteWindows();
        else
            WriteChoiceOfWidth();
    }

    private void WriteVectorMethods(string name, Step step, VectorPlan plan, EquatableArray<Assign> offsets = default)
    {
        foreach (int bits in plan.Widths.All)
            WriteMethod(name + bits, step, _sink, () =>
            {
                foreach (Assign offset in offsets)
                    _code.Line(
                        $"int {Names.Of(offset.Target)} = unchecked({ScalarExpressions.Plain.Bare(offset.Value)});"
                    );
                new VectorEmitter(_code, step, _memory, plan, new VectorShape(bits, plan.IsWide)).WriteLoop(_sink);
            });
    }

    private void WriteChoiceOfWidth()
    {
        if (_vectors?.Widths.All.Any() != true)
        {
            _code.Line(
                $"// Not vectorised: {VectorPlan.ScalarReason(_step) ?? "it is too long for the JIT to inline"}."
            );
            _code.Line(_sink.Finish(_sink.Call("RunScalar", "from", "to")));
            return;
        }

        _code.Line($"int rest = from + ((to - from) & -{LanesOf(_vectors)});");
        _code.Line($"if (rest == from) {{ {_sink.Finish(_sink.Call("RunScalar", "from", "to"))} }}");
        _sink.WriteSequence(CallsOf("Run", _vectors, "from"), "rest < to", _sink.Call("RunScalar", "rest", "to"));
    }

    /// <summary>How many processors a vector holds at the machine's width; 0 if scalar code should be faster.</summary>
    private string LanesOf(VectorPlan plan)
    {
        (int most, int least, int leastInOrder, bool needsFusing, int? chased) = plan.Widths;
        var tooNarrow = new List<string>();
        if (least > Widths.Narrowest)
            tooNarrow.Add($"vectorBits < {least}");
        if (leastInOrder > least)
        {
            bool hasTotals = VectorForms.IsTotalledInLanes(_step.Result!);
            tooNarrow.Add(
                $"({(leastInOrder > most ? "" : $"vectorBits < {leastInOrder} && ")}!({_sink.Fills}{(hasTotals ? " || " + _sink.CombinesLanes : "")}))"
            );
        }

        if (chased is not null && _step.Arrays[chased.Value] is var pointers)
        {
            int cached = Widths.CacheBits / pointers.Element.Leaves.Sum(leaf => leaf.Type.Bits);
            tooNarrow.Add($"(vectorBits < {Widths.Widest} && {Names.Of(pointers.Length)} <= {cached})");
        }

        if (needsFusing)
            tooNarrow.Add($"!{Names.Lanes}.CanFuse");
        string bits = most == Widths.Widest ? "vectorBits" : $"global::System.Math.Min(vectorBits, {most})";
        string lanes = $"{bits} / {(plan.IsWide ? 64 : 32)}";
        return tooNarrow is [] ? $"({lanes})" : $"({string.Join(" || ", tooNarrow)} ? 0 : {lanes})";
    }

    private (string When, string Call)[] CallsOf(string name, VectorPlan plan, string from) =>
        [.. plan.Widths.All.Select(bits => ($"vectorBits >= {bits}", _sink.Call(name + bits, from, "rest")))];

    private IEnumerable<SharedArray> LoggedArrays =>
        _step.Arrays.Where((_, index) => _memory.Arrays[index] >= Buffering.Snapshot);

    private void WriteMethod(string name, Step step, ResultSink sink, Action writeLoop)
    {
        _code.Line();
        _code.Line(Optimized);
        _code.Braces($"private {sink.Header(name)}", () =>
        {
            WriteLocals(step, step.Accesses.Select(access => CellsOf(access, step, _memory)));
            WriteFlagWriters(step.Accesses);
            sink.WriteStart();
            writeLoop();
            sink.WriteEnd();
        });
    }

    private void WriteFlagWriters(IEnumerable<Access> accesses)
    {
        foreach (string writer in accesses.OfType<Store>().Where(_memory.SetsFlag).Select(Names.Flags).Distinct())
            _code.Line($"{Names.Runtime}FlagWriter {writer} = default;");
    }

    // Locals stay in registers, whereas any store to a cell might change a field for all the JIT knows.
    private void WriteLocals(Step step, IEnumerable<string> cells)
    {
        IEnumerable<string> inputs = _logged
            .UniformInputs.Intersect(step.Body.Descendants().SelectMany(statement => statement.Reads()))
            .Select(Names.Of);
        foreach (string field in cells.Distinct().Concat(inputs))
            _code.Line($"var {field} = this.{field};");
    }

    private void WriteScalarLoop(Step step, ResultSink sink, MemorySpelling memory)
    {
        string id = Names.Of(step.Id);
        _code.Braces($"for (int {id} = from; {id} < to; {id}++) unchecked", () =>
        {
            new ScalarStatements(_code, step, memory, ScalarExpressions.Plain).WriteWithDeclarations(
                step.Body,
                step.Result?.Variables ?? []
            );
            if (step.Result is { } result)
                _code.Line(sink.Add(id, [.. result.Variables.Select(Names.Of)]));
        });
    }
}
