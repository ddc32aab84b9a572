using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace PramDsl.Native;

/// <summary>For each pattern of marks, the shuffle that brings the marked lanes to the front of a vector.</summary>
internal static class MarkedLanes
{
    private static readonly ulong[] Eights = Tabulate(marks: 8, partsOfLane: 1, words: 1);
    private static readonly ulong[] Pairs = Tabulate(marks: 4, partsOfLane: 2, words: 1);
    private static readonly ulong[] Bytes = Tabulate(marks: 4, partsOfLane: 4, words: 2);

    /// <summary>A byte for each of eight lanes.</summary>
    public static ref ulong OfEight => ref MemoryMarshal.GetArrayDataReference(Eights);

    /// <summary>The same where two lanes share a mark.</summary>
    public static ref ulong OfPairs => ref MemoryMarshal.GetArrayDataReference(Pairs);

    /// <summary>A byte for each byte of four lanes.</summary>
    public static ref Vector128<byte> BytesOfFour =>
        ref Unsafe.As<ulong, Vector128<byte>>(ref MemoryMarshal.GetArrayDataReference(Bytes));

    private static ulong[] Tabulate(int marks, int partsOfLane, int words)
    {
        ulong[] table = new ulong[words << marks];
        Span<byte> entries = MemoryMarshal.AsBytes(table.AsSpan());
        for (int pattern = 0; pattern < 1 << marks; pattern++)
        {
            int next = pattern * words * sizeof(ulong);
            for (int part = 0; part < marks * partsOfLane; part++)
            {
                if (((pattern >> (part / partsOfLane)) & 1) != 0)
                    entries[next++] = (byte)part;
            }
        }

        return table;
    }
}
