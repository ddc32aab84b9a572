using PramDsl.Ir.Analyses.Logic;

namespace PramDsl.Ir.Analyses.Symbolic;

/// <summary>
/// Splits a step by the inputs that its assumptions leave few values, such as a number of bits or a power of two.
/// With those known, products are linear and loops have constant lengths.
/// </summary>
internal static class Cases
{
    private const int MostValues = 65;
    private const int MostCases = 200;

    /// <summary>Each split is a list of readings that together cover all inputs.</summary>
    public static List<Reading[]> Splits(Step step, SymbolicRun run)
    {
        HashSet<Variable> steering = Steering.Variables(step with { Assumptions = [] });
        List<Reading[]> splits =
        [
            .. from input in run.Inputs
            where input.Key.Type.IsInteger && input.Key.Type.Tag != TypeTag.UInt64 && steering.Contains(input.Key)
            let values = ValuesOf(input.Value, run)
            where values.Length > 0
            orderby values.Length
            select values.Select(value => new Reading { IsBitwise = true, Case = [(input.Key, value)] }).ToArray(),
        ];
        if (splits is [var first, var second, ..] && first.Length * second.Length <= MostCases)
            splits.Add([
                .. first.SelectMany(_ => second, (one, other) => one with { Case = [.. one.Case, .. other.Case] }),
            ]);
        return splits;
    }

    private static long[] ValuesOf(Polynomial input, SymbolicRun run)
    {
        Interval range = run.Symbols.RangeOf(input);
        if (input.IsConstant)
            return [];
        if (run.Symbols.KnownPowers.Contains(input))
            return
            [
                .. Enumerable
                    .Range(0, 63)
                    .Select(exponent => 1L << exponent)
                    .Where(power => range.Clamp(power) == power),
            ];
        if (range.Count > MostValues)
        {
            range = new Interval(0, MostValues - 1).Intersect(range);
            if (range.Count.Sign <= 0 || !run.Follows(run.Symbols.Within(input, range)))
                return [];
        }

        return [.. Enumerable.Range(0, (int)range.Count).Select(step => (long)range.Low + step)];
    }
}
