namespace PramDsl;

/// <summary>The settings of a machine.</summary>
public sealed record PramOptions
{
    /// <summary>
    /// The most that the simulator allows: a step runs under this model or its own, whichever is stricter.
    /// Under EREW, what the host reads also costs a broadcast. The native back end checks nothing.
    /// </summary>
    public PramModel? Model { get; init; }

    /// <summary>
    /// The seed for randomised algorithms, and for the simulator's choice of winner under the Arbitrary model.
    /// </summary>
    public long Seed { get; init; }

    /// <summary>
    /// How many processors the simulator has; by default, as many as are asked for. In a round each takes every p-th
    /// id, and a fork takes its longest branch's time plus its work over p. Results do not change.
    /// </summary>
    public int? Processors { get; init; }

    /// <summary>
    /// Which plan algorithms follow; by default fine on the simulator and coarse natively. Either back end runs either.
    /// </summary>
    public PramGrain? Grain { get; init; }

    /// <summary>The most threads that the native back end uses; by default, one for each core.</summary>
    public int? Threads { get; init; }

    /// <summary>
    /// The most bytes that the machine may take at once for arrays, snapshots, logs and the simulator's tables.
    /// Borrowed input, a trace and half a megabyte of buffers for each thread do not count.
    /// </summary>
    public long? MemoryLimit { get; init; }

    /// <summary>Ends the run with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>Records the run, to be saved as a web page. Only the simulator takes this.</summary>
    public PramTrace? Trace { get; init; }

    /// <summary>Lets tests and benchmarks choose narrower vectors than the hardware has; 0 is scalar code.</summary>
    internal int MostVectorBits { get; init; } = int.MaxValue;

    /// <summary>Lets tests decide when the helpers of forks arrive.</summary>
    internal Native.HelperPool Helpers { get; init; } = Native.HelperPool.Shared;

    internal void Validate()
    {
        if (Model is { } model && !Enum.IsDefined(model))
            throw new ArgumentOutOfRangeException(nameof(Model), model, "There is no such model.");
        if (Grain is { } grain && !Enum.IsDefined(grain))
            throw new ArgumentOutOfRangeException(nameof(Grain), grain, "There is no such grain.");
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(Processors ?? 1, nameof(Processors));
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(Threads ?? 1, nameof(Threads));
        ArgumentOutOfRangeException.ThrowIfNegative(MemoryLimit ?? 0, nameof(MemoryLimit));
    }
}
