namespace PramDsl.Ir.Analyses.Witnesses;

/// <summary>Runs processors of a step on concrete inputs.</summary>
/// <param name="step">The step.</param>
/// <param name="round">What the processors start from.</param>
/// <param name="budget">Limits the statements run.</param>
internal sealed class Interpreter(Step step, RoundStart round, Budget budget)
{
    private readonly Dictionary<int, Machine?> _exits = [];

    /// <summary>The first access beyond the end of an array, which a longer array would mend.</summary>
    public Cell? Overrun { get; private set; }

    /// <summary>For each array, the least length that the runs so far need.</summary>
    public int[] CellsUsed { get; } = new int[step.Arrays.Count];

    /// <summary>Whether a run may have ended in a fault that depends on an unknown value.</summary>
    public bool MayHaveFaulted { get; private set; }

    /// <summary>The first outside code that a run passed through and that may have thrown.</summary>
    public Outside? Hazard { get; private set; }

    public bool AssumptionsHold() =>
        round.IsPossible && Run(step.Assumptions, new Machine(new(round.Inputs))) is not null && !MayHaveFaulted;

    /// <summary>The processor at its end, or null if it throws, faults or lets an index overflow.</summary>
    public Machine? Run(int id)
    {
        if (round.MissingSegment(id) is not { } missing)
            return Run(step.Body, new Machine(new(round.Inputs) { [step.Id.Id] = new Datum(Constant.Of(id)) }));
        Overrun ??= missing;
        return Fault();
    }

    private Machine? Run(EquatableArray<Statement> statements, Machine? machine)
    {
        for (int k = 0; k < statements.Count && machine is not null; k++)
        {
            budget.Descend();
            machine = Run(statements[k], machine);
        }

        return machine;
    }

    private Machine? Run(Statement statement, Machine machine)
    {
        switch (statement)
        {
            case Assign assign:
                bool? faults = assign.Value.CanFault ? Calculator.Faults(assign.Value, machine.Variables) : false;
                MayHaveFaulted |= faults is null;
                machine.Variables[assign.Target.Id] = Calculator.Evaluate(assign.Value, machine.Variables);
                return faults == true ? Fault() : machine;
            case Access access:
                return Access(access, machine);
            case Outside outside:
                MayHaveFaulted |= outside.MayThrow;
                Hazard ??= outside.MayThrow ? outside : null;
                Forget(outside.Writes(), machine);
                return machine;
            case If branch when Calculator.Evaluate(branch.Condition, machine.Variables).Value is { } condition:
                return Run(condition.Bits != 0 ? branch.Then : branch.Else, machine);
            case If branch:
                budget.Spend(((machine.Variables.Count + machine.Reads.Count) / 8) + machine.Writes.Count);
                return Machine.Join(Run(branch.Then, machine.Copy()), Run(branch.Else, machine));
            case Block block:
                _exits[block.Label] = null;
                Machine? end = Run(block.Body, machine);
                Machine? left = _exits[block.Label];
                _exits.Remove(block.Label);
                return Machine.Join(left, end);
            case Exit exit:
                _exits[exit.Label] = Machine.Join(_exits[exit.Label], machine);
                return null;
            case Loop loop:
                Repeat(loop, machine);
                return null;
            default:
                return statement is Throw ? Fault() : machine;
        }
    }

    private static void Forget(IEnumerable<Variable> variables, Machine machine)
    {
        foreach (Variable variable in variables)
            machine.Variables[variable.Id] = default;
    }

    private static void Write(Store store, Cell cell, Machine machine)
    {
        int[] sites = machine.Writes.TryGetValue(cell, out var earlier) ? earlier.Sites : [];
        var values = new Datum[store.Values.Count];
        for (int leaf = 0; leaf < values.Length; leaf++)
            values[leaf] = Calculator.Evaluate(store.Values[leaf], machine.Variables);
        machine.Writes[cell] = (Array.IndexOf(sites, store.Site) >= 0 ? sites : [.. sites, store.Site], values);
    }

    private Machine? Fault()
    {
        MayHaveFaulted = true;
        return null;
    }

    private void Repeat(Loop loop, Machine? machine)
    {
        List<KeyValuePair<int, Machine?>> before = [.. _exits];
        while (machine is not null && before.TrueForAll(exit => _exits[exit.Key] == exit.Value))
        {
            budget.Spend();
            machine = Run(loop.Body, machine);
        }

        if (machine is null)
            return;

        // The processor both may and may not have left: one more iteration, knowing nothing that the loop changes,
        // covers all the rest.
        List<Statement> body = loop.Body.Descendants();
        Forget(body.SelectMany(statement => statement.Writes()), machine);
        foreach (Store store in body.OfType<Store>())
            machine.Smudge(store.Array);
        Run(loop.Body, machine);
    }

    private Machine? Access(Access access, Machine machine)
    {
        budget.Spend(2);
        Datum index = Calculator.Evaluate(access.Index, machine.Variables);
        if (index.Overflowed || index.Value is { Bits: < 0 })
            return Fault();
        Cell? cell = index.Value is null ? null : new Cell(access.Array, (int)index.Value.Bits);
        if ((cell?.Index ?? 0) >= round.Inputs[step.Arrays[access.Array].Length.Id].Value!.Bits)
        {
            Overrun ??= cell ?? new Cell(access.Array, 0);
            return Fault();
        }

        MayHaveFaulted |= cell is null;
        CellsUsed[access.Array] = Math.Max(CellsUsed[access.Array], (cell?.Index ?? 0) + 1);
        if (access is Load load)
            Read(load, cell, machine);
        else if (cell is { } target)
            Write((Store)access, target, machine);
        else
            machine.Smudge(access.Array);
        return machine;
    }

    private void Read(Load load, Cell? cell, Machine machine)
    {
        Datum[]? own =
            cell is not null && machine.Writes.TryGetValue(cell.Value, out var written) ? written.Values : null;
        bool untouched = cell is not null && !machine.Smudged.Contains(load.Array);
        for (int leaf = 0; leaf < load.Targets.Count; leaf++)
        {
            if (load.Targets[leaf] is { } target)
                machine.Variables[target.Id] = own?[leaf]
                    ?? new Datum(
                        untouched && round.Contents(cell!.Value) is { } value
                            ? Calculator.Number(target.Type, value)
                            : null
                    );
        }

        if (cell is not null && step.Model == Model.Erew)
            machine.Reads.Add((load.Site, cell.Value));
    }
}
