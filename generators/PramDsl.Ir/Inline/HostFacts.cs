using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using Microsoft.CodeAnalysis.Text;
using PramDsl.Ir.Lowering;

namespace PramDsl.Ir;

/// <summary>
/// What the code around an inline step says of the values that it captures: the size of its round, the conditions that
/// lead to it, the initializers of locals, and the start of a counter that only rises.
/// </summary>
internal sealed class HostFacts
{
    private readonly InlineStep _step;
    private readonly HashSet<ISymbol> _captured;
    private readonly HostWrites _writes;
    private readonly Dictionary<ISymbol, IVariableDeclaratorOperation> _declarators = new(
        SymbolEqualityComparer.Default
    );

    public HostFacts(InlineStep step, IEnumerable<Capture> captures)
    {
        IOperation method = InlineStep.RootOf(step.Call);
        (_step, _writes) = (step, new HostWrites(method));
        _captured = new(captures.Select(capture => capture.Variable), SymbolEqualityComparer.Default);

        // A jump may bypass a test or an initializer.
        bool jumps = method.Descendants().Any(code => code is IBranchOperation { BranchKind: BranchKind.GoTo });
        foreach (
            IVariableDeclaratorOperation declarator in jumps
                ? []
                : method.Descendants().OfType<IVariableDeclaratorOperation>()
        )
            _declarators[declarator.Symbol] = declarator;
        Extents = [.. step.Extents.Select(extent => IsKnown(extent, step.Syntax.Span) ? extent : null)];
        if (step.Segments is { } segments && IsKnown(segments, step.Syntax.Span))
            Segments = StepClaim.PathOf(segments);
        foreach (ILocalSymbol local in captures.Select(capture => capture.Variable).OfType<ILocalSymbol>())
        {
            if (DefinitionOf(local) is { } value)
                Equalities.Add((local, value));
        }

        for (IOperation inner = step.Call; !jumps && inner.Parent is { } outer; inner = outer)
            Learn(outer, inner);
    }

    /// <summary>The size of each dimension, where the step can work it out.</summary>
    public IOperation?[] Extents { get; }

    /// <summary>The name of the round's segments among the step's arrays, if it captures them.</summary>
    public string? Segments { get; }

    /// <summary>The values of the locals that the facts use and the step does not capture, each after those it needs.</summary>
    public List<(ILocalSymbol Local, IOperation Value)> Definitions { get; } = [];

    public List<(ILocalSymbol Local, IOperation Value)> Equalities { get; } = [];

    public List<(IOperation Condition, bool IsTrue)> Conditions { get; } = [];

    public List<(ILocalSymbol Local, int Least, bool IsPowerOfTwo)> Counters { get; } = [];

    private static bool IsWhole(ITypeSymbol? type) =>
        type?.SpecialType
            is SpecialType.System_Boolean
                or (>= SpecialType.System_SByte and <= SpecialType.System_UInt64);

    private static bool IsPowerOfTwo(int value) => value > 0 && (value & (value - 1)) == 0;

    private static bool Leaves(IOperation? code) =>
        code is IBlockOperation block
            ? Leaves(block.Operations.LastOrDefault())
            : code is IReturnOperation { Kind: not OperationKind.YieldReturn } or IThrowOperation or IBranchOperation;

    private static IEnumerable<IOperation> Parts(IOperation condition, bool isTrue) =>
        condition is IBinaryOperation { OperatorMethod: null } both
        && both.OperatorKind == (isTrue ? BinaryOperatorKind.ConditionalAnd : BinaryOperatorKind.ConditionalOr)
            ? Parts(both.LeftOperand, isTrue).Concat(Parts(both.RightOperand, isTrue))
            : [condition];

    private void Learn(IOperation outer, IOperation inner)
    {
        switch (outer)
        {
            case IConditionalOperation branch when inner != branch.Condition:
                Add(branch.Condition, inner == branch.WhenTrue, branch.Syntax.Span);
                break;
            case IWhileLoopOperation { ConditionIsTop: true, Condition: { } condition } loop when inner == loop.Body:
                Add(condition, true, loop.Syntax.Span);
                break;
            case IForLoopOperation { Condition: { } condition } loop when inner == loop.Body:
                // The steps of a for loop stand between its test and its body, but do not run there.
                Add(condition, true, condition.Syntax.Span, loop.Body.Syntax.FullSpan);
                foreach (ILocalSymbol local in loop.Locals.Where(_captured.Contains))
                    AddCounter(local, loop, condition);
                break;
            case IBlockOperation block when inner is not ILocalFunctionOperation:
                foreach (IOperation earlier in block.Operations.TakeWhile(statement => statement != inner))
                {
                    if (earlier is IConditionalOperation { WhenFalse: null } guard && Leaves(guard.WhenTrue))
                        Add(guard.Condition, false, TextSpan.FromBounds(guard.Syntax.SpanStart, inner.Syntax.Span.End));
                }

                break;
        }
    }

