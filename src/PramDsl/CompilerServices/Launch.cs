using System.ComponentModel;
using System.Diagnostics;
using PramDsl.Memory;
using PramDsl.Native;
using PramDsl.Simulation;

namespace PramDsl.CompilerServices;

/// <summary>One launch of a step: it checks the arguments, then runs the executor on the machine's back end.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[StackTraceHidden]
public unsafe ref struct Launch
{
    /// <summary>
    /// A snapshot copies the whole array, so it is only taken if there is a processor for every so many cells.
    /// </summary>
    private const int MostSnapshotCellsPerProcessor = 64;

    private readonly Pram _machine;
    private readonly StepInfo _step;
    private readonly int _processors;
    private readonly Shape _shape;

    /// <summary>
    /// Generated code may throw while it checks the arguments, and would not give the machine back. So the turn is
    /// taken only after that: by the first call that changes the machine, and from then on to the end of the round.
    /// </summary>
    private readonly MachineTurn _turn;

    private int _longestArray;

    /// <summary>Starts a launch.</summary>
    public Launch(Round round, StepInfo step)
    {
        _machine = round.Machine ?? throw new ArgumentException("A round comes from Pram.Round.", nameof(round));
        (_step, _processors, _shape) = (step, round.Processors, round.Shape);
        if (Math.Max(_shape.Dimensions, 1) != step.Dimensions)
            throw WrongDimensions(step, _shape);
        _turn = _machine.NextTurn();
        _machine.ThrowIfStopped();
        _machine.Independence?.BeginLaunch();
    }

    /// <summary>Whether the round has no processors, and so needs no executor.</summary>
    public readonly bool IsEmpty => _processors == 0;

    /// <summary>Whether the round runs natively.</summary>
    public readonly bool IsNative => !_machine.IsSimulator;

    /// <summary>Whether the round is being traced, and so wants to be shown its uniform arguments.</summary>
    public readonly bool IsTraced => _machine.Film is not null;

    /// <summary>The width of the vectors to use: 512, 256 (in halves where the hardware has 128) or 0.</summary>
    public readonly int VectorBits => RegisterBits == 128 ? 256 : RegisterBits;

    /// <summary>The same for code that also has a loop for 128 bits.</summary>
    public readonly int RegisterBits => _machine.Backend.VectorBits;

    /// <summary>The rows in each layer of a round that is a grid.</summary>
    public readonly int Rows => _shape.Rows;

    /// <summary>The processors in each row of a round that is a grid.</summary>
    public readonly int Columns => _shape.Columns;

    /// <summary>Those whose items are the round's processors.</summary>
    public readonly Segments Segments => _shape.Places!.Segments;

    /// <summary>On the simulator, the segment of each processor of such a round.</summary>
    public readonly Shared<int> Segment => _shape.Places!.Segment;

    /// <summary>On the simulator, each processor's place within its segment.</summary>
    public readonly Shared<int> Item => _shape.Places!.Item;

    /// <summary>On the simulator, where each processor's segment ends.</summary>
    public readonly Shared<int> End => _shape.Places!.End;

    private readonly NativeRound Native => new(_machine, _step, _processors, _longestArray);

    /// <summary>Throws if a written array overlaps another argument.</summary>
    public static void RequireApart<TWritten, TOther>(
        Cells<TWritten> written,
        string writtenName,
        Cells<TOther> other,
        string otherName
    )
        where TWritten : unmanaged
        where TOther : unmanaged
    {
        if (
            written.Length > 0
            && other.Length > 0
            && (byte*)written.First < (byte*)(other.First + other.Length)
            && (byte*)other.First < (byte*)(written.First + written.Length)
        )
            throw Overlap(writtenName, otherName);
    }

    /// <summary>Checks an array argument, and gives its cells.</summary>
    public Cells<T> Open<T>(Shared<T> array, string name, bool isWritten)
        where T : unmanaged
    {
        Allocation allocation = array.Live(_machine, name);
        if (isWritten && allocation.IsReadOnly)
            throw ReadOnly(name, allocation);
        _machine.Independence?.AddArgument(array.First, array.Length, allocation);
        _longestArray = Math.Max(_longestArray, array.Length);
        return new Cells<T>(array.First, array.Length);
    }

    /// <inheritdoc cref="Open{T}"/>
    public Cells<int> Open(Distinct array, string name, bool isWritten) =>
        Open(array.Checked(_machine, name), name, isWritten);

    /// <inheritdoc cref="Open{T}"/>
    public Cells<int> Open(Segments array, string name, bool isWritten) =>
        Open(array.Checked(_machine, name), name, isWritten);

    /// <summary>Throws unless the round is over the segments with these starts.</summary>
    public readonly void RequireSegments(Cells<int> starts)
    {
        if (_shape.Places is null || Segments.Starts.First != starts.First)
            throw new InvalidOperationException($"The segments of {_step.Name} changed while it was being launched.");
    }

    /// <summary>Gives the trace a uniform argument.</summary>
    public readonly void Show<T>(string name, T value)
        where T : unmanaged
    {
        _turn.Take();
        _machine.Film?.Show(name, value);
    }

    /// <summary>Whether copying an array costs no more than a constant for each processor.</summary>
    public readonly bool CanAffordSnapshot(int cells) =>
        cells <= (long)MostSnapshotCellsPerProcessor * (_processors + 4L);

    /// <summary>A copy of an array that lasts until the round ends.</summary>
    public readonly Cells<T> Snapshot<T>(Cells<T> cells)
        where T : unmanaged
    {
        _turn.Take();
        try
        {
            return Native.Snapshot(cells);
        }
        catch
        {
            Abandon();
            throw;
        }
    }

    /// <summary>
    /// The same for a round that may write few cells, and buffers no other array. If this gives a log, the copy is not
    /// made while the log is open.
    /// </summary>
    public readonly Cells<T> Snapshot<T>(Cells<T> cells, out WriteLog<T>? log)
        where T : unmanaged
    {
        _turn.Take();
        try
        {
            return Native.Snapshot(cells, out log);
        }
        catch
        {
            Abandon();
            throw;
        }
    }

    /// <summary>A log of writes to an array, committed when the round ends.</summary>
    public readonly WriteLog<T> Log<T>(Cells<T> cells)
        where T : unmanaged
    {
        _turn.Take();
        return Native.Log(cells);
    }

    /// <summary>A log of combining writes to an array, committed when the round ends.</summary>
    public readonly CombiningLog<T, TOperator> CombiningLog<T, TOperator>(Cells<T> cells)
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T>
    {
        _turn.Take();
        return Native.CombiningLog<T, TOperator>(cells);
    }

    /// <summary>Runs a step that returns nothing.</summary>
    public readonly void Run<TExecutor>(scoped ref TExecutor executor)
        where TExecutor : struct, IVoidExecutor
    {
        using MachineTurn turn = _turn.Take();
        if (IsEmpty)
            return;
        if (_machine.Meter is { } meter)
            SimulatedRound.Run(_machine, meter, _step, _processors, _shape, ref executor, null);
        else
            Native.Run(ref executor);
    }

    /// <summary>Runs a step and gives a new array of its results.</summary>
    public readonly Shared<T> Map<TExecutor, T>(scoped ref TExecutor executor)
        where TExecutor : struct, IValueExecutor<T>
        where T : unmanaged
    {
        using MachineTurn turn = _turn.Take();
        return IsEmpty ? _machine.Allocate<T>(0)
            : IsNative ? Native.Map<TExecutor, T>(ref executor)
            : SimulateMap<TExecutor, T>(ref executor);
    }

    /// <summary>Runs a bool step and gives a new array of its results.</summary>
    public readonly Shared<bool> Map<TExecutor>(scoped ref TExecutor executor)
        where TExecutor : struct, IBoolExecutor
    {
        using MachineTurn turn = _turn.Take();
        return IsEmpty ? _machine.Allocate<bool>(0)
            : IsNative ? Native.MapMarks(ref executor)
            : SimulateMap<TExecutor, bool>(ref executor);
    }

    /// <summary>Runs a step and combines its results.</summary>
    public readonly T Reduce<TExecutor, T, TOperator>(scoped ref TExecutor executor, ReducingRound<TOperator> round)
        where TExecutor : struct, IValueExecutor<T>
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T>
    {
        using MachineTurn turn = _turn.Take();
        return IsEmpty ? round.Operator.Identity
            : IsNative ? Native.Reduce<TExecutor, T, TOperator>(ref executor, round.Operator)
            : SimulateReduction<TExecutor, T, TOperator>(ref executor, round.Operator);
    }

    /// <summary>Runs a bool step and combines its results.</summary>
    public readonly bool Reduce<TExecutor, TOperator>(scoped ref TExecutor executor, ReducingRound<TOperator> round)
        where TExecutor : struct, IBoolExecutor
        where TOperator : unmanaged, IOperator<bool>
    {
        using MachineTurn turn = _turn.Take();
        return IsEmpty ? round.Operator.Identity
            : IsNative ? Native.ReduceMarks(ref executor, round.Operator)
            : SimulateReduction<TExecutor, bool, TOperator>(ref executor, round.Operator);
    }

    /// <summary>Runs a bool step and keeps the ids of the processors that return true.</summary>
    public readonly Shared<int> Keep<TExecutor>(scoped ref TExecutor executor)
        where TExecutor : struct, IBoolExecutor
    {
        using MachineTurn turn = _turn.Take();
        if (IsEmpty)
            return _machine.Allocate<int>(0);
        if (IsNative)
            return Native.Keep<TExecutor, int>(ref executor, items: null);
        using PramScope scope = _machine.Scope();
        return scope.Keep(TreeRounds.KeepIds(_machine, Simulate<TExecutor, bool>(ref executor)));
    }

    /// <summary>Runs a bool step and keeps the items of the processors that return true.</summary>
    public readonly Shared<T> Keep<TExecutor, T>(scoped ref TExecutor executor, KeepingRound<T> round)
        where TExecutor : struct, IBoolExecutor
        where T : unmanaged
    {
        using MachineTurn turn = _turn.Take();
        if (IsEmpty)
            return _machine.Allocate<T>(0);
        if (IsNative)
            return Native.Keep<TExecutor, T>(ref executor, round.Items.First);
        using PramScope scope = _machine.Scope();
        return scope.Keep(TreeRounds.Keep(_machine, Simulate<TExecutor, bool>(ref executor), round.Items));
    }

    /// <summary>Checks that a round has an item for each processor.</summary>
    public readonly void RequireItems<T>(KeepingRound<T> round)
        where T : unmanaged
    {
        round.Items.Live(_machine, "items");
        if (round.Items.Length < _processors)
            throw new ArgumentException(
                $"A round of {_processors} processors cannot keep from {round.Items.Length} items.",
                nameof(round)
            );
    }

    private static ArgumentException WrongDimensions(StepInfo step, Shape round) =>
        new(
            $"The step {step.Name} has {step.Dimensions} dimension{(step.Dimensions == 1 ? "" : "s")}, "
                + $"but its round has {Math.Max(round.Dimensions, 1)}. Give Pram.Round a size for each.",
            nameof(round)
        );

    private static ArgumentException Overlap(string written, string other) =>
        new(
            $"The step writes '{written}', which overlaps '{other}'. "
                + "Give it the whole array alone, and take any slice or row within the step.",
            written
        );

    private static ArgumentException ReadOnly(string name, Allocation allocation) =>
        new($"The step writes '{name}', which is {allocation.WhyReadOnly} and so read-only.", name);

    // The round will not run, so nothing else would give back what it already holds.
    private readonly void Abandon()
    {
        _machine.Backend.Scratch.Release();
        _turn.Dispose();
    }

    private readonly Shared<T> SimulateMap<TExecutor, T>(scoped ref TExecutor executor)
        where TExecutor : struct, IExecutor
        where T : unmanaged
    {
        using PramScope scope = _machine.Scope();
        return scope.Keep(Simulate<TExecutor, T>(ref executor));
    }

    private readonly T SimulateReduction<TExecutor, T, TOperator>(scoped ref TExecutor executor, TOperator operation)
        where TExecutor : struct, IExecutor
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T>
    {
        using PramScope scope = _machine.Scope();
        return TreeRounds.Reduce(_machine, Simulate<TExecutor, T>(ref executor), operation);
    }

    private readonly Shared<T> Simulate<TExecutor, T>(scoped ref TExecutor executor)
        where TExecutor : struct, IExecutor
        where T : unmanaged
    {
        Shared<T> results = _machine.AllocateUninitialized<T>(_processors);
        SimulatedRound.Run(_machine, _machine.Meter!, _step, _processors, _shape, ref executor, results.First);
        return results;
    }
}
