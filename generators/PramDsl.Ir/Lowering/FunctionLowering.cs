using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using PramDsl.Ir.Effects;

namespace PramDsl.Ir.Lowering;

/// <summary>
/// Lowers one method's operations to a <see cref="Function"/>. Every effect becomes a statement, in C#'s order
/// of evaluation, so that the expressions left over are pure. This part holds the state and the kinds of method.
/// </summary>
internal sealed partial class FunctionLowering
{
    private const string SpanOverVariables = "a span over its own variables";

    private readonly TypeTable _types;
    private readonly IMethodSymbol _method;
    private readonly CancellationToken _cancellation;
    private readonly Dictionary<ISymbol, Variable> _variables = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<ISymbol, int> _openLabels = new(SymbolEqualityComparer.Default);
    private readonly Variable _this;
    private List<Statement> _output = [];
    private (Variable? Result, int Label) _return;

    /// <summary>Null unless the method is a step.</summary>
    private string? _stepName;
    private SourceSpan _at;
    private int _nextId;

    private FunctionLowering(TypeTable types, IMethodSymbol method, CancellationToken cancellation)
    {
        _types = types;
        _method = method;
        _cancellation = cancellation;
        _stepName = method.IsStep() ? method.Name : null;
        _this = NewVariable(types.Of(method.ContainingType), "self");
        _at = method.Locations.FirstOrDefault()?.ToSpan() ?? default;
    }

    /// <summary>Null for a method whose body is not in this compilation.</summary>
    public static Function? Lower(TypeTable types, IMethodSymbol method, CancellationToken cancellation)
    {
        method = method.OriginalDefinition;
        bool isOurs = SymbolEqualityComparer.Default.Equals(method.ContainingAssembly, types.Compilation.Assembly);
        return isOurs
            ? new FunctionLowering(
                types,
                method.ExtensionMember() ?? method.PartialImplementationPart ?? method,
                cancellation
            ).Lower(method.Id())
            : null;
    }

    private static bool IsAssumption(IOperation statement) =>
        statement is IExpressionStatementOperation { Operation: IInvocationOperation call }
        && (call.TargetMethod.IsAssume() || call.TargetMethod.IsClaim());

    private Function? Lower(string id)
    {
        SyntaxNode? syntax = _method.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax(_cancellation);
        IOperation? operation = syntax is null ? null : OperationOf(syntax);
        IBlockOperation? block =
            operation as IBlockOperation
            ?? (operation as IMethodBodyBaseOperation)?.BlockBody
            ?? (operation as IMethodBodyBaseOperation)?.ExpressionBody;
        bool isPrimaryConstructor = _method.MethodKind == MethodKind.Constructor && syntax is TypeDeclarationSyntax;
        if (!IsRecordMember && (_method.IsImplicitlyDeclared || (block is null && !isPrimaryConstructor)))
            return null;
        return Lower(id, operation, block, isPrimaryConstructor);
    }

    private Function Lower(string id, IOperation? operation, IBlockOperation? block, bool isPrimaryConstructor)
    {
        IOperation[] statements = IsRecordMember ? [] : [.. block?.Operations ?? []];
        int leading = _stepName is null ? 0 : statements.TakeWhile(IsAssumption).Count();
        EquatableArray<Statement> assumptions = Capture(() =>
            Array.ForEach([.. statements.Take(leading)], LowerAssumption)
        );
        Variable? result = _method.ReturnsVoid ? null : NewVariable(_types.Of(_method.ReturnType), "result");
        EquatableArray<Statement> body = Capture(() => LowerBody(_method, result, () =>
            {
                InitializeLocalsIfJumpingBack(statements);
                if (IsRecordMember)
                    LowerRecordMember(result);
                if (_method.MethodKind == MethodKind.Constructor)
                    Initialize((operation as IConstructorBodyOperation)?.Initializer, isPrimaryConstructor);
                LowerStatements([.. statements.Skip(leading)]);
            }));

        IEnumerable<Variable> parameters = _method.Parameters.Select(parameter =>
            VariableOf(parameter, parameter.Type)
        );
        Variable receiver = _method.ContainingType.ExtensionParameter is { } extended
            ? VariableOf(extended, extended.Type)
            : _this;
        return new Function(
            id,
            [.. _method.AllTypeParameters().Select(parameter => _types.Of(parameter).Name)],
            _types.Constraints(_method.AllTypeParameters()),
            [
                .. _method.IsStatic || _method.MethodKind == MethodKind.AnonymousFunction
                    ? parameters
                    : parameters.Prepend(receiver),
            ],
            result,
            assumptions,
            body,
            Traits()
        );
    }

