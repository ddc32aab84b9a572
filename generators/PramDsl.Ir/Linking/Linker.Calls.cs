using Microsoft.CodeAnalysis;
using PramDsl.Ir.Export;
using PramDsl.Ir.Lowering;

namespace PramDsl.Ir.Linking;

internal sealed partial class Linker
{
    private readonly Dictionary<string, (Function? Function, bool HasSource)> _functions = [];

    /// <summary>
    /// Whether the code being inlined will be dropped for a real call, and only has to tell whether that may throw. It
    /// is then cut short at the first hazard, which spares each step the whole of an exact predicate.
    /// </summary>
    private bool _isScouting;
    private bool _sawHazard;

    /// <summary>
    /// Whether the code holds values that only a real call keeps on the stack and out of the vector lanes. Building an
    /// exception does not count, nor does a complex number, which is whole only for the length of one call.
    /// </summary>
    private static bool NeedsOpaqueValues(EquatableArray<Statement> body) =>
        !body.OfType<Throw>().Any()
        && body.Any(statement =>
            statement switch
            {
                If { Condition: Simulated } => false,
                Outside { Target: { } target } when target.Type == ComplexMath.Type => false,
                Outside { Target.Type: { IsPrimitive: false, Tag: not TypeTag.Parameter } } outside =>
                    !outside.Code.StartsWith("default(", StringComparison.Ordinal),
                _ => statement.Bodies().Any(NeedsOpaqueValues),
            }
        );

    private void LinkCall(Call call)
    {
        Method method = call.Method.Substitute(Current.TypeArguments);
        Argument[] arguments =
        [
            .. call.Arguments.Select(
                (argument, index) =>
                    method.Parameters[index].Passing == Passing.Value
                        ? new Argument(Close(argument.Type), ValueOf(argument), null)
                        : new Argument(Close(argument.Type), null, PlaceOf(argument))
            ),
        ];
        Place? target = call.Target is null ? null : PlaceOf(call.Target);
        if (
            LinkSharedMember(method, arguments, target)
            || LinkIntrinsic(method, arguments, target)
            || LinkComplex(method, arguments, target)
        )
            return;

        IMethodSymbol? declared = Resolve(method);
        IMethodSymbol? symbol = declared;
        bool isConstrained = method.ConstrainedTo is { Tag: not TypeTag.Parameter };
        Method callee = isConstrained ? Implementation(method, ref symbol) : method;
        string? DirectCode() =>
            !arguments
                .Select(argument => argument.Type)
                .Append(method.Result)
                .Where(layouts.IsSplit)
                .All(layouts.CanPack)
                ? null
            : isConstrained ? reach.ConstrainedCall(call.Method, declared, Current.Function, Current.TypeArguments)
            : reach.Call(method, declared);

        bool takesShared = arguments.Select(argument => argument.Type).Append(method.Result).Any(layouts.HoldsShared);
        (Function? function, bool hasSource) = FunctionOf(callee, symbol);
        int assignedBefore = _assigned.Count;
        if (function is not null)
            LinkHelper(
                new Helper(callee, function, hasSource, arguments, target),
                method,
                takesShared ? () => null : DirectCode
            );
        else if (takesShared)
            Unsupported($"A Shared<T> cannot be given to {method.DisplayName}, whose code the compiler does not see");
        else
        {
            if (!method.IsAccessor)
                EmitTick();
            bool isStored =
                symbol is { IsStatic: true, AssociatedSymbol: IPropertySymbol { SetMethod: null } }
                && symbol.IsAutomatic(cancellation);
            bool isLength = method is { Name: "get_Length", Owner.Name: "System.Array" or "System.String" };
            var opaque = new RealCall(
                method,
                DirectCode() ?? OutOfReach(method.DisplayName),
                MayThrow: !isStored && Hazards.MayThrow(method),
                OnlyReads: isStored || isLength
            )
            {
                MayStray = Hazards.MayStray(method),
                IsOpen = method.IsOpen,
            };
            if (call.Method.IsOpen)
                LinkGenericCall(opaque, arguments, target);
            else
                CallOutside(opaque, arguments, target);
        }

        if (
            call.Arguments is [Variable { Name: Variable.Matched }, ..]
            && arguments[0].Place is OwnPlace matched
            && _assigned.Skip(assignedBefore).Intersect(matched.Leaves).Any()
        )
            Unsupported($"A step cannot use {method.DisplayName} in this pattern, since it changes what is matched");
    }

