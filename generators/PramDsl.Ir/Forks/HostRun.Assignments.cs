using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using PramDsl.Ir.Lowering;

namespace PramDsl.Ir.Forks;

// Assignments of every form, and the initializers of new objects.
internal sealed partial class HostRun
{
    private const string Tangle = "an assignment within another";

    private HostValue Assignment(IAssignmentOperation assignment)
    {
        HostValue value = assignment switch
        {
            ICompoundAssignmentOperation compound => Operate(
                compound,
                compound.OperatorKind,
                compound.OperatorMethod,
                compound.IsChecked,
                Evaluate(compound.Target),
                Evaluate(compound.Value)
            ),
            ICoalesceAssignmentOperation => Opaque(assignment, "a ??= assignment"),
            _ => HostValue.None,
        };
        if (assignment is ICompoundAssignmentOperation or ICoalesceAssignmentOperation)
        {
            if (assignment is ICompoundAssignmentOperation { OperatorMethod.IsStatic: false })
                value = Unknown(
                    assignment.Type,
                    "a changed value",
                    [.. Evaluate(assignment.Target).Regions, .. Evaluate(assignment.Value).Regions]
                );
            AssignAfterwards(assignment.Target, value);
            return value;
        }

        if (!IsTangled(assignment))
        {
            value = Evaluate(assignment.Value);
            if (assignment is IDeconstructionAssignmentOperation)
                Deconstruct(assignment, value);
            else
                Assign(assignment.Target, value);
            return value;
        }

        Unordered(
            assignment,
            Tangle,
            [
                () => value = Evaluate(assignment.Value),
                () => AssignAll(assignment.Target, value.Regions, isExact: false),
            ]
        );
        return Unknown(assignment.Type, Tangle, value.Regions);
    }

    /// <summary>
    /// Whether it matters that C# evaluates a target's own operands first, as in <c>a[i] = i++</c> or
    /// <c>(i, a[i]) = pair</c>.
    /// </summary>
    private bool IsTangled(IOperation assignment)
    {
        IOperation target = assignment.ChildOperations.First();
        ISymbol[] operands =
        [
            .. Operands(target)
                .SelectMany(operand => operand.DescendantsAndSelf())
                .Select(_frame.Uses.VariableOf)
                .OfType<ISymbol>(),
        ];
        return operands.Length > 0
            && _frame.Uses.AssignedIn(assignment).Intersect(operands, SymbolEqualityComparer.Default).Any();

        IEnumerable<IOperation> Operands(IOperation place) =>
            place switch
            {
                ITupleOperation or IDeclarationExpressionOperation => place.ChildOperations.SelectMany(Operands),
                _ when _frame.Uses.VariableOf(place) is not null => [],
                _ => place.ChildOperations,
            };
    }

    private void Deconstruct(IAssignmentOperation assignment, HostValue value)
    {
        RunHiddenCode(Unconverted(assignment.Value).Type, value, assignment.Syntax);
        Spread(assignment.Target, value, Unconverted(assignment.Value).Type);

        void Spread(IOperation target, HostValue whole, ITypeSymbol? type)
        {
            if (target is IDeclarationExpressionOperation declaration)
                Spread(declaration.Expression, whole, type);
            else if (target is not ITupleOperation tuple)
                Assign(
                    target,
                    Numbers.TypeOf(target.Type) == whole.Number?.Type
                        ? whole
                        : Unknown(target.Type, "a converted value", whole.Regions)
                );
            else if (
                type is INamedTypeSymbol { IsTupleType: true, TupleElements: var elements }
                && elements.Length == tuple.Elements.Length
            )
            {
                for (int k = 0; k < elements.Length; k++)
                    Spread(tuple.Elements[k], Member(whole, $"Item{k + 1}", elements[k].Type), elements[k].Type);
            }
            else
                AssignAll(target, whole.Regions, isExact: false);
        }
    }

    private HostValue Increment(IIncrementOrDecrementOperation step)
    {
        HostValue old = Evaluate(step.Target);
        BinaryOperatorKind kind =
            step.Kind == OperationKind.Increment ? BinaryOperatorKind.Add : BinaryOperatorKind.Subtract;
        HostValue value = Operate(step, kind, step.OperatorMethod, step.IsChecked, old, Constant(1, step.Type));
        AssignAfterwards(step.Target, value);
        return step.IsPostfix ? old : value;
    }

    /// <summary>Assigns to a target that has just been read, and whose operands must not take effect twice.</summary>
    private void AssignAfterwards(IOperation target, HostValue value)
    {
        if (IsTangled(target.Parent!))
            Unordered(target.Parent!, Tangle, [() => Assign(target, value)]);
        else
            Assign(target, value);
    }

    /// <summary>Gives each variable in a target a value that may be any of the sources.</summary>
    private void AssignAll(IOperation target, IEnumerable<Region> sources, bool isExact, string? doubt = null)
    {
        if (target is IVariableDeclaratorOperation declarator)
            Declare(declarator.Symbol, Unknown(declarator.Symbol.Type, declarator.Symbol.Name, sources, isExact));
        else if (target is IDeclarationExpressionOperation or ITupleOperation)
            target.ChildOperations.ToList().ForEach(part => AssignAll(part, sources, isExact, doubt));
        else
            Assign(target, Unknown(target.Type, target.Syntax.ToString(), sources, isExact), doubt);
    }

