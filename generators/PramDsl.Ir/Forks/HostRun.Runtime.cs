using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using PramDsl.Ir.Analyses.Logic;
using PramDsl.Ir.Effects;
using PramDsl.Ir.Lowering;

namespace PramDsl.Ir.Forks;

// What the runtime's own members do to handles and machines.
internal sealed partial class HostRun
{
    /// <summary>Null for a member that has no rule here, and so may do anything to what it is given.</summary>
    private HostValue? RuntimeCall(Invocation call)
    {
        IMethodSymbol method = call.Method;
        INamedTypeSymbol owner = method.ContainingType;
        if (IsFork(method) && call.At is IInvocationOperation)
            return Fork(call);
        if (owner.IsPramType("InlineSteps"))
            return InlineStep(call);
        if (owner.IsPramType("InputChecks") && call.Arguments.Length == 2)
        {
            // A check may be skipped, so nothing is known for having passed it.
            Unordered(call.At, call.Description, [() => Invoke(call, 1)]);
            return HostValue.None;
        }

        if (owner.IsHandle() && method.MethodKind == MethodKind.Constructor && call.Arguments is [{ } cells, ..])
            return cells;
        if (owner.IsHandle() && !method.IsStatic)
            return HandleCall(call with { Receiver = AsHandle(call.Receiver, owner) });
        if (
            method is { IsExtensionMethod: true, Parameters: [{ } first, ..] }
            && first.Type.IsMachinePart()
            && call.Arguments is [{ } machine, ..]
            && method.Name is "Read" or "Write" or "Free" or "Keep"
        )
            return MachineCall(call with { Receiver = machine, Arguments = [.. call.Arguments.Skip(1)] });
        if (owner.IsMachinePart() || owner.IsRound())
            return MachineCall(call);

        if (
            !ShowsMemory(method)
            && method.IsStatic == method.IsAbstract
            && !method.IsGiven(type => type.TypeKind == TypeKind.Delegate)
            && call.ResultType.Holds() == Holding.Nothing
        )
        {
            StoreInArguments(call, []);
            return Unknown(call.ResultType, $"the result of {method.ShortName()}");
        }

        return owner.IsFact() ? Apply(call, ReadsOnly(method)) : null;

        static Footprint ReadsOnly(IMethodSymbol method)
        {
            Footprint worst = Footprint.Worst(method, strays: false);
            return new Footprint(
                [
                    .. worst.Touches.Select(touch =>
                        touch.Kind == TouchKind.Write ? (touch.Place, TouchKind.Read) : touch
                    ),
                ],
                // A claim gives back the array itself; every other fact has cells of its own.
                [("", method.Name == "Claim" ? new Place(PlaceKind.Parameter, 1) : new Place(PlaceKind.New))],
                [],
                []
            );
        }
    }

    private HostValue? MachineCall(Invocation call)
    {
        (HostValue machine, HostValue[] arguments, SyntaxNode at) = (call.Receiver, call.Arguments, call.At.Syntax);
        ITypeSymbol result = call.Method.ReturnType;
        switch (call.Method.Name)
        {
            case "Assume":
                Assume(arguments[0]);
                return HostValue.None;
            case "Native" or "Simulator":
                return NewMachine("");
            case "Exclusive" or "Partitioned":
                return HostValue.None;
            case "get_IsSimulator" or "get_Grain" or "get_Seed":
                return Unknown(result, call.Method.ShortName());
        }

        Record(TouchKind.Machine, machine, at);
        switch (call.Method.Name)
        {
            case "Allocate" or "AllocateUninitialized" when arguments is [{ } length]:
                return NewArray(result, Size(length));
            case "Load" when arguments is [{ } values]:
                return NewArray(result, LengthOf(values));
            case "Borrow" when arguments is [{ } values, _]:
                ITypeSymbol borrowed = ((INamedTypeSymbol)call.Method.Parameters[1].Type).TypeArguments[0];
                return Invoke(call, 1, NewArray(borrowed, LengthOf(values)));
            case "Read" when arguments.Length > 1:
                Record(TouchKind.Read, Index(arguments[0], arguments.Skip(1)), at);
                return Unknown(result, "a value that is read from shared memory");
            case "Write" when arguments.Length > 2:
                Record(TouchKind.Write, Index(arguments[0], arguments.Skip(1).Take(arguments.Length - 2)), at);
                return HostValue.None;
            case "Free":
                RecordFree(arguments[0], at);
                return HostValue.None;
            case "Keep" when result.IsHandle():
                return arguments[0];
            case "Keep":
                return machine.With("Items", arguments[0]);
            case "Round":
                return Enumerable
                    .Range(0, arguments.Length)
                    .Aggregate(machine, (round, k) => round.With($"Extent{k}", Numbers.Int(Size(arguments[k]))));
            case "Scope" or "Reduce" or "KeepIds" or "Map":
                return machine;
            default:
                return arguments.Length == 0 && !result.ShowsMemory() ? Unknown(result, call.Method.ShortName()) : null;
        }

        Polynomial? LengthOf(HostValue values) =>
            values.Fields.TryGetValue("Length", out HostValue? length) ? Size(length) : null;
    }

