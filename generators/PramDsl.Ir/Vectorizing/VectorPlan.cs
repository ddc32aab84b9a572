namespace PramDsl.Ir.Vectorizing;

/// <summary>
/// How a step runs with a processor in each lane: which values are the same in all lanes or step evenly along them,
/// where lanes part ways, and which assignments must spare the lanes that are not running.
/// </summary>
internal sealed class VectorPlan
{
    /// <summary>
    /// Cells further apart than this are gathered, which keeps the copy for a run that leaves the array small.
    /// </summary>
    public const int LongestStride = 16;

    /// <summary>A store of more fields, over all lanes, goes lane by lane, since the JIT only inlines so much.</summary>
    public const int MostFieldsStored = 32;

    /// <summary>
    /// Each gathered field is a load for every lane, running or not. Beyond about this many, the JIT also stops
    /// inlining the loop's vector operations.
    /// </summary>
    private const int MostFieldsGatheredInLoops = 20;

    private readonly Dictionary<Variable, int?> _strides = [];
    private readonly HashSet<int> _divergentBlocks = [];
    private readonly Dictionary<Statement, HashSet<Variable>> _masked = new(ByReference.Instance);
    private readonly Lazy<Widths> _widths;
    private bool _changed;

    private VectorPlan(Step step, CancellationToken cancellation)
    {
        Body = LaneIsolation.Run(ExitValues.Run(step));
        Lifetimes = new Lifetimes(Body, step.UniformInputs.Append(step.Id), step.Result?.Variables ?? []);
        _strides[step.Id] = 1;

        // Strides are assigned on first sight and only ever fall to varying, so this ends.
        do
        {
            cancellation.ThrowIfCancellationRequested();
            _changed = false;
            Visit(Body, region: [], []);
        } while (_changed);

        SpreadLoadedCoefficients();
        Runs = new Runs(step, this);
        EarlyGathers = new EarlyGathers(this);
        EarlyChains = new EarlyChains(step, this);
        SpreadInputs =
        [
            .. VectorStatements(Body)
                .Where(statement => statement is not Throw && !RunsPerLane(statement))
                .SelectMany(statement => statement.Inputs())
                .SelectMany(VectorOperands)
                .Where(operand => operand.Type is { IsPrimitive: true, IsBool: false })
                .Intersect(step.UniformInputs),
        ];
        _widths = new(() => Widths.Of(step, this));

        IsWide =
            VectorStatements(Body)
                .Any(statement =>
                    statement.Writes().Concat(statement.Inputs()).Any(HasWideLanes)
                    || statement is Store store && store.Values.Any(IsWideValue)
                )
            || step.Result?.Variables.Any(IsWideValue) == true
            || Body.Descendants()
                .SelectMany(LaneIsolation.Mentions)
                .Any(variable => HasWideLanes(variable) && !IsLaneLocal(variable));
    }

    public EquatableArray<Statement> Body { get; }

    public Runs Runs { get; }

    public EarlyGathers EarlyGathers { get; }

    public EarlyChains EarlyChains { get; }

    /// <summary>The step's inputs that vector operations take, and that are worth spreading over the lanes once.</summary>
    public IReadOnlyList<Variable> SpreadInputs { get; }

    /// <summary>The loads that only some lanes may be running.</summary>
    public IEnumerable<Load> MaskedLoads =>
        VectorStatements(Body)
            .Where(statement =>
                (statement is If branch && !IsUniform(branch.Condition))
                || (statement is Block block && IsDivergent(block.Label))
            )
            .SelectMany(statement => VectorStatements([statement]))
            .OfType<Load>();

    public Widths Widths => _widths.Value;

    public Lifetimes Lifetimes { get; }

    /// <summary>Whether some lanes hold 64 bits, which halves the number of lanes.</summary>
    public bool IsWide { get; }

