using System.Runtime.CompilerServices;
using PramDsl.Ir.Lowering;

namespace PramDsl.Ir.Linking;

/// <summary>
/// Turns functions into the body of one step: it inlines calls, fills in type arguments, and gives each leaf of
/// each struct a variable of its own. This part holds the state and walks statements.
/// </summary>
internal sealed partial class Linker(
    TypeTable types,
    Layouts layouts,
    Reach reach,
    IReadOnlyList<SharedArray> arrays,
    CancellationToken cancellation
)
{
    private const int MostStatements = 200_000;

    private readonly List<Problem> _problems = [];

    /// <summary>The variables that assignments in the source have changed, in order.</summary>
    private readonly List<Variable> _assigned = [];

    /// <summary>The leaves of what an inline step captures, each with its variable's name.</summary>
    private readonly Dictionary<Variable, string> _captured = [];
    private List<Statement> _output = [];
    private Frame? _frame;
    private SourceSpan _at;
    private SourceSpan _inStep;
    private int _nextId;
    private int _emitted;

    /// <summary>The position from which the step's parameters are captured variables, and so must not be assigned.</summary>
    public int FirstCapture { get; init; } = int.MaxValue;

    public IReadOnlyList<Problem> Problems => _problems;

    private Frame Current => _frame ?? throw new InvalidOperationException("No function is being linked.");

    public Variable NewVariable(IrType type, string name = "") => new(type, _nextId++, name);

    public Variable[] NewLeaves(IrType type, string name = "") =>
        [.. layouts.Leaves(type).Select(leaf => NewVariable(leaf.Type, name.Length == 0 ? "" : name + leaf.Name))];

    /// <summary>Links one part of the step's own function, with a value for each parameter.</summary>
    public EquatableArray<Statement> Link(
        Function step,
        EquatableArray<Statement> part,
        IReadOnlyList<Expr[]> arguments,
        Variable[]? result
    ) =>
        Capture(() =>
        {
            _frame = new Frame(
                step,
                new Dictionary<string, IrType>(),
                Caller: null,
                HasSource: true,
                InUnitOperation: false
            );
            _at = _inStep = part.Count > 0 ? part[0].At : default;
            for (int index = 0; index < step.Parameters.Count; index++)
            {
                var place = (OwnPlace)PlaceOf(step.Parameters[index]);
                Write(place, index < arguments.Count ? arguments[index] : DefaultOf(place.Type));
                foreach (Variable leaf in index < FirstCapture ? [] : place.Leaves)
                    _captured[leaf] = step.Parameters[index].Name;
            }

            if (step.Result is not null && result is not null)
                Current.Places[step.Result.Id] = new OwnPlace(step.Result.Type, result);
            LinkStatements(part);

            // The passes rely on an assignment before each read.
            _output.InsertRange(0, Capture(() => _widened.ForEach(place => Write(place, DefaultOf(place.Type)))));
            _widened.Clear();
        });

    private void LinkStatements(EquatableArray<Statement> statements)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        (SourceSpan at, SourceSpan inStep) = (_at, _inStep);
        foreach (Statement statement in statements)
        {
            if (_sawHazard)
                break;
            cancellation.ThrowIfCancellationRequested();
            _at = Current.HasSource ? statement.At : at;
            _inStep = Current.Caller is null ? statement.At : inStep;
            LinkStatement(statement);
        }

        (_at, _inStep) = (at, inStep);
    }

    private void LinkStatement(Statement statement)
    {
        switch (statement)
        {
            case Put put:
                Place place = PlaceOf(put.Place);
                Write(place, ValueOf(put.Value));
                Variable[] changed = place is OutsidePlace outside ? outside.Changes : ((OwnPlace)place).Leaves;
                _assigned.AddRange(changed);
                if (changed.FirstOrDefault(_captured.ContainsKey) is { } capture)
                    Report(ProblemKind.MalformedInline, Problem.Assigns(_captured[capture]));
                break;
            case Alias alias:
                Current.Places[alias.Name.Id] = PlaceOf(alias.Place);
                break;
            case Call call:
                LinkCall(call);
                break;
            case If branch:
                Emit(new If(Scalar(branch.Condition), Nested(branch.Then), Nested(branch.Else)));
                break;
            case Block block:
                int label = Current.Labels[block.Label] = _nextId++;
                Emit(new Block(label, Nested(block.Body)));
                break;
            case Loop loop:
                Emit(new Loop(Nested(loop.Body)));
                break;
            case Exit exit:
                Emit(new Exit(Current.Labels[exit.Label]));
                break;
            case Tick:
                EmitTick();
                break;
            case Throw raise:
                (string code, Expr[] operands) = Spell(raise.Exception, raise.Operands);
                Emit(new Throw(code, [.. operands]));
                break;
            case Invalid invalid:
                Report(invalid.Kind, invalid.Message);
                break;
        }
    }

    private EquatableArray<Statement> Nested(EquatableArray<Statement> statements) =>
        Capture(() => LinkStatements(statements));

    private EquatableArray<Statement> Capture(Action link)
    {
        List<Statement> outer = _output;
        _output = [];
        link();
        EquatableArray<Statement> captured = [.. _output];
        _output = outer;
        return captured;
    }

    private void Emit(Statement statement)
    {
        if (++_emitted > MostStatements)
            throw new InsufficientExecutionStackException();
        _sawHazard |= _isScouting && Hazards.MayThrowItself(statement);
        _output.Add(statement with { At = _at, InStep = _inStep });
    }

    private void EmitTick()
    {
        if (!Current.InUnitOperation)
            Emit(new Tick());
    }

    private void ThrowIf(Expr condition, string exception, params Expr[] operands) =>
        Emit(new If(condition, Capture(() => Emit(new Throw(exception, [.. operands]))), []));

    private void Report(ProblemKind kind, string message) =>
        _problems.Add(new Problem(kind, Current.Caller is null ? message : $"{message} (in {Current.Name})", _inStep));

    private void Unsupported(string message) => Report(ProblemKind.Unsupported, message);

    /// <summary>One inlined call.</summary>
    private sealed record Frame(
        Function Function,
        IReadOnlyDictionary<string, IrType> TypeArguments,
        Frame? Caller,
        bool HasSource,
        bool InUnitOperation,
        string Name = ""
    )
    {
        public Dictionary<int, Place> Places { get; } = [];

        public Dictionary<int, int> Labels { get; } = [];

        public bool IsRunning(Function function) => Function.Id == function.Id || Caller?.IsRunning(function) == true;
    }
}
