using System.Numerics;

namespace PramDsl.Ir;

/// <summary>The value of an integer or bool operation on constants, exactly as C# computes it.</summary>
internal static class Arithmetic
{
    /// <summary>
    /// The value of an expression whose operands are all constants. Null when it faults, and for floating-point
    /// work, which is left to the machine that runs the step.
    /// </summary>
    public static Constant? Evaluate(Expr expr) =>
        expr switch
        {
            Constant constant => constant,
            Select { Condition: Constant condition } select => (
                condition.Bits != 0 ? select.WhenTrue : select.WhenFalse
            ) as Constant,
            _ when expr.Type.IsFloating || expr.Operands().Any(operand => operand.Type.IsFloating) => null,
            Unary { Op: UnaryOp.Not, Operand: Constant value } => value.Type.IsBool
                ? Constant.Of(value.Bits == 0)
                : Wrap(value.Type, ~value.Bits),
            Unary { Operand: Constant value } => Wrap(value.Type, unchecked(-value.Bits)),
            Cast { Operand: Constant value } cast => cast.Checked
                ? Exactly(cast.Type, ValueOf(value))
                : Wrap(cast.Type, value.Bits),
            Binary { Left: Constant left, Right: Constant right } binary => Evaluate(binary, left, right),
            Intrinsic intrinsic when intrinsic.Operands.All(operand => operand is Constant) => Evaluate(
                intrinsic,
                [.. intrinsic.Operands.Cast<Constant>()]
            ),
            _ => null,
        };

    /// <summary>The integer of the given type that has these low bits.</summary>
    public static Constant Wrap(IrType type, long bits)
    {
        int spare = 64 - type.Bits;
        return new Constant(type, type.IsSigned ? bits << spare >> spare : bits << spare >>> spare);
    }

    public static BigInteger ValueOf(Constant integer) =>
        integer.Type.Tag == TypeTag.UInt64 ? unchecked((ulong)integer.Bits) : integer.Bits;

    /// <summary>A binary operation on integers or bools; null when it faults.</summary>
    public static Constant? Evaluate(Binary binary, Constant left, Constant right)
    {
        (IrType type, long a, long b) = (left.Type, left.Bits, right.Bits);
        int count = (int)(b & (type.Bits - 1));
        int order = type.Tag == TypeTag.UInt64 ? unchecked((ulong)a).CompareTo(unchecked((ulong)b)) : a.CompareTo(b);
        return binary.Op switch
        {
            BinaryOp.Add
            or BinaryOp.Subtract
            or BinaryOp.Multiply when binary.Checked && Overflows(binary.Op, left, right) => null,
            BinaryOp.Add => Wrap(type, unchecked(a + b)),
            BinaryOp.Subtract => Wrap(type, unchecked(a - b)),
            BinaryOp.Multiply => Wrap(type, unchecked(a * b)),
            BinaryOp.Divide
            or BinaryOp.Remainder when b == 0 || (type.IsSigned && b == -1 && a == -1L << (type.Bits - 1)) => null,
            BinaryOp.Divide => Wrap(type, type.IsSigned ? a / b : unchecked((long)((ulong)a / (ulong)b))),
            BinaryOp.Remainder => Wrap(type, type.IsSigned ? a % b : unchecked((long)((ulong)a % (ulong)b))),
            BinaryOp.And => Wrap(type, a & b),
            BinaryOp.Or => Wrap(type, a | b),
            BinaryOp.Xor => Wrap(type, a ^ b),
            BinaryOp.ShiftLeft => Wrap(type, a << count),
            BinaryOp.ShiftRight => Wrap(type, type.IsSigned ? a >> count : a >>> count),
            BinaryOp.Equal => Constant.Of(order == 0),
            BinaryOp.NotEqual => Constant.Of(order != 0),
            BinaryOp.Less => Constant.Of(order < 0),
            BinaryOp.LessOrEqual => Constant.Of(order <= 0),
            BinaryOp.Greater => Constant.Of(order > 0),
            _ => Constant.Of(order >= 0),
        };
    }

    /// <summary>Whether a sum, a difference or a product lies outside its type.</summary>
    public static bool Overflows(BinaryOp op, Constant left, Constant right)
    {
        (long a, long b) = (left.Bits, right.Bits);
        if (left.Type.Tag == TypeTag.Int32)
            return (
                op == BinaryOp.Add ? a + b
                : op == BinaryOp.Subtract ? a - b
                : a * b
            )
                is < int.MinValue
                    or > int.MaxValue;
        (BigInteger x, BigInteger y) = (ValueOf(left), ValueOf(right));
        return Exactly(
            left.Type,
            op == BinaryOp.Add ? x + y
                : op == BinaryOp.Subtract ? x - y
                : x * y
        )
            is null;
    }

    private static Constant? Exactly(IrType type, BigInteger value)
    {
        Constant wrapped = Wrap(type, unchecked((long)(ulong)(value & ulong.MaxValue)));
        return ValueOf(wrapped) == value ? wrapped : null;
    }

    private static Constant? Evaluate(Intrinsic intrinsic, Constant[] operands)
    {
        Constant first = operands[0];
        int width = first.Type.Bits;
        IEnumerable<bool> bits = Enumerable.Range(0, width).Select(bit => (first.Bits >> bit & 1) != 0);
        return intrinsic.Op switch
        {
            IntrinsicOp.Min => ValueOf(first) <= ValueOf(operands[1]) ? first : operands[1],
            IntrinsicOp.Max => ValueOf(first) >= ValueOf(operands[1]) ? first : operands[1],
            IntrinsicOp.PopCount => Constant.Of(bits.Count(set => set)),
            IntrinsicOp.LeadingZeroCount => Constant.Of(bits.Reverse().TakeWhile(set => !set).Count()),
            IntrinsicOp.TrailingZeroCount => Constant.Of(bits.TakeWhile(set => !set).Count()),
            _ => null,
        };
    }
}
