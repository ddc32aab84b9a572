using System.Runtime.CompilerServices;
using PramDsl.Memory;
using PramDsl.Native;
using PramDsl.Simulation;
using PramDsl.Tracing;

namespace PramDsl;

/// <summary>
/// A parallel random-access machine: shared memory, and rounds of processors. One thread at a time may use it;
/// a call that overlaps another thread's throws <see cref="InvalidOperationException"/>.
/// </summary>
public sealed unsafe partial class Pram : IDisposable
{
    private static readonly PramOptions Defaults = new();

    private readonly CostAccount? _account;
    private long _turns;
    private Stamps? _stamps;
    private bool _isDisposed;

    private Pram(PramOptions options, bool isSimulator)
    {
        options.Validate();
        if (options.Trace is not null && !isSimulator)
            throw new ArgumentException("Only the simulator can record a trace.", nameof(options));
        Options = options;
        Meter = isSimulator ? new CostMeter(options) : null;
        _account = Meter?.Account;
        Worker = new Worker(this, new Budget(options.MemoryLimit, ReleaseIdle));
        Backend = Worker.Backend;
    }

    /// <summary>
    /// Whether this is the simulator. An algorithm should ask for <see cref="Grain"/> instead, so that the simulator
    /// can check all that it does.
    /// </summary>
    public bool IsSimulator => Meter is not null;

    /// <summary>Which plan algorithms should follow; see <see cref="PramOptions.Grain"/>.</summary>
    public PramGrain Grain => Options.Grain ?? (IsSimulator ? PramGrain.Fine : PramGrain.Coarse);

    /// <summary>The seed that randomised algorithms pass to <see cref="PramRandom"/>.</summary>
    public long Seed => Options.Seed;

    /// <summary>What the run has cost so far; in a branch, what that branch has.</summary>
    public PramCost Cost => _account?.Total ?? new PramCost(NativeRounds, 0, 0, 0, 0);

    /// <summary>
    /// The cost of each step so far, in the order of their first launches. Empty on the native back end.
    /// </summary>
    public IReadOnlyList<StepCost> StepCosts
    {
        get
        {
            using MachineTurn turn = TakeTurn();
            return Meter?.Steps ?? [];
        }
    }

    /// <summary>The weakest model that allows all that the run has done. Null on the native back end.</summary>
    public PramModel? WeakestModel => Meter?.WeakestModel;

    internal PramOptions Options { get; }

    internal Worker Worker { get; }

    internal Budget Budget => Worker.Budget;

    internal Arena Arena => Worker.Arena;

    internal NativeBackend Backend { get; }

    internal CostMeter? Meter { get; }

    internal long NativeRounds { get; set; }

    /// <summary>Null unless the rounds that are now running belong in a trace.</summary>
    internal Film? Film => Meter is { IsCounting: true } ? Options.Trace?.Film : null;

    internal Stamps Stamps => Worker.Machine._stamps ??= new Stamps(Budget);

    /// <summary>A machine that checks every access against the model, and counts the cost.</summary>
    /// <param name="options">Its settings.</param>
    public static Pram Simulator(PramOptions? options = null) => new(options ?? Defaults, isSimulator: true);

    /// <summary>A machine that runs processors as vector lanes on threads.</summary>
    /// <param name="options">Its settings.</param>
    public static Pram Native(PramOptions? options = null) => new(options ?? Defaults, isSimulator: false);

    /// <summary>
    /// States, at the top of a step, a condition on its uniform values and lengths. The analyzer relies on it,
    /// and a launch for which it is false throws <see cref="ArgumentException"/>.
    /// </summary>
    /// <param name="condition">What holds for every launch.</param>
    public static void Assume(bool condition)
    {
        if (!condition)
            throw new ArgumentException("An assumption is false.", nameof(condition));
    }

