using System.Reflection;
using PramDsl.Testing.Plain;

namespace PramDsl.Testing.Differential;

/// <summary>
/// What a round left in each argument followed by what it returned, and what was thrown, by processor if that is known.
/// </summary>
internal sealed record Outcome(byte[][] Values, IReadOnlyDictionary<int, Exception> Faults);

/// <summary>One step in one build of a program. Its arguments are given as bytes.</summary>
internal sealed class LoadedStep
{
    private const BindingFlags Declared =
        BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private static readonly Type[] Numbers = [typeof(int), typeof(double), typeof(byte), typeof(ulong)];

    private readonly MethodInfo _method;

    private LoadedStep(MethodInfo method)
    {
        _method = method;
        Parameters =
        [
            .. method
                .GetParameters()
                .Skip(1)
                .Select(parameter =>
                    parameter.ParameterType.Name == "Shared`1"
                        ? (parameter.Name, CellType.Of(parameter.ParameterType.GenericTypeArguments[0]), true)
                        : (
                            parameter.Name,
                            CellType.Of(parameter.ParameterType.GetElementType() ?? parameter.ParameterType),
                            false
                        )
                ),
        ];
        Result =
            method.ReturnType == typeof(void)
                ? null
                : CellType.Of(method.ReturnType == typeof(bool) ? typeof(int) : method.ReturnType);
    }

    public string Name =>
        _method.Name
        + string.Concat(
            _method
                .DeclaringType.GenericTypeArguments.Concat(_method.GetGenericArguments())
                .Select(type => " of " + type.Name)
        );

    public (string Name, CellType Type, bool IsShared)[] Parameters { get; }

    /// <summary>Results are combined by exclusive or, except that a bool step gives the ids that it keeps.</summary>
    public CellType? Result { get; }

    /// <summary>
    /// In source order. A generic step comes once for each choice, among some numbers and the program's own structs,
    /// that its constraints allow.
    /// </summary>
    public static IEnumerable<LoadedStep> AllIn(Assembly assembly, Type[]? numbers = null)
    {
        numbers ??= Numbers;
        Type[] candidates =
        [
            .. numbers,
            .. assembly
                .GetTypes()
                .Where(type => type is { IsValueType: true, IsPublic: true, IsGenericType: false, IsByRefLike: false }),
        ];
        return assembly
            .GetTypes()
            .Where(type => Steps(type).Any())
            .SelectMany(type =>
                type.IsGenericType ? Close(type.GetGenericArguments().Length, type.MakeGenericType) : [type]
            )
            .SelectMany(Steps)
            .SelectMany(method =>
                method.IsGenericMethod ? Close(method.GetGenericArguments().Length, method.MakeGenericMethod) : [method]
            )
            .Select(method => new LoadedStep(method));

        static IEnumerable<MethodInfo> Steps(Type type) =>
            type.GetMethods(Declared)
                .Where(method => method.IsDefined(typeof(ParallelStepAttribute)))
                .OrderBy(method => method.MetadataToken);

        IEnumerable<Type[]> Choices(int arity) =>
            arity == 0
                ?
                [
                    [],
                ]
                : Choices(arity - 1).SelectMany(earlier => candidates.Select(type => (Type[])[.. earlier, type]));

        T[] Close<T>(int arity, Func<Type[], T> close)
            where T : class =>
            Choices(arity)
                .Select(choice => IfAllowed(() => close(choice)))
                .OfType<T>()
                .Take(numbers.Length + 1)
                .ToArray()
                is [_, ..] closed
                ? closed
                : throw new InvalidOperationException("No type meets the constraints of a generic step.");
    }

    /// <summary>Calls the step itself for each processor. The program must be built as plain C#.</summary>
    public Outcome RunPlain(int processors, byte[][] arguments)
    {
        var turn = new Turn();
        (object? Handle, Func<byte[]> Read)[] bound = Bind(arguments, null, turn);
        var faults = new Dictionary<int, Exception>();
        var kept = new Stack<int>();
        byte[] total = new byte[Result?.Size ?? 0];
        for (turn.Processor = processors - 1; turn.Processor >= 0; turn.Processor--)
        {
            try
            {
                object? result = Invoke(_method, turn.Processor, bound);
                if (result is true)
                    kept.Push(turn.Processor);
                else if (result is not (null or bool))
                    total = [.. total.Zip(Result.Unbox(result), (left, right) => (byte)(left ^ right))];
            }
            catch (Exception fault)
            {
                faults[turn.Processor] = fault;
            }
        }

        return new Outcome(
            [
                .. bound.Select(argument => argument.Read()),
                _method.ReturnType == typeof(bool) ? [.. kept.SelectMany(BitConverter.GetBytes)] : total,
            ],
            faults
        );
    }

    /// <summary>Launches the step through its generated overload.</summary>
    public Outcome Run(Pram pram, int processors, byte[][] arguments)
    {
        (object? Handle, Func<byte[]> Read)[] bound = Bind(arguments, pram, new Turn());
        Round round = pram.Round(processors);
        try
        {
            byte[] result = [];
            if (Result is null)
                Launch(round);
            else if (_method.ReturnType == typeof(bool))
                result = [.. ((Shared<int>)Launch(round.KeepIds())).ToArray().SelectMany(BitConverter.GetBytes)];
            else
                result = Result.Reduce(round, (reducing, operation) => Launch(reducing, operation));
            return new Outcome(
                [.. bound.Select(argument => argument.Read()), result],
                new Dictionary<int, Exception>()
            );
        }
        catch (Exception fault)
        {
            return new Outcome([], new Dictionary<int, Exception> { [-1] = fault });
        }

        object? Launch(object first, params Type[] more)
        {
            Type[] typeArguments = [.. _method.GetGenericArguments(), .. more];
            Type[] parameters =
            [
                first.GetType(),
                .. _method
                    .GetParameters()
                    .Skip(1)
                    .Select(parameter => parameter.ParameterType.GetElementType() ?? parameter.ParameterType),
            ];
            MethodInfo overload = _method
                .DeclaringType.GetMember(_method.Name, Declared)
                .Cast<MethodInfo>()
                .Where(method =>
                    method.GetGenericArguments().Length == typeArguments.Length
                    && method.GetParameters()[0].ParameterType.Name == parameters[0].Name
                )
                .Select(method =>
                    typeArguments.Length == 0 ? method : IfAllowed(() => method.MakeGenericMethod(typeArguments))
                )
                .First(method =>
                    method?.GetParameters().Select(parameter => parameter.ParameterType).SequenceEqual(parameters)
                    == true
                );
            return Invoke(overload, first, bound);
        }
    }

    private static object? Invoke(MethodInfo method, object first, (object? Handle, Func<byte[]> Read)[] rest) =>
        method.Invoke(
            null,
            BindingFlags.DoNotWrapExceptions,
            null,
            [first, .. rest.Select(argument => argument.Handle)],
            null
        );

    // Reflection has no way to ask whether type arguments meet their constraints.
    private static T? IfAllowed<T>(Func<T> close)
        where T : class
    {
        try
        {
            return close();
        }
        catch (ArgumentException)
        {
            return null;
        }
    }

    private (object? Handle, Func<byte[]> Read)[] Bind(byte[][] arguments, Pram? pram, Turn turn) =>
        [
            .. Parameters.Zip(arguments, (parameter, bytes) =>
                parameter.IsShared ? parameter.Type.Share(bytes, pram, turn) : (parameter.Type.Box(bytes), () => bytes)
            ),
        ];
}
