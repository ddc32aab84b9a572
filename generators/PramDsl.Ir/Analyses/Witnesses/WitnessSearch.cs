using PramDsl.Ir.Analyses.Logic;
using PramDsl.Ir.Analyses.Solving;
using PramDsl.Ir.Analyses.Symbolic;

namespace PramDsl.Ir.Analyses.Witnesses;

/// <summary>
/// Looks for rounds in which two accesses collide: among small inputs, and near an example of the solver's.
/// </summary>
internal sealed class WitnessSearch(Step step, CancellationToken cancellation)
{
    private const int SmallRound = 12;
    private const int FewTrials = 8;
    private const int FewSweeps = 2;
    private const int ThoroughCheck = 16_384;

    /// <summary>How many processors each wide trial has.</summary>
    private static readonly int[] WideRounds = [300, 300, 300, 4096, 300, 300, 1100, 300, 300, 300, 300, 1100];

    private readonly Budget _small = new(Limits.SmallWitnesses, cancellation);
    private readonly Budget _wide = new(Limits.WideWitnesses, cancellation);
    private readonly Budget _large = new(Limits.LargeWitnesses, cancellation);
    private readonly List<Variable> _uniforms = [.. Inputs.Uniforms(step)];
    private readonly Dictionary<(int, int), Queue<Witness>> _drafts = [];
    private readonly Dictionary<(int, int), Outside> _hazards = [];
    private IEnumerator<Trial>? _untried;
    private HashSet<Variable>? _read;
    private int _trials;
    private IEnumerator<Trial>? _unswept;
    private int _sweeps;
    private bool _sweptCrowd;
    private Guesses? _guesses;

    private HashSet<Variable> Read => _read ??= Inputs.Read(step);

    private Guesses Guesses => _guesses ??= new Guesses(step, Read);

    /// <summary>
    /// The step as witnesses speak of it. Segments then have one or two items each: that a step needs them no longer
    /// than some greater length is a matter of data, which its author may claim.
    /// </summary>
    public static Step Concrete(Step step)
    {
        if (step.Segmented is null)
            return step;
        Step grid = step.WithEqualSegments();
        return grid.Assuming(Operators.Apply(BinaryOp.Less, grid.Grid!.Extents[0], Constant.Of(3))) with
        {
            Segmented = step.Segmented,
        };
    }

    /// <summary>The first witness among the small inputs, which are tried once for all pairs of accesses.</summary>
    /// <param name="first">The earlier access.</param>
    /// <param name="second">The later one.</param>
    /// <param name="isLikely">
    /// False if the accesses depend on unknown values, so that only a few inputs are worth a try.
    /// </param>
    public Witness? Small(Access first, Access second, bool isLikely)
    {
        (int, int) sites = (first.Site, second.Site);
        _untried ??= Guesses.Small(_small).GetEnumerator();
        for (; ; _trials++)
        {
            if (TakeConfirmed(sites) is { } witness)
                return witness;

            if (_small.IsSpent || (!isLikely && _trials >= FewTrials) || !_untried.MoveNext())
                return null;
            Sweep(_untried.Current, SmallRound);
        }
    }

    /// <summary>A witness made from the example that stopped a proof.</summary>
    public Witness? Near(Attempt attempt, Access first, Access second, bool isLikely)
    {
        (int, int) sites = (first.Site, second.Site);
        if (
            step.Segmented is not null
            || attempt is not { Answer.Example: { } example, Questions: { } questions }
            || Budget.Try(() => Draft(example, questions)) is not { } draft
        )
            return null;
        Witness? found =
            Confirm(draft, sites) is { } witness ? Shrink(witness, sites)
            : isLikely ? null
            : Trial
                .Fills.Select(fill => Confirm(draft, sites, fill))
                .FirstOrDefault(found => found is not null && IsInevitable(found, questions, sites));
        return Checked(found, sites);
    }

    /// <summary>
    /// A witness among many processors, on a few inputs that are tried once for all pairs of accesses. Tiles and hashes
    /// collide only there.
    /// </summary>
    /// <param name="first">The earlier access.</param>
    /// <param name="second">The later one.</param>
    /// <param name="isLikely">False if a proof may still be found, so that only a few inputs are worth a try.</param>
    public Witness? Wide(Access first, Access second, bool isLikely)
    {
        (int, int) sites = (first.Site, second.Site);
        _unswept ??= Guesses
            .Roomy(() => _wide.Part(WideRounds[_sweeps] * Limits.WideProcessor))
            .Where(trial => Budget.Try(trial.IsAllowed))
            .GetEnumerator();
        while (true)
        {
            if (TakeConfirmed(sites) is { } witness)
                return witness;
            if (_wide.IsSpent || _sweeps >= (isLikely ? WideRounds.Length : FewSweeps) || !_unswept.MoveNext())
                return null;
            Sweep(_unswept.Current, WideRounds[_sweeps++]);
        }
    }

    /// <summary>A witness among a few thousand processors on the plainest input, as for a hash.</summary>
    public Witness? Crowded(Access first, Access second)
    {
        if (!_sweptCrowd)
            Sweep(Guesses.Small(_large.Part(Limits.SmallWitnesses)).First(), WideRounds.Max());
        _sweptCrowd = true;
        return TakeConfirmed((first.Site, second.Site));
    }

