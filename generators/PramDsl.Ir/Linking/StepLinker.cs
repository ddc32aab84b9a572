using Microsoft.CodeAnalysis;
using PramDsl.Ir.Analyses;
using PramDsl.Ir.Lowering;
using PramDsl.Ir.Passes;

namespace PramDsl.Ir.Linking;

/// <summary>Links and simplifies one step, with the arrays and uniforms that its signature gives it.</summary>
internal sealed class StepLinker
{
    private readonly IMethodSymbol _method;
    private readonly Signature _signature;
    private readonly TypeTable _types;
    private readonly CancellationToken _cancellation;
    private readonly List<SharedArray> _arrays = [];
    private readonly Reach _reach;
    private readonly Layouts _layouts;
    private readonly Linker _linker;
    private readonly Arguments _arguments;

    public StepLinker(IMethodSymbol method, Signature signature, TypeTable types, CancellationToken cancellation)
    {
        (_method, _signature, _types, _cancellation) = (method, signature, types, cancellation);
        _reach = new Reach(types, method, signature.SupportClass, cancellation);
        _layouts = new Layouts(types, _reach);
        foreach (IrType type in signature.Parameters.Select(parameter => parameter.Type).Append(signature.Result))
            _layouts.KeepPackable(type);
        _linker = new Linker(types, _layouts, _reach, _arrays, cancellation)
        {
            FirstCapture = signature.Inline is null ? int.MaxValue : signature.Dimensions,
        };
        _arguments = new Arguments(
            _linker,
            _layouts,
            _arrays,
            [.. StepClaim.Of(method, types.Compilation, cancellation)]
        );
    }

    /// <summary>The parameters that the author's code does not use, once it is linked.</summary>
    public string[] Unused { get; private set; } = [];

    /// <param name="lowered">The step. Any parameters beyond those of the signature have default values.</param>
    public CompiledStep Link(LoweredStep lowered)
    {
        Function function = lowered.Function;
        Variable[] coordinates =
        [
            .. function.Parameters.Take(_signature.Dimensions).Select(id => _linker.NewVariable(IrType.Int32, id.Name)),
        ];
        Expr[]?[] values = [.. _signature.Parameters.Select(_arguments.Bind)];
        if (Array.IndexOf(values, null) is >= 0 and int opaque)
            return Refused([
                new Problem(
                    ProblemKind.Unsupported,
                    $"The step's generated code cannot reach the arrays within {_signature.Parameters[opaque].Name}. "
                        + "Make the struct's fields public",
                    _signature.At
                ),
            ]);

        List<Expr[]> arguments =
        [
            .. coordinates.Select(Expr[] (coordinate) => [coordinate]),
            .. values.OfType<Expr[]>(),
        ];
        Variable[]? result = _signature.Result == IrType.Void ? null : _linker.NewLeaves(_signature.Result, "result");
        EquatableArray<Statement> assumptions = _linker.Link(function, function.Assumptions, arguments, null);
        EquatableArray<Statement> body = _linker.Link(function, function.Body, arguments, result);

        List<Problem> problems = [.. _linker.Problems.Distinct()];
        problems.AddRange(
            assumptions.Descendants().OfType<Access>().Select(access => NotUniform(access, "shared memory"))
        );
        if (problems.Any(problem => problem.Kind == ProblemKind.CompileError))
            problems.RemoveAll(problem => problem.Kind != ProblemKind.CompileError);
        if (problems.Any(problem => problem.Kind != ProblemKind.UncountedWork))
            return Refused(problems);

        var step = new Step(
            $"{_method.ContainingType.Name}.{_signature.Title}",
            _method.ContainingType.DeclaredModel()!.Value,
            coordinates is [var only] ? only : _linker.NewVariable(IrType.Int32, "id"),
            [.. _arrays],
            [.. _arguments.Uniforms],
            assumptions,
            body,
            result is null ? null : new Port("result", _layouts.ShapeOf(_signature.Result), [.. result]),
            []
        )
        {
            AllowedNumbers = [.. _types.AllowedNumbers()],
        };
        step = Simplifier.Run(step, isSimulated: null, _cancellation);
        if (
            step.Assumptions.Descendants().FirstOrDefault(statement => statement.Reads().Any(coordinates.Contains)) is
            { } varying
        )
            return Refused([NotUniform(varying, "the processor's id")]);

        Unused = UnusedIn(step);
        Step known = Simplifier.Run(
            step with
            {
                Assumptions = lowered.Facts.Count == 0 ? [] : _linker.Link(function, lowered.Facts, arguments, null),
                Body = lowered.Bounds.Count == 0 ? [] : _linker.Link(function, lowered.Bounds, arguments, null),
                Result = null,
            },
            isSimulated: null,
            _cancellation
        );
        step = NumberSites(
            _signature.Inline is { IsOverSegments: true }
                ? WithPreamble(OverSegments(step, coordinates, lowered.Segments), [step.Id], known)
                : WithPreamble(step, coordinates, known)
        );
        return CombiningRules.Check(step).ToArray() is [_, ..] broken
            ? Refused(broken)
            : new CompiledStep(_signature, step with { Support = _reach.DeclarationsFor(step) }, [.. problems]);
    }

