namespace PramDsl.Ir;

/// <summary>Builds operations on primitives of any width, widening small integers as C# does.</summary>
internal static class Operators
{
    private static readonly string[] Tokens =
    [
        "+",
        "-",
        "*",
        "/",
        "%",
        "&",
        "|",
        "^",
        "<<",
        ">>",
        "==",
        "!=",
        "<",
        "<=",
        ">",
        ">=",
    ];

    private static readonly string[] MethodNames =
    [
        "Addition",
        "Subtraction",
        "Multiply",
        "Division",
        "Modulus",
        "BitwiseAnd",
        "BitwiseOr",
        "ExclusiveOr",
        "LeftShift",
        "RightShift",
        "Equality",
        "Inequality",
        "LessThan",
        "LessThanOrEqual",
        "GreaterThan",
        "GreaterThanOrEqual",
    ];

    public static string Token(this BinaryOp op) => Tokens[(int)op];

    public static BinaryOp? FromMethodName(string name) =>
        Array.FindIndex(MethodNames, known => name == "op_" + known) is >= 0 and int index ? (BinaryOp)index : null;

    public static Expr Apply(BinaryOp op, Expr left, Expr right, bool isChecked = false)
    {
        left = Widen(left);
        right = op is BinaryOp.ShiftLeft or BinaryOp.ShiftRight ? Widen(right) : Convert(right, left.Type);
        return new Binary(op, left, right, isChecked && op <= BinaryOp.Multiply && left.Type.IsInteger);
    }

    public static Expr ShiftRightUnsigned(Expr value, Expr count) =>
        Convert(Apply(BinaryOp.ShiftRight, Unsigned(Widen(value)), count), Widen(value).Type);

    /// <summary>What <c>Equals</c> says, for which NaN equals NaN.</summary>
    public static Expr AreEqual(Expr left, Expr right) =>
        left.Type.IsFloating
            ? Apply(
                BinaryOp.Or,
                Apply(BinaryOp.Equal, left, right),
                Apply(BinaryOp.And, Apply(BinaryOp.NotEqual, left, left), Apply(BinaryOp.NotEqual, right, right))
            )
            : Apply(BinaryOp.Equal, left, right);

    public static Expr Not(Expr operand) => new Unary(UnaryOp.Not, Widen(operand));

    // C# has no minus for unsigned operands, but generic math does.
    public static Expr Negate(Expr operand) =>
        operand.Type.Tag is TypeTag.UInt32 or TypeTag.UInt64
            ? Apply(BinaryOp.Subtract, Number(operand.Type, 0), operand)
            : new Unary(UnaryOp.Negate, Widen(operand));

    public static Expr Convert(Expr value, IrType type, bool isChecked = false) =>
        value.Type.Erased == type.Erased ? value : new Cast(type.Erased, value, isChecked && type.IsInteger);

    public static Binary IsOutside(Expr index, Expr length) =>
        new(
            BinaryOp.Or,
            new Binary(BinaryOp.Less, index, Constant.Of(0)),
            new Binary(BinaryOp.GreaterOrEqual, index, length)
        );

    public static Expr Unsigned(Expr value) => Convert(value, value.Type.Bits == 64 ? IrType.UInt64 : IrType.UInt32);

    public static Constant Number(IrType type, int value) =>
        type.IsFloating ? Constant.Of(type, value) : new Constant(type.Erased, value);

    public static Expr Widen(Expr value) =>
        value.Type.IsInteger && value.Type.Bits < 32 ? Convert(value, IrType.Int32) : value;
}
