using System.Runtime.InteropServices;

namespace PramDsl;

// What a library of algorithms needs beyond a program of one's own.
public sealed unsafe partial class Pram
{
    /// <summary>As an int this is far out of range, and as a double it is huge.</summary>
    private const byte UnwrittenByte = 0x7B;

    /// <summary>
    /// Keeps other threads out until it is disposed. An algorithm of many calls takes one for its whole run, so that
    /// another thread's scopes cannot come between its own.
    /// </summary>
    /// <exception cref="InvalidOperationException">Another thread is using the machine.</exception>
    public MachineTurn TakeTurn() => NextTurn().Take();

    /// <summary>
    /// A new array whose every cell will be written before it is used, which saves a pass over memory. Until then the
    /// cells hold anything; the simulator fills them with nonsense, so that a test shows any reliance on them.
    /// </summary>
    /// <typeparam name="T">The type of a cell.</typeparam>
    /// <param name="length">How many cells it has.</param>
    public Shared<T> AllocateUninitialized<T>(int length)
        where T : unmanaged
    {
        using MachineTurn turn = TakeTurn();
        Shared<T> array = NewArray<T>(length);

        // A page shows cells before they are written, where nonsense would distract.
        if (IsSimulator)
            NativeMemory.Fill(
                array.First,
                (nuint)length * (nuint)sizeof(T),
                Options.Trace is null ? UnwrittenByte : default
            );
        return array;
    }

    /// <summary>
    /// Runs rounds that the machine's cost and trace leave out, such as the packing of an answer, and gives what they
    /// cost by themselves, for the caller to report. Natively that cost is all zeroes.
    /// </summary>
    /// <typeparam name="T">What the rounds give.</typeparam>
    /// <param name="rounds">The rounds.</param>
    public (T Result, PramCost Cost) CountApart<T>(Func<T> rounds)
    {
        ArgumentNullException.ThrowIfNull(rounds);
        using MachineTurn turn = TakeTurn();
        return Meter is null ? (rounds(), default) : Meter.CountApart(rounds);
    }

    /// <summary>Refuses at once a run that the memory limit would stop later. It reserves nothing.</summary>
    /// <param name="bytes">What its arrays will hold at once.</param>
    /// <param name="simulatorShare">What the simulator's tables add to that, as a share of it.</param>
    /// <exception cref="PramMemoryLimitException">The machine's limit leaves less room.</exception>
    public void RequireRoom(long bytes, double simulatorShare = 0)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(bytes);
        if (!double.IsFinite(simulatorShare) || simulatorShare < 0)
            throw new ArgumentOutOfRangeException(
                nameof(simulatorShare),
                simulatorShare,
                "The share must be finite, and not negative."
            );
        using MachineTurn turn = TakeTurn();
        ThrowIfStopped();
        Arena.RequireRoom(bytes, simulatorShare);
    }

    private Shared<T> NewArray<T>(int length)
        where T : unmanaged
    {
        ThrowIfStopped();
        ArgumentOutOfRangeException.ThrowIfNegative(length);
        return new Shared<T>(Arena.Allocate(length, sizeof(T)), 0, length);
    }
}
