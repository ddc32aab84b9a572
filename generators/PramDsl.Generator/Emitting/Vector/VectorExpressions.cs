using PramDsl.Ir;
using PramDsl.Ir.Vectorizing;
using static PramDsl.Generator.Emitting.Vector.VectorShape;

namespace PramDsl.Generator.Emitting.Vector;

/// <summary>
/// Spells expressions for all lanes at once. A value with a stride is kept as the scalar of lane 0, and spread out
/// where a vector is needed.
/// </summary>
internal sealed class VectorExpressions(VectorPlan plan, VectorShape shape)
{
    /// <summary>The name of the vector for one of <see cref="VectorPlan.SpreadInputs"/>.</summary>
    public static string Spread(Variable input) => Names.Of(input) + "spread";

    /// <summary>
    /// The value in every lane; a bool gives a mask. <paramref name="activeLanes"/> are those in which a division may
    /// fault.
    /// </summary>
    public string Spell(Expr expr, string activeLanes = "0U")
    {
        IrType type = expr.Type;
        if (type.IsBool)
            return Mask(expr, shape.MaskBits);
        if (expr is Variable input && plan.SpreadInputs.Contains(input))
            return Spread(input);
        if (plan.Stride(expr) is int stride)
        {
            string spread = $"{shape.Class(type)}.Create<{shape.Element(type)}>({ScalarExpressions.Plain.Bare(expr)})";
            return stride == 0
                ? spread
                : $"({spread} + {shape.TypeOf(type)}.Indices"
                    + $"{(stride == 1 ? "" : $" * {Constants.Spell(Constant.Of(stride))}")})";
        }

        return expr switch
        {
            Variable variable => Names.Of(variable),

            // Subtracting from zero would not give -0.
            Unary { Op: UnaryOp.Negate, Type.IsFloating: true } negation =>
                $"({Spell(negation.Operand)} ^ {Spell(Constant.Of(type, -0.0))})",
            Unary unary => $"({(unary.Op == UnaryOp.Negate ? "-" : "~")}{Spell(unary.Operand)})",
            Binary { Op: BinaryOp.ShiftLeft or BinaryOp.ShiftRight } shift => Shift(shift),
            Binary { Op: BinaryOp.Divide or BinaryOp.Remainder, Type.IsInteger: true } division => Divide(
                division,
                division.CanFault ? activeLanes : "0U"
            ),
            Binary { Op: BinaryOp.Divide, Right: Constant divisor } division when HasExactReciprocal(divisor) =>
                $"({Spell(division.Left)} * {Spell(Constant.Of(type, 1 / divisor.Floating))})",
            Binary { Op: BinaryOp.Multiply, Type: { IsInteger: true, Bits: 64 } } product
                when shape.RegisterBits < 512 => MultiplyLongs(product),
            Binary binary => $"({Spell(binary.Left)} {binary.Op.Token()} {Spell(binary.Right)})",
            Cast cast => Convert(Spell(cast.Operand), shape.Element(cast.Operand.Type), type),
            Select { Condition: Folded test } select =>
                $"({test.Code} ? {Spell(select.WhenTrue)} : {Spell(select.WhenFalse)})",
            Select select => Blend(
                type,
                Mask(select.Condition, shape.Element(type).Bits),
                Spell(select.WhenTrue),
                Spell(select.WhenFalse)
            ),
            Intrinsic { Op: IntrinsicOp.Reinterpret } bits => shape.As(
                Spell(bits.Operands[0]),
                bits.Operands[0].Type,
                type
            ),
            Intrinsic call =>
                $"{shape.Class(type)}.{call.Op}({string.Join(", ", call.Operands.Select(operand => Spell(operand)))})",
            _ => throw new ArgumentException($"{expr.GetType().Name} has no vector form.", nameof(expr)),
        };
    }