    /// <summary>Why the native step is better run one processor at a time; null if it is vectorised.</summary>
    public static string? ScalarReason(Step step)
    {
        IEnumerable<Leaf> leaves = step
            .Accesses.SelectMany(access => step.Arrays[access.Array].Element.Leaves)
            .Concat(step.Result?.Shape.Leaves ?? []);
        if (leaves.FirstOrDefault(leaf => !leaf.Type.IsPrimitive) is { } opaque)
            return $"it works on values of type {opaque.Type.ToString().Replace("global::", "")}, "
                + "whose fields the compiler does not see";
        bool worksThroughOwnBlock = step
            .Body.Descendants()
            .OfType<Loop>()
            .SelectMany(loop => loop.Body.Descendants())
            .OfType<Store>()
            .Any(store => step.Arrays[store.Array].Claim == Claim.Partitioned);
        return worksThroughOwnBlock
                ? "each processor loops through a partition of its own, which scalar code does faster"
            : SegmentLoops.AreIn(step)
                ? "each processor loops through a segment, which scalar code does faster; a round over the segments "
                    + "has a processor for each item, and is vectorised"
            : GathersMuchInLoops(step)
                ? "its loops read many fields from scattered cells, which scalar code does faster"
            : null;
    }

    /// <summary>
    /// The plan for a step simplified for the native back end, which has no <see cref="ScalarReason"/>.
    /// </summary>
    public static VectorPlan Of(Step step, CancellationToken cancellation) => new(step, cancellation);

    /// <summary>The statements that are not inside a <see cref="PerLane"/>.</summary>
    public static IEnumerable<Statement> VectorStatements(EquatableArray<Statement> body) =>
        body.SelectMany(statement =>
            statement is PerLane ? [statement] : statement.Bodies().SelectMany(VectorStatements).Prepend(statement)
        );

    /// <summary>
    /// How much a value grows from one lane to the next: 0 if it is uniform, null if there is no such constant.
    /// </summary>
    public int? Stride(Expr expr)
    {
        if (expr is Variable variable)
            return _strides.TryGetValue(variable, out int? stride) ? stride : 0;
        int?[] strides = [.. expr.Operands().Select(Stride)];
        return strides.All(stride => stride == 0) ? 0
            : expr.Type.Tag != TypeTag.Int32 || expr.CanFault ? null
            : unchecked(
                expr switch
                {
                    Unary { Op: UnaryOp.Negate } => -strides[0],
                    Binary { Op: BinaryOp.Add } => strides[0] + strides[1],
                    Binary { Op: BinaryOp.Subtract } => strides[0] - strides[1],
                    Binary { Op: BinaryOp.Multiply, Left: Constant factor } => strides[1] * (int)factor.Bits,
                    Binary { Op: BinaryOp.Multiply, Right: Constant factor } => strides[0] * (int)factor.Bits,
                    Binary { Op: BinaryOp.ShiftLeft, Right: Constant count } => strides[0] << (int)count.Bits,
                    _ => null,
                }
            );
    }

    public bool IsUniform(Expr expr) => Stride(expr) == 0;

    /// <summary>Whether lanes may leave the block at different times.</summary>
    public bool IsDivergent(int label) => _divergentBlocks.Contains(label);

    /// <summary>Whether the statement must keep the variable's old value in inactive lanes.</summary>
    public bool IsMasked(Statement statement, Variable target) =>
        _masked.TryGetValue(statement, out HashSet<Variable>? targets) && targets.Contains(target);

    /// <summary>Whether a statement without a vector form has to run for each lane, rather than once for all.</summary>
    public bool RunsPerLane(Statement statement) =>
        VectorForms.Obstacle(statement) is not null
        && (statement is PerLane || !statement.Writes().Concat(statement.Inputs()).All(IsUniform));

    /// <summary>Whether the variable only exists inside a <see cref="PerLane"/>.</summary>
    public bool IsLaneLocal(Variable variable) =>
        VectorStatements(Body).OfType<PerLane>().Any(region => Lifetimes.IsLocalTo(variable, region));

    /// <summary>
    /// A little arithmetic is cheaper to do for no lanes than to skip on a branch that is hard to predict.
    /// </summary>
    public bool IsPlain(EquatableArray<Statement> body)
    {
        const int MostStatements = 8;
        List<Statement> all = body.Descendants();
        return all.Count <= MostStatements
            && all.All(statement =>
                statement is If or Tick || (statement is Assign { Value.CanFault: false } && !RunsPerLane(statement))
            );
    }