    private FunctionTraits Traits() =>
        (_method.PramAttribute("UnitOperation") is null ? FunctionTraits.None : FunctionTraits.UnitOperation)
        | (
            ((int)_method.MethodImplementationFlags & (int)MethodImplOptions.NoInlining) == 0
                ? FunctionTraits.None
                : FunctionTraits.NoInlining
        );

    private IOperation? OperationOf(SyntaxNode syntax) =>
        CodeReads.Note(SourceCode.Of(_types.Compilation).OperationOf(syntax, _cancellation));

    private void LowerBody(IMethodSymbol method, Variable? result, Action lower)
    {
        if (method.IsAsync || method.RefKind != RefKind.None)
            Unsupported(method.IsAsync ? "an async method" : "a method that returns by reference");
        (Variable?, int) outer = _return;
        int label = _nextId++;
        _return = (result, label);
        Emit(new Block(label, Capture(lower)));
        _return = outer;
    }

    private void LowerAssumption(IOperation statement)
    {
        _at = statement.Syntax.GetLocation().ToSpan();
        var call = (IInvocationOperation)((IExpressionStatementOperation)statement).Operation;
        if (call.TargetMethod.IsClaim())
        {
            if (StepClaim.Of(call).Path is null || !Effects.TypeFacts.HoldsShared(call.TargetMethod.TypeArguments[0]))
                Emit(
                    new Invalid(
                        ProblemKind.MalformedAssume,
                        "A claim must name a whole array that the step is given, or a struct of them"
                    )
                );
            return;
        }

        IOperation condition = call.Arguments[0].Value;
        if (
            condition
                .DescendantsAndSelf()
                .Any(part =>
                    part
                        is IAssignmentOperation
                            or IIncrementOrDecrementOperation
                            or IDeclarationExpressionOperation
                            or IPatternOperation
                            and (
                                IDeclarationPatternOperation
                                or IRecursivePatternOperation { DeclaredSymbol: not null }
                            )
                )
        )
        {
            Emit(new Invalid(ProblemKind.MalformedAssume, "An assumption may not declare or change a variable"));
        }

        Require(Value(condition), $"assumes {condition.Syntax}, which is false for these arguments.");
    }

    private void Require(Expr condition, string otherwise)
    {
        string message = Template.Quote($"The step {_method.ContainingType.Name}.{_stepName} {otherwise}");
        Emit(
            new If(
                Operators.Not(condition),
                Capture(() => Emit(new Throw($"new global::System.ArgumentException({message})", []))),
                []
            )
        );
    }

    private Variable NewVariable(IrType type, string name = "") => new(type, _nextId++, name);

    private Variable VariableOf(ISymbol symbol, ITypeSymbol type)
    {
        if (!_variables.TryGetValue(symbol, out Variable? variable))
            _variables[symbol] = variable = NewVariable(_types.Of(type), symbol.Name);
        return variable;
    }

    private void Emit(Statement statement) => _output.Add(statement with { At = _at });

    private EquatableArray<Statement> Capture(Action lower)
    {
        (List<Statement> outer, SourceSpan at) = (_output, _at);
        _output = [];
        lower();
        EquatableArray<Statement> captured = [.. _output];
        (_output, _at) = (outer, at);
        return captured;
    }

    /// <summary>Lowers an operation with its own source position on the statements that it emits.</summary>
    private T Located<T>(IOperation operation, Func<T> lower) =>
        Located(operation.Syntax.GetLocation().ToSpan(), lower);

    private T Located<T>(SourceSpan at, Func<T> lower)
    {
        _cancellation.ThrowIfCancellationRequested();
        RuntimeHelpers.EnsureSufficientExecutionStack();
        SourceSpan outer = _at;
        _at = at;
        T result = lower();
        _at = outer;
        return result;
    }

    private Variable Copy(Expr value)
    {
        Variable copy = NewVariable(value.Type);
        Emit(new Put(copy, value));
        return copy;
    }

    /// <summary>The value as it is now, whatever later statements assign.</summary>
    private Expr Freeze(Expr value) => value is Constant or Default ? value : Copy(value);

    private Variable Unsupported(string construct, ITypeSymbol? type = null)
    {
        Emit(new Invalid(ProblemKind.Unsupported, $"A step cannot use {construct}"));
        return NewVariable(_types.Of(type));
    }

    private Variable Unsupported(IOperation operation)
    {
        if (operation is not IInvalidOperation)
            return Unsupported(ConstructNames.Of(operation), operation.Type);
        Emit(new Invalid(ProblemKind.CompileError, "The step does not compile"));
        return NewVariable(_types.Of(operation.Type));
    }
}
