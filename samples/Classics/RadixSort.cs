using PramDsl;
using PramDsl.Primitives;

namespace Classics;

/// <summary>
/// Sorts n numbers in place and stably by their lowest b bits, with one split for each bit. EREW, O(b log n) time,
/// O(b n) work.
/// </summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class RadixSort
{
    // RadixSort(a, b):
    //   for k := 0 to b - 1 do
    //     for 0 ≤ i < n pardo one[i] := bit k of a[i]
    //     place := Split(one), which by prefix sums puts the zeros first and keeps each part in order
    //     for 0 ≤ i < n pardo a[place[i]] := a[i]
    public static void Run(Pram pram, Shared<uint> a, int bits = 32)
    {
        for (int k = 0; k < bits; k++)
        {
            using var temporaries = pram.Scope();
            Shared<bool> one = pram.Map(a.Length, i => (a[i] >> k & 1) == 1);
            Distinct place = Partitioning.Places(pram, one);
            pram.For(a.Length, i => a[place[i]] = a[i]);
        }
    }
}
