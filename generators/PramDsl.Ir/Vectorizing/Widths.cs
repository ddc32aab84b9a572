namespace PramDsl.Ir.Vectorizing;

/// <summary>The registers in which a step's vector loop should beat its scalar loop.</summary>
/// <param name="Most">The widest in which the JIT can inline the loop, in bits; 0 if there is none.</param>
/// <param name="Least">The narrowest that pays.</param>
/// <param name="LeastInOrder">The same for a round whose operator takes the lanes' results one by one.</param>
/// <param name="NeedsFusing">Whether that only holds where the hardware has a fused multiply-add.</param>
/// <param name="Chased">
/// An array of pointers to follow or to gather early, if 256 bits only pay when it outgrows the cache: lanes wait for memory together.
/// </param>
internal readonly record struct Widths(int Most, int Least, int LeastInOrder, bool NeedsFusing, int? Chased)
{
    public const int Narrowest = 128;
    public const int CacheBits = 4 << 23;

    /// <summary>There are no estimates for AVX-512, which has an instruction for nearly everything.</summary>
    public const int Widest = 512;

    /// <summary>The estimates are rough, so a close call goes to the scalar loop.</summary>
    private const double LeastSpeedup = 1.2;

    /// <summary>The widths that get a loop, widest first.</summary>
    public IEnumerable<int> All => Candidates.Where(Includes);

    private static int[] Candidates => [Widest, 256, Narrowest];

    public static Widths Of(Step step, VectorPlan plan)
    {
        var guesses = new BranchGuesses(step, plan);
        (double at256, double inOrderAt256) = Speedups(256, canFuse: true);
        (double at128, double inOrderAt128) = Speedups(Narrowest, canFuse: true);
        if (step.TakesEveryWidth)
            return new Widths(Widest, Narrowest, Narrowest, NeedsFusing: false, Chased: null);
        int most = Candidates.FirstOrDefault(bits => Inlining.Fits(plan, bits));
        int least = LeastFor(at256, at128);
        if (least == Widest && (guesses.Chase ?? plan.EarlyGathers.First) is { } chase)
            return new Widths(most, 256, 256, NeedsFusing: false, chase.Array);
        return new Widths(
            most,
            least,
            Math.Max(least, LeastFor(inOrderAt256, inOrderAt128)),
            least == Narrowest && Speedups(Narrowest, canFuse: false).Speedup < LeastSpeedup,
            Chased: null
        );

        (double Speedup, double InOrder) Speedups(int bits, bool canFuse)
        {
            double scalar = new ScalarCost(step, guesses, canFuse).OfProcessor();
            (double cost, double inOrder) = new VectorCost(step, plan, guesses, bits, canFuse).OfProcessor();
            return (scalar / cost, scalar / inOrder);
        }
    }

    private bool Includes(int bits) => bits >= Least && bits <= Most;

    private static int LeastFor(double at256, double at128) =>
        at256 < LeastSpeedup ? Widest
        : at128 < LeastSpeedup ? 256
        : Narrowest;
}
