using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace PramDsl.CompilerServices;

/// <summary>
/// One thread's way through a store with which many processors may put the same value in one cell. Threads share a
/// cache line that they read, but take turns with one that they write. So it looks first, for as long as it mostly
/// finds the value there, which is as good as having written it just then.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[StackTraceHidden]
public unsafe struct FlagWriter
{
    private const int MostCredit = 64;
    private const int WritesWithoutLooking = 32;

    /// <summary>A look in vain is a mispredicted branch, which one store does not outweigh, and a vector's do.</summary>
    private const int CostOfOneInVain = 8;

    /// <summary>If negative, it counts the writes until the next look.</summary>
    private int _credit;

    /// <summary>Writes a cell of a primitive type.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Write<T>(ref T cell, T value)
        where T : unmanaged
    {
        if (_credit < 0)
            _credit++;
        else if (HaveSameBits(cell, value))
        {
            Earn();
            return;
        }
        else
            Pay(CostOfOneInVain);
        cell = value;
    }

    /// <summary>Stores the active lanes, of which there is at least one, at their indices.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Scatter<T, TLane>(Cells<T> cells, Vector256<int> at, Vector256<TLane> values, Vector256<int> active)
        where T : unmanaged
    {
        if (_credit < 0)
            _credit++;
        else
        {
            Vector256<int> found = Lanes.Gather32(ref cells.At(0), sizeof(T), Lanes.Checked(at & active, cells.Length));
            active &= ~Vector256.Equals(found, values.AsInt32());
            if (active == Vector256<int>.Zero)
            {
                Earn();
                return;
            }

            Pay(1);
        }

        Lanes.Scatter(cells, at, values, active);
    }

    [MethodImpl(AggressiveInlining)]
    private static bool HaveSameBits<T>(T one, T other)
        where T : unmanaged =>
        sizeof(T) == 1 ? Unsafe.BitCast<T, byte>(one) == Unsafe.BitCast<T, byte>(other)
        : sizeof(T) == 2 ? Unsafe.BitCast<T, short>(one) == Unsafe.BitCast<T, short>(other)
        : sizeof(T) == 4 ? Unsafe.BitCast<T, int>(one) == Unsafe.BitCast<T, int>(other)
        : Unsafe.BitCast<T, long>(one) == Unsafe.BitCast<T, long>(other);

    [MethodImpl(AggressiveInlining)]
    private void Earn() => _credit += (_credit - MostCredit) >>> 31;

    [MethodImpl(AggressiveInlining)]
    private void Pay(int cost) => _credit = _credit >= cost ? _credit - cost : -WritesWithoutLooking;
}
