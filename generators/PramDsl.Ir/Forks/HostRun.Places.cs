using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using PramDsl.Ir.Effects;
using PramDsl.Ir.Lowering;

namespace PramDsl.Ir.Forks;

// Where variables, fields, elements and cells are kept, and what reading them gives.
internal sealed partial class HostRun
{
    /// <summary>Values that reach the caller even if the function then throws.</summary>
    private readonly List<HostValue> _assignedToCaller = [];

    /// <summary>How many locks are held. Variables under one are the author's to share.</summary>
    private int _locks;

    private static ITypeSymbol TypeOf(ISymbol variable) =>
        variable switch
        {
            ILocalSymbol local => local.Type,
            IParameterSymbol parameter => parameter.Type,
            _ => variable.ContainingType,
        };

    private static bool IsVariable(HostValue value) => value.Region?.Root.Kind == RootKind.Variable;

    /// <summary>Whether it is a primary constructor's parameter, used by another member as a field.</summary>
    private bool IsField(ISymbol variable) =>
        variable
            is IParameterSymbol { ContainingSymbol: IMethodSymbol { MethodKind: MethodKind.Constructor } constructor }
        && !SymbolEqualityComparer.Default.Equals(constructor, _frame.Member);

    private HostValue Declare(ISymbol variable, HostValue value)
    {
        if (value.Region?.Root is { Name: "" } unnamed)
            unnamed.Name = variable.Name;
        if (variable is ILocalSymbol { IsRef: true } && value.Number is not null)
            value = HostValue.None;
        if (_frame.Uses.IsVolatile(variable))
        {
            HostValue cell = HostValue.Of(NewRoot(RootKind.Variable, null, variable.Name).Whole);
            Store(cell, value.Regions, isExact: true);
            value = cell;
        }

        SetVariable(variable, value);
        return HostValue.None;
    }

    private void SetVariable(ISymbol variable, HostValue value)
    {
        _state = _state with { Variables = _state.Variables.SetItem(variable, value) };
        foreach ((ISymbol watched, Root root) in _watchers)
        {
            foreach (Region region in SymbolEqualityComparer.Default.Equals(watched, variable) ? value.Regions : [])
                root.Add(region, isExact: true);
        }
    }

    /// <summary>A variable's value or, if it is volatile, its root.</summary>
    private HostValue Slot(ISymbol variable)
    {
        if (
            _state.Variables.TryGetValue(variable, out HostValue? value)
            || _outerVariables.TryGetValue(variable, out value)
        )
            return value;
        var place = new Place(
            variable.IsStatic && variable is not IMethodSymbol ? PlaceKind.StaticVariable : PlaceKind.Captured,
            Variable: variable
        );
        if (place.Kind == PlaceKind.StaticVariable)
            return _outerVariables[variable] = HostValue.Of(
                NewRoot(RootKind.Variable, null, variable.ShortName(), place).Whole
            );
        if (_function is not IMethodSymbol { MethodKind: MethodKind.LocalFunction } || IsInside(variable, _function))
            return Anywhere(TypeOf(variable), variable.Name);
        return _outerVariables[variable] = _frame.Uses.IsVolatile(variable)
            ? HostValue.Of(NewRoot(RootKind.Variable, null, variable.Name, place).Whole)
            : Input(place, TypeOf(variable), variable.Name, isChosen: false);

        static bool IsInside(ISymbol symbol, ISymbol function) =>
            symbol.ContainingSymbol is { } container
            && (VariableUses.Owns(function, symbol) || IsInside(container, function));
    }

    private HostValue ReadVariable(ISymbol variable, SyntaxNode at)
    {
        if (IsField(variable))
            return ReadMember(
                ReadVariable(_frame.Member, at),
                variable,
                TypeOf(variable),
                variable.ContainingType.IsValueType,
                at
            );
        HostValue slot = Slot(variable);
        if (variable is ILocalSymbol { IsRef: true } reference)
            return Anywhere(reference.Type, $"the reference {variable.Name}");

        if (!IsVariable(slot))
            return slot;
        Share(TouchKind.ReadVariable, slot, at);
        return Unknown(TypeOf(variable), variable.Name, slot.Regions, isExact: true);
    }

    private void Share(TouchKind kind, HostValue variable, SyntaxNode at, string? doubt = null)
    {
        if (_locks == 0)
            Record(kind, variable, at, doubt);
    }