    private void LinkHelper(Helper helper, Method named, Func<string?> directCode)
    {
        bool isUnit = helper.Function.Traits.HasFlag(FunctionTraits.UnitOperation);
        if (isUnit && helper.Arguments.Any(argument => layouts.HoldsShared(argument.Type)))
            Unsupported($"{named.DisplayName} is marked as a unit operation, so it cannot take a Shared<T>");

        (int problemsBefore, int strayingBefore) = (_problems.Count, _strayingCalls);
        bool wasScouting = _isScouting;
        _isScouting |=
            helper.Function.Traits.HasFlag(FunctionTraits.NoInlining)
            && (isUnit || Current.InUnitOperation)
            && helper.Arguments.All(argument => argument.Place is null)
            && directCode() is not null;
        EquatableArray<Statement> inlined = Capture(() => Inline(helper, isUnit));
        (_isScouting, _sawHazard) = (wasScouting, wasScouting && _sawHazard);
        Problem? obstacle = _problems
            .Skip(problemsBefore)
            .FirstOrDefault(problem => problem.Kind != ProblemKind.UncountedWork);
        bool prefersCall =
            obstacle is not null
            || helper.Function.Traits.HasFlag(FunctionTraits.NoInlining)
            || NeedsOpaqueValues(inlined);
        if (
            !prefersCall
            || _problems
                .Skip(problemsBefore)
                .Any(problem => problem.Kind is ProblemKind.MalformedAssume or ProblemKind.MalformedInline)
            || directCode() is not { } code
        )
        {
            _output.AddRange(inlined);
            return;
        }

        var call = new RealCall(named, code, MayThrow: obstacle is not null || Hazards.MayThrow(inlined))
        {
            MayStray = obstacle is not null || _strayingCalls > strayingBefore,
        };
        if (obstacle is null && !isUnit && !Current.InUnitOperation)
        {
            Emit(new If(new Simulated(), inlined, Capture(() => CallOutside(call, helper.Arguments, helper.Target))));
            return;
        }

        _problems.RemoveRange(problemsBefore, _problems.Count - problemsBefore);
        if (!isUnit && !Current.InUnitOperation)
            _problems.Add(
                new Problem(
                    ProblemKind.UncountedWork,
                    $"The simulator counts 1 for the call to {named.DisplayName}, whatever it does. "
                        + $"{obstacle!.Message}",
                    _inStep
                )
            );

        // Marking the call keeps the helpers around it inlined, and so vectorised.
        EquatableArray<Statement> direct = Capture(() =>
        {
            EmitTick();
            CallOutside(call, helper.Arguments, helper.Target);
        });
        Emit(new If(new Simulated(), direct, direct));
    }

    private void Inline(Helper helper, bool isUnit)
    {
        (Method method, Function function, bool hasSource, Argument[] arguments, Place? target) = helper;
        if (Current.IsRunning(function))
        {
            Unsupported($"A step cannot use recursion, as in {method.DisplayName}");
            return;
        }

        if (isUnit)
            EmitTick();
        var typeArguments = new Dictionary<string, IrType>();
        foreach (
            (string name, IrType type) in function.TypeParameters.Zip(
                method.Owner.Arguments.Concat(method.TypeArguments),
                (name, type) => (name, type)
            )
        )
            typeArguments[name] = type;

        Frame caller = Current;
        _frame = new Frame(
            function,
            typeArguments,
            caller,
            hasSource,
            isUnit || caller.InUnitOperation,
            method.DisplayName
        );
        foreach (
            (Variable parameter, Argument argument) in function.Parameters.Zip(arguments, (parameter, argument) =>
                (parameter, argument)
            )
        )
        {
            if (argument.Place is not null)
                Current.Places[parameter.Id] = argument.Place;
            else
                Write(PlaceOf(parameter), argument.Value!);
        }

        if (function.Result is not null && target is not null)
            Current.Places[function.Result.Id] = target;
        LinkStatements([.. function.Assumptions, .. function.Body]);
        _frame = caller;
    }

    private IMethodSymbol? Resolve(Method method) =>
        types
            .Resolve(method.Owner)
            ?.GetMembers(method.Name)
            .OfType<IMethodSymbol>()
            .FirstOrDefault(candidate => candidate.Id() == method.Id);

    /// <summary>The struct's own member behind a call through a type parameter, if it has one.</summary>
    private Method Implementation(Method method, ref IMethodSymbol? symbol)
    {
        if (
            symbol is null
            || types.Resolve(method.ConstrainedTo!) is not { IsValueType: true } type
            || type.FindImplementationForInterfaceMember(symbol)
                is not IMethodSymbol { ContainingType.IsValueType: true } implementation
        )
        {
            return method;
        }

        symbol = implementation;
        return method with
        {
            Id = implementation.Id(),
            Owner = types.Of(implementation.ContainingType),
            ConstrainedTo = null,
        };
    }

    private (Function? Function, bool HasSource) FunctionOf(Method method, IMethodSymbol? symbol)
    {
        // A member of an object or an interface is chosen at run time.
        if (
            method.ConstrainedTo is not null
            || types.Resolve(method.Owner) is not { } owner
            || !(method.IsStatic || owner.IsValueType)
        )
            return default;

        string key = $"{method.Owner.Name} {method.Id}";
        if (!_functions.TryGetValue(key, out (Function?, bool) found))
        {
            Function? ours = symbol is null ? null : FunctionLowering.Lower(types, symbol, cancellation);
            _functions[key] = found = (
                ours ?? ExportTable.Of(owner.ContainingAssembly).Find(method.Id),
                ours is not null
            );
        }

        return found;
    }

    /// <summary>A value, or the place of an argument passed by reference.</summary>
    private sealed record Argument(IrType Type, Expr[]? Value, Place? Place);

    private sealed record Helper(Method Method, Function Function, bool HasSource, Argument[] Arguments, Place? Target);
}
