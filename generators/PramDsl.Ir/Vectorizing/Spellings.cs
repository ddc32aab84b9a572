using static PramDsl.Ir.BinaryOp;
using static PramDsl.Ir.Operators;

namespace PramDsl.Ir.Vectorizing;

/// <summary>
/// Spells what AVX2 and SSE have no instruction for in arithmetic that they do have. The counts of bits follow
/// Warren's "Hacker's Delight".
/// </summary>
/// <param name="keep">Puts a value that is needed twice in a variable.</param>
internal sealed class Spellings(Func<Expr, Variable> keep)
{
    public static bool Has(Expr expr) =>
        expr
            is Intrinsic { Op: >= IntrinsicOp.PopCount }
                or Cast { Checked: false, Type.Tag: TypeTag.UInt32, Operand.Type.Tag: TypeTag.Single };

    public Expr Spell(Expr expr)
    {
        Variable value = keep(expr.Operands().Single());
        return expr switch
        {
            Cast => ToUInt32(value),
            Intrinsic { Op: IntrinsicOp.PopCount } => Ones(value),
            Intrinsic { Op: IntrinsicOp.TrailingZeroCount } => Ones(
                keep(Apply(And, Not(value), Apply(Subtract, value, Constant.Of(1))))
            ),
            _ when value.Type.Bits == 32 => LeadingZeros(value),
            _ => LeadingZerosOfHalves(value),
        };
    }

    private static Expr ToUInt32(Variable value)
    {
        Constant half = Constant.Of(IrType.Single, 1L << 31);
        return Convert(
            new Select(
                Apply(GreaterOrEqual, value, half),
                Apply(Or, Convert(Apply(Subtract, value, half), IrType.Int32), Constant.Of(int.MinValue)),
                new Intrinsic(IrType.Int32, IntrinsicOp.Max, [Convert(value, IrType.Int32), Constant.Of(0)])
            ),
            IrType.UInt32
        );
    }

    private static Expr Right(Expr value, int count) => Apply(ShiftRight, value, Constant.Of(count));

    private static Expr Masked(Expr value, long bits) => Apply(And, value, Arithmetic.Wrap(value.Type, bits));

    private Expr Ones(Variable value)
    {
        Variable twos = keep(Apply(Subtract, value, Masked(Right(value, 1), 0x5555555555555555)));
        Variable fours = keep(Apply(Add, Masked(twos, 0x3333333333333333), Masked(Right(twos, 2), 0x3333333333333333)));
        Expr bytes = Masked(Apply(Add, fours, Right(fours, 4)), 0x0F0F0F0F0F0F0F0F);
        if (value.Type.Bits == 64)
        {
            bytes = keep(bytes);
            bytes = Convert(Apply(Add, bytes, Right(bytes, 32)), IrType.UInt32);
        }

        return Convert(Right(Apply(Multiply, bytes, new Constant(IrType.UInt32, 0x01010101)), 24), IrType.Int32);
    }

    // A float's exponent is the place of the first one. With the bit after that cleared, rounding cannot carry into it.
    private static Intrinsic LeadingZeros(Variable value)
    {
        Expr sparse = Convert(Apply(And, value, Not(Right(value, 1))), IrType.Int32);
        Expr exponent = Right(
            new Intrinsic(IrType.UInt32, IntrinsicOp.Reinterpret, [Convert(sparse, IrType.Single)]),
            23
        );
        Expr zeros = Apply(Subtract, Constant.Of(127 + 31), exponent);
        return new Intrinsic(
            IrType.Int32,
            IntrinsicOp.Min,
            [new Intrinsic(IrType.Int32, IntrinsicOp.Max, [zeros, Constant.Of(0)]), Constant.Of(32)]
        );
    }

    private Expr LeadingZerosOfHalves(Variable value)
    {
        Variable upper = keep(Convert(Right(value, 32), IrType.UInt32));
        Expr isSmall = Apply(Equal, upper, new Constant(IrType.UInt32, 0));
        return Apply(
            Add,
            LeadingZeros(keep(new Select(isSmall, Convert(value, IrType.UInt32), upper))),
            new Select(isSmall, Constant.Of(32), Constant.Of(0))
        );
    }
}
