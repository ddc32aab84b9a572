using PramDsl.Ir.Analyses.Logic;

namespace PramDsl.Ir.Analyses.Symbolic;

/// <summary>Gives expressions their symbolic values.</summary>
internal sealed class Translator(SymbolTable symbols, bool isBitwise, Budget budget)
{
    private const int MaxTermsInProduct = 24;
    private const int MaxFormulaSize = 120;

    /// <summary>A multiplier this large makes a hash, whose overflow is meant and so is never assumed away.</summary>
    private static readonly Integer HashMultiplier = 1 << 15;
    private static readonly Integer MaxMagnitude = Integer.PowerOfTwo(200);

    public static Formula Limited(Formula noOverflow) => noOverflow.Size <= MaxFormulaSize ? noOverflow : Formula.True;

    public static bool LooksLikeHash(Polynomial value) =>
        value.Terms.Any(term => Integer.Abs(term.Coefficient) >= HashMultiplier);

    /// <summary>The number that a value of the type really is.</summary>
    public Polynomial Exact(Value value, IrType type) => type.IsInteger ? Wrap(value.Number, type) : value.Number;

    public Polynomial Exact(Expr expr, State state) => Exact(Translate(expr, state), expr.Type);

    public Formula Truth(Expr expr, State state)
    {
        budget.Descend();
        switch (expr)
        {
            case Unary not:
                return !Truth(not.Operand, state);
            case Binary { Left.Type.IsBool: true } logic:
                Formula p = Truth(logic.Left, state);
                Formula q = Truth(logic.Right, state);
                return logic.Op switch
                {
                    BinaryOp.And => p & q,
                    BinaryOp.Or => p | q,
                    BinaryOp.Equal => Formula.Choose(p, q, !q),
                    _ => Formula.Choose(p, !q, q),
                };
            case Binary { Left.Type.IsInteger: true } comparison:
                return symbols.Fold(
                    Compare(comparison.Op, Exact(comparison.Left, state), Exact(comparison.Right, state))
                );
            case Select select:
                return Formula.Choose(
                    Truth(select.Condition, state),
                    Truth(select.WhenTrue, state),
                    Truth(select.WhenFalse, state)
                );
            default:
                return Truth(Translate(expr, state).Number);
        }
    }

    public Value Translate(Expr expr, State state)
    {
        budget.Descend();
        return expr switch
        {
            Constant constant => Polynomial.Of(constant),
            Variable variable => state.Variables.TryGetValue(variable, out Value? known)
                ? known
                : symbols.Free(Interval.Of(variable.Type)).Value,
            Simulated => (Polynomial)1,
            Select select => Choose(
                Truth(select.Condition, state),
                Translate(select.WhenTrue, state),
                Translate(select.WhenFalse, state),
                expr.Type
            ),
            _ when expr.Type.IsFloating || expr.Operands().Any(operand => operand.Type.IsFloating) => Unknown(
                expr,
                state,
                "floating-point arithmetic"
            ),
            Unary or Binary when expr.Type.IsBool => Bit(Truth(expr, state)),
            Unary unary when Translate(unary.Operand, state) is var operand => Result(
                unary.Op == UnaryOp.Not ? -operand.Number - 1 : -operand.Number,
                expr.Type,
                operand.NoOverflow
            ),
            Binary binary => Translate(binary, Translate(binary.Left, state), Translate(binary.Right, state), state),
            Cast cast when cast.Type.IsInteger && cast.Operand.Type.IsInteger => Convert(
                Translate(cast.Operand, state),
                cast.Operand.Type,
                cast.Type
            ),
            Intrinsic intrinsic => Translate(intrinsic, state),
            _ => Unknown(expr, state, "a conversion"),
        };
    }

