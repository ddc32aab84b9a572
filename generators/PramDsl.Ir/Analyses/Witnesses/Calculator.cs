namespace PramDsl.Ir.Analyses.Witnesses;

/// <summary>Evaluates expressions some of whose variables may be unknown.</summary>
internal static class Calculator
{
    /// <summary>A number as a value of a type, if the type is primitive.</summary>
    public static Constant? Number(IrType type, long value) =>
        type.IsFloating ? Constant.Of(type, value)
        : type.IsBool ? Constant.Of(value != 0)
        : type.IsInteger ? Arithmetic.Wrap(type, value)
        : null;

    public static Datum Evaluate(Expr expr, Dictionary<int, Datum> variables)
    {
        switch (expr)
        {
            case Constant constant:
                return new Datum(constant);
            case Variable variable:
                return variables.TryGetValue(variable.Id, out Datum known) ? known : default;
            case Binary { Left.Type: { IsInteger: true } } binary:
                return Evaluate(binary, Evaluate(binary.Left, variables), Evaluate(binary.Right, variables));
            case Simulated:
                return new Datum(Constant.True);
            case Select select:
                return Evaluate(select.Condition, variables).Value is { } condition
                    ? Evaluate(condition.Bits != 0 ? select.WhenTrue : select.WhenFalse, variables)
                    : Machine.Join(Evaluate(select.WhenTrue, variables), Evaluate(select.WhenFalse, variables));
        }

        bool overflowed = false;
        bool complete = true;
        Expr filled = expr.WithOperands(operand =>
        {
            Datum datum = Evaluate(operand, variables);
            (overflowed, complete) = (overflowed || datum.Overflowed, complete && datum.Value is not null);
            return datum.Value ?? operand;
        });
        if (!complete)
            return new Datum(ShortCircuit(filled), overflowed);
        Constant? value = Arithmetic.Evaluate(filled) ?? Floating(filled);
        return new Datum(value, overflowed || (value is not null && IsNegatedMinimum(filled, value)));
    }

    /// <summary>Whether an expression that can fault does; null if that depends on something unknown.</summary>
    public static bool? Faults(Expr expr, Dictionary<int, Datum> variables) =>
        expr.WithOperands(operand => Evaluate(operand, variables).Value ?? operand) switch
        {
            Binary { Op: BinaryOp.Divide or BinaryOp.Remainder, Right: Constant { Bits: 0 } } => true,
            var filled when filled.Operands().All(operand => operand is Constant) => (
                Arithmetic.Evaluate(filled) ?? Floating(filled)
            )
                is null,
            var filled => filled.CanFault ? null : false,
        };

    private static Constant? ShortCircuit(Expr expr) =>
        expr is Binary { Op: BinaryOp.And or BinaryOp.Or, Type.IsBool: true } logic
            ? logic
                .Operands()
                .OfType<Constant>()
                .FirstOrDefault(operand => operand == Constant.Of(logic.Op == BinaryOp.Or))
            : null;

    private static Datum Evaluate(Binary binary, Datum left, Datum right)
    {
        bool overflowed = left.Overflowed || right.Overflowed;
        if (left.Value is not { } a || right.Value is not { } b || Arithmetic.Evaluate(binary, a, b) is not { } value)
            return new Datum(null, overflowed);
        overflowed |=
            value.Type.IsSigned
            && binary.Op switch
            {
                BinaryOp.Add or BinaryOp.Subtract or BinaryOp.Multiply => Arithmetic.Overflows(binary.Op, a, b),
                BinaryOp.ShiftLeft => value.Bits >> (int)(b.Bits & (value.Type.Bits - 1)) != a.Bits,
                _ => false,
            };
        return new Datum(value, overflowed);
    }

    private static bool IsNegatedMinimum(Expr expr, Constant value) =>
        expr is Unary { Op: UnaryOp.Negate, Type.IsSigned: true, Operand: Constant { Bits: not 0 } operand }
        && operand.Bits == value.Bits;

    /// <summary>The floating-point work that gives the same bits on every machine.</summary>
    private static Constant? Floating(Expr expr) =>
        expr switch
        {
            Cast { Type.IsFloating: true, Operand: Constant { Type.IsFloating: true } value } => Finite(
                expr.Type,
                value.Floating
            ),
            Cast { Type.IsFloating: true, Operand: Constant { Bits: >= int.MinValue and <= int.MaxValue } value } =>
                Finite(expr.Type, (double)Arithmetic.ValueOf(value)),
            Cast
            {
                Type.IsInteger: true,
                Operand: Constant { Type.IsFloating: true, Floating: > int.MinValue and < int.MaxValue } value
            } => Arithmetic.Evaluate(new Cast(expr.Type, Constant.Of((int)value.Floating), Checked: true)),
            Unary { Operand: Constant { Type.IsFloating: true } value } => Finite(expr.Type, -value.Floating),
            Intrinsic { Op: IntrinsicOp.Sqrt, Operands: [Constant value] } => Finite(
                expr.Type,
                Math.Sqrt(value.Floating)
            ),
            Intrinsic { Op: IntrinsicOp.Floor, Operands: [Constant value] } => Finite(
                expr.Type,
                Math.Floor(value.Floating)
            ),
            Intrinsic { Op: IntrinsicOp.Ceiling, Operands: [Constant value] } => Finite(
                expr.Type,
                Math.Ceiling(value.Floating)
            ),
            Binary
            {
                Left: Constant { Type.IsFloating: true, Floating: var a },
                Right: Constant { Floating: var b }
            } binary => binary.Op switch
            {
                BinaryOp.Add => Finite(expr.Type, a + b),
                BinaryOp.Subtract => Finite(expr.Type, a - b),
                BinaryOp.Multiply => Finite(expr.Type, a * b),
                BinaryOp.Divide => Finite(expr.Type, a / b),
                BinaryOp.Equal => Constant.Of(a == b),
                BinaryOp.NotEqual => Constant.Of(a != b),
                BinaryOp.Less => Constant.Of(a < b),
                BinaryOp.LessOrEqual => Constant.Of(a <= b),
                BinaryOp.Greater => Constant.Of(a > b),
                BinaryOp.GreaterOrEqual => Constant.Of(a >= b),
                _ => null,
            },
            _ => null,
        };

    private static Constant? Finite(IrType type, double value) =>
        double.IsNaN(value) || double.IsInfinity(value) ? null : Constant.Of(type, value);
}
