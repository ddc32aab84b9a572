using PramDsl.Ir.Linking;

namespace PramDsl.Ir.Vectorizing;

/// <summary>Which operations have a vector form with the same bits as the scalar one.</summary>
internal static class VectorForms
{
    /// <summary>Why the operation itself, leaving its operands aside, has no vector form; null if it has one.</summary>
    public static string? Obstacle(Expr expr) =>
        expr switch
        {
            Binary { Checked: true } or Cast { Checked: true } => "checked arithmetic",
            Binary { Op: BinaryOp.Remainder, Type.IsFloating: true } => "a floating-point remainder",
            Binary
            {
                Op: BinaryOp.Divide or BinaryOp.Remainder,
                Type: { IsInteger: true, Tag: not TypeTag.Int32 }
            } division when ShiftFor(division.Right) is null && ReciprocalFor(division.Right) is null =>
                $"a division of {division.Type} values",
            Cast { Type.Tag: TypeTag.Single, Operand.Type: { IsInteger: true, Bits: 64 } }
            or Cast { Type: { IsInteger: true, Bits: < 32 }, Operand.Type.IsFloating: true } =>
                $"a cast from {((Cast)expr).Operand.Type} to {expr.Type}",
            Intrinsic { Op: >= IntrinsicOp.PopCount } => "a count of bits",
            _ => null,
        };

    /// <summary>Why the statement itself has no vector form; null if it has one.</summary>
    public static string? Obstacle(Statement statement) =>
        statement switch
        {
            Assign assign => Obstacle(assign.Value),
            Outside outside => outside.Description,
            PerLane region => region.Reason,
            Throw => "a throw",
            _ => null,
        };

    /// <summary>Whether lanes can keep totals of such results, if the operator is one of ours.</summary>
    public static bool IsTotalledInLanes(Port result) =>
        result.Shape is { IsWhole: true, Type: { IsEnum: false, Bits: >= 32 } }
        || result.Shape.Type == ComplexMath.Type;

    /// <summary>The exponent of a constant power of two.</summary>
    public static int? ShiftFor(Expr divisor) =>
        divisor is Constant { Bits: > 0 and long value } && (value & (value - 1)) == 0
            ? Enumerable.Range(0, 63).First(shift => 1L << shift == value)
            : null;

    /// <summary>What <c>Lanes.DivideByConstant</c> needs for a 32-bit divisor above 2.</summary>
    public static (uint Multiplier, int Shift)? ReciprocalFor(Expr divisor)
    {
        if (divisor is not Constant { Type: { IsInteger: true, Bits: 32 }, Bits: > 2 and long value })
            return null;
        int length = Enumerable.Range(0, 33).First(bits => 1L << bits >= value);
        ulong scaled = divisor.Type.IsSigned ? 1UL << (31 + length) : (ulong)((1L << length) - value) << 32;
        return ((uint)((scaled / (ulong)value) + 1), length - 1);
    }

    /// <summary>Whether it multiplies 64-bit integers that each fit in 32 bits of the same signedness.</summary>
    public static bool IsWidenedProduct(Binary binary) =>
        binary is { Op: BinaryOp.Multiply, Type: { IsInteger: true, Bits: 64, IsSigned: var isSigned } }
        && binary
            .Operands()
            .All(factor =>
                factor is Cast { Operand.Type: { IsInteger: true, Bits: <= 32 } source }
                    ? source.IsSigned == isSigned
                    : factor is Constant { Bits: >= 0 and var value }
                        && value <= (isSigned ? int.MaxValue : uint.MaxValue)
            );
}
