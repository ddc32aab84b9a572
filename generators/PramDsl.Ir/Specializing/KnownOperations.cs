using PramDsl.Ir.Linking;
using static PramDsl.Ir.Operators;

namespace PramDsl.Ir.Specializing;

/// <summary>The operators and orders of our own packages, for a step that calls one through a type parameter.</summary>
internal static class KnownOperations
{
    private const string Operator = "PramDsl.IOperator`1";
    private const string Order = "PramDsl.Primitives.IOrder`1";

    /// <summary>
    /// Each type that may stand behind the call, with what it gives; none unless the call works on numbers.
    /// </summary>
    /// <param name="method">The call, with a number for the type of its values.</param>
    /// <param name="operands">Its arguments after the receiver.</param>
    public static (IrType Type, Expr Value)[] Behind(Method method, Expr[] operands)
    {
        if (
            method.ConstrainedTo is not { Tag: TypeTag.Parameter }
            || method.Owner.Arguments is not [{ IsPrimitive: true, IsEnum: false, Bits: >= 32 } number]
        )
            return [];
        return (method.Owner.Name, method.Name, operands) switch
        {
            (Operator, "get_Identity", []) =>
            [
                (Closed("PramDsl.Sum"), Number(number, 0)),
                (Closed("PramDsl.Min"), Convert(Constant.Of(IrType.Double, double.PositiveInfinity), number)),
                (Closed("PramDsl.Max"), Convert(Constant.Of(IrType.Double, double.NegativeInfinity), number)),
            ],
            (Operator, "Combine", [var left, var right]) =>
            [
                (Closed("PramDsl.Sum"), Apply(BinaryOp.Add, left, right)),
                (Closed("PramDsl.Min"), new Intrinsic(number, IntrinsicOp.Min, [left, right])),
                (Closed("PramDsl.Max"), new Intrinsic(number, IntrinsicOp.Max, [left, right])),
            ],
            (Order, "Precedes", [var left, var right]) =>
            [
                (
                    Closed("PramDsl.Primitives.Ascending"),
                    number.IsFloating ? GenericMath.FloatingPrecedes(left, right) : Apply(BinaryOp.Less, left, right)
                ),
            ],
            _ => [],
        };

        IrType Closed(string name) => new(TypeTag.Named, name + "`1", [number]);
    }
}