    /// <summary>The outside code that two accesses were seen to collide beyond, unless it throws.</summary>
    public Outside? HazardTo(Access first, Access second) =>
        _hazards.TryGetValue((first.Site, second.Site), out Outside? hazard) ? hazard : null;

    /// <summary>The search only samples a large round, and a processor that it passed over may fault first.</summary>
    private Witness? Checked(Witness? found, (int, int) sites)
    {
        if (found is null || found.Processors <= Trial.QuickCheck)
            return found;
        var budget = new Budget(Limits.LastCheck, cancellation);
        var trial = new Trial(step, Read, found.Uniforms, [.. found.Lengths], budget)
        {
            MaxProcessorsRun = ThoroughCheck,
        };
        return Budget.Try(() =>
            trial.Confirm(found.First, found.Second, sites, found.CellDependsOnMemory ? found.Fill : null)
        );
    }

    private static Integer Size(Witness witness) =>
        witness
            .Uniforms.OfType<Constant>()
            .Where(value => value.Type.IsInteger)
            .Aggregate(
                (Integer)witness.Lengths.Sum(length => (long)length) + witness.First + witness.Second,
                (sum, value) => sum + Integer.Abs(value.Bits)
            );

    private static IEnumerable<Witness> Smaller(Witness witness)
    {
        int least = Math.Min(witness.First, witness.Second);
        yield return witness with
        {
            First = witness.First - least,
            Second = witness.Second - least,
        };
        yield return witness with
        {
            Lengths = [.. witness.Lengths.Select(_ => 1)],
        };
        yield return witness with
        {
            First = witness.First / 2,
            Second = witness.Second / 2,
        };
        for (int k = 0; k < witness.Uniforms.Count; k++)
        {
            if (witness.Uniforms[k] is { Type.IsInteger: true, Bits: not 0 } value)
                yield return witness with
                {
                    Uniforms =
                    [
                        .. witness.Uniforms.Select((old, m) => m == k ? value with { Bits = value.Bits / 2 } : old),
                    ],
                };
        }
    }

    private void Sweep(Trial trial, int processors) =>
        Budget.Try(() =>
        {
            trial.Sweep(processors, (sites, draft) => DraftsOf(sites).Enqueue(draft));
            return true;
        });

    private Witness Shrink(Witness witness, (int, int) sites)
    {
        while (
            Smaller(witness)
                .Select(smaller => Confirm(smaller, sites))
                .FirstOrDefault(smaller => smaller is not null && Size(smaller) < Size(witness))
                is { } better
        )
            witness = better;
        return witness;
    }

    private Queue<Witness> DraftsOf((int, int) sites) =>
        _drafts.TryGetValue(sites, out Queue<Witness>? drafts) ? drafts : _drafts[sites] = [];

    private Witness? TakeConfirmed((int, int) sites)
    {
        for (Queue<Witness> drafts = DraftsOf(sites); drafts.Count > 0; )
        {
            if (Confirm(drafts.Dequeue(), sites) is { } witness)
                return witness.Processors <= SmallRound ? witness : Checked(Shrink(witness, sites), sites);
        }

        return null;
    }

    private Witness? Confirm(Witness draft, (int, int) sites, int? fill = null)
    {
        var trial = new Trial(step, Read, draft.Uniforms, [.. draft.Lengths], _large);
        Witness? witness = Budget.Try(() => trial.Confirm(draft.First, draft.Second, sites, fill));
        if (fill is null && trial.Hazard is { } hazard)
            _hazards[sites] = hazard;
        return witness;
    }

    /// <summary>
    /// Whether a collision seen with one content of memory is proved to happen with any, as at an offset that both
    /// processors read from one cell.
    /// </summary>
    private bool IsInevitable(Witness witness, Questions questions, (int First, int Second) sites) =>
        Budget.Try(() =>
        {
            SymbolicRun run = questions.Run;
            Dictionary<int, Datum> values = Inputs.Bind(step, witness.Uniforms, witness.Lengths);
            Formula round = Formula.All([
                Formula.Equal(run.Id.Value, witness.First),
                Formula.Equal(questions.OtherId, witness.Second),
                .. run
                    .Inputs.Where(input => input.Key.Type.IsPrimitive)
                    .Select(input => Formula.Equal(input.Value, Polynomial.Of(values[input.Key.Id].Value!))),
            ]);
            return Solver
                .Solve(
                    run.Symbols,
                    round & questions.Escape(run.Visits[sites.First], run.Visits[sites.Second]),
                    _large.Part(Limits.Lemma)
                )
                .IsImpossible;
        });

    private Witness Draft(Example example, Questions questions)
    {
        return new Witness(
            Count(questions.Run.Id.Value, int.MaxValue - 1),
            Count(questions.OtherId, int.MaxValue - 1),
            Cell: 0,
            [
                .. _uniforms.Select(uniform =>
                    Calculator.Number(
                        uniform.Type,
                        uniform.Type.IsFloating
                            ? 1
                            : (long)Interval.Signed(64).Wrap(example.ValueOf(questions.Run.Inputs[uniform]))
                    )
                ),
            ],
            [.. step.Arrays.Select(array => Count(questions.Run.Inputs[array.Length], int.MaxValue))],
            Fill: 0
        );

        int Count(Polynomial value, int most) => (int)new Interval(0, most).Clamp(example.ValueOf(value));
    }
}
