public interface IMimic
{
    static abstract int Zero { get; }
}

public readonly record struct Padded(int Wide, byte Narrow) : IMimic
{
    public static int Zero => 7;
}

public readonly record struct Labelled<T>(T Value, int Label)
    where T : unmanaged;

[PramAlgorithm(PramModel.Crew)]
public static partial class Steps
{
    [ParallelStep]
    static void Moves<T>(int i, Shared<T> a, Shared<T> b, Shared<T> c, Shared<int> choice, T u)
        where T : unmanaged
    {
        (a[i], b[i]) = (b[i], choice[i] > 0 ? a[i] : u);
        if (choice[i] % 3 == 0)
            c[i] = default;
    }

    [ParallelStep]
    static void Shifted<T>(int i, Shared<T> a)
        where T : unmanaged
    {
        if (i > 0)
            a[i] = a[i - 1];
    }

    [ParallelStep]
    static void Gathered<T>(int i, Shared<T> a, Shared<uint> at, Shared<T> o)
        where T : unmanaged => o[i] = a[(int)(((at[i] * 2654435761) ^ (at[i] >> 7)) & int.MaxValue) % a.Length];

    [ParallelStep]
    static void Fields<T>(int i, Shared<Labelled<T>> a, Shared<T> b, Shared<(T, T)> o)
        where T : unmanaged
    {
        o[i] = (a[i].Value, b[i]);
        a[i] = new Labelled<T>(b[i], a[i].Label + 1);
    }

    [ParallelStep]
    static void TwoKinds<TKey, TValue>(
        int i,
        Shared<TKey> a,
        Shared<TValue> b,
        Shared<bool> keeps,
        TKey key,
        TValue value
    )
        where TKey : unmanaged
        where TValue : unmanaged => (a[i], b[i]) = keeps[i] ? (a[i], b[i]) : (key, value);

    [ParallelStep]
    static void Ring<T>(int i, Shared<T> a, Shared<T> b, T u)
        where T : unmanaged, INumber<T>
    {
        T x = a[i];
        T y = b[i];
        x++;
        a[i] = (u * x) + --y - T.One;
        b[i] = x == y || T.IsZero(y) || x.Equals(u) ? -u : -x * T.MultiplicativeIdentity;
    }

    [ParallelStep]
    static void Extremes<T>(int i, Shared<T> a, Shared<T> b, Shared<T> c, T u)
        where T : unmanaged, INumber<T> =>
        (a[i], b[i], c[i]) = (T.Min(a[i], b[i]), T.Max(a[i], b[i]), T.Max(T.Min(c[i], -T.Zero), T.Min(u, T.Zero)));

    [ParallelStep]
    static void Tests<T>(int i, Shared<T> a, Shared<T> b, Shared<int> o)
        where T : unmanaged, INumber<T>
    {
        (T x, T y) = (a[i], b[i]);
        o[i] =
            (x.CompareTo(y) << 12)
            | (x < y ? 1 : 0)
            | (x <= y ? 2 : 0)
            | (x > y ? 4 : 0)
            | (x >= y ? 8 : 0)
            | (x != y ? 16 : 0)
            | (T.IsNaN(x) ? 32 : 0)
            | (T.IsFinite(x) ? 64 : 0)
            | (T.IsInfinity(x) ? 128 : 0)
            | (T.IsNegative(x) ? 256 : 0)
            | (T.IsPositive(x) ? 512 : 0);
    }

    [ParallelStep]
    static void Quotients<T>(int i, Shared<T> a, Shared<T> b, Shared<T> c)
        where T : unmanaged, INumber<T>
    {
        (T x, T y, T z) = (a[i], b[i], c[i]);
        a[i] = x < z ? x / y : (((x * y) + z) * x) - y;
        b[i] = (((x / T.CreateChecked(4)) + z) * y) - T.Abs(z) + (x * z);
    }

    [ParallelStep]
    static void Overflows<T>(int i, Shared<T> a, Shared<T> b, Shared<T> c)
        where T : unmanaged, INumber<T>
    {
        (T x, T y, T z) = (a[i], b[i], c[i]);
        T mixed = (((((x * y) + z) * x) - y) * z) + T.Min(x, y) + T.Max(y, z);
        a[i] =
            x < z ? checked(x + y)
            : y < z ? checked(x - y)
            : checked(x * y);
        (b[i], c[i]) = (mixed, mixed * mixed);
    }

