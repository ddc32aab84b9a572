namespace PramDsl.Ir.Analyses.Witnesses;

/// <summary>One choice of uniform values, tried out. Arrays grow until the accesses fit.</summary>
internal sealed class Trial(Step step, HashSet<Variable> read, EquatableArray<Constant?> uniforms, int[] lengths, Budget budget)
{
    private const int MaxGrowths = 40;

    /// <summary>In a larger round, only processors near its ends and a sample between them are checked for faults.</summary>
    private const int MaxProcessorsRun = 1024;

    /// <summary>The contents of memory to try: zeros, then ones for a step that divides by what it reads.</summary>
    public static readonly int[] Fills = [0, 1];

    /// <summary>The collisions among the first processors, up to the first that faults: for each pair of sites, the earliest.</summary>
    public Dictionary<(int First, int Second), Witness> Collisions(int processors)
    {
        var found = new Dictionary<(int, int), Witness>();
        var machines = new List<Machine>();
        for (int growths = 0; machines.Count < processors && growths < MaxGrowths;)
        {
            Interpreter blind = Start(fill: null);
            if (machines.Count == 0 && !Start(fill: null).AssumptionsHold())
                break;
            if (blind.Run(machines.Count) is not { } machine)
            {
                if (!Grow(blind.Overrun))
                    break;
                growths++;
                if (read.Contains(step.Arrays[blind.Overrun!.Value.Array].Length))
                    machines.Clear();
                continue;
            }

            budget.Spend(machines.Count / 2);
            for (int id = 0; id < machines.Count; id++)
            {
                foreach ((int mine, int theirs, int cell) in Clashes(machines[id], machine))
                {
                    (int, int) sites = (Math.Min(mine, theirs), Math.Max(mine, theirs));
                    if (!found.ContainsKey(sites))
                        found[sites] = mine <= theirs ? Draft(id, machines.Count, cell) : Draft(machines.Count, id, cell);
                }
            }

            machines.Add(machine);
        }

        return found;
    }

    /// <summary>A witness, if the two processors collide through the two sites in a round in which nobody faults.</summary>
    /// <param name="first">The processor at the first site.</param>
    /// <param name="second">The processor at the second.</param>
    /// <param name="sites">The sites.</param>
    /// <param name="fill">What memory holds, or null if they must collide whatever it holds.</param>
    public Witness? Confirm(int first, int second, (int First, int Second) sites, int? fill)
    {
        for (int growths = 0; first != second && growths < MaxGrowths && Start(fill: null).AssumptionsHold(); growths++)
        {
            Interpreter pair = Start(fill);
            (Machine? one, Machine? other) = (pair.Run(first), pair.Run(second));
            Cell? overrun = pair.Overrun;
            if (overrun is null && one is not null && other is not null)
            {
                if (Clashes(one, other).Where(clash => (clash.Mine, clash.Theirs) == sites).Min(clash => (int?)clash.Cell) is not { } cell)
                    return null;
                foreach (int contents in fill is null ? Fills : [fill.Value])
                {
                    Interpreter round = Start(contents);
                    Witness witness = Draft(first, second, cell) with { Fill = contents, CellDependsOnMemory = fill is not null };
                    if (Survives(round, witness))
                        return witness;
                    if ((overrun = round.Overrun) is not null)
                        break;
                }
            }

            if (!Grow(overrun))
                break;
        }

        return null;
    }

    /// <summary>Runs the round from its last processor down, since that one usually needs the longest arrays.</summary>
    private static bool Survives(Interpreter interpreter, Witness draft)
    {
        int count = draft.Processors, share = MaxProcessorsRun / 3;
        IEnumerable<int> ids = count <= MaxProcessorsRun
            ? Enumerable.Range(0, count)
            : [.. Enumerable.Range(0, share).SelectMany(k => new[] { k, (int)((long)count * k / share), count - share + k }), draft.First, draft.Second];
        return ids.Reverse().All(id => interpreter.Run(id) is not null && !interpreter.MayHaveFaulted);
    }

    private Witness Draft(int first, int second, int cell) => new(first, second, cell, uniforms, [.. lengths], Fill: 0);

    private bool Grow(Cell? overrun)
    {
        if (overrun is not { Index: < int.MaxValue } cell)
            return false;
        lengths[cell.Array] = cell.Index + 1;
        return true;
    }

    private Interpreter Start(int? fill)
    {
        budget.Spend(1 + ((uniforms.Count + lengths.Length) / 4));
        return new Interpreter(step, Inputs.Bind(step, uniforms, lengths), fill, budget);
    }

    private IEnumerable<(int Mine, int Theirs, int Cell)> Clashes(Machine mine, Machine theirs)
    {
        budget.Spend((mine.Reads.Count + mine.Writes.Count) / 4);
        foreach ((int site, int cell) in mine.Reads.Where(theirs.Reads.Contains).OrderBy(load => load))
            yield return (site, site, cell);
        foreach (var write in mine.Writes.Where(write => theirs.Writes.ContainsKey(write.Key)).OrderBy(write => write.Key.Index))
        {
            (var sites, Datum[] values) = theirs.Writes[write.Key];
            if (step.Model == Model.CrcwCommon && !write.Value.Values.Zip(values, (a, b) => a.Value is not null && b.Value is not null && a.Value != b.Value).Contains(true))
                continue;
            foreach ((int first, int second) in write.Value.Sites.SelectMany(first => sites.Select(second => (first, second))))
                yield return (first, second, write.Key.Index);
        }
    }
}
