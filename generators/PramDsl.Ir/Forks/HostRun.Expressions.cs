using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using PramDsl.Ir.Analyses.Logic;
using PramDsl.Ir.Lowering;

namespace PramDsl.Ir.Forks;

// Gives each operation its value.
internal sealed partial class HostRun
{
    private static IOperation Unconverted(IOperation operation) =>
        operation is IConversionOperation { OperatorMethod: null } conversion
            ? Unconverted(conversion.Operand)
            : operation;

    private HostValue Evaluate(IOperation? operation)
    {
        if (operation is null)
            return HostValue.None;
        _budget.Descend();
        _operations++;
        if (operation.ConstantValue.HasValue)
            return Constant(operation.ConstantValue.Value, operation.Type);
        HostValue value = AsHandle(Dispatch(operation), operation.Type);

        // Whatever is assigned through a reference is not seen.
        if (VariableUses.TakesReference(operation) && operation.Type.Holds() != Holding.Nothing)
            Assign(operation, Anywhere(operation.Type, "a variable that a reference points to"));
        return value;
    }

    private HostValue Constant(object? constant, ITypeSymbol? type) =>
        Numbers.TypeOf(type) is { } primitive && constant is not null
            ? new HostValue
            {
                Number = new Number(
                    Numbers.AreFollowed
                        ? (Polynomial)
                            (Integer)(Convert.ToDecimal(constant, System.Globalization.CultureInfo.InvariantCulture))
                        : (Polynomial)0,
                    primitive
                ),
            }
            : HostValue.None;

    private HostValue Dispatch(IOperation operation) =>
        operation switch
        {
            IBlockOperation block when block.Operations.Any(statement => statement is ILabeledOperation) => Opaque(
                block,
                "a goto"
            ),
            IBlockOperation
            or IMethodBodyBaseOperation
            or IExpressionStatementOperation
            or IVariableDeclarationGroupOperation
            or IVariableDeclarationOperation
            or ILabeledOperation => Sequence(operation.ChildOperations),
            ILocalFunctionOperation or IEmptyOperation or IDiscardOperation or IDefaultValueOperation => HostValue.None,
            ITypeOfOperation or ISizeOfOperation => Unknown(operation.Type, "a size"),
            IVariableDeclaratorOperation declarator => Declare(
                declarator.Symbol,
                Evaluate(declarator.Initializer?.Value)
            ),
            IFieldInitializerOperation field => Initialize(field.InitializedFields, field.Value),
            IPropertyInitializerOperation property => Initialize(property.InitializedProperties, property.Value),
            IUsingDeclarationOperation used => Use(used.DeclarationGroup, body: null),
            IUsingOperation used => Use(used.Resources, used.Body),
            ILockOperation locked => Lock(locked),
            IReturnOperation exit => Return(exit),
            IBranchOperation => Leave(),
            IThrowOperation thrown => Throw(thrown),
            ILoopOperation loop => Loop(loop),
            IConditionalOperation choice => Branch(
                Evaluate(choice.Condition),
                () => Evaluate(choice.WhenTrue),
                () => Evaluate(choice.WhenFalse)
            ),
            IBinaryOperation binary => Binary(binary),
            IUnaryOperation unary => Unary(unary),
            IConversionOperation conversion => Conversion(conversion),
            IArgumentOperation argument => Evaluate(argument.Value),
            ITupleOperation tuple => Tuple([.. tuple.Elements.Select(Evaluate)]),
            IArrayCreationOperation array => Collection(
                array,
                array.DimensionSizes.Select(Evaluate).ToArray() is [{ } size] ? size : null,
                array.Initializer?.ElementValues ?? []
            ),
            ICollectionExpressionOperation items => Collection(
                items,
                items.Elements.Any(item => item is ISpreadOperation) ? null : Numbers.Int(items.Elements.Length),
                items.Elements
            ),
            IArrayInitializerOperation row => HostValue.Of(Hold("an array", row.ElementValues.Select(Evaluate))),
            ISpreadOperation spread => Spread(spread),
            IWithOperation copy => Initialize(Copy(Evaluate(copy.Operand), copy.Type), copy.Initializer),
            IObjectCreationOperation creation => Initialize(Create(creation), creation.Initializer),
            IDelegateCreationOperation creation => Escape(creation),
            IAnonymousFunctionOperation lambda => Escape(lambda),
            IInvocationOperation call => Call(call),
            IInvalidOperation invalid => Unbound(invalid),
            IDynamicInvocationOperation or IFunctionPointerInvocationOperation or IAwaitOperation => Unbound(operation),
            IAssignmentOperation assignment => Assignment(assignment),
            IIncrementOrDecrementOperation step => Increment(step),
            IIsPatternOperation test when Matches(test) is { } truth => truth,
            ISwitchOperation or ISwitchExpressionOperation => Opaque(operation, "a switch"),
            ITryOperation => Opaque(operation, "a try statement"),
            _ => Read(operation) ?? Opaque(operation, "code that is not followed"),
        };