    private void Add(IOperation condition, bool isTrue, params TextSpan[] stretches) =>
        Conditions.AddRange(
            Parts(condition, isTrue)
                .Where(part => !part.ConstantValue.HasValue && stretches.All(stretch => IsKnown(part, stretch)))
                .Select(part => (part, isTrue))
        );

    private void AddCounter(ILocalSymbol local, IForLoopOperation loop, IOperation condition)
    {
        bool isBounded = Parts(condition, true)
            .Any(part =>
                part
                    is IBinaryOperation
                    {
                        OperatorKind: BinaryOperatorKind.LessThan or BinaryOperatorKind.LessThanOrEqual
                    } test
                && SymbolEqualityComparer.Default.Equals(Capture.Of(test.LeftOperand)?.Variable, local)
            );
        if (
            !isBounded
            || !_declarators.TryGetValue(local, out IVariableDeclaratorOperation? declarator)
            || declarator.GetVariableInitializer()?.Value.ConstantValue.Value is not (int start and >= 0)
            || _writes.Of(local).ToArray() is not [{ Parent: { Parent: { } statement } advance }]
            || !loop.AtLoopBottom.Contains(statement)
        )
            return;
        bool? keepsPowers = advance switch
        {
            IIncrementOrDecrementOperation { Kind: OperationKind.Increment } => false,
            ICompoundAssignmentOperation { Value.ConstantValue.Value: int by and > 0 } change =>
                change.OperatorKind switch
                {
                    BinaryOperatorKind.Add => false,
                    BinaryOperatorKind.Multiply => IsPowerOfTwo(by),
                    BinaryOperatorKind.LeftShift => true,
                    _ => null,
                },
            _ => null,
        };
        if (keepsPowers is { } keeps)
            Counters.Add((local, start, keeps && IsPowerOfTwo(start)));
    }

    /// <summary>A local's initializer, if it would give the same value again at the launch.</summary>
    private IOperation? DefinitionOf(ILocalSymbol local)
    {
        if (
            !IsWhole(local.Type)
            || local.IsRef
            || _writes.Of(local).Any()
            || !_declarators.TryGetValue(local, out IVariableDeclaratorOperation? declarator)
            || declarator.GetVariableInitializer()?.Value is not { } value
            || declarator.Parent?.Parent?.Parent is not IBlockOperation block
        )
            return null;

        // An initializer that names its own variable is an error, which must not hang the compiler.
        _declarators.Remove(local);
        bool isKnown = IsKnown(value, TextSpan.FromBounds(declarator.Syntax.SpanStart, block.Syntax.Span.End));
        _declarators[local] = declarator;
        return isKnown ? value : null;
    }

    /// <summary>Whether the step can compute a value that the host computes at the start of a stretch.</summary>
    private bool IsKnown(IOperation value, TextSpan stretch) =>
        value switch
        {
            { ConstantValue.HasValue: true } => IsWhole(value.Type),
            IBinaryOperation { OperatorMethod: null }
            or IUnaryOperation { OperatorMethod: null }
            or IConversionOperation { OperatorMethod: null } => IsWhole(value.Type)
                && value.ChildOperations.All(operand => IsWhole(operand.Type) && IsKnown(operand, stretch)),
            IFieldReferenceOperation { Instance: { } whole } => IsKnown(whole, stretch),
            IPropertyReferenceOperation { Instance: { } whole, Arguments: [], Property.GetMethod: { } getter } => (
                whole.Type.IsHandle() || getter.IsAutomatic(default)
            ) && IsKnown(whole, stretch),
            _ => Capture.Of(value)?.Variable is { } variable
                && (_captured.Contains(variable) ? _writes.Keeps(variable, stretch, _step.Syntax) : Define(variable)),
        };

    private bool Define(ISymbol variable)
    {
        if (Definitions.Any(known => SymbolEqualityComparer.Default.Equals(known.Local, variable)))
            return true;
        if (variable is not ILocalSymbol local || DefinitionOf(local) is not { } value)
            return false;
        Definitions.Add((local, value));
        return true;
    }
}