    [ParallelStep]
    static void Bits<T>(int i, Shared<T> a, Shared<T> b, int u)
        where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
    {
        (T x, T y) = (a[i], b[i]);
        a[i] = (x << u) ^ (y >> i) ^ (~x >>> 3) ^ (x & T.MaxValue) ^ (y | T.MinValue);
        b[i] = T.RotateLeft(+x, i) + T.Clamp(y, T.One, T.CreateTruncating(100));
    }

    [ParallelStep]
    static void Floating<T>(int i, Shared<T> a, Shared<T> b)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        (T x, T y) = (a[i], b[i]);
        a[i] = T.Sqrt(T.Abs(x)) + T.Floor(y) + T.CopySign(x, y) + T.Exp(y) + (T.NegativeOne / x);
        b[i] = T.FusedMultiplyAdd(x, y, T.CreateChecked(0.1)) * T.Pi;
    }

    [ParallelStep]
    static void From<T>(
        int i,
        Shared<long> a,
        Shared<double> b,
        Shared<uint> c,
        Shared<(T, T)> x,
        Shared<(T, T)> y,
        Shared<(T, T)> z
    )
        where T : unmanaged, INumber<T>
    {
        x[i] = (T.CreateTruncating(a[i]), T.CreateSaturating(b[i]));
        y[i] = (T.CreateTruncating(b[i]), T.CreateSaturating(c[i]) + T.CreateSaturating((sbyte)c[i]));
        z[i] = (T.CreateSaturating(a[i]), T.CreateChecked(i) + T.CreateSaturating((ulong)a[i] >> 12));
    }

    [ParallelStep]
    static void To<T>(
        int i,
        Shared<T> a,
        Shared<(int, uint)> x,
        Shared<(long, ulong)> y,
        Shared<(double, float)> z,
        Shared<int> small
    )
        where T : unmanaged, INumber<T>
    {
        T value = a[i];
        x[i] = (int.CreateSaturating(value), uint.CreateTruncating(value));
        y[i] = (long.CreateTruncating(value), ulong.CreateSaturating(value));
        z[i] = (double.CreateChecked(value), float.CreateSaturating(value));
        small[i] = byte.CreateSaturating(value);
    }

    [ParallelStep]
    static void Loops<T>(int i, Shared<T> a, Shared<T> coefficients, Shared<byte> turns)
        where T : unmanaged, INumber<T>
    {
        T total = T.Zero;
        for (int k = 0; k < turns[i] % 8 && k < coefficients.Length && total <= T.CreateSaturating(1000); k++)
            total = (total * a[i]) + coefficients[k];
        a[i] = total;
    }

    [ParallelStep]
    static void WholeForACall<T>(int i, Shared<T> a, Shared<T> b, Shared<int> o)
        where T : unmanaged, IBinaryInteger<T>
    {
        (T x, T y) = (a[i], b[i]);
        for (int turn = 0; turn < 2; turn++)
            (x, y) = ((((x * y) + x) * y) - T.Min(x, y), (((y * y) - x) * x) + T.Max(x, y) + (x * x * x));
        o[i] = Compared(x < y ? new Labelled<T>(x, 1) : new Labelled<T>(y, 2));
        (a[i], b[i]) = (x, y);
    }

    [System.Runtime.CompilerServices.MethodImpl(System.Runtime.CompilerServices.MethodImplOptions.NoInlining)]
    static int Compared<T>(Labelled<T> item)
        where T : unmanaged, IBinaryInteger<T> => item.Value.CompareTo(T.Zero) > 0 ? item.Label : 0;

    [ParallelStep]
    static void NotANumber<T>(int i, Shared<T> a, Shared<T> b, Shared<int> o)
        where T : unmanaged, IMimic => (a[i], o[i]) = (b[i], T.Zero);

    [ParallelStep]
    static T Returns<T>(int i, Shared<T> a, Shared<T> b)
        where T : unmanaged, INumber<T> => T.IsNaN(a[i]) || T.IsNaN(b[i]) || a[i] < b[i] ? T.One : T.Max(a[i], -b[i]);

    [ParallelStep]
    static bool Keeps<T>(int i, Shared<T> a, T u)
        where T : unmanaged, IComparisonOperators<T, T, bool> => a[i] > u;
}