    /// <summary>What is known once an expression that can fault has not.</summary>
    public Formula Survived(Expr expr, State state)
    {
        if (!expr.Type.IsInteger || !expr.Operands().All(operand => operand.Type.IsInteger))
            return Formula.True;
        return expr switch
        {
            Binary { Op: BinaryOp.Divide or BinaryOp.Remainder } division => !symbols.Fold(
                Formula.Equal(Exact(division.Right, state), 0)
            ),
            Binary { Op: BinaryOp.Add or BinaryOp.Subtract or BinaryOp.Multiply } binary => Ring(
                binary.Op,
                Exact(binary.Left, state),
                Exact(binary.Right, state)
            )
                is { } result
                ? symbols.Within(result, Interval.Of(expr.Type))
                : Formula.True,
            Cast cast => symbols.Within(Exact(cast.Operand, state), Interval.Of(cast.Type)),
            _ => Formula.True,
        };
    }

    public Value Choose(Formula condition, Value whenTrue, Value whenFalse, IrType type) =>
        type.IsBool
            ? Bit(Formula.Choose(condition, Truth(whenTrue.Number), Truth(whenFalse.Number)))
            : new Value(
                isBitwise && whenTrue.Number - whenFalse.Number is { IsConstant: true } difference
                    ? whenFalse.Number.Plus(difference.Constant, BitVectors.BitOf(symbols, condition))
                    : symbols.Choose(condition, whenTrue.Number, whenFalse.Number),
                Limited(Formula.Choose(condition, whenTrue.NoOverflow, whenFalse.NoOverflow))
            );

    /// <summary>A value of which only this is known: the same name and arguments give it again.</summary>
    public Polynomial Function(
        string name,
        IrType type,
        IEnumerable<Polynomial> arguments,
        string mystery,
        Interval? range = null
    )
    {
        Symbol symbol = symbols.Derive(
            new Recipe(SymbolKind.Function, [.. arguments], $"{type.Tag} {name}"),
            range ?? Interval.Of(type)
        );
        symbol.Mystery ??= mystery;
        return symbol.Value;
    }

    private static Formula Compare(BinaryOp op, Polynomial left, Polynomial right) =>
        op switch
        {
            BinaryOp.Equal => Formula.Equal(left, right),
            BinaryOp.NotEqual => !Formula.Equal(left, right),
            BinaryOp.Less => Formula.Less(left, right),
            BinaryOp.LessOrEqual => Formula.AtMost(left, right),
            BinaryOp.Greater => Formula.Less(right, left),
            _ => Formula.AtMost(right, left),
        };

    private Polynomial Wrap(Polynomial value, IrType type) =>
        (
            isBitwise && !Interval.Of(type).Contains(symbols.RangeOf(value))
                ? new BitVectors(symbols, symbol => symbol.Range).Wrap(value, type)
                : null
        ) ?? symbols.Wrap(value, Interval.Of(type));

    private Polynomial Bit(Formula truth) => symbols.Choose(truth, 1, 0);

    private Formula Truth(Polynomial bit) =>
        bit.AsSymbol is { } id
        && symbols[id] is { Recipe.Condition: { Size: <= MaxFormulaSize } condition } symbol
        && symbol[0].Equals(1)
        && symbol[1].Equals(0)
            ? condition
            : Formula.Less(0, bit);

    private Polynomial Unknown(Expr expr, State state, string mystery, Interval? range = null)
    {
        string operation = expr switch
        {
            Unary unary => $"{unary.Op}",
            Binary binary => $"{binary.Op}",
            Intrinsic intrinsic => $"{intrinsic.Op}",
            _ => "Cast",
        };
        return Function(
            $"{operation} {expr.Operands().First().Type.Tag}",
            expr.Type,
            expr.Operands().Select(operand => Exact(operand, state)),
            mystery,
            range
        );
    }

    private Value Result(Polynomial number, IrType type, Formula noOverflow) =>
        new(
            number,
            type.IsSigned && !LooksLikeHash(number)
                ? Limited(noOverflow & symbols.Within(number, Interval.Of(type)))
                : noOverflow
        );

    /// <summary>A cast wraps on purpose, and so does unsigned arithmetic before it.</summary>
    private Value Convert(Value value, IrType from, IrType to) =>
        value with
        {
            Number = Wrap(to.Bits > from.Bits ? Exact(value, from) : value.Number, to),
        };

