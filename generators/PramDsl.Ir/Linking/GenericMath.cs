using System.Numerics;
using static PramDsl.Ir.Operators;

namespace PramDsl.Ir.Linking;

/// <summary>
/// The members of the numeric interfaces, for a type argument that is a primitive. These are the linker's
/// <see cref="Intrinsics"/>, and some more that only native code spells out: the checker and the simulator take those as
/// opaque calls.
/// </summary>
/// <param name="throwIf">Emits a test that throws an exception.</param>
internal sealed class GenericMath(Action<Expr, string> throwIf)
{
    private static readonly HashSet<string> SignBlind =
    [
        "get_Zero",
        "get_One",
        "get_AdditiveIdentity",
        "get_MultiplicativeIdentity",
        "op_Addition",
        "op_Subtraction",
        "op_Multiply",
        "op_UnaryNegation",
        "op_Increment",
        "op_Decrement",
        "op_BitwiseAnd",
        "op_BitwiseOr",
        "op_ExclusiveOr",
        "op_OnesComplement",
        "op_LeftShift",
        "op_UnsignedRightShift",
        "op_Equality",
        "op_Inequality",
        "Equals",
        "IsZero",
    ];

    /// <summary>Whether a member makes the same bits of a signed integer as of an unsigned one.</summary>
    public static bool IgnoresSign(Method method) => SignBlind.Contains(method.Name);

    /// <summary>The result for operands that are variables or constants; null if it is not spelled out.</summary>
    public Expr? ValueOf(Method method, Expr[] operands) =>
        !Intrinsics.MayHave(method, operands.Select(operand => operand.Type)) ? null
        : new Intrinsics(throwIf).ValueOf(method, operands) is { } value ? value
        : (method.ConstrainedTo ?? method.Owner) is { IsPrimitive: true, Bits: >= 32 } owner
            ? Member(owner, method.Name, operands)
        : null;

    private static Expr? Member(IrType type, string name, Expr[] operands) =>
        (name, operands) switch
        {
            ("get_NegativeOne", []) => Number(type, -1),
            ("op_UnaryPlus", [var value]) => value,
            ("IsZero", [var value]) => Apply(BinaryOp.Equal, value, Number(type, 0)),
            ("IsNegative", [var value]) => Apply(BinaryOp.Less, SignBearer(value), Constant.Of(0)),
            ("IsPositive", [var value]) => Apply(BinaryOp.GreaterOrEqual, SignBearer(value), Constant.Of(0)),
            ("op_CheckedAddition", [var left, var right]) => Apply(BinaryOp.Add, left, right, isChecked: true),
            ("op_CheckedSubtraction", [var left, var right]) => Apply(BinaryOp.Subtract, left, right, isChecked: true),
            ("op_CheckedMultiply", [var left, var right]) => Apply(BinaryOp.Multiply, left, right, isChecked: true),
            ("op_CheckedDivision", [var left, var right]) => Apply(BinaryOp.Divide, left, right),
            ("CreateChecked", [var value]) => Convert(value, type, isChecked: !Holds(type, value.Type)),
            ("CreateTruncating", [var value]) => Convert(value, type),
            ("CreateSaturating", [var value]) => Convert(Saturated(value, type), type),
            _ => type.IsInteger ? OfInteger(type, name, operands) : OfFloating(name, operands),
        };

    private static Expr? OfInteger(IrType type, string name, Expr[] operands) =>
        (name, operands) switch
        {
            ("op_OnesComplement", [var value]) => Not(value),
            ("op_UnsignedRightShift", [var value, var count]) => ShiftRightUnsigned(value, count),
            ("get_MinValue", []) => Arithmetic.Wrap(type, type.IsSigned ? 1L << (type.Bits - 1) : 0),
            ("get_MaxValue", []) => Arithmetic.Wrap(type, type.IsSigned ? ~(1L << (type.Bits - 1)) : -1),
            ("Abs", [{ Type.IsSigned: false } value]) => value,
            ("IsNaN" or "IsInfinity", [_]) => Constant.False,
            ("IsFinite", [_]) => Constant.True,
            _ => null,
        };

    private static Select? OfFloating(string name, Expr[] operands) =>
        // A NaN comes before every number, and equals itself.
        (name, operands) switch
        {
            ("CompareTo", [var left, var right]) => new Select(
                AreEqual(left, right),
                Constant.Of(0),
                new Select(FloatingPrecedes(left, right), Constant.Of(-1), Constant.Of(1))
            ),
            _ => null,
        };

    /// <summary>Whether a number is less than another, or alone is a NaN.</summary>
    public static Expr FloatingPrecedes(Expr left, Expr right) =>
        Apply(BinaryOp.And, Not(Apply(BinaryOp.GreaterOrEqual, left, right)), Apply(BinaryOp.Equal, right, right));

    /// <summary>An integer that is negative if the value has its sign set, as -0 has.</summary>
    private static Expr SignBearer(Expr value) =>
        value.Type.IsFloating
            ? new Intrinsic(value.Type.Bits == 64 ? IrType.Int64 : IrType.Int32, IntrinsicOp.Reinterpret, [value])
            : value;

    private static bool Holds(IrType type, IrType other) =>
        type.IsInteger && other.IsInteger && Least(type) <= Least(other) && Most(other) <= Most(type);

    /// <summary>An integer, moved into the range of another integer type. A cast does that for any other pair.</summary>
    private static Expr Saturated(Expr value, IrType type)
    {
        if (!type.IsInteger || !value.Type.IsInteger)
            return value;
        value = Widen(value);
        IrType own = value.Type;
        if (Least(own) < Least(type))
            value = new Intrinsic(own, IntrinsicOp.Max, [value, new Constant(own, (long)Least(type))]);
        return Most(own) > Most(type)
            ? new Intrinsic(own, IntrinsicOp.Min, [value, new Constant(own, (long)Most(type))])
            : value;
    }

    private static BigInteger Least(IrType type) => type.IsSigned ? -Most(type) - 1 : 0;

    private static BigInteger Most(IrType type) => (BigInteger.One << (type.Bits - (type.IsSigned ? 1 : 0))) - 1;
}
