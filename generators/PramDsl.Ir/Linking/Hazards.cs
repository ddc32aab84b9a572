namespace PramDsl.Ir.Linking;

/// <summary>Tells the outside code that is known to be harmless from the rest.</summary>
internal static class Hazards
{
    private static readonly HashSet<string> FloatingOwners =
    [
        "System.Math",
        "System.MathF",
        "System.Half",
        "System.Numerics.Complex",
    ];

    private static readonly HashSet<string> BitOwners =
    [
        "System.BitConverter",
        "System.HashCode",
        "System.Numerics.BitOperations",
    ];

    private static readonly HashSet<string> WideIntegers = ["System.Int128", "System.UInt128"];

    public static bool MayThrow(Method method)
    {
        IrType owner = method.ConstrainedTo ?? method.Owner;
        IrType[] types = [.. method.Parameters.Select(parameter => parameter.Type)];
        bool isTotal = method.Name switch
        {
            "Clamp" or "ClampNative" or "Sign" or "op_Division" or "op_Modulus" => false,
            _ when method.Name.Contains("Checked") || method.Name.Contains("Parse") => false,
            "CreateTruncating" or "CreateSaturating" => owner.IsPrimitive && types.All(type => type.IsPrimitive),
            "get_HasValue" or "GetValueOrDefault" => owner.IsNullable,
            "get_Length" or "get_IsEmpty" => owner.Name is "System.Span`1" or "System.ReadOnlySpan`1",
            _ when owner.IsFloating || FloatingOwners.Contains(owner.Name) => types.All(type =>
                type.IsFloating || type == owner
            )
                && method.Result.Name != "System.Decimal",
            _ when WideIntegers.Contains(owner.Name) => method.Name.StartsWith("op_", StringComparison.Ordinal)
                && types.Append(method.Result).All(type => type.IsPrimitive || WideIntegers.Contains(type.Name)),
            _ => BitOwners.Contains(owner.Name) && types.All(type => type.IsPrimitive),
        };
        return !isTotal;
    }

    /// <summary>For code whose types are closed.</summary>
    public static bool MayThrow(Opaque code)
    {
        IrType[] types = [.. code.Operands.Select(operand => operand.Type)];
        bool isLiteral = types.Length == 0 && !code.Code.Contains("Activator");
        bool isTest =
            code.Code.StartsWith("((object){0} is ", StringComparison.Ordinal)
            || code.Code.StartsWith("((object){0} as ", StringComparison.Ordinal);
        bool listsItems =
            code.Code.StartsWith("new ", StringComparison.Ordinal)
            && code.Code.EndsWith(" }", StringComparison.Ordinal);
        bool isLifted =
            (code.Type.IsBool || IsNullablePrimitive(code.Type))
            && types.All(type => type.IsPrimitive || IsNullablePrimitive(type))
            && !code.Code.Contains("checked")
            && code.Code.IndexOfAny(['/', '%']) < 0
            && !(code.Type.IsBool && types.Length == 1);
        return !(isLiteral || isTest || listsItems || isLifted);
    }

    public static bool MayThrow(EquatableArray<Statement> body) => body.Descendants().Any(MayThrowItself);

    public static bool MayThrowItself(Statement statement) =>
        statement is Throw or Outside { MayThrow: true } or Assign { Value.CanFault: true };

    /// <summary>Whether an opaque method that is given a reference may reach the memory around it.</summary>
    public static bool MayStray(Method method) =>
        !method.Owner.Name.StartsWith("System.", StringComparison.Ordinal)
        || method.Owner.Name.StartsWith("System.Runtime.", StringComparison.Ordinal)
        || method.Name.EndsWith("Unsafe", StringComparison.Ordinal);

    private static bool IsNullablePrimitive(IrType type) => type.IsNullable && type.Arguments[0].IsPrimitive;
}
