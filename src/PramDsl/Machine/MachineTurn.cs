using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace PramDsl;

/// <summary>
/// One thread's use of a machine, during which any other thread is refused. A thread may take a turn within its own.
/// It comes from <see cref="Pram.TakeTurn"/>.
/// </summary>
[StackTraceHidden]
public readonly ref struct MachineTurn
{
    internal const string Rule =
        "One thread at a time may use a machine: give each thread its own, or lock around all use of a shared one.";

    internal const long OfFinishedBranch = BranchMark | unchecked((uint)Finished);

    private const long OneTurn = 1L << 32;
    private const long BranchMark = long.MinValue;
    private const int Forking = -1;
    private const int Finished = -2;
    private const string BranchRule =
        "A branch must use the Pram that it is given, as p in pram.Fork(p => ..., p => ...).";

    // The machine's word has the holder's id, or 0, in its low half, and counts the finished turns in its high half.
    // A branch's word belongs to its thread from start to end. Negative holders stand for states that refuse everyone.
    private readonly ref long _word;
    private readonly long _before;
    private readonly long _during;

    /// <summary>Notes that the machine is free, or already this thread's, without taking it yet.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal MachineTurn(ref long word)
    {
        int thread = Environment.CurrentManagedThreadId;
        _word = ref word;
        _before = Volatile.Read(ref word);
        _during = (_before & -OneTurn) + thread;
        if ((int)_before != 0 && _before != _during)
            throw Clash(_before);
    }

    private MachineTurn(ref long word, long before, long during)
    {
        _word = ref word;
        (_before, _during) = (before, during);
    }

    internal static long OfBranch(int thread) => BranchMark + thread;

    internal static long WhileForking(long word) => word | unchecked((uint)Forking);

    internal static bool IsForking(long word) => (int)word == Forking;

    /// <summary>For what must be done even if the machine is being misused.</summary>
    internal static MachineTurn WaitFor(ref long word)
    {
        int thread = Environment.CurrentManagedThreadId;
        for (; ; Thread.Yield())
        {
            long before = Volatile.Read(ref word);
            if ((int)before == thread)
                return new MachineTurn(ref word, before, before);
            if ((int)before == 0 && Interlocked.CompareExchange(ref word, before + thread, before) == before)
                return new MachineTurn(ref word, before, before + thread);
        }
    }

    /// <summary>
    /// Takes the machine, unless this turn has it already. Throws if another thread has had it since the turn was
    /// made, so whatever was checked since then still holds.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal MachineTurn Take()
    {
        if (_word != _during && Interlocked.CompareExchange(ref _word, _during, _before) != _before)
            throw Clash(_word);
        return this;
    }

    /// <summary>Ends the turn.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Dispose()
    {
        // A copy of a turn that has ended must not end a later one. A default turn has no word to read.
        if (_before != _during && _word == _during)
            Volatile.Write(ref _word, _before + OneTurn);
    }

    private static InvalidOperationException Clash(long word) =>
        new(
            (int)word switch
            {
                Forking => $"A Pram, or one of its scopes, was used while it was waiting for its fork. {BranchRule}",
                Finished => $"A Pram, or one of its scopes, was used after its branch had ended. {BranchRule}",
                > 0 when (word & -OneTurn) == BranchMark =>
                    $"A branch's Pram was used by another branch, or another thread. {BranchRule}",
                int holder => $"Thread {Environment.CurrentManagedThreadId} used a Pram while "
                    + $"{(holder == 0 ? "another thread" : $"thread {holder}")} was using it. {Rule}",
            }
        );
}
