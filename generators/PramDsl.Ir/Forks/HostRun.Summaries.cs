using Microsoft.CodeAnalysis;
using PramDsl.Ir.Analyses.Logic;
using PramDsl.Ir.Effects;
using PramDsl.Ir.Lowering;

namespace PramDsl.Ir.Forks;

// Calls that are not entered.
internal sealed partial class HostRun
{
    private static readonly Dictionary<string, BinaryOp> Guards = new()
    {
        ["ThrowIfNegative"] = BinaryOp.GreaterOrEqual,
        ["ThrowIfNegativeOrZero"] = BinaryOp.Greater,
        ["ThrowIfZero"] = BinaryOp.NotEqual,
        ["ThrowIfEqual"] = BinaryOp.NotEqual,
        ["ThrowIfNotEqual"] = BinaryOp.Equal,
        ["ThrowIfLessThan"] = BinaryOp.GreaterOrEqual,
        ["ThrowIfLessThanOrEqual"] = BinaryOp.Greater,
        ["ThrowIfGreaterThan"] = BinaryOp.LessOrEqual,
        ["ThrowIfGreaterThanOrEqual"] = BinaryOp.Less,
    };

    private HostValue ValueAt(Place place, Invocation call) =>
        place.Kind switch
        {
            PlaceKind.Parameter => At(call.Arguments.ElementAtOrDefault(place.Ordinal) ?? HostValue.None, place.Path),
            PlaceKind.Receiver => At(
                call.Method.MethodKind == MethodKind.LocalFunction ? Slot(_frame.Member) : call.Receiver,
                place.Path
            ),
            PlaceKind.Captured => At(Slot(place.Variable!), place.Path),
            _ => HostValue.Of(Anywhere($"what {call.Method.ShortName()} reaches")),
        };

    private HostValue Apply(Invocation call, Footprint footprint)
    {
        IMethodSymbol method = call.Method;
        Window? window = _running.Contains(method.OriginalDefinition, SymbolEqualityComparer.Default)
            ? _windowOf(method.OriginalDefinition)
            : null;
        foreach ((Place place, TouchKind kind) in footprint.Touches)
        {
            if (kind is TouchKind.ReadVariable or TouchKind.AssignVariable)
            {
                HostValue variable = Slot(place.Variable!);
                Share(kind, variable, call.At.Syntax, call.Description);
                if (kind == TouchKind.AssignVariable)
                    Store(variable, [Anywhere($"what {method.ShortName()} assigns")], isExact: false);
            }
            else if (kind == TouchKind.Write && IsFreed(place))
                RecordFree(ValueAt(place, call), call.At.Syntax, call.Description);
            else if (window is not null && window.Places.Contains(place) && kind != TouchKind.Machine)
                Record(kind, Narrow(ValueAt(place, call), window, call), call.At.Syntax, call.Description);
            else
                Record(kind, ValueAt(place, call), call.At.Syntax, call.Description);
        }

        Doubt(call.Description);
        Dictionary<string, HostValue> created = [];
        Region[] given = [.. call.Arguments.Append(call.Receiver).SelectMany(value => value.Regions)];
        Region[] stored = [.. footprint.Stored.SelectMany(Source)];
        StoreInArguments(call, method.MethodKind == MethodKind.Constructor ? [.. stored, .. given] : stored);
        string name = $"the result of {method.ShortName()}";
        if (method.MethodKind == MethodKind.Constructor && !BuildsStruct(method))
            return call.Receiver;

        // A query or a task does its work when it is used.
        Region[] later = method.ReturnType.MayRunCode()
            ?
            [
                .. given,
                .. stored,
                .. footprint
                    .Touches.Where(touch => touch.Kind <= TouchKind.Write)
                    .SelectMany(touch => Source(touch.Place)),
            ]
            : [];
        return Result("", call.ResultType, [.. footprint.Results]);

        // Only a footprint that assumes the worst takes an array for a machine too.
        bool IsFreed(Place written) =>
            written is { Kind: PlaceKind.Parameter, Path: "" }
            && method.Parameters.ElementAtOrDefault(written.Ordinal)?.Type.IsFact() == true
            && !footprint.Touches.Contains((written, TouchKind.Machine));

        IEnumerable<Region> Source(Place place) =>
            place.Kind != PlaceKind.New ? ValueAt(place, call).Regions
            : created.TryGetValue(place.Path, out HostValue? known) ? known.Regions
            : (created[place.Path] = NewArray(null)).Regions;

        HostValue Result(string path, ITypeSymbol type, (string Path, Place From)[] sources)
        {
            (string Name, ITypeSymbol Type)[] members = Array.Exists(sources, source => source.Path == path)
                ? []
                : ArrayMembers(type);
            bool isSplit =
                members.Length > 0
                && sources.All(source => members.Any(member => IsUnder(source.Path, $"{path}.{member.Name}")));
            return isSplit
                ? members.Aggregate(Unknown(type, name), (whole, member) =>
                    whole.With(
                        member.Name,
                        Result(
                            $"{path}.{member.Name}",
                            member.Type,
                            [.. sources.Where(source => IsUnder(source.Path, $"{path}.{member.Name}"))]
                        )
                    )
                )
                : Unknown(type, name, [.. sources.SelectMany(source => Source(source.From)), .. later]);
        }

        static bool IsUnder(string path, string prefix) =>
            (path + ".").StartsWith(prefix + ".", StringComparison.Ordinal);
    }

