namespace PramDsl.Ir.Vectorizing;

/// <summary>
/// Estimates whether the JIT can inline all of a vector loop's helpers. It stops when a method has about 900 locals, to
/// which each inlined call adds some, and the calls that are left make the loop much slower than scalar code.
/// </summary>
internal static class Inlining
{
    private const int MostLocals = 980;

    public static bool Fits(VectorPlan plan, int registerBits) => Locals(plan, registerBits) <= MostLocals;

    private static double Locals(VectorPlan plan, int registerBits)
    {
        int lanes = registerBits / (plan.IsWide ? 64 : 32);
        HashSet<Statement> masked = new(plan.MaskedLoads, ByReference.Instance);
        return plan.Body.Descendants().SelectMany(statement => statement.Writes()).Distinct().Count()
            + VectorPlan
                .VectorStatements(plan.Body)
                .Sum(statement => Of(statement) + statement.Inputs().Sum(OfHelpers));

        double Of(Statement statement) =>
            statement switch
            {
                Throw => 0,
                _ when plan.RunsPerLane(statement) => 12,
                Load load when plan.IsUniform(load.Index) => 3,
                Load load when plan.Stride(load.Index) is null => 6
                    + load.Writes().Sum(field => field.Type.Bits == 64 ? 5 + lanes : 4.5 * lanes),
                Load load => (masked.Contains(load) && plan.Runs.IndexOf(load) is null ? 18 : 3)
                    + load.Writes().Count() * (load.Targets.Count == 1 && plan.Stride(load.Index) == 1 ? 3 : 5 + lanes),
                Store store => 15
                    + (
                        store.Values.Count == 1
                            ? 0
                            : 3 * Math.Min(store.Values.Count * lanes, VectorPlan.MostFieldsStored)
                    ),
                _ => 0,
            };

        double OfHelpers(Expr expr) =>
            plan.Stride(expr) is not null
                ? 0
                : expr.Operands().Sum(OfHelpers)
                    + expr switch
                    {
                        Binary { Op: BinaryOp.Divide or BinaryOp.Remainder, Type.IsInteger: true } division
                            when VectorForms.ShiftFor(division.Right) is null => registerBits == 512 ? 30 : 14,
                        Binary { Op: BinaryOp.ShiftLeft or BinaryOp.ShiftRight } shift
                            when !plan.IsUniform(shift.Right) => 8,
                        Binary { Op: BinaryOp.Multiply, Type: { IsInteger: true, Bits: 64 } } => 5,
                        Cast cast when cast.Type.Bits != cast.Operand.Type.Bits || cast.Operand.Type.IsFloating => 3,
                        _ => 0,
                    };
    }
}
