using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using PramDsl.Ir.Analyses;
using PramDsl.Ir.Analyses.Logic;
using PramDsl.Ir.Analyses.Symbolic;

namespace PramDsl.Ir.Forks;

/// <summary>The integers and bools of host code, with the meaning that the checker gives to those of a step.</summary>
internal sealed class Numbers
{
    private const int MaxTerms = 40;
    private const int MaxDepth = 30;

    private static readonly Interval Counts = new(0, int.MaxValue);

    private readonly Translator _translator;

    /// <param name="areFollowed">If not, every number is 0 and every condition may go both ways.</param>
    /// <param name="budget">Limits the work.</param>
    public Numbers(bool areFollowed, Budget budget) =>
        (AreFollowed, _translator) = (areFollowed, new Translator(Symbols, isBitwise: false, budget));

    public bool AreFollowed { get; }

    public SymbolTable Symbols { get; } = new();

    /// <summary>Whether new symbols may differ between branches, which only guides the solver.</summary>
    public bool IsInBranch { get; set; }

    /// <summary>The values that a witness may choose and that its message shows.</summary>
    public List<(string Name, Number Value)> Inputs { get; } = [];

    public static IrType? TypeOf(ITypeSymbol? type) =>
        type?.SpecialType switch
        {
            SpecialType.System_Boolean => IrType.Bool,
            SpecialType.System_Int32 => IrType.Int32,
            SpecialType.System_UInt32 => IrType.UInt32,
            SpecialType.System_Int64 => IrType.Int64,
            SpecialType.System_UInt64 => IrType.UInt64,
            _ => null,
        };

    public static HostValue Int(Polynomial value) => new() { Number = new Number(value, IrType.Int32) };

    public static BinaryOp? Operator(BinaryOperatorKind kind) =>
        kind switch
        {
            BinaryOperatorKind.Add => BinaryOp.Add,
            BinaryOperatorKind.Subtract => BinaryOp.Subtract,
            BinaryOperatorKind.Multiply => BinaryOp.Multiply,
            BinaryOperatorKind.Divide => BinaryOp.Divide,
            BinaryOperatorKind.Remainder => BinaryOp.Remainder,
            BinaryOperatorKind.And => BinaryOp.And,
            BinaryOperatorKind.Or => BinaryOp.Or,
            BinaryOperatorKind.ExclusiveOr => BinaryOp.Xor,
            BinaryOperatorKind.LeftShift => BinaryOp.ShiftLeft,
            BinaryOperatorKind.RightShift => BinaryOp.ShiftRight,
            BinaryOperatorKind.Equals => BinaryOp.Equal,
            BinaryOperatorKind.NotEquals => BinaryOp.NotEqual,
            BinaryOperatorKind.LessThan => BinaryOp.Less,
            BinaryOperatorKind.LessThanOrEqual => BinaryOp.LessOrEqual,
            BinaryOperatorKind.GreaterThan => BinaryOp.Greater,
            BinaryOperatorKind.GreaterThanOrEqual => BinaryOp.GreaterOrEqual,
            _ => null,
        };

    /// <summary>Any value of a type. Without a mystery, which says why it is unknown, a witness may choose it.</summary>
    public Number Free(IrType type, string? mystery) => new(Free(Interval.Of(type), mystery), type);

    /// <summary>Any int that is not negative.</summary>
    public Polynomial Count(string? mystery) => Free(Counts, mystery);

    public Formula Toss(string mystery) =>
        AreFollowed ? Formula.Less(0, Free(new Interval(0, 1), mystery)) : Formula.True;

    /// <summary>An operation on some numbers, and what is known since it did not throw.</summary>
    public (Number Result, Formula Survived) Apply(Func<Expr[], Expr> operation, params Number[] operands)
    {
        (Expr[] variables, State state) = Bind(operands);
        Expr expr = operation(variables);
        if (!AreFollowed)
            return (Free(expr.Type, null), Formula.True);
        Value value = _translator.Translate(expr, state);
        bool isSmall =
            value.Number.Terms.Length <= MaxTerms && value.Number.Symbols.All(id => Symbols[id].Depth <= MaxDepth);
        return (
            isSmall ? new Number(value, expr.Type) : Free(expr.Type, "a long computation"),
            expr.CanFault ? _translator.Survived(expr, state) : Formula.True
        );
    }

    public Formula Truth(Number truth)
    {
        (Expr[] variables, State state) = Bind([truth]);
        return AreFollowed ? _translator.Truth(variables[0], state) : Formula.True;
    }

    public Number Choose(Formula condition, Number whenTrue, Number whenFalse) =>
        AreFollowed
            ? whenTrue with
            {
                Value = _translator.Choose(condition, whenTrue.Value, whenFalse.Value, whenTrue.Type),
            }
            : whenTrue;

    /// <summary>What a proof assumes of an index: that no signed arithmetic overflowed on the way to it.</summary>
    public Formula IsExact(Number index) =>
        index.Value.NoOverflow & Symbols.Within(index.Value.Number, Interval.Of(index.Type));

    public Polynomial Multiply(Polynomial left, Polynomial right) =>
        left.Degree + right.Degree <= Monomial.MaxDegree
            ? Symbols.Multiply(left, right)
            : Count("a product of many factors");

    /// <summary>The nearest value in a formula that no witness can choose, if there is one.</summary>
    public string? Mystery(Formula formula) =>
        Symbols.Closure(formula.Values).Select(symbol => symbol.Mystery).FirstOrDefault(name => name is not null);

    private static (Expr[] Variables, State State) Bind(Number[] operands)
    {
        Variable[] variables = [.. operands.Select((operand, k) => new Variable(operand.Type, k, ""))];
        return (
            [.. variables],
            new State(
                Route.Start(),
                variables.ToDictionary(variable => variable, variable => operands[variable.Id].Value)
            )
        );
    }

    private Polynomial Free(Interval range, string? mystery) =>
        AreFollowed ? Symbols.Free(range, uniform: !IsInBranch, mystery).Value : 0;
}