    private static HostValue Tuple(HostValue[] elements) =>
        Enumerable
            .Range(0, elements.Length)
            .Aggregate(HostValue.None, (tuple, k) => tuple.With($"Item{k + 1}", elements[k]));

    private HostValue Throw(IThrowOperation thrown)
    {
        Evaluate(thrown.Exception);
        return Leave();
    }

    private HostValue Use(IOperation resources, IOperation? body)
    {
        HostValue resource = Evaluate(resources);
        RunHiddenCode(resources.Type is null ? null : Unconverted(resources).Type, resource, resources.Syntax);
        foreach (
            IVariableDeclarationOperation line in resources.ChildOperations.OfType<IVariableDeclarationOperation>()
        )
        {
            foreach (IVariableDeclaratorOperation declarator in line.Declarators)
                RunHiddenCode(
                    declarator.Symbol.Type,
                    ReadVariable(declarator.Symbol, declarator.Syntax),
                    declarator.Syntax
                );
        }

        return Evaluate(body);
    }

    private HostValue Lock(ILockOperation locked)
    {
        Evaluate(locked.LockedValue);
        _locks++;
        Evaluate(locked.Body);
        _locks--;
        return HostValue.None;
    }

    private HostValue Spread(ISpreadOperation spread)
    {
        HostValue items = Evaluate(spread.Operand);
        RunHiddenCode(spread.Operand.Type, items, spread.Syntax);
        return items;
    }

    private Region Hold(string name, IEnumerable<HostValue> contents)
    {
        ITypeSymbol anything = _source.Compilation.ObjectType;
        return Unknown(anything, name, contents.SelectMany(content => content.Regions), isExact: true).Region!;
    }

    private HostValue Collection(IOperation collection, HostValue? length, IEnumerable<IOperation> elements)
    {
        Region[] contents = [.. elements.SelectMany(element => Evaluate(element).Regions)];
        HostValue value = Unknown(collection.Type, "a collection", contents, isExact: true);
        return
            length?.Number?.Type == IrType.Int32
            && (collection.Type is IArrayTypeSymbol || VariableUses.IsView(collection.Type))
            ? value.With("Length", length)
            : value;
    }

    private HostValue Compute(Func<Expr[], Expr> operation, params Number[] operands)
    {
        (Number result, Formula survived) = Numbers.Apply(operation, operands);
        Know(survived);
        return new HostValue { Number = result };
    }

    private HostValue Binary(IBinaryOperation binary)
    {
        HostValue left = Evaluate(binary.LeftOperand);
        return binary switch
        {
            { OperatorMethod: null, OperatorKind: BinaryOperatorKind.ConditionalAnd } => Branch(
                left,
                () => Evaluate(binary.RightOperand),
                () => Constant(false, binary.Type)
            ),
            { OperatorMethod: null, OperatorKind: BinaryOperatorKind.ConditionalOr } => Branch(
                left,
                () => Constant(true, binary.Type),
                () => Evaluate(binary.RightOperand)
            ),
            _ => Operate(
                binary,
                binary.OperatorKind,
                binary.OperatorMethod,
                binary.IsChecked,
                left,
                Evaluate(binary.RightOperand)
            ),
        };
    }

