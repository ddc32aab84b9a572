namespace PramDsl.Ir.Analyses.Witnesses;

/// <summary>One choice of uniform values, tried out. Arrays grow until the accesses fit.</summary>
/// <param name="step">The step.</param>
/// <param name="read">The variables that it reads.</param>
/// <param name="uniforms">The values to try.</param>
/// <param name="lengths">
/// The lengths to start from. One that the step never reads counts as endless until the end.
/// </param>
/// <param name="budget">Limits the work.</param>
internal sealed class Trial(
    Step step,
    HashSet<Variable> read,
    EquatableArray<Constant?> uniforms,
    int[] lengths,
    Budget budget
)
{
    /// <summary>The contents of memory to try: zeros, then ones for a step that divides by what it reads.</summary>
    public static readonly int[] Fills = [0, 1];

    private const int MaxGrowths = 30;
    private const int GrowthsOneByOne = 12;

    /// <summary>How many processors are checked for faults while searching.</summary>
    public const int QuickCheck = 1024;

    private int _growths;

    /// <summary>The outside code that kept a collision from being confirmed, since it may have thrown.</summary>
    public Outside? Hazard { get; private set; }

    /// <summary>
    /// In a larger round, only processors near its ends and a sample between them are checked for faults.
    /// </summary>
    public int MaxProcessorsRun { get; init; } = QuickCheck;

    /// <summary>Whether the inputs pass the step's assumptions.</summary>
    public bool IsAllowed() => Start(fill: null).AssumptionsHold();

    /// <summary>
    /// Offers unconfirmed witnesses from the first processors, up to one that faults: for each pair of sites, the
    /// earliest.
    /// </summary>
    public void Sweep(int processors, Action<(int First, int Second), Witness> offer)
    {
        var offered = new HashSet<(int, int)>();
        var owners = new Dictionary<(int Site, Cell Cell), (int Id, Datum[]? Values)>();
        var sitesSeen = new SortedSet<int>();
        Interpreter blind = Start(fill: null);
        for (int id = 0; id < processors && (id > 0 || IsAllowed()); id++)
        {
            if (blind.Run(id) is not { } machine)
            {
                if (!Grow(blind.Overrun))
                    return;
                (id, blind) = (-1, Start(fill: null));
                owners.Clear();
                continue;
            }

            foreach (Touch touch in machine.Touches())
            {
                budget.Spend();
                foreach (int site in touch.Values is null ? [touch.Site] : sitesSeen)
                {
                    (int, int) sites = (Math.Min(site, touch.Site), Math.Max(site, touch.Site));
                    if (
                        owners.TryGetValue((site, touch.Cell), out var owner)
                        && owner.Id != id
                        && Conflict(owner.Values, touch.Values)
                        && offered.Add(sites)
                    )
                        offer(
                            sites,
                            site <= touch.Site
                                ? Draft(owner.Id, id, touch.Cell.Index)
                                : Draft(id, owner.Id, touch.Cell.Index)
                        );
                }

                if (touch.Values is not null)
                    sitesSeen.Add(touch.Site);
                if (!owners.ContainsKey((touch.Site, touch.Cell)))
                    owners[(touch.Site, touch.Cell)] = (id, touch.Values);
            }
        }
    }

    /// <summary>
    /// A witness, if the two processors collide through the two sites in a round in which nobody faults.
    /// </summary>
    /// <param name="first">The processor at the first site.</param>
    /// <param name="second">The processor at the second.</param>
    /// <param name="sites">The sites.</param>
    /// <param name="fill">What memory holds, or null if they must collide whatever it holds.</param>
    public Witness? Confirm(int first, int second, (int First, int Second) sites, int? fill)
    {
        while (first != second && IsAllowed())
        {
            Interpreter pair = Start(fill);
            (Machine? one, Machine? other) = (pair.Run(first), pair.Run(second));
            Cell? overrun = pair.Overrun;
            if (overrun is null && one is not null && other is not null)
            {
                if (SharedCell(one, other, sites) is not { } cell)
                    return null;
                foreach (int contents in fill is null ? Fills : [fill.Value])
                {
                    Interpreter round = Start(contents);
                    if (Survives(round, first, second))
                        return Draft(first, second, cell) with
                        {
                            Uniforms = RoundWith(contents).Uniforms,
                            Lengths = Fitted(round),
                            Fill = contents,
                            CellDependsOnMemory = fill is not null,
                        };
                    Hazard ??= round.Hazard;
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
    private bool Survives(Interpreter interpreter, int first, int second)
    {
        int count = Math.Max(first, second) + 1;
        int share = MaxProcessorsRun / 3;
        IEnumerable<int> ids =
            count <= MaxProcessorsRun
                ? Enumerable.Range(0, count)
                :
                [
                    .. Enumerable
                        .Range(0, share)
                        .SelectMany(k => new[] { k, (int)((long)count * k / share), count - share + k }),
                    first,
                    second,
                ];
        return ids.Reverse().All(id => interpreter.Run(id) is not null && !interpreter.MayHaveFaulted);
    }

    private EquatableArray<int> Fitted(Interpreter round) =>
        [.. step.Arrays.Select((array, k) => read.Contains(array.Length) ? lengths[k] : round.CellsUsed[k])];

    private Witness Draft(int first, int second, int cell) => new(first, second, cell, uniforms, [.. lengths], Fill: 0);

    private bool Grow(Cell? overrun)
    {
        if (overrun is not { Index: < int.MaxValue } cell || ++_growths > MaxGrowths)
            return false;
        lengths[cell.Array] = (int)Math.Min(int.MaxValue, (cell.Index + 1L) * (_growths > GrowthsOneByOne ? 2 : 1));
        return true;
    }

    private Interpreter Start(int? fill)
    {
        budget.Spend(1 + ((uniforms.Count + lengths.Length) / 4));
        return new Interpreter(step, RoundWith(fill), budget);
    }

    private RoundStart RoundWith(int? fill) =>
        new(
            step,
            uniforms,
            step.Arrays.Select((array, k) => read.Contains(array.Length) ? lengths[k] : int.MaxValue),
            fill
        );

    private int? SharedCell(Machine mine, Machine theirs, (int First, int Second) sites) =>
        mine.Touches()
            .Where(touch => touch.Site == sites.First)
            .Join(
                theirs.Touches().Where(touch => touch.Site == sites.Second),
                touch => touch.Cell,
                touch => touch.Cell,
                (one, other) => Conflict(one.Values, other.Values) ? (int?)one.Cell.Index : null
            )
            .Min();

    private bool Conflict(Datum[]? mine, Datum[]? theirs) =>
        step.Model != Model.CrcwCommon
        || mine!
            .Zip(theirs!, (a, b) => a.Value is not null && b.Value is not null && a.Value != b.Value)
            .Contains(true);
}