    /// <summary>A round for a step's generated overload to run.</summary>
    /// <param name="processors">How many processors take part. A round of none does nothing.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Round Round(int processors)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(processors);
        return new Round(this, processors);
    }

    /// <summary>A new array of zeroed cells.</summary>
    /// <typeparam name="T">The type of a cell.</typeparam>
    /// <param name="length">How many cells it has.</param>
    public Shared<T> Allocate<T>(int length)
        where T : unmanaged
    {
        using MachineTurn turn = TakeTurn();
        Shared<T> array = NewArray<T>(length);
        Backend.Clear(array.First, length);
        return array;
    }

    /// <summary>
    /// Copies values into a new array. Between two rounds this costs a unit of simulated time for each.
    /// </summary>
    /// <typeparam name="T">The type of a cell.</typeparam>
    /// <param name="values">The values.</param>
    public Shared<T> Load<T>(ReadOnlySpan<T> values)
        where T : unmanaged
    {
        using MachineTurn turn = TakeTurn();
        Shared<T> array = NewArray<T>(values.Length);
        fixed (T* source = values)
            Backend.Copy(source, array.First, values.Length);
        Meter?.Transfer(values.Length);
        return array;
    }

    /// <summary>
    /// Lends the caller's values to the machine as a read-only array, without a copy. It costs what <see cref="Load"/>
    /// does.
    /// </summary>
    /// <typeparam name="T">The type of a cell.</typeparam>
    /// <typeparam name="TResult">What the work returns.</typeparam>
    /// <param name="values">The values, which nothing may change meanwhile.</param>
    /// <param name="use">The work. The array is freed when it returns.</param>
    public TResult Borrow<T, TResult>(ReadOnlySpan<T> values, Func<Shared<T>, TResult> use)
        where T : unmanaged
    {
        ArgumentNullException.ThrowIfNull(use);
        fixed (T* first = values)
        {
            // The work is the caller's own code, which may hand the machine to another thread and back.
            Allocation borrowed;
            using (TakeTurn())
            {
                ThrowIfStopped();
                borrowed = Arena.Borrow(first, values.Length, sizeof(T));
                Meter?.Transfer(values.Length);
            }

            try
            {
                return use(new Shared<T>(borrowed, 0, values.Length));
            }
            finally
            {
                // The values may move after this, so no round of another thread can be left reading them.
                using (MachineTurn.WaitFor(ref _turns))
                    Arena.Free(borrowed);
            }
        }
    }

    /// <summary>One cell's value, for host code to decide what comes next. It costs a unit of simulated time.</summary>
    /// <typeparam name="T">The type of a cell.</typeparam>
    /// <param name="array">The array.</param>
    /// <param name="index">The cell's position.</param>
    public T Read<T>(Shared<T> array, int index)
        where T : unmanaged
    {
        using MachineTurn turn = TakeTurn();
        ThrowIfStopped();
        Allocation allocation = array.Live(this, nameof(array));
        T value = new CompilerServices.Cells<T>(array.First, array.Length)[index];
        Independence?.TouchFromHost(allocation, array.First, index, 1, Touch.Read, "Pram.Read");
        Meter?.HostRead();
        return value;
    }

    /// <summary>Opens a scope for temporaries.</summary>
    public PramScope Scope()
    {
        using MachineTurn turn = TakeTurn();
        return new PramScope(this);
    }

    /// <summary>Frees an array before its scope ends.</summary>
    /// <typeparam name="T">The type of a cell.</typeparam>
    /// <param name="array">The whole array, not a slice.</param>
    public void Free<T>(Shared<T> array)
        where T : unmanaged
    {
        using MachineTurn turn = TakeTurn();
        Allocation allocation = array.Live(this, nameof(array));
        if (allocation.Cells != array.Length)
            throw new ArgumentException("A slice cannot be freed, only its whole array.", nameof(array));
        Independence?.Free(allocation);
        Arena.Free(allocation, _lastSerialBefore);
    }

    /// <summary>Frees every array. The cost stays readable.</summary>
    public void Dispose()
    {
        using MachineTurn turn = TakeTurn();
        if (_depth > 0)
            throw new InvalidOperationException("A branch's Pram ends with its branch, and cannot be disposed.");
        Close();
    }

    internal void Close()
    {
        _isDisposed = true;
        Backend.Dismiss();
        Worker.Crew?.Dismiss();
        _stamps?.ReleaseIdle();
        Arena.Dispose();
        Budget.Dispose();
    }

    internal MachineTurn NextTurn() => new(ref _turns);

    internal CostMeter.Pause Uncounted() => new(Meter);

    internal void ThrowIfStopped()
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        Options.Cancellation.ThrowIfCancellationRequested();
    }

    private void ReleaseIdle()
    {
        _stamps?.ReleaseIdle();
        Worker.Independence?.ReleaseIdle();
    }
}