    private HostValue Operate(
        IOperation at,
        BinaryOperatorKind kind,
        IMethodSymbol? method,
        bool isChecked,
        HostValue left,
        HostValue right
    )
    {
        if (method is not null)
            return Call(
                new Invocation(
                    method,
                    at,
                    method.IsStatic ? HostValue.None : left,
                    method.IsStatic ? [left, right] : [right]
                )
            );
        if (left.Number is { } a && right.Number is { } b)
        {
            bool isShift = kind is BinaryOperatorKind.LeftShift or BinaryOperatorKind.RightShift;
            if (kind == BinaryOperatorKind.UnsignedRightShift)
                return Compute(x => Operators.ShiftRightUnsigned(x[0], x[1]), a, b);
            if (Numbers.Operator(kind) is { } op && (a.Type == b.Type || isShift))
                return Compute(x => Operators.Apply(op, x[0], x[1], isChecked), a, b);
        }

        return Unknown(at.Type, "arithmetic that is not followed", left.Regions.Concat(right.Regions));
    }

    private HostValue Unary(IUnaryOperation unary)
    {
        HostValue operand = Evaluate(unary.Operand);
        return (unary, operand.Number) switch
        {
            ({ OperatorMethod: { } method }, _) => Call(new Invocation(method, unary, HostValue.None, [operand])),
            ({ OperatorKind: UnaryOperatorKind.Not or UnaryOperatorKind.BitwiseNegation }, { } number) => Compute(
                x => Operators.Not(x[0]),
                number
            ),
            ({ OperatorKind: UnaryOperatorKind.Minus }, { } number) => Compute(x => Operators.Negate(x[0]), number),
            _ => Unknown(unary.Type, "arithmetic that is not followed", operand.Regions),
        };
    }

    private HostValue Conversion(IConversionOperation conversion)
    {
        HostValue operand = Evaluate(conversion.Operand);
        (ITypeSymbol? from, ITypeSymbol? to) = (conversion.Operand.Type, conversion.Type);
        if (conversion.OperatorMethod is { } method && !(method.IsFramework() && VariableUses.IsView(to)))
            return Call(new Invocation(method, conversion, HostValue.None, [operand]));
        if (Numbers.TypeOf(to) is { } primitive)
        {
            return operand.Number is { } number && number.Type.IsBool == primitive.IsBool
                ? Compute(x => Operators.Convert(x[0], primitive, conversion.IsChecked), number)
                : Unknown(to, "a conversion");
        }

        bool keepsValue =
            from is null
            || conversion.Conversion.IsIdentity
            || conversion.Conversion.IsReference
            || conversion.Operand is ITupleOperation
            || (VariableUses.IsView(to) && !to.IsHandle());
        return keepsValue && (operand.Region is not null || to is not { IsReferenceType: true })
            ? operand with
            {
                Number = null,
            }
            : Unknown(to, "a converted value", operand.Regions, isExact: true);
    }

    /// <summary>The truth of a pattern made of comparisons, such as <c>n is &lt;= 1 or 4</c>; null for any other.</summary>
    private HostValue? Matches(IIsPatternOperation test)
    {
        if (Numbers.TypeOf(test.Value.Type) is not { } type || !IsPlain(test.Pattern))
            return null;
        var subject = new HostValue { Number = NumberOf(Evaluate(test.Value), type) };
        return Match(test.Pattern);

        static bool IsPlain(IPatternOperation pattern) =>
            pattern is IConstantPatternOperation or IRelationalPatternOperation
            || (
                pattern is IBinaryPatternOperation or INegatedPatternOperation
                && pattern.ChildOperations.OfType<IPatternOperation>().All(IsPlain)
            );

        HostValue Match(IPatternOperation pattern) =>
            pattern switch
            {
                IConstantPatternOperation constant => Apply(
                    BinaryOperatorKind.Equals,
                    subject,
                    Evaluate(constant.Value)
                ),
                IRelationalPatternOperation bound => Apply(bound.OperatorKind, subject, Evaluate(bound.Value)),
                IBinaryPatternOperation both => Apply(
                    both.OperatorKind,
                    Match(both.LeftPattern),
                    Match(both.RightPattern)
                ),
                _ => Apply(
                    BinaryOperatorKind.Equals,
                    Match(((INegatedPatternOperation)pattern).Pattern),
                    Constant(false, test.Type)
                ),
            };

        HostValue Apply(BinaryOperatorKind kind, HostValue left, HostValue right) =>
            Operate(test, kind, method: null, isChecked: false, left, right);
    }
}