    /// <summary>A condition as a mask with lanes of the given width.</summary>
    public string Mask(Expr condition, int bits)
    {
        IrType element = MaskElement(bits);
        if (plan.IsUniform(condition))
            return $"{shape.Class(element)}.Create<{element}>({ScalarExpressions.Plain.Spell(condition)} ? -1 : 0)";
        return condition switch
        {
            Variable variable => shape.Resize(Names.Of(variable), shape.MaskBits, bits),
            Unary not => $"(~{Mask(not.Operand, bits)})",
            Binary { Op: BinaryOp.And or BinaryOp.Or } logic =>
                $"({Mask(logic.Left, bits)} {logic.Op.Token()} {Mask(logic.Right, bits)})",

            // Masks are compared, since the .NET 10 JIT can miscompile an xor of negated masks for AVX-512.
            Binary { Left.Type.IsBool: true } parity =>
                $"({(parity.Op == BinaryOp.Equal ? "" : "~")}{shape.Class(element)}.Equals("
                    + $"{Mask(parity.Left, bits)}, {Mask(parity.Right, bits)}))",
            Binary comparison => shape.Resize(Compare(comparison), comparison.Left.Type.Bits, bits),
            Select select => Blend(
                element,
                Mask(select.Condition, bits),
                Mask(select.WhenTrue, bits),
                Mask(select.WhenFalse, bits)
            ),
            _ => throw new ArgumentException($"{condition.GetType().Name} is not a condition.", nameof(condition)),
        };
    }

    /// <summary>Chooses by a mask that has the width of the type's lanes.</summary>
    public string Blend(IrType type, string mask, string whenOn, string whenOff) =>
        $"{shape.Class(type)}.ConditionalSelect("
        + $"{shape.As(mask, MaskElement(shape.Element(type).Bits), shape.Element(type))}, {whenOn}, {whenOff})";

    /// <summary>Whether a floating constant is a power of two, so that a product has the bits of the quotient.</summary>
    private static bool HasExactReciprocal(Constant divisor) =>
        Math.Abs(divisor.Floating) is > 1e-30 and < 1e30 && divisor.Bits << 12 == 0;

    private string Compare(Binary comparison)
    {
        IrType type = comparison.Left.Type;
        string function = comparison.Op switch
        {
            BinaryOp.Less => "LessThan",
            BinaryOp.LessOrEqual => "LessThanOrEqual",
            BinaryOp.Greater => "GreaterThan",
            BinaryOp.GreaterOrEqual => "GreaterThanOrEqual",
            _ => "Equals",
        };
        string mask = shape.As(
            $"{shape.Class(type)}.{function}({Spell(comparison.Left)}, {Spell(comparison.Right)})",
            type,
            MaskElement(type.Bits)
        );
        return comparison.Op == BinaryOp.NotEqual ? $"(~{mask})" : mask;
    }

    private string MultiplyLongs(Binary product) =>
        product.Operands().Select(VectorForms.ShiftFor).ToArray() switch
        {
            [_, int shift] => $"({Spell(product.Left)} << {shift})",
            [int shift, _] => $"({Spell(product.Right)} << {shift})",
            _ when product.Operands().OrderBy(factor => factor is Constant).ToArray()
                    is [Variable value, Constant factor]
                    && VectorForms.ShiftFor(factor with { Bits = factor.Bits - 1 }) is int shift =>
                $"(({Spell(value)} << {shift}) + {Spell(value)})",
            _ => $"{Names.Lanes}.Multiply{(VectorForms.IsWidenedProduct(product) ? "Widened" : "")}("
                + $"{Spell(product.Left)}, {Spell(product.Right)})",
        };

    private string Shift(Binary shift)
    {
        if (plan.IsUniform(shift.Right))
        {
            string count = ScalarExpressions.Plain.Spell(shift.Right);
            return shift.Op == BinaryOp.ShiftLeft
                ? $"({Spell(shift.Left)} << {count})"
                : ShiftRight(Spell(shift.Left), shift.Type, count);
        }

        string counts = Spell(
            Operators.Convert(new Binary(BinaryOp.And, shift.Right, Constant.Of(shift.Type.Bits - 1)), shift.Type)
        );
        return $"{Names.Lanes}.Shift({Spell(shift.Left)}, {counts}, left: {Names.Of(shift.Op == BinaryOp.ShiftLeft)})";
    }

