using static PramDsl.Ir.Operators;

namespace PramDsl.Ir.Linking;

/// <summary>
/// Base library methods on primitives that the IR spells out, so that they vectorise and the analyzer understands them.
/// </summary>
/// <param name="throwIf">Emits a test that throws an exception.</param>
internal sealed class Intrinsics(Action<Expr, string> throwIf)
{
    private static readonly HashSet<string> Owners =
    [
        "System.Math",
        "System.MathF",
        "System.BitConverter",
        "System.Numerics.BitOperations",
        "System.Runtime.CompilerServices.Unsafe",
    ];

    /// <summary>Whether the method may be one of these, going by its owner and the types of its arguments.</summary>
    public static bool MayHave(Method method, IEnumerable<IrType> arguments) =>
        (method.ConstrainedTo ?? method.Owner) is var owner
        && ((owner.IsPrimitive && !owner.IsEnum && !owner.IsBool) || Owners.Contains(owner.Name))
        && arguments.All(type => type.IsPrimitive && !type.IsBool);

    /// <summary>The result for operands that are variables or constants; null if it is not spelled out.</summary>
    public Expr? ValueOf(Method method, Expr[] operands) =>
        !method.Result.IsPrimitive ? null
        : method.Name.StartsWith("op_", StringComparison.Ordinal) ? Operator(method.Name, operands)
        : AnyNumber(method, operands)
            ?? (
                operands.Length == 0 ? null
                : operands[0].Type.IsFloating ? Floating(method.Name, operands)
                : Integer(method.Name, operands)
            );

    private static Expr? Operator(string name, Expr[] operands) =>
        (name, operands) switch
        {
            (_, [var left, var right])
                when FromMethodName(name) is { } op
                    && (left.Type.IsInteger || op is not (BinaryOp.And or BinaryOp.Or or BinaryOp.Xor))
                    && (left.Type.Bits >= 32 || op is not (BinaryOp.ShiftLeft or BinaryOp.ShiftRight)) => Apply(
                op,
                left,
                right
            ),
            ("op_UnaryNegation", [var value]) => Negate(value),
            ("op_Increment", [var value]) => Apply(BinaryOp.Add, value, Number(value.Type, 1)),
            ("op_Decrement", [var value]) => Apply(BinaryOp.Subtract, value, Number(value.Type, 1)),
            _ => null,
        };

    private static Expr? AnyNumber(Method method, Expr[] operands) =>
        (method.Name, operands) switch
        {
            ("get_Zero" or "get_AdditiveIdentity", []) => Number(method.Result, 0),
            ("get_One" or "get_MultiplicativeIdentity", []) => Number(method.Result, 1),
            ("Equals", [var left, var right]) => AreEqual(left, right),
            ("Min", [var left, var right]) => Same(IntrinsicOp.Min, Widen(left), Widen(right)),
            ("Max", [var left, var right]) => Same(IntrinsicOp.Max, Widen(left), Widen(right)),
            (
                "DoubleToInt64Bits"
                    or "Int64BitsToDouble"
                    or "DoubleToUInt64Bits"
                    or "UInt64BitsToDouble"
                    or "SingleToInt32Bits"
                    or "Int32BitsToSingle"
                    or "SingleToUInt32Bits"
                    or "UInt32BitsToSingle"
                    or "BitCast",
                [var value]
            ) when value.Type.Bits == method.Result.Bits && value.Type.Bits >= 32 => value.Type.IsFloating
            == method.Result.IsFloating
                ? value
                : new Intrinsic(method.Result.Erased, IntrinsicOp.Reinterpret, [value]),
            _ => null,
        };

