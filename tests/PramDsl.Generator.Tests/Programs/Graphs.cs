public enum Colour : short
{
    Red = -3,
    Black = 300,
}

[PramAlgorithm(PramModel.Crew)]
public static partial class Rereading
{
    [ParallelStep]
    static void Jumps(int i, Shared<uint> a)
    {
        int n = a.Length;
        if (a[i] != a[(int)(a[i] % n)] && a[(int)(a[i] % n)] > 5 && a[i] % 2 == 0)
            a[i] = a[(int)(a[i] % n)] + a[i];
    }

    [ParallelStep]
    static void AcrossItsOwnWrite(int i, Shared<int> a, Shared<int> b, Shared<int> o)
    {
        int at = (int)((uint)b[i] % 2 + i) % a.Length;
        int before = a[at];
        if (before % 3 == 0)
            a[i] = 7;
        o[i] = (before * 31) + a[at];
    }

    [ParallelStep]
    static void AcrossChanges(int i, Shared<int> a, Shared<int> o)
    {
        int at = i;
        int value = a[at];
        value++;
        int sum = value * a[at];
        for (int k = 0; k < (a[i] & 3); k++)
        {
            sum += a[at];
            at = (at + 1) % a.Length;
        }

        o[i] = sum + a[at];
    }

    [ParallelStep]
    static void AroundALoopThatWrites(int i, Shared<int> a)
    {
        for (int k = a[i] & 3; k > 0; k--)
            a[i] = (a[i] * 3) + a[(i + 1) % a.Length];
    }

    [ParallelStep]
    static void OtherFields(int i, Shared<(int U, int V)> a, Shared<int> o)
    {
        var (u, v) = a[i];
        o[i] = u - v;
        (v, u) = a[i];
        o[i] += (3 * u) - v + a[i].V;
    }

    [ParallelStep]
    static void KeepsTheFlag(int i, Shared<int> a, Shared<int> b, Shared<bool> o)
    {
        bool both = a[i] > 0 && b[i] > 0;
        if (both)
            a[i] = b[i];
        o[i] = both;
    }

    [ParallelStep]
    static void ChainOfGathers(int i, Shared<int> a, Shared<(bool Is, double Size)> b, Shared<double> o)
    {
        int at = a[i];
        at = a[Math.Clamp(at, 0, i)];
        var (isSet, size) = b[Math.Clamp(at ^ i, 0, b.Length - 1)];
        a[i] = at + 1;
        o[i] = isSet ? size : at;
    }

    [ParallelStep]
    static long SumOfChains(int i, Shared<int> a) => a[a[a[i] & i] & i];

    [ParallelStep]
    static bool MarksOfChains(int i, Shared<int> a) => a[a[a[i] & i] & i] > 0;

    [ParallelStep]
    static void AChainThatLeavesThrows(int i, Shared<int> a, Shared<int> o) => o[i] = a[a[a[i] & i] & (i + 1)];

    [ParallelStep]
    static void ThroughASlice(int i, Shared<int> a, Shared<int> b, Shared<int> o)
    {
        Shared<int> rest = a[1..];
        int at = b[i] % 7 == 1 ? b.Length : i;
        if (i < rest.Length)
            o[i] = rest[i] + rest[i] + b[at];
    }
}

[PramAlgorithm(PramModel.CrcwCommon)]
public static partial class Flags
{
    [ParallelStep]
    static void One(int i, Shared<int> a, Shared<bool> any)
    {
        if (a[i] % 5 == 0)
            any[0] = true;
    }

    [ParallelStep]
    static void Few(int i, Shared<int> a, Shared<bool> b, Shared<sbyte> c, Shared<Colour> d)
    {
        int at = (a[i] & 7) % a.Length;
        b[at] = true;
        c[at] = -2;
        if (a[i] > 0)
            d[at] = Colour.Red;
    }

    [ParallelStep]
    static void Many(int i, Shared<int> a, Shared<float> b, Shared<ushort> c, float value)
    {
        int at = ((a[i] + (i * 7)) & int.MaxValue) % a.Length;
        if (a[i] % 3 != 0)
            (b[at], c[at]) = (value, 40_000);
    }

    [ParallelStep]
    static void Zeros(int i, Shared<int> a, Shared<double> b) => b[(a[i] & 63) % b.Length] = -0.0;

    [ParallelStep]
    static void TheLastWriteCounts(int i, Shared<int> a, Shared<int> b)
    {
        int at = (a[i] & 3) % b.Length;
        b[at] = 1;
        b[at] = 2;
    }

    [ParallelStep]
    static void OutsideThrows(int i, Shared<int> a, Shared<byte> b)
    {
        if (a[i] % 2 == 0)
            b[a[i]] = 1;
    }
}

[PramAlgorithm(PramModel.Erew)]
public static partial class Scatters
{
    [ParallelStep]
    static void Masked(int i, Shared<int> a, Shared<uint> b, Shared<short> c, Shared<bool> d)
    {
        int mirror = a.Length - 1 - i;
        if (a[i] % 3 == 0)
            (b[mirror], c[mirror], d[i]) = ((uint)a[i], (short)i, a[i] > 0);
    }
}

[PramAlgorithm(PramModel.CrcwPriority)]
public static partial class Winners
{
    [ParallelStep]
    static void OfSeveralWrites(int i, Shared<int> a, Shared<int> best, Shared<long> other, Shared<bool> any)
    {
        best[(a[i] & 15) % best.Length] = i;
        if (a[i] > 0)
            best[((a[i] >> 2) & 15) % best.Length] = ~i;
        for (int k = 0; k < (a[i] & 3); k++)
            other[(i + k) % other.Length] = k + (4L * i);
        any[0] = true;
    }
}
