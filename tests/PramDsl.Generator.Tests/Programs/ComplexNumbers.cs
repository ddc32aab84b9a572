public readonly record struct Wave(int Frequency, Complex Amplitude);

[PramAlgorithm(PramModel.Crew)]
public static partial class Steps
{
    [ParallelStep]
    static void Sums(int i, Shared<Complex> a, Shared<Complex> b, Shared<Complex> c, Complex u) =>
        (a[i], b[i], c[i]) = (a[i] + b[i], Complex.Subtract(a[i], u), -Complex.Conjugate(+c[i]));

    [ParallelStep]
    static void Products(int i, Shared<Complex> a, Shared<Complex> b) => (a[i], b[i]) = (a[i] * b[i], a[i] / b[i]);

    [ParallelStep]
    static void RealOnTheRight(
        int i,
        Shared<Complex> a,
        Shared<double> x,
        Shared<(Complex, Complex, Complex, Complex)> o
    ) => o[i] = (a[i] + x[i], a[i] - x[i], a[i] * x[i], a[i] / x[i]);

    [ParallelStep]
    static void RealOnTheLeft(
        int i,
        Shared<Complex> a,
        Shared<double> x,
        Shared<(Complex, Complex, Complex, Complex)> o
    ) => o[i] = (x[i] + a[i], x[i] - a[i], x[i] * a[i], x[i] / a[i]);

    [ParallelStep]
    static void Parts(int i, Shared<Complex> a, Shared<Complex> b)
    {
        Complex z = a[i];
        z = new Complex(z.Imaginary, z.Real);
        z *= z;
        a[i] = z;
        b[i] = b[i] is { Real: > 0 } ? Complex.Reciprocal(b[i]) : Complex.Reciprocal(new Complex(0, b[i].Imaginary));
    }

    [ParallelStep]
    static void Constants(int i, Shared<Complex> a) =>
        a[i] = (i % 7) switch
        {
            0 => Complex.Zero,
            1 => Complex.One,
            2 => Complex.ImaginaryOne * a[i],
            3 => Complex.NaN,
            4 => Complex.Infinity,
            5 => default,
            _ => new Complex(),
        };

    [ParallelStep]
    static void Conversions(
        int i,
        Shared<long> a,
        Shared<float> b,
        Shared<char> c,
        Shared<(Complex, Complex, Complex)> o
    ) => o[i] = (a[i], b[i], c[i]);

    [ParallelStep]
    static void Equality(int i, Shared<Complex> a, Shared<Complex> b, Shared<(bool, bool, bool, bool, bool)> o)
    {
        Complex other = i % 2 == 0 ? b[i] : new Complex(a[i].Real, -a[i].Imaginary);
        o[i] = (a[i] == other, a[i] != other, a[i].Equals(other), a[i].Equals(a[i]), Complex.IsFinite(a[i]));
    }

    [ParallelStep]
    static void Escape(int i, Shared<Complex> a, Shared<int> turns)
    {
        Complex z = Complex.Zero;
        int turn = 0;
        for (; turn < 9 && (z * Complex.Conjugate(z)).Real < 4; turn++)
            z = (z * z) + a[i];
        (a[i], turns[i]) = (z, turn);
    }

    [ParallelStep]
    static void Within(int i, Shared<Wave> a, Wave u) => a[i] = a[i] with { Amplitude = a[i].Amplitude * u.Amplitude };

    [ParallelStep]
    static void ThroughInterfaces(int i, Shared<Complex> a) => a[i] = Cubic(a[i]);

    [ParallelStep]
    static void PartlyLaneByLane(int i, Shared<Complex> a, Shared<Complex> b) =>
        (a[i], b[i]) = (Turned(a[i], b[i].Phase), Complex.Sqrt(b[i]) + Complex.Abs(a[i]) + Table[i % 2]);

    static readonly Complex[] Table = [new(1, 2), new(-0.0, 3)];

    static Complex Turned(Complex z, double angle) => z * Complex.FromPolarCoordinates(1, angle);

    static T Cubic<T>(T z)
        where T : INumberBase<T> => (((z * z) + T.One) * z) - T.AdditiveIdentity;
}
