using PramDsl.Ir;

namespace PramDsl.Generator.Emitting;

/// <summary>Spells expressions for one processor. The code around them is in an unchecked context.</summary>
internal sealed class ScalarExpressions(Func<Variable, string> name)
{
    public static readonly ScalarExpressions Plain = new(Names.Of);

    public string Name(Variable variable) => name(variable);

    /// <summary>Without outer parentheses, for where it stands alone.</summary>
    public string Bare(Expr expr) =>
        expr is Binary { Checked: false } or Select ? Spell(expr).Substring(1, Spell(expr).Length - 2) : Spell(expr);

    public string Spell(Expr expr) =>
        expr switch
        {
            Constant constant => Constants.Spell(constant),
            Variable variable => name(variable),
            Folded test => $"({test.Code})",
            Unary unary =>
                $"({(unary.Op == UnaryOp.Negate ? "-" : unary.Type.IsBool ? "!" : "~")}{Spell(unary.Operand)})",
            Binary binary => $"{(binary.Checked ? "checked" : "")}({Operand(binary, binary.Left)} {binary.Op.Token()} "
                + $"{Operand(binary, binary.Right)})",
            Cast cast => $"{(cast.Checked ? "checked" : "")}(({cast.Type}){Operand(cast, cast.Operand)})",
            Select select => $"({Spell(select.Condition)} ? {Spell(select.WhenTrue)} : {Spell(select.WhenFalse)})",
            Intrinsic intrinsic => $"{Function(intrinsic)}({string.Join(", ", intrinsic.Operands.Select(Bare))})",
            _ => throw new ArgumentException($"{expr.GetType().Name} does not survive linking.", nameof(expr)),
        };

    private static string Function(Intrinsic intrinsic) =>
        intrinsic.Op switch
        {
            IntrinsicOp.Reinterpret => $"{Names.Unsafe}.BitCast<{intrinsic.Operands[0].Type}, {intrinsic.Type}>",
            >= IntrinsicOp.PopCount => $"global::System.Numerics.BitOperations.{intrinsic.Op}",
            _ => $"{intrinsic.Type}.{intrinsic.Op}",
        };

    // The C# compiler rejects a constant that faults, and casts a huge floating one unlike the processor, so those are
    // kept from it.
    private string Operand(Expr parent, Expr operand) =>
        !operand.Variables().Any()
        && (parent.CanFault || parent is Cast { Type.IsInteger: true, Operand.Type.IsFloating: true })
            ? $"{Names.Unsafe}.BitCast<{operand.Type}, {operand.Type}>(unchecked({Spell(operand)}))"
        : parent is Binary { Checked: true } or Cast { Checked: true } && operand is not (Variable or Constant)
            ? $"unchecked({Spell(operand)})"
        : Spell(operand);
}