    /// <summary>A sum, difference or product, unless it is too large to reason about.</summary>
    private Polynomial? Ring(BinaryOp op, Polynomial left, Polynomial right)
    {
        if (op != BinaryOp.Multiply)
            return op == BinaryOp.Add ? left + right : left - right;
        bool small =
            left.Degree + right.Degree <= Monomial.MaxDegree
            && left.Terms.Length * right.Terms.Length <= MaxTermsInProduct;
        return small && (symbols.RangeOf(left) * symbols.RangeOf(right)).Magnitude < MaxMagnitude
            ? symbols.Multiply(left, right)
            : null;
    }

    private Value Translate(Binary binary, Value left, Value right, State state)
    {
        IrType type = binary.Type;
        Formula noOverflow = Limited(left.NoOverflow & right.NoOverflow);
        Polynomial a = left.Number;
        Polynomial b = right.Number;
        if (binary.Op is BinaryOp.ShiftLeft or BinaryOp.ShiftRight)
            b = symbols.Power(symbols.FloorDivide(b, type.Bits).Remainder);
        switch (binary.Op)
        {
            case BinaryOp.And or BinaryOp.Or or BinaryOp.Xor when isBitwise:
                budget.Spend(type.Bits / 2);
                return new Value(new BitVectors(symbols, state.Route.RangeOf).Apply(binary.Op, a, b, type), noOverflow);
            case BinaryOp.And or BinaryOp.Or or BinaryOp.Xor:
                return new Value(
                    binary.Op switch
                    {
                        BinaryOp.And => symbols.And(a, b),
                        BinaryOp.Or => symbols.Or(a, b),
                        _ => symbols.Xor(a, b),
                    },
                    noOverflow
                );
            case BinaryOp.ShiftRight:
                return new Value(symbols.FloorDivide(Exact(left, type), b).Quotient, noOverflow);
            case BinaryOp.Divide or BinaryOp.Remainder:
                (Polynomial quotient, Polynomial remainder) = symbols.Divide(Exact(left, type), Exact(right, type));
                return new Value(binary.Op == BinaryOp.Divide ? quotient : remainder, noOverflow);
            case BinaryOp.Subtract when symbols.AsRemainder(a, b, Interval.Of(type)) is { } spelledOut:
                return new Value(spelledOut, noOverflow);
            default:
                return Ring(binary.Op == BinaryOp.ShiftLeft ? BinaryOp.Multiply : binary.Op, a, b) is { } result
                    ? Result(result, type, noOverflow)
                    : Function("Product", type, [a, b], "a product of many factors");
        }
    }

    private Value Translate(Intrinsic intrinsic, State state)
    {
        IrType type = intrinsic.Operands[0].Type;
        if (intrinsic.Op is IntrinsicOp.TrailingZeroCount)
            return Unknown(intrinsic, state, "a count of bits", new Interval(0, type.Bits));
        if (
            intrinsic.Op
            is not (IntrinsicOp.Min or IntrinsicOp.Max or IntrinsicOp.PopCount or IntrinsicOp.LeadingZeroCount)
        )
            return Unknown(intrinsic, state, "a conversion");
        Value first = Translate(intrinsic.Operands[0], state);
        Polynomial a = Exact(first, type);
        if (intrinsic.Op == IntrinsicOp.PopCount)
            return symbols.Choose(
                Formula.Equal(symbols.And(a, a - 1), 0),
                symbols.Min(a, 1),
                Function("Bits", type, [a], "a count of bits", new Interval(2, type.Bits))
            );
        if (intrinsic.Op == IntrinsicOp.LeadingZeroCount)
            return symbols.Choose(symbols.Fold(Formula.Less(0, a)), (type.Bits - 1) - symbols.Logarithm(a), type.Bits);
        Value second = Translate(intrinsic.Operands[1], state);
        Polynomial b = Exact(second, type);
        return new Value(
            intrinsic.Op == IntrinsicOp.Min ? symbols.Min(a, b) : symbols.Max(a, b),
            Limited(first.NoOverflow & second.NoOverflow)
        );
    }
}