    private void AssignVariable(ISymbol variable, HostValue value, SyntaxNode at, string? doubt)
    {
        if (IsField(variable))
        {
            HostValue self = ReadVariable(_frame.Member, at);
            if (variable.ContainingType.IsValueType)
                AssignVariable(_frame.Member, self.With(variable.Name, value), at, doubt);
            else
                AssignField(self, variable, value, at, doubt);
            return;
        }

        if (variable is IMethodSymbol or IParameterSymbol { RefKind: not RefKind.None } && _frame.Call is null)
            _assignedToCaller.Add(value);
        if (value.Region?.Root is { Name: "" } unnamed)
            unnamed.Name = variable.Name;
        HostValue slot = Slot(variable);
        if (!IsVariable(slot))
        {
            SetVariable(variable, value);
            return;
        }

        Share(TouchKind.AssignVariable, slot, at, doubt);
        Store(slot, value.Regions, isExact: true);
    }

    private void AssignField(HostValue owner, ISymbol member, HostValue value, SyntaxNode at, string? doubt)
    {
        Share(TouchKind.AssignVariable, FieldVariable(owner, member), at, doubt);
        Store(owner, value.Regions, isExact: true);
    }

    private void Assign(IOperation target, HostValue value, string? doubt = null)
    {
        switch (target)
        {
            case IDiscardOperation or IThrowOperation:
                break;
            case IDeclarationExpressionOperation declaration:
                Assign(declaration.Expression, value, doubt);
                break;
            case ITupleOperation:
                AssignAll(target, value.Regions, isExact: false, doubt);
                break;
            case ILocalReferenceOperation { IsDeclaration: true } local:
                Declare(local.Local, value);
                break;
            case IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ImplicitReceiver }:
                _subject = value;
                break;
            case ILocalReferenceOperation or IParameterReferenceOperation or IInstanceReferenceOperation:
                if (_frame.Uses.VariableOf(target) is { } variable)
                    AssignVariable(variable, value, target.Syntax, doubt);
                break;
            case IPropertyReferenceOperation cell when cell.Property.ContainingType.IsHandle():
                HandleProperty(cell, Evaluate(cell.Instance), TouchKind.Write);
                break;
            case IImplicitIndexerReferenceOperation cell when cell.Instance.Type.IsHandle():
                ImplicitIndexer(cell, Evaluate(cell.Instance), TouchKind.Write);
                break;
            case IPropertyReferenceOperation { Property.SetMethod: { } setter } reference
                when !IsAutomatic(reference.Property) || reference.Property.IsAbstract:
                Invocation call = Bind(
                    setter,
                    reference,
                    reference.Instance,
                    Evaluate(reference.Instance),
                    reference.Arguments
                );
                call.Arguments[call.Arguments.Length - 1] = value;
                Call(call);
                break;
            case IMemberReferenceOperation { Instance: null } reference:
                if (
                    _source.Declares(reference.Member)
                    && _frame.Member is not IMethodSymbol { MethodKind: MethodKind.StaticConstructor }
                )
                    Share(TouchKind.AssignVariable, Slot(reference.Member.OriginalDefinition), target.Syntax, doubt);
                break;
            case IMemberReferenceOperation { Instance: { } instance } reference
                when reference is not IPropertyReferenceOperation { Property.RefKind: not RefKind.None }:
                HostValue owner = Evaluate(instance);
                if (instance.Type is { IsReferenceType: false })
                    Assign(instance, owner.With(NameOf(reference.Member), value), doubt ?? "which fields are assigned");
                else
                    AssignField(owner, reference.Member, value, target.Syntax, doubt);
                break;
            case IInlineArrayAccessOperation element:
                Evaluate(element.Argument);
                AssignAll(
                    element.Instance,
                    [.. Evaluate(element.Instance).Regions, .. value.Regions],
                    isExact: true,
                    "which elements are assigned"
                );
                break;
            default:
                // An element, or whatever a reference that was computed points to.
                foreach (IOperation part in target.ChildOperations)
                    Store(Evaluate(part), value.Regions, isExact: true);
                break;
        }
    }

    private HostValue Initialize(IEnumerable<ISymbol> members, IOperation initializer)
    {
        HostValue value = Evaluate(initializer);
        foreach (ISymbol member in members.Where(member => !member.IsStatic))
        {
            HostValue self = ReadVariable(_frame.Member, initializer.Syntax);
            if (member.ContainingType.IsValueType)
                AssignVariable(_frame.Member, self.With(NameOf(member), value), initializer.Syntax, null);
            else
                Store(self, value.Regions, isExact: true);
        }

        return HostValue.None;
    }

    private HostValue Initialize(HostValue created, IObjectOrCollectionInitializerOperation? initializer)
    {
        HostValue outer = _subject;
        _subject = created;
        foreach (IOperation part in initializer?.Initializers ?? [])
        {
            if (part is IMemberInitializerOperation nested)
                Store(
                    _subject,
                    Initialize(Evaluate(nested.InitializedMember), nested.Initializer).Regions,
                    isExact: false
                );
            else
                Evaluate(part);
        }

        (created, _subject) = (_subject, outer);
        return created;
    }

    /// <summary>What <c>with</c> starts from. A copy of an object has members of its own.</summary>
    private HostValue Copy(HostValue original, ITypeSymbol? type) =>
        type is { IsValueType: true } ? original : Unknown(type, "a copy", original.Regions, isExact: true);
}