    /// <summary>A handle cut down to the cells between two of a call's arguments.</summary>
    private HostValue Narrow(HostValue array, Window window, Invocation call)
    {
        if (array.Region is not { Length: not null } whole)
            return array;
        Number[] bounds =
        [
            NumberOf(call.Arguments[window.From], IrType.Int32),
            NumberOf(call.Arguments[window.To], IrType.Int32),
        ];
        (Polynomial start, Polynomial length) = window.Cells(bounds[0].Value.Number, bounds[1].Value.Number);
        return HostValue.Of(
            new Region(
                whole.Root,
                whole.Start + start,
                length,
                whole.Valid & Formula.All(bounds.Select(Numbers.IsExact))
            )
        );
    }

    /// <summary>Leaves some arrays in each object, and each variable, that a call can change.</summary>
    private void StoreInArguments(Invocation call, Region[] stored, bool isExact = false)
    {
        foreach (HostValue argument in call.Arguments.Append(call.Receiver))
            Store(argument, stored, isExact);
        if (call.Method.MethodKind == MethodKind.LocalFunction && stored.Length > 0)
        {
            foreach (
                HostValue captured in InOrder(_state)
                    .Select(entry => entry.Value)
                    .Concat(_outerVariables.Values)
                    .Where(value => !IsVariable(value))
            )
                Store(captured, stored, isExact);
        }

        foreach (IParameterSymbol parameter in call.Method.Parameters)
        {
            if (
                parameter.RefKind is RefKind.Ref or RefKind.Out
                && call.Code.ElementAtOrDefault(parameter.Ordinal) is { } target
            )
                AssignAll(
                    target,
                    [.. call.Arguments[parameter.Ordinal].Regions, .. stored],
                    isExact: false,
                    call.Description
                );
        }

        if (
            _frame.Uses.Mutates(call.Method, call.ReceiverCode)
            || call.Method is { MethodKind: MethodKind.PropertySet, ContainingType.IsValueType: true }
                && call.ReceiverCode is not null
        )
            AssignAll(call.ReceiverCode!, [.. call.Receiver.Regions, .. stored], isExact: false, call.Description);
    }

    /// <summary>Notes the arguments that must be apart for the proofs of a callee's forks to hold.</summary>
    private void Separate(Invocation call, Footprint footprint)
    {
        foreach ((Place first, Place second) in _frame.Call is null ? footprint.Apart : [])
            Separations.Add(
                new Separation(
                    call.At.Syntax,
                    call.Method.ShortName().TrimStart('.'),
                    Argument(first),
                    Argument(second),
                    _state.Route,
                    IsClaimed(call.At, _frame.Member)
                )
            );

        (string, HostValue) Argument(Place place) =>
            (
                (
                    place.Variable?.Name
                    ?? (place.Kind == PlaceKind.Parameter ? call.Method.Parameters[place.Ordinal].Name : "this")
                ) + place.Path,
                ValueAt(place, call)
            );
    }

    public static bool IsClaimed(IOperation operation, ISymbol member)
    {
        for (
            ISymbol? around = VariableUses.FunctionAround(operation) ?? member;
            around is IMethodSymbol;
            around = around.ContainingSymbol
        )
        {
            if (around.PramAttribute("Independent") is not null)
                return true;
        }

        return false;
    }

    /// <summary>The base library keeps and returns handles, but touches no cells except through code that it is given.</summary>
    private HostValue FrameworkCall(Invocation call)
    {
        IMethodSymbol method = call.Method;
        string owner = method.ContainingType.Name;
        if (Arithmetic(call) is { } number)
            return number;
        HostValue[] values = [.. call.Arguments, call.Receiver];
        IOperation?[] code = [.. call.Code, call.ReceiverCode];
        for (int k = 0; k < values.Length; k++)
        {
            if (code[k] is { } given)
                RunHiddenCode(
                    Unconverted(given).Type is { IsValueType: false } type ? type : null,
                    values[k],
                    call.At.Syntax
                );
        }

        if (owner is not ("Math" or "MathF" or "BitOperations" or "Console" or "ArgumentNullException"))
            Doubt(call.Description);
        Region[] regions = [.. values.SelectMany(value => value.Regions)];
        bool isAtomic = owner is "Interlocked" or "Volatile";
        _locks += isAtomic ? 1 : 0;
        StoreInArguments(call, regions, isExact: true);
        _locks -= isAtomic ? 1 : 0;
        if (owner == "Unsafe" || method.ContainingNamespace.Name == "Reflection")
            regions = [.. regions, Anywhere(call.Description)];
        return Unknown(call.ResultType, $"the result of {method.ShortName()}", regions, isExact: true);
    }

    private HostValue? Arithmetic(Invocation call)
    {
        Number[] numbers = [.. call.Arguments.Select(argument => argument.Number).OfType<Number>()];
        if (
            !call.Method.IsStatic
            || numbers.Length == 0
            || numbers.Any(number => number.Type != numbers[0].Type || number.Type.IsBool)
        )
            return null;
        IrType type = numbers[0].Type;
        string name = call.Method.Name;
        if (
            call.Method.ContainingType.Name == "ArgumentOutOfRangeException"
            && Guards.TryGetValue(name, out BinaryOp test)
        )
        {
            if (numbers.Length != call.Arguments.Length - 1)
                return null;
            Assume(
                Compute(x => Operators.Apply(test, x[0], x.ElementAtOrDefault(1) ?? Operators.Number(type, 0)), numbers)
            );
            return HostValue.None;
        }

        bool isMath =
            call.Method.ContainingType.Name == "Math" || Numbers.TypeOf(call.Method.ContainingType) is not null;
        return isMath && name is "Min" or "Max" && numbers.Length == 2
            ? Compute(
                x => new Intrinsic(type, name == "Min" ? IntrinsicOp.Min : IntrinsicOp.Max, [x[0], x[1]]),
                numbers
            )
            : null;
    }

    private void Assume(HostValue condition) => Know(TruthOf(condition));
}