    private static Problem NotUniform(Statement statement, string what) =>
        new(
            ProblemKind.MalformedAssume,
            $"An assumption may use only uniform values and lengths, not {what}",
            statement.InStep
        );

    private static Step NumberSites(Step step)
    {
        int sites = 0;
        return step with
        {
            Body = step.Body.Rewrite(statement =>
                [statement is Access access ? access with { Site = sites++ } : statement]
            ),
        };
    }

    private CompiledStep Refused(IEnumerable<Problem> problems) => new(_signature, null, [.. problems.Distinct()]);

    private string[] UnusedIn(Step step)
    {
        HashSet<Variable> read = [.. step.Assumptions.Concat(step.Body).Descendants().SelectMany(code => code.Reads())];
        IEnumerable<Source> used = step
            .Uniforms.Where(port => port.Variables.Any(read.Contains))
            .Select(port => port.Source!)
            .Concat(step.Arrays.Where(array => read.Contains(array.Length)).Select(array => array.Source))
            .Concat(step.Accesses.Select(access => step.Arrays[access.Array].Source));
        return
        [
            .. _signature
                .Parameters.Select(parameter => parameter.Name)
                .Except(used.Select(source => source.Parameter ?? "")),
        ];
    }

    /// <summary>Adds the arrays of a round over segments. The last three tell each processor its place.</summary>
    private Step OverSegments(Step step, Variable[] coordinates, string? captured)
    {
        int starts = _arrays.FindIndex(array => array.Name == captured && array.Fact == ArrayFact.Rising);
        if (starts < 0)
            starts = _arguments.OfRound("Segments", new IrType(TypeTag.Named, "PramDsl.Segments"));
        foreach (string place in (string[])["Segment", "Item", "End"])
            _arguments.OfRound(place, new IrType(TypeTag.Named, "PramDsl.Shared`1", [IrType.Int32]));
        var round = new SegmentedRound(
            starts,
            coordinates[0],
            coordinates[1],
            _linker.NewVariable(IrType.Int32, "end")
        );
        return OwnSegment.Run(
            step with
            {
                Arrays = [.. _arrays],
                Segmented = round,
            },
            round,
            _linker.NewVariable(IrType.Int32),
            _cancellation
        );
    }

    /// <summary>Puts before the author's code what holds of every launch, and what gives a grid's coordinates.</summary>
    private Step WithPreamble(Step step, Variable[] coordinates, Step known)
    {
        var decoding = new List<Statement>();
        var extents = new List<Variable>();
        Variable rest = step.Id;
        for (int axis = coordinates.Length - 1; axis > 0; axis--)
        {
            string name = extents.Count == 0 ? "Columns" : "Rows";
            extents.Insert(0, _arguments.Extent(name.ToLowerInvariant(), Source.OfRound(name)));
            Variable quotient = axis == 1 ? coordinates[0] : _linker.NewVariable(IrType.Int32);
            decoding.Add(Placed(new Assign(coordinates[axis], new Binary(BinaryOp.Remainder, rest, extents[0]))));
            decoding.Add(Placed(new Assign(quotient, new Binary(BinaryOp.Divide, rest, extents[0]))));
            rest = quotient;
        }

        Variable[] place = step.Segmented is var (_, segment, item, end) ? [segment, item, end] : [];
        decoding.AddRange(
            place.Select((part, k) => Placed(new Load(0, step.Arrays.Count - place.Length + k, step.Id, [part])))
        );
        (Variable Extent, Expr Size)[] sizes =
        [
            .. from test in known.Body.OfType<If>()
            let bound = test.Condition as Binary
            where bound is { Op: BinaryOp.GreaterOrEqual } && bound.Right.Variables().All(step.UniformInputs.Contains)
            let axis = Array.IndexOf<Expr>(coordinates, bound.Left)
            where axis > 0
            select (extents[axis - 1], bound.Right),
        ];
        Statement[] bounds = [.. known.Body, .. sizes.Select(size => Never(BinaryOp.NotEqual, size.Extent, size.Size))];
        return step with
        {
            Uniforms = [.. _arguments.Uniforms],
            Assumptions =
            [
                .. extents.Select(extent => AtLeast(extent, 1)),
                .. step.Arrays.SelectMany(array => array.Extents).Select(extent => AtLeast(extent, 0)),
                .. known.Assumptions,
                .. step.Assumptions,
            ],
            Body = [.. decoding, .. bounds, .. step.Body],
            Preamble = new Preamble(decoding.Count, bounds.Length),
            Grid = extents is [] ? null : new Grid([.. coordinates], [.. extents]) { Sizes = new(sizes) },
        };

        Statement AtLeast(Variable extent, int least) => Never(BinaryOp.Less, extent, Constant.Of(least));

        Statement Never(BinaryOp op, Expr left, Expr right) =>
            Placed(new If(new Binary(op, left, right), [Placed(new Throw(Throw.Impossible, []))], []));

        Statement Placed(Statement statement) => statement with { At = _signature.At, InStep = _signature.At };
    }
}
