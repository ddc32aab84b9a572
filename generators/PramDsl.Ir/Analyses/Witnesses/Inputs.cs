namespace PramDsl.Ir.Analyses.Witnesses;

/// <summary>The values that a round starts from.</summary>
internal static class Inputs
{
    public static IEnumerable<Variable> Uniforms(Step step) => step.Uniforms.SelectMany(uniform => uniform.Variables);

    /// <summary>The variables that the step or its assumptions read, and the lengths that totals follow from.</summary>
    public static HashSet<Variable> Read(Step step) =>
        [
            .. step.Assumptions.Concat(step.Body).Descendants().SelectMany(statement => statement.Reads()),
            .. step.Arrays.Where(array => array.Total is not null).Select(array => array.Length),
        ];

    public static Dictionary<int, Datum> Bind(
        Step step,
        EquatableArray<Constant?> uniforms,
        IEnumerable<int> lengths
    ) =>
        step
            .UniformInputs.Zip(lengths.Select(Constant.Of).Concat(uniforms), (input, value) =>
                (input.Id, Value: new Datum(value))
            )
            .ToDictionary(pair => pair.Id, pair => pair.Value);
}