    private static Expr? Floating(string name, Expr[] operands)
    {
        Constant infinity = Constant.Of(operands[0].Type, double.PositiveInfinity);
        return (name, operands) switch
        {

            ("Abs" or "Sqrt" or "Floor" or "Ceiling" or "Truncate" or "Round", [_])
            or
            ("CopySign", [_, _])
            or ("FusedMultiplyAdd", [_, _, _]) => Same((IntrinsicOp)Enum.Parse(typeof(IntrinsicOp), name), operands),
            ("IsNaN", [var value]) => new Binary(BinaryOp.NotEqual, value, value),
            ("IsFinite", [var value]) => Less(Same(IntrinsicOp.Abs, value), infinity),
            ("IsInfinity", [var value]) => new Binary(BinaryOp.Equal, Same(IntrinsicOp.Abs, value), infinity),
            _ => null,
        };
    }

    private Expr? Integer(string name, Expr[] operands)
    {
        Expr value = operands[0];
        if (value.Type.Bits < 32)
            return null;

        Constant zero = Number(value.Type, 0);
        Constant one = Number(value.Type, 1);
        switch (name, operands.Length)
        {
            case ("Abs", 1) when value.Type.IsSigned:
                throwIf(
                    Apply(BinaryOp.Equal, value, Arithmetic.Wrap(value.Type, 1L << (value.Type.Bits - 1))),
                    "new global::System.OverflowException(\"The smallest integer has no absolute value.\")"
                );
                return new Select(Less(value, zero), Negate(value), value);
            case ("Clamp", 3):
                throwIf(
                    Less(operands[2], operands[1]),
                    "new global::System.ArgumentException(\"The lower bound of Clamp is above the upper.\")"
                );
                return Same(IntrinsicOp.Min, Same(IntrinsicOp.Max, value, operands[1]), operands[2]);
            case ("Sign", 1):
                return Order(value, zero);
            case ("CompareTo", 2):
                return Order(value, operands[1]);
            case ("BigMul", 2) when value.Type.Bits == 32 && value.Type == operands[1].Type:
                return Apply(
                    BinaryOp.Multiply,
                    Convert(value, value.Type.IsSigned ? IrType.Int64 : IrType.UInt64),
                    operands[1]
                );
            case ("IsPow2", 1):
                return new Binary(
                    BinaryOp.And,
                    Apply(BinaryOp.Equal, Apply(BinaryOp.And, value, Apply(BinaryOp.Subtract, value, one)), zero),
                    Apply(BinaryOp.Greater, value, zero)
                );
            case ("IsEvenInteger" or "IsOddInteger", 1):
                return Apply(
                    name == "IsEvenInteger" ? BinaryOp.Equal : BinaryOp.NotEqual,
                    Apply(BinaryOp.And, value, one),
                    zero
                );
            case ("PopCount" or "LeadingZeroCount" or "TrailingZeroCount", 1):
                return Count((IntrinsicOp)Enum.Parse(typeof(IntrinsicOp), name), value);
            case ("Log2", 1):
                throwIf(
                    Less(value, zero),
                    "new global::System.ArgumentOutOfRangeException(\"value\", "
                        + "\"A negative integer has no logarithm.\")"
                );
                return Apply(
                    BinaryOp.Subtract,
                    Constant.Of(value.Type.Bits - 1),
                    Count(IntrinsicOp.LeadingZeroCount, Apply(BinaryOp.Or, value, one))
                );
            case ("RotateLeft" or "RotateRight", 2):
                Expr count = name == "RotateLeft" ? operands[1] : Negate(operands[1]);
                return Apply(
                    BinaryOp.Or,
                    Apply(BinaryOp.ShiftLeft, value, count),
                    ShiftRightUnsigned(value, Negate(count))
                );
            default:
                return null;
        }
    }

    private static Binary Less(Expr left, Expr right) => new(BinaryOp.Less, left, right);

    private static Intrinsic Same(IntrinsicOp op, params Expr[] operands) => new(operands[0].Type, op, [.. operands]);

    private static Intrinsic Count(IntrinsicOp op, Expr value) => new(IrType.Int32, op, [Unsigned(value)]);

    private static Select Order(Expr left, Expr right) =>
        new(Less(left, right), Constant.Of(-1), new Select(Less(right, left), Constant.Of(1), Constant.Of(0)));
}
