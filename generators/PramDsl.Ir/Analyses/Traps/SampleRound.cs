using PramDsl.Ir.Analyses.Witnesses;

namespace PramDsl.Ir.Analyses.Traps;

/// <summary>The size of a sample round.</summary>
/// <param name="Processors">How many run.</param>
/// <param name="Uniform">The value of each integer uniform, as far as the assumptions allow.</param>
/// <param name="Length">The length of each array.</param>
internal sealed record Scale(int Processors, int Uniform, int Length)
{
    /// <summary>Any uniform may be the number of processors, a block's size or a stride, so all are equal.</summary>
    public static readonly Scale[] Matched = [new(8, 8, 8), new(8, 8, 512)];

    /// <summary>A uniform may also be a short distance in a long round.</summary>
    public static readonly Scale[] Wide = [new(32, 4, 32), new(32, 4, 512)];
}

/// <summary>An access in a sample round.</summary>
/// <param name="Processor">Who made it.</param>
/// <param name="Site">Through which access of the step.</param>
/// <param name="Cell">To which cell.</param>
/// <param name="IsWrite">Whether it is a store.</param>
/// <param name="Moment">
/// When it would happen if processors kept step statement by statement: the place and iteration of each loop around
/// it, and then its site.
/// </param>
internal sealed record SampleAccess(int Processor, int Site, Cell Cell, bool IsWrite, int[] Moment)
{
    public bool IsBefore(SampleAccess other) =>
        Moment.Zip(other.Moment, (mine, theirs) => mine - theirs).FirstOrDefault(difference => difference != 0) < 0;
}

/// <summary>
/// Runs a small round on the kind of input that an author has in mind. A trap is a guess about intent, so it rests on
/// what happens in such a round, not on what some input might bring about.
/// </summary>
internal sealed class SampleRound
{
    private const int MostStatementsPerProcessor = 1500;
    private const int MostTriesOfUniforms = 40;

    private readonly Step _step;
    private readonly HashSet<int> _indexArrays;
    private readonly HashSet<Variable> _roundSizes;
    private readonly bool _isFlat;
    private readonly Dictionary<(Cell, int Leaf), int> _data = [];
    private readonly Dictionary<Cell, Datum[]> _written = [];
    private readonly List<int> _loops = [];
    private readonly List<SampleAccess> _accesses = [];
    private Dictionary<int, Datum> _variables = [];
    private uint _dice = 1;
    private int _processor;
    private int _statementsLeft;

    private SampleRound(Step step, Flow flow, bool isFlat)
    {
        (_step, _isFlat) = (step, isFlat);
        _roundSizes = [.. step.Body.Take(step.Preamble.Bounds).Descendants().SelectMany(bound => bound.Reads())];
        _indexArrays =
        [
            .. flow.SourcesOf(step.Accesses.Select(access => access.Index)).Loads.Select(load => load.Array),
        ];
    }

    private enum Ending
    {
        Finished = -1,
        Stopped = -2,
    }

    /// <summary>The accesses of a round, processor by processor. There are none if no uniforms were found.</summary>
    /// <param name="step">The step.</param>
    /// <param name="flow">Its flow.</param>
    /// <param name="scale">The round's size.</param>
    /// <param name="isFlat">
    /// Whether the arrays that give indices hold 1 everywhere. Otherwise cell k holds k + 1, which is at once a list,
    /// a set of distinct ids and a table of offsets.
    /// </param>
    public static List<SampleAccess> Run(Step step, Flow flow, Scale scale, bool isFlat)
    {
        step = step.WithEqualSegments();

        // A grid is a square or a cube, small enough to run whole.
        if (step.Grid is { Coordinates.Count: var dimensions })
            scale = new Scale(1 << (2 * dimensions), Uniform: 4, Math.Max(scale.Length, 16));
        var round = new SampleRound(step, flow, isFlat);
        Dictionary<int, Datum>? inputs = Enumerable
            .Range(0, MostTriesOfUniforms)
            .Select(attempt => round.ChooseInputs(scale, isVaried: attempt > 0))
            .FirstOrDefault(candidate => round.Start(candidate, 0, step.Assumptions) == (int)Ending.Finished);
        for (int id = 0; id < scale.Processors && inputs is not null; id++)
            round.Start(inputs, id, step.Body);
        return round._accesses;
    }

