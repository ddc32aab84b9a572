using PramDsl.Ir;
using PramDsl.Ir.Vectorizing;

namespace PramDsl.Generator.Emitting.Vector;

/// <summary>
/// Writes the loop that runs a processor in each lane. Where lanes part ways, the code is in a <see cref="Region"/>
/// with a mask of those that run it. Whatever can fault or loop is only reached with at least one lane on.
/// </summary>
internal sealed partial class VectorEmitter(
    CodeWriter code,
    Step step,
    MemoryPlan memory,
    VectorPlan plan,
    VectorShape shape
)
{
    private readonly VectorExpressions _vectors = new(plan, shape);
    private readonly ScalarStatements _uniform = new(
        code,
        step,
        NativeEmitter.DirectMemory(step, memory),
        ScalarExpressions.Plain
    );
    private Region? _region;
    private int _regions;

    private string MaskType => shape.TypeOf(IrType.Bool);

    private string ActiveLanes => _region is null ? shape.AllLanes : shape.Bits(_region.Mask);

    public void WriteLoop(ResultSink sink)
    {
        string id = Names.Of(step.Id);
        WriteRuns(sink);
        WriteStagings();
        foreach (Variable input in plan.SpreadInputs)
            code.Line($"var {VectorExpressions.Spread(input)} = {Spread(Names.Of(input), input.Type)};");
        if (sink.Marks)
            sink.WriteMarkingStart();
        WriteTotalsStart(sink);
        EquatableArray<Statement> body = plan.EarlyChains.Rest;
        WriteEachVector(sink, () =>
        {
            Declare(body.Descendants().SelectMany(LaneIsolation.Mentions).Concat(step.Result?.Variables ?? []));
            WritePrefetches();
            Write(body);
            if (sink.Marks)
                code.Line(sink.Mark(id, shape.Lanes, shape.Bits(_vectors.Spell(step.Result!.Variables[0]))));
            if (sink.Reduces && Filling(sink, step.Result!) is { } filling)
                code.Line($"if ({sink.Fills}) {{ {filling} continue; }}");
            WriteTotalsStep(sink);
            if (sink.Reduces)
                code.Line(
                    $"{{ {Spill(step.Result!.Variables)}{EachActiveLane} "
                        + $"{sink.Add($"{id} + lane", [.. step.Result!.Variables.Select(InLane)])} }}"
                );
        });
        if (sink.Marks)
            sink.WriteMarkingEnd();
        WriteTotalsEnd(sink);
    }

    private void Declare(IEnumerable<Variable> mentioned)
    {
        List<Variable> variables =
        [
            .. mentioned
                .Except(step.UniformInputs.Append(step.Id))
                .Where(variable => variable.Type.IsPrimitive && !plan.IsLaneLocal(variable)),
        ];
        _uniform.Declare(variables.Where(variable => plan.Stride(variable) is not null));
        foreach (
            IGrouping<string, Variable> group in variables
                .Where(variable => plan.Stride(variable) is null)
                .GroupBy(variable => shape.TypeOf(variable.Type))
        )
            code.Line($"{group.Key} {string.Join(", ", group.Select(variable => $"{Names.Of(variable)} = default"))};");
    }

    private void Write(EquatableArray<Statement> body)
    {
        foreach (Statement statement in body)
            Write(statement);
    }

    private void Write(Statement statement)
    {
        switch (statement)
        {
            case Tick:
                break;
            case var _ when plan.RunsPerLane(statement):
                WritePerLane(statement);
                break;
            case Assign end when plan.EarlyChains.Has(end):
                code.Line($"{Names.Of(end.Target)} = {Slot(end, end.Target)};", end.At);
                break;
            case Assign assign when plan.Stride(assign.Target) is null:
                code.Line(Assignment(assign, assign.Target, _vectors.Spell(assign.Value, ActiveLanes)), assign.At);
                break;
            case Load load when GathersEarly && plan.EarlyGathers.Has(load):
                WriteGathered(load);
                break;
            case Load load:
                WriteLoad(load);
                break;
            case Store store when !store.Inputs().All(plan.IsUniform):
                WriteStore(store);
                break;
            case If branch when RunLeaves(branch) is { } test:
                code.Braces($"if ({test})", branch.At, () => WriteMaskedBranch(branch));
                break;
            case If branch when !plan.IsUniform(branch.Condition):
                WriteMaskedBranch(branch);
                break;
            case If branch:
                code.Braces($"if ({ScalarExpressions.Plain.Bare(branch.Condition)})", branch.At, () =>
                    Write(branch.Then)
                );
                if (branch.Else.Count > 0)
                    code.Braces("else", () => Write(branch.Else));
                break;
            case Block block when plan.IsDivergent(block.Label):
                WriteDivergentBlock(block);
                break;
            case Block block:
                Write(block.Body);
                code.Line($"{Names.Label(block.Label)}: ;");
                break;
            case Loop loop:
                code.Braces("while (true)", () => Write(loop.Body));
                break;
            case Exit exit when plan.IsDivergent(exit.Label):
                code.Line($"{Arrive(exit.Label, _region!.Mask)}{_region.Mask} = default; goto {_region.End};", exit.At);
                break;
            default:
                _uniform.Write(statement);
                break;
        }
    }

    /// <summary>For the range check of consecutive indices, a scalar test of whether any lane can fail it.</summary>
    private string? RunLeaves(If check) =>
        check
            is {
                Condition: Binary
                {
                    Op: BinaryOp.GreaterOrEqual,
                    Left: Cast { Type.Tag: TypeTag.UInt32, Operand: var index },
                    Right: var length
                },
                Then: [Throw],
                Else.Count: 0
            }
        && plan.Stride(index) == 1
        && plan.IsUniform(length)
            ? $"(ulong)(uint){ScalarExpressions.Plain.Spell(index)} + {shape.Lanes} > {ScalarExpressions.Plain.Spell(length)}"
            : null;

    private string Assignment(Statement statement, Variable target, string value)
    {
        string name = Names.Of(target);
        if (plan.IsMasked(statement, target))
            value = _vectors.Blend(target.Type, ActiveMask(shape.Element(target.Type).Bits), value, name);
        return $"{name} = {value};";
    }

    private string ActiveMask(int bits) => shape.Resize(_region!.Mask, shape.MaskBits, bits);

    private string Within(string mask) => _region is null ? mask : $"{_region.Mask} & {mask}";

    private void WriteMaskedBranch(If branch)
    {
        string condition = _vectors.Spell(branch.Condition);
        Region taken = NewRegion();
        Region skipped = NewRegion();
        if (
            branch is { Then: [.., Exit exit], Else.Count: 0 }
            && plan.IsPlain([.. branch.Then.Take(branch.Then.Count - 1)])
        )
        {
            // The usual test of a loop needs no jump but the one out of it.
            code.Line($"{MaskType} {taken.Mask} = {Within(condition)};", branch.At);
            WriteIn(taken, [.. branch.Then.Take(branch.Then.Count - 1)]);
            code.Line($"{Arrive(exit.Label, taken.Mask)}{_region!.Mask} ^= {taken.Mask};");
            SkipIfNoneLeft();
            return;
        }

        bool exits = new[] { branch }.OuterExits().Count > 0;
        code.Line($"{MaskType} {taken.Mask} = {Within(condition)};", branch.At);
        if (branch.Else.Count > 0 || exits)
            code.Line($"{MaskType} {skipped.Mask} = {Within("~" + taken.Mask)};");
        WriteSide(taken, branch.Then);
        WriteSide(skipped, branch.Else);
        if (exits)
        {
            code.Line($"{_region!.Mask} = {taken.Mask} | {skipped.Mask};");
            SkipIfNoneLeft();
        }
    }

    private void WriteSide(Region region, EquatableArray<Statement> body)
    {
        if (plan.IsPlain(body))
            WriteIn(region, body);
        else
            code.Braces($"if ({shape.Any(region.Mask)})", () => WriteIn(region, body));
    }

    private void WriteDivergentBlock(Block block)
    {
        // If lanes can only leave by this block's end, all that entered go on after it, and nothing need be tracked.
        Region region = NewRegion() with
        {
            Label = block.Label,
            TracksArrivals = new[] { block }.OuterExits().Count > 0,
        };
        code.Line(
            $"{MaskType} {region.Mask} = "
                + $"{_region?.Mask ?? $"{MaskType}.AllBitsSet"}"
                + $"{(region.TracksArrivals ? $", {region.Arrived} = default" : "")};"
        );
        WriteIn(region, block.Body);
        if (region.TracksArrivals)
        {
            code.Line($"{_region!.Mask} = {region.Mask} | {region.Arrived};");
            SkipIfNoneLeft();
        }
    }

    private void WriteIn(Region region, EquatableArray<Statement> body)
    {
        _region = region;
        Write(body);
        if (body.OuterExits().Count > 0)
            code.Line($"{region.End}: ;");
        _region = region.Outer;
    }

    private string Arrive(int label, string lanes)
    {
        Region block = _region!;
        while (block.Label != label)
            block = block.Outer!;
        return block.TracksArrivals ? $"{block.Arrived} |= {lanes}; " : "";
    }

    private void SkipIfNoneLeft() => code.Line($"if (!{shape.Any(_region!.Mask)}) goto {_region.End};");

    private Region NewRegion() => new(_regions++, _region);

    /// <summary>One side of a branch, or a block that lanes leave at different times.</summary>
    private sealed record Region(int Number, Region? Outer, int? Label = null, bool TracksArrivals = false)
    {
        public string Mask => $"active{Number}";

        public string Arrived => $"arrived{Number}";

        public string End => $"end{Number}";
    }
}