    /// <summary>What stands for a changeable field of an object in the search for races.</summary>
    private HostValue FieldVariable(HostValue owner, ISymbol member)
    {
        if (owner.Region?.Root is not { } root)
            return HostValue.None;
        string key = "=" + NameOf(member);
        return root.Members.TryGetValue(key, out HostValue? known)
            ? known
            : root.Members[key] = HostValue.Of(NewRoot(RootKind.Variable, null, NameOf(member), owner: root).Whole);
    }

    private HostValue ReadMember(HostValue owner, ISymbol member, ITypeSymbol type, bool isSteady, SyntaxNode at)
    {
        if (member.IsStatic)
        {
            if (!isSteady && _source.Declares(member))
                Share(TouchKind.ReadVariable, Slot(member.OriginalDefinition), at);
            if (!isSteady)
                return Anywhere(type, member.ShortName());
            if (!_outerVariables.TryGetValue(member, out HostValue? known))
            {
                Root anywhere = NewRoot(RootKind.Anywhere, null, member.ShortName(), Place.Anywhere);
                _outerVariables[member] = known = Unknown(type, anywhere.Name, [anywhere.Whole], owner: anywhere);
            }

            return known;
        }

        // A constructor may yet assign a readonly member of its class.
        if (
            isSteady
            && (
                member.ContainingType.IsValueType
                || _frame.Member is not IMethodSymbol { MethodKind: MethodKind.Constructor }
            )
        )
            return Member(owner, NameOf(member), type);
        Share(TouchKind.ReadVariable, FieldVariable(owner, member), at);
        return Unknown(type, NameOf(member), owner.Regions, isExact: true);
    }

    /// <summary>The value of a variable, a member or an element; null for any other operation.</summary>
    private HostValue? Read(IOperation place)
    {
        switch (place)
        {
            case ILocalReferenceOperation local:
                return local.IsDeclaration ? HostValue.None : ReadVariable(local.Local, place.Syntax);
            case IDeclarationExpressionOperation:
                return HostValue.None;
            case IParameterReferenceOperation parameter:
                return ReadVariable(parameter.Parameter, place.Syntax);
            case IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance }:
                return ReadVariable(_frame.Member, place.Syntax);
            case IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ImplicitReceiver }:
                return _subject;
            case IInstanceReferenceOperation or IConditionalAccessInstanceOperation:
                return Unknown(place.Type, "a matched value", _subject.Regions);
            case IFieldReferenceOperation { Field: var field } reference:
                bool isSteady =
                    field.RefKind == RefKind.None
                    && (field.IsReadOnly || (field.ContainingType.IsValueType && !field.IsStatic));
                return ReadMember(Evaluate(reference.Instance), field, field.Type, isSteady, place.Syntax);
            case IPropertyReferenceOperation reference:
                return ReadProperty(reference);
            case IArrayElementReferenceOperation or IInlineArrayAccessOperation or IImplicitIndexerReferenceOperation:
                HostValue[] parts = [.. place.ChildOperations.Select(Evaluate)];
                if (place is IImplicitIndexerReferenceOperation indexer)
                    return ImplicitIndexer(indexer, parts[0], TouchKind.Read);
                return Unknown(
                    place.Type,
                    $"an element of {place.ChildOperations.First().Syntax}",
                    parts[0].Regions,
                    isExact: true
                );
            default:
                return null;
        }
    }

    private HostValue ReadProperty(IPropertyReferenceOperation reference)
    {
        IPropertySymbol property = reference.Property;
        HostValue owner = Evaluate(reference.Instance);
        if (property.ContainingType.IsHandle() || property.ContainingType.IsRound())
            return HandleProperty(reference, owner, TouchKind.Read);
        if (
            property.Name == "Length"
            && (reference.Instance?.Type is IArrayTypeSymbol || property.ContainingType.IsView())
        )
            return Member(owner, "Length", property.Type);
        if (IsAutomatic(property) && !property.IsAbstract)
        {
            bool isSteady =
                property.SetMethod is null or { IsInitOnly: true }
                || (property.ContainingType.IsValueType && !property.IsStatic);
            return ReadMember(owner, property, property.Type, isSteady, reference.Syntax);
        }

        return property.GetMethod is { } getter
            ? Call(Bind(getter, reference, reference.Instance, owner, reference.Arguments))
            : Anywhere(property.Type, property.Name);
    }
}