    // Before AVX-512, x86 cannot shift a long arithmetically. The shifted sign bit is flipped and subtracted instead.
    private string ShiftRight(string value, IrType type, string count)
    {
        if (type.Tag != TypeTag.Int64 || shape.RegisterBits == 512)
            return $"({value} >> {count})";
        string sign = $"{shape.Class(type)}.Create<long>(long.MinValue >>> {count})";
        return $"((({value} >>> {count}) ^ {sign}) - {sign})";
    }

    private string Divide(Binary division, string activeLanes)
    {
        string dividend = Spell(division.Left);
        string divisor = Spell(division.Right);
        if (VectorForms.ShiftFor(division.Right) is not int shift)
        {
            string quotient = VectorForms.ReciprocalFor(division.Right) is var (multiplier, count)
                ? $"{Names.Lanes}.DivideByConstant({dividend}, {multiplier}U, {count})"
                : $"{shape.Helpers}.Divide({dividend}, {divisor}, {activeLanes})";
            return division.Op == BinaryOp.Divide ? quotient : $"({dividend} - ({quotient} * {divisor}))";
        }

        // A negative dividend is first raised by the divisor less one, so that the shift rounds towards zero.
        string lowBits = Spell(new Constant(division.Type, (1L << shift) - 1));
        string raised = division.Type.IsSigned
            ? $"({dividend} + ({shape.Class(division.Type)}.IsNegative({dividend}) & {lowBits}))"
            : dividend;
        return division.Op == BinaryOp.Divide
            ? ShiftRight(raised, division.Type, $"{shift}")
            : $"({dividend} - ({raised} & ~{lowBits}))";
    }

    private string Convert(string value, IrType from, IrType to)
    {
        if (to.Bits < 32)
        {
            string word = Convert(value, from, IrType.Int32);
            return $"(({word} << {32 - to.Bits}) {(to.IsSigned ? ">>" : ">>>")} {32 - to.Bits})";
        }

        IrType widened =
            from.IsFloating ? IrType.Double
            : from.IsSigned ? IrType.Int64
            : IrType.UInt64;
        return (from.Tag, to.Tag) switch
        {
            _ when from == to => value,
            (TypeTag.Int32, TypeTag.Double) => $"{shape.Helpers}.ToDouble({value})",
            (TypeTag.Double, TypeTag.Int32) => $"{shape.Helpers}.ToInt32({value})",
            (TypeTag.Double, TypeTag.Single) => $"{shape.Helpers}.Narrow({value})",
            (TypeTag.Double, TypeTag.Int64 or TypeTag.UInt64) when shape.RegisterBits < 512 => shape.As(
                $"{Names.Lanes}.ToInt64({value}, isSigned: {Names.Of(to.IsSigned)})",
                IrType.Int64,
                to
            ),
            (TypeTag.Double, TypeTag.UInt32) => Convert(
                $"{shape.Class(from)}.Min({Convert(value, from, IrType.UInt64)}, "
                    + $"{Spell(new Constant(IrType.UInt64, uint.MaxValue))})",
                IrType.UInt64,
                to
            ),
            _ when from.Bits < to.Bits => Convert($"{shape.Helpers}.Widen({value})", widened, to),
            _ when from.Bits > to.Bits => shape.As(
                $"{shape.Helpers}.Narrow({shape.As(value, from, IrType.Int64)})",
                IrType.Int32,
                to
            ),
            _ when from.IsInteger && to.IsInteger => shape.As(value, from, to),
            _ => $"{shape.Class(from)}.ConvertTo{to.Tag}({value})",
        };
    }
}