    private Dictionary<int, Datum> ChooseInputs(Scale scale, bool isVaried) =>
        Inputs.Bind(
            _step,
            [
                .. Inputs
                    .Uniforms(_step)
                    .Select(uniform =>
                        Calculator.Number(
                            uniform.Type,
                            (_step.Grid is null && _roundSizes.Contains(uniform) ? scale.Processors : scale.Uniform)
                                << (isVaried ? Roll(4) : 0)
                        )
                    ),
            ],
            _step.Arrays.Select(_ => scale.Length)
        );

    private int Start(Dictionary<int, Datum> inputs, int id, EquatableArray<Statement> body)
    {
        _variables = new(inputs) { [_step.Id.Id] = new Datum(Constant.Of(id)) };
        (_processor, _statementsLeft) = (id, MostStatementsPerProcessor);
        _written.Clear();
        return Run(body);
    }

    /// <summary>Gives the label that the statements exit to, or an <see cref="Ending"/>.</summary>
    private int Run(EquatableArray<Statement> body)
    {
        int ending = --_statementsLeft < 0 ? (int)Ending.Stopped : (int)Ending.Finished;
        for (int k = 0; k < body.Count && ending == (int)Ending.Finished; k++, _statementsLeft--)
            ending = Run(body[k]);
        return ending;
    }

    private int Run(Statement statement)
    {
        switch (statement)
        {
            case Assign assign:
                _variables[assign.Target.Id] = Calculator.Evaluate(assign.Value, _variables);
                break;
            case Access access when ValueOf(access.Index) is { Bits: >= 0 } index:
                Touch(access, new Cell(access.Array, (int)index.Bits));
                break;
            case Access or Throw:
                return (int)Ending.Stopped;
            case If branch:
                return Run((ValueOf(branch.Condition)?.Bits ?? Roll(2)) != 0 ? branch.Then : branch.Else);
            case Block block:
                int label = Run(block.Body);
                return label == block.Label ? (int)Ending.Finished : label;
            case Exit exit:
                return exit.Label;
            case Loop loop:
                return Repeat(loop);
            default:
                foreach (Variable changed in statement.Writes())
                    _variables[changed.Id] = default;
                break;
        }

        return (int)Ending.Finished;
    }

    private int Repeat(Loop loop)
    {
        // Sites rise in program order, so a loop's first one places it among the accesses around it.
        _loops.AddRange([loop.Body.Descendants().OfType<Access>().FirstOrDefault()?.Site ?? 0, 0]);
        int ending;
        while ((ending = Run(loop.Body)) == (int)Ending.Finished)
            _loops[_loops.Count - 1]++;
        _loops.RemoveRange(_loops.Count - 2, 2);
        return ending;
    }

    private int Roll(int sides) => (int)((_dice = (_dice * 1664525) + 1013904223) >> 16) % sides;

    private Constant? ValueOf(Expr expr) => Calculator.Evaluate(expr, _variables).Value;

    private void Touch(Access access, Cell cell)
    {
        _accesses.Add(new SampleAccess(_processor, access.Site, cell, access is Store, [.. _loops, access.Site]));
        if (access is Store store)
            _written[cell] = [.. store.Values.Select(value => Calculator.Evaluate(value, _variables))];
        for (int leaf = 0; access is Load load && leaf < load.Targets.Count; leaf++)
        {
            if (load.Targets[leaf] is { } target)
                _variables[target.Id] = _written.TryGetValue(cell, out Datum[]? own)
                    ? own[leaf]
                    : new Datum(Calculator.Number(target.Type, Contents(cell, leaf, target.Type)));
        }
    }

    private int Contents(Cell cell, int leaf, IrType type) =>
        _indexArrays.Contains(cell.Array) && type.IsInteger ? (_isFlat ? 1 : cell.Index + leaf + 1)
        : _data.TryGetValue((cell, leaf), out int known) ? known
        : _data[(cell, leaf)] = Roll(type.IsBool ? 2 : 16);
}