    private static bool GathersMuchInLoops(Step step)
    {
        // Planning is slow, and most steps read too little to need it.
        return FieldsReadInLoops(step.Body, _ => true) > MostFieldsGatheredInLoops
            && Of(step, CancellationToken.None) is var plan
            && FieldsReadInLoops(plan.Body, load => plan.Stride(load.Index) is null) > MostFieldsGatheredInLoops;

        static int FieldsReadInLoops(EquatableArray<Statement> body, Func<Load, bool> counts) =>
            body.Sum(statement =>
                statement is Loop loop
                    ? loop.Body.Descendants().OfType<Load>().Where(counts).Sum(load => load.Writes().Count())
                    : statement.Bodies().Sum(nested => FieldsReadInLoops(nested, counts))
            );
    }

    private static bool IsWideValue(Expr expr) => expr.Type is { IsPrimitive: true, Bits: 64 };

    private IEnumerable<Variable> VectorOperands(Expr expr) =>
        Stride(expr) is not null
            ? []
            : expr.Operands()
                .SelectMany(operand => operand is Variable variable ? [variable] : VectorOperands(operand));

    private bool HasWideLanes(Expr expr) =>
        !IsUniform(expr)
        && (IsWideValue(expr) || expr.Operands().Any(operand => IsWideValue(operand) || HasWideLanes(operand)));

    /// <summary>
    /// The region is the innermost run of statements that only some lanes may be running. The blocks listed are
    /// the enclosing ones, each with whether lanes have parted since it began.
    /// </summary>
    private void Visit(
        EquatableArray<Statement> body,
        EquatableArray<Statement> region,
        (int Label, bool Parted)[] blocks
    )
    {
        foreach (Statement statement in body)
        {
            switch (statement)
            {
                case If branch when !IsUniform(branch.Condition):
                    foreach (EquatableArray<Statement> side in branch.Bodies())
                        Visit(side, side, Parted(blocks));
                    break;
                case Block block when IsDivergent(block.Label):
                    Visit(block.Body, block.Body, [.. Parted(blocks), (block.Label, true)]);
                    break;
                case Block block:
                    Visit(block.Body, region, [.. blocks, (block.Label, false)]);
                    break;
                case If or Loop:
                    foreach (EquatableArray<Statement> nested in statement.Bodies())
                        Visit(nested, region, blocks);
                    break;
                case Exit exit when blocks.Contains((exit.Label, true)):
                    _changed |= _divergentBlocks.Add(exit.Label);
                    break;
                case PerLane or Outside { Changes.Count: > 0 }:
                    foreach (Variable target in new[] { statement }.Descendants().SelectMany(inner => inner.Writes()))
                        Join(target, null);
                    break;
                default:
                    int? stride =
                        statement is Assign assign ? Stride(assign.Value)
                        : statement.Inputs().All(IsUniform) ? 0
                        : null;
                    foreach (Variable target in statement.Writes())
                        Join(
                            target,
                            region.Count > 0 && Lifetimes.Outlives(target, region) ? Mask(statement, target) : stride
                        );
                    break;
            }
        }

        static (int, bool)[] Parted((int Label, bool)[] blocks) => [.. blocks.Select(block => (block.Label, true))];
    }

    // Loading straight into every lane takes one instruction, and going by way of a scalar takes two.
    private void SpreadLoadedCoefficients()
    {
        List<Statement> all = Body.Descendants();
        List<Variable> coefficients =
        [
            .. all.OfType<Load>()
                .SelectMany(load => load.Writes())
                .Where(target =>
                    target.Type.IsFloating
                    && IsUniform(target)
                    && all.Count(statement => statement.Writes().Contains(target)) == 1
                    && all.Where(statement => statement.Reads().Contains(target))
                        .All(statement =>
                            statement is Assign assign && Stride(assign.Value) is null && !RunsPerLane(assign)
                        )
                ),
        ];
        coefficients.ForEach(coefficient => _strides[coefficient] = null);
    }

    private int? Mask(Statement statement, Variable target)
    {
        if (!_masked.TryGetValue(statement, out HashSet<Variable>? targets))
            _masked[statement] = targets = [];
        targets.Add(target);
        return null;
    }

    private void Join(Variable variable, int? stride)
    {
        bool isKnown = _strides.TryGetValue(variable, out int? old);
        if (isKnown && (old is null || old == stride))
            return;
        _strides[variable] = isKnown ? null : stride;
        _changed = true;
    }
}
