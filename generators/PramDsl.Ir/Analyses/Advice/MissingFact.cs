namespace PramDsl.Ir.Analyses.Advice;

/// <summary>What would tell the checker enough about an index that depends on memory.</summary>
/// <param name="Fact">The fact that the arrays lack, or none if the index should go through a slice.</param>
/// <param name="Arrays">Those arrays, among the step's.</param>
/// <param name="IsProof">Whether the access is proved with it, rather than only looking as if it would be.</param>
internal sealed record MissingFact(ArrayFact Fact, EquatableArray<int> Arrays, bool IsProof)
{
    private const int MostArraysTried = 3;

    public static MissingFact? For(Variants variants, Finding finding)
    {
        Step step = variants.Step;
        int[] plain =
        [
            .. finding
                .Origin.Arrays.Where(array =>
                    step.Arrays[array] is { Fact: ArrayFact.None } cells
                    && cells.Element.Leaves.Any(leaf => leaf.Type == IrType.Int32)
                )
                .Take(MostArraysTried),
        ];
        IEnumerable<MissingFact> candidates =
            from fact in new[] { ArrayFact.Distinct, ArrayFact.Rising }
            where fact == ArrayFact.Distinct || finding.Origin.Offset == IndexOffset.FromMemory
            from arrays in plain.Select(array => new[] { array }).Concat(plain.Length > 1 ? [plain] : [])
            select new MissingFact(fact, new(arrays), IsProof: true);
        return Budget.Try(() => candidates.FirstOrDefault(missing => variants.Clear(finding, missing.AddedTo(step))))
            ?? finding.Origin switch
            {
                { Offset: IndexOffset.FromMemory } when plain is [int starts, ..] => new(
                    ArrayFact.Rising,
                    [starts],
                    IsProof: false
                ),
                { Offset: IndexOffset.FromId } => new(ArrayFact.None, [], IsProof: false),
                _ => null,
            };
    }

    private Step AddedTo(Step step) =>
        step with
        {
            Arrays = [.. step.Arrays.Select((array, k) => Arrays.Contains(k) ? array with { Fact = Fact } : array)],
        };
}
