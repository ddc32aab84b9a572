namespace PramDsl.Ir.Analyses.Witnesses;

/// <summary>The inputs and the memory of a concrete round, in keeping with the facts of its arrays.</summary>
internal sealed class RoundStart
{
    private readonly Step _step;
    private readonly int? _fill;

    /// <param name="step">The step. If it is over segments, it is also their grid.</param>
    /// <param name="uniforms">A value for each. Those of totals and of known extents are worked out here.</param>
    /// <param name="lengths">The length of each array.</param>
    /// <param name="fill">As <see cref="Witness.Fill"/>, or null for memory of unknown contents.</param>
    public RoundStart(Step step, EquatableArray<Constant?> uniforms, IEnumerable<int> lengths, int? fill)
    {
        (_step, _fill, Inputs) = (step, fill, Witnesses.Inputs.Bind(step, uniforms, lengths));
        for (int array = 0; array < step.Arrays.Count; array++)
        {
            if (step.Arrays[array].Total is not { } total)
                continue;
            long count = ValueOf(step.Arrays[array].Length) - 1;
            long? items = count * SegmentLength(array);
            IsPossible &= count >= 0 && items is null or (>= 0 and <= int.MaxValue);
            Inputs[total.Id] = new Datum(items is { } known ? Calculator.Number(total.Type, known) : null);
        }

        foreach ((Variable extent, Expr size) in step.Grid?.Sizes ?? [])
        {
            if (Calculator.Evaluate(size, Inputs).Value is { } known)
                Inputs[extent.Id] = new Datum(known);
        }
    }

    /// <summary>The uniforms and lengths, by variable id.</summary>
    public Dictionary<int, Datum> Inputs { get; }

    public bool IsPossible { get; } = true;

    public EquatableArray<Constant?> Uniforms =>
        [.. Witnesses.Inputs.Uniforms(_step).Select(uniform => Inputs[uniform.Id].Value)];

    /// <summary>The value of each primitive in a cell, if it is known.</summary>
    public long? Contents(Cell cell) =>
        _step.Arrays[cell.Array].Fact switch
        {
            ArrayFact.Rising => cell.Index * SegmentLength(cell.Array),
            ArrayFact.Distinct => _fill is null ? null : cell.Index,
            _ => _fill,
        };

    /// <summary>In a round over too few segments to have the processor, the start that it lacks.</summary>
    public Cell? MissingSegment(int id) =>
        _step.Segmented is { Starts: int starts }
        && (int)(id / SegmentLength(starts)!.Value) + 1 is var end
        && end >= ValueOf(_step.Arrays[starts].Length)
            ? new Cell(starts, end)
            : null;

    private long? SegmentLength(int array) =>
        _step.Segmented?.Starts == array ? ValueOf(_step.Grid!.Extents[0]) : _fill;

    private long ValueOf(Variable input) => Inputs[input.Id].Value!.Bits;
}