    private HostValue? HandleCall(Invocation call)
    {
        (HostValue handle, HostValue[] arguments) = (call.Receiver, call.Arguments);
        switch (call.Method.Name)
        {
            case "Slice" when arguments is [{ } start, { } length]:
                return Slice(handle, Size(start), Size(length), Formula.All(arguments.Select(IsSize)));
            case "Row" or "Layer":
                return Index(handle, arguments);
            case "As2D" or "As3D":
                Polynomial[] extents = [.. arguments.Select(Size)];
                if (handle.Region?.Length is { } cells)
                    Know(Formula.Equal(cells, extents.Aggregate(Numbers.Multiply)));
                return ExtentsOf(call.Method.ReturnType)
                    .Zip(extents, (name, extent) => (name, extent))
                    .Aggregate(handle, (grid, next) => grid.With(next.name, Numbers.Int(next.extent)));
            case "ToArray":
                Record(TouchKind.Read, handle, call.At.Syntax);
                return handle.Region?.Length is { } count && call.Method.ReturnType is IArrayTypeSymbol { Rank: 1 }
                    ? HostValue.None.With("Length", Numbers.Int(count))
                    : HostValue.None;
            case "Checked":
                return handle;
            case "Start" or "Length" or "End" or "OffsetsToArray" or "LengthsToArray":
                Record(TouchKind.Read, handle, call.At.Syntax);
                return Unknown(call.Method.ReturnType, "a value that is read from shared memory");
            case "Combine" when arguments.Length > 2:
                Record(TouchKind.Write, Index(handle, arguments.Take(arguments.Length - 2)), call.At.Syntax);
                return HostValue.None;
            default:
                return null;
        }
    }

    private HostValue HandleProperty(IPropertyReferenceOperation reference, HostValue owner, TouchKind use)
    {
        IPropertySymbol property = reference.Property;
        if (property.IsIndexer)
        {
            HostValue[] indices = Bind(property.GetMethod!, reference, null, owner, reference.Arguments).Arguments;
            Record(use, Index(owner, indices), reference.Syntax);
            return Unknown(property.Type, "a value that is read from shared memory");
        }

        return property.Name switch
        {
            "Length" when owner.Region?.Length is { } length => Numbers.Int(length),
            "Cells" => owner with { Fields = HostValue.None.Fields },
            "Round" => owner,
            _ => owner.Fields.TryGetValue(property.Name, out HostValue? known)
                ? known
                : Unknown(property.Type, property.Name, owner.Regions),
        };
    }

    /// <summary>An index from the end, or a range.</summary>
    private HostValue ImplicitIndexer(IImplicitIndexerReferenceOperation indexer, HostValue owner, TouchKind use)
    {
        bool isHandle = indexer.Instance.Type.IsHandle();
        if (
            isHandle
            && indexer.Type.IsHandle()
            && indexer.Argument is IRangeOperation range
            && owner.Region?.Length is { } length
            && !_frame.Uses.AssignedIn(range).Any()
        )
        {
            (Polynomial from, Formula fromExact) = Bound(range.LeftOperand, 0);
            (Polynomial to, Formula toExact) = Bound(range.RightOperand, length);
            return Slice(owner, from, to - from, Formula.All(fromExact, toExact, Formula.AtMost(from, to)));
        }

        if (isHandle && !indexer.Type.IsHandle())
            Record(use, owner, indexer.Syntax, "an index from the end");
        else
            RunHiddenCode(indexer.Instance.Type, owner, indexer.Syntax);
        return Unknown(indexer.Type, indexer.Syntax.ToString(), owner.Regions);

        (Polynomial Position, Formula IsExact) Bound(IOperation? bound, Polynomial absent)
        {
            HostValue offset = Evaluate(
                bound switch
                {
                    IConversionOperation { Operand.Type.SpecialType: SpecialType.System_Int32 } index => index.Operand,
                    IUnaryOperation { OperatorKind: UnaryOperatorKind.Hat } fromEnd => fromEnd.Operand,
                    _ => null,
                }
            );
            return bound is null ? (absent, Formula.True)
                : offset.Number is null ? (Numbers.Count("an Index"), Formula.True)
                : (bound is IUnaryOperation ? length - Size(offset) : Size(offset), IsSize(offset));
        }
    }

    private Formula IsSize(HostValue value) =>
        value.Number is { Type.Tag: TypeTag.Int32 } number && Numbers.AreFollowed
            ? Numbers.IsExact(number) & Numbers.Symbols.Fold(Formula.NonNegative(number.Value.Number))
            : Formula.True;

    /// <summary>An int that the runtime refuses if it is negative.</summary>
    private Polynomial Size(HostValue value)
    {
        Know(IsSize(value));
        return value.Number is { Type.Tag: TypeTag.Int32 } number
            ? number.Value.Number
            : Numbers.Count("a value that is not followed");
    }

    private HostValue Slice(HostValue handle, Polynomial start, Polynomial length, Formula isExact)
    {
        if (handle.Region is not { } whole || !Numbers.AreFollowed)
            return handle with { Fields = HostValue.None.Fields };
        if (whole.Length is null)
            return handle;
        Formula fits = isExact & Formula.AtMost(start + length, whole.Length);
        Know(fits);
        return HostValue.Of(new Region(whole.Root, whole.Start + start, length, whole.Valid & fits));
    }

    /// <summary>The layer, the row or the cell at some indices.</summary>
    private HostValue Index(HostValue handle, IEnumerable<HostValue> indices)
    {
        foreach (HostValue index in indices)
        {
            string[] extents = [.. Extents.Where(handle.Fields.ContainsKey)];
            Polynomial position = Size(index);
            if (extents.Length == 0)
            {
                handle = Slice(handle, position, 1, IsSize(index));
                continue;
            }

            Polynomial stride = extents.Skip(1).Select(Extent).Aggregate((Polynomial)1, Numbers.Multiply);
            HostValue part = Slice(
                handle,
                Numbers.Multiply(position, stride),
                stride,
                IsSize(index) & Formula.Less(position, Extent(extents[0])) & Formula.NonNegative(stride)
            );
            handle = extents.Length > 2 ? part with { Fields = handle.Fields.Remove(extents[0]) } : part;
        }

        return handle;

        Polynomial Extent(string name) => Size(handle.Fields[name]);
    }
}
