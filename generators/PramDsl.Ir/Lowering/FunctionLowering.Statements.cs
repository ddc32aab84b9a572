using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace PramDsl.Ir.Lowering;

internal sealed partial class FunctionLowering
{
    private void LowerStatements(IReadOnlyList<IOperation> statements)
    {
        // A forward goto leaves a block that ends just before its label.
        int labelled = statements.Count - 1;
        while (labelled > 0 && statements[labelled] is not ILabeledOperation)
            labelled--;
        if (labelled > 0)
            EmitBlock(((ILabeledOperation)statements[labelled]).Label, () => LowerStatements([.. statements.Take(labelled)]));
        foreach (IOperation statement in statements.Skip(Math.Max(labelled, 0)))
            LowerStatement(statement);
    }

    private void LowerStatement(IOperation? operation)
    {
        if (operation is not null)
            _output.AddRange(Located(operation, () => Capture(() => Dispatch(operation))));
    }

    private void Dispatch(IOperation operation)
    {
        switch (operation)
        {
            case IEmptyOperation or ILocalFunctionOperation:
                break;
            case IBlockOperation block:
                LowerStatements(block.Operations);
                break;
            case ILabeledOperation labelled:
                LowerStatement(labelled.Operation);
                break;
            case IExpressionStatementOperation statement:
                Value(statement.Operation);
                break;
            case IVariableDeclarationGroupOperation group:
                foreach (IVariableDeclaratorOperation declarator in group.Declarations.SelectMany(declaration => declaration.Declarators))
                    Declare(declarator);
                break;
            case IConditionalOperation branch:
                Emit(new If(Value(branch.Condition), Capture(() => LowerStatement(branch.WhenTrue)), Capture(() => LowerStatement(branch.WhenFalse))));
                break;
            case IForLoopOperation loop:
                LowerStatements(loop.Before);
                EmitLoop(loop, () => loop.Condition is null ? Constant.True : Value(loop.Condition), () => LowerStatement(loop.Body), _ => LowerStatements(loop.AtLoopBottom));
                break;
            case IWhileLoopOperation { ConditionIsTop: true, Condition: { } condition } loop:
                EmitLoop(loop, () => Value(condition), () => LowerStatement(loop.Body), _ => { });
                break;
            case IWhileLoopOperation { Condition: { } condition } loop:
                EmitLoop(loop, () => Constant.True, () => LowerStatement(loop.Body), exit => ExitUnless(Value(condition), exit));
                break;
            case IForEachLoopOperation loop:
                LowerForEach(loop);
                break;
            case ISwitchOperation choice:
                LowerSwitch(choice);
                break;
            case IBranchOperation jump when _openLabels.TryGetValue(jump.Target, out int label):
                Emit(new Exit(label));
                break;
            case IReturnOperation { Kind: OperationKind.Return } exit:
                if (exit.ReturnedValue is { } returned && Value(returned) is var value && _return.Result is { } result)
                    Emit(new Put(result, value));
                Emit(new Exit(_return.Label));
                break;
            case IThrowOperation raise:
                LowerThrow(raise);
                break;
            default:
                Unsupported(operation);
                break;
        }
    }

    private void Declare(IVariableDeclaratorOperation declarator)
    {
        if (declarator.Symbol.IsConst || declarator.GetVariableInitializer()?.Value is not { } value)
            return;
        Variable variable = VariableOf(declarator.Symbol, declarator.Symbol.Type);
        Emit(declarator.Symbol.IsRef ? new Alias(variable, Place(value)) : new Put(variable, Value(value)));
    }

    private void LowerThrow(IThrowOperation raise)
    {
        if (raise.Exception is null)
            Unsupported(raise);
        else
            Emit(new Throw("{0}", [Value(raise.Exception)]));
    }

    private void EmitBlock(ILabelSymbol symbol, Action lower)
    {
        int label = _openLabels[symbol] = _nextId++;
        Emit(new Block(label, Capture(lower)));
        _openLabels.Remove(symbol);
    }

    private void EmitLoop(ILoopOperation loop, Func<Expr> test, Action body, Action<int> advance) => EmitBlock(loop.ExitLabel, () => Emit(new Loop(Capture(() =>
    {
        int exit = _openLabels[loop.ExitLabel];
        ExitUnless(test(), exit);
        Emit(new Tick());
        EmitBlock(loop.ContinueLabel, body);
        advance(exit);
    }))));

    private void ExitUnless(Expr condition, int label) => Emit(new If(Operators.Not(condition), Capture(() => Emit(new Exit(label))), []));

    private void LowerForEach(IForEachLoopOperation loop)
    {
        IOperation collection = loop.Collection is IConversionOperation { IsImplicit: true } conversion ? conversion.Operand : loop.Collection;
        if (ElementOf(collection.Type) is not { } elementType || loop.LoopControlVariable is not IVariableDeclaratorOperation { Symbol: { IsRef: false } item })
        {
            Unsupported(loop);
            return;
        }

        Variable items = Copy(Value(collection));
        Variable length = Copy(new Opaque(IrType.Int32, "{0}.Length", [items], "the length of a collection"));
        Variable index = Copy(Constant.Of(0));
        EmitLoop(
            loop,
            () => new Binary(BinaryOp.Less, index, length),
            () =>
            {
                Variable element = Copy(new Opaque(_types.Of(elementType), "{0}[{1}]", [items, index], "an element of a collection"));
                Emit(new Put(VariableOf(item, item.Type), Coerce(element, elementType, item.Type)));
                LowerStatement(loop.Body);
            },
            _ => Emit(new Put(index, new Binary(BinaryOp.Add, index, Constant.Of(1)))));
    }

    private ITypeSymbol? ElementOf(ITypeSymbol? collection) => collection switch
    {
        IArrayTypeSymbol { Rank: 1 } array => array.ElementType,
        INamedTypeSymbol span when _types.Of(span).Name is "System.Span`1" or "System.ReadOnlySpan`1" => span.TypeArguments[0],
        _ => null,
    };

    private void LowerSwitch(ISwitchOperation choice)
    {
        Expr input = Freeze(Value(choice.Value));

        // The default section applies only when no other does, wherever it stands.
        ISwitchCaseOperation[] sections = [.. choice.Cases.OrderBy(section => section.Clauses.Any(clause => clause is IDefaultCaseClauseOperation))];
        EmitBlock(choice.ExitLabel, () => LowerSections(0));

        void LowerSections(int from)
        {
            if (from == sections.Length)
                return;
            Expr matches = sections[from].Clauses.Aggregate<ICaseClauseOperation, Expr>(Constant.False, (earlier, clause) => OrElse(earlier, () => Matches(clause)));
            Emit(new If(matches, Capture(() => LowerStatements(sections[from].Body)), Capture(() => LowerSections(from + 1))));
        }

        Expr Matches(ICaseClauseOperation clause) => clause switch
        {
            IDefaultCaseClauseOperation => Constant.True,
            ISingleValueCaseClauseOperation single => EqualsConstant(input, choice.Value.Type, single.Value),
            IPatternCaseClauseOperation pattern => Guarded(pattern.Pattern, pattern.Guard, input),
            _ => Unsupported(clause),
        };
    }
}
