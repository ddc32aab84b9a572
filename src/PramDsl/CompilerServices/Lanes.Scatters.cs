using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace PramDsl.CompilerServices;

public static unsafe partial class Lanes
{
    /// <summary>Whether the hardware moves lanes about quickly enough for a scatter to beat a loop.</summary>
    public static bool CanScatter => Avx2.IsSupported;

    /// <summary>
    /// Stores the active lanes, of which there is at least one, at their indices and in their order. The others repeat
    /// the last active one, since a loop of unforeseeable length would cost more than their stores.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static void Scatter<T, TLane>(
        Cells<T> cells,
        Vector256<int> at,
        Vector256<TLane> values,
        Vector256<int> active
    )
        where T : unmanaged
    {
        int last = BitOperations.Log2(active.ExtractMostSignificantBits());
        Vector256<int> lanes = Vector256.ConditionalSelect(active, Vector256<int>.Indices, Vector256.Create(last));
        at = Checked(Vector256.ShuffleNative(at, lanes), cells.Length);
        Vector256<int> words = Vector256.ShuffleNative(values.AsInt32(), lanes);
        Scatter(cells.First, at.GetLower().AsUInt64(), words.GetLower().AsUInt64());
        Scatter(cells.First, at.GetUpper().AsUInt64(), words.GetUpper().AsUInt64());
    }

    [MethodImpl(AggressiveInlining)]
    private static void Scatter<T>(T* first, Vector128<ulong> at, Vector128<ulong> words)
        where T : unmanaged
    {
        ScatterTwo(first, at[0], words[0]);
        ScatterTwo(first, at[1], words[1]);
    }

    [MethodImpl(AggressiveInlining)]
    private static void ScatterTwo<T>(T* first, ulong at, ulong words)
        where T : unmanaged
    {
        StoreWord(first + (uint)at, (uint)words);
        StoreWord(first + (at >> 32), (uint)(words >> 32));
    }

    [MethodImpl(AggressiveInlining)]
    private static void StoreWord<T>(T* cell, uint word)
        where T : unmanaged
    {
        if (sizeof(T) == 1)
            *(byte*)cell = (byte)word;
        else if (sizeof(T) == 2)
            *(ushort*)cell = (ushort)word;
        else
            *(uint*)cell = word;
    }
}
