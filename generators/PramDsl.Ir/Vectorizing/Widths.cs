namespace PramDsl.Ir.Vectorizing;

/// <summary>The narrowest registers in which a step's vector loop should beat its scalar loop.</summary>
/// <param name="Least">In bits.</param>
/// <param name="LeastInOrder">The same for a round whose operator takes the lanes' results one by one.</param>
/// <param name="NeedsFusing">Whether that only holds where the hardware has a fused multiply-add.</param>
/// <param name="Chased">
/// An array of pointers to follow or to gather early, if 256 bits only pay when it outgrows the cache: lanes wait for memory together.
/// </param>
internal readonly record struct Widths(int Least, int LeastInOrder, bool NeedsFusing, int? Chased)
{
    public const int Narrowest = 128;
    public const int CacheBits = 4 << 23;

    /// <summary>There are no estimates for AVX-512, which has an instruction for nearly everything.</summary>
    public const int Widest = 512;

    /// <summary>The estimates are rough, so a close call goes to the scalar loop.</summary>
    private const double LeastSpeedup = 1.2;

    /// <summary>The widths that get a loop, widest first.</summary>
    public IEnumerable<int> All =>
        ((int[])[Widest, 256, Narrowest]).Take(
            Least == Widest ? 1
            : Least == 256 ? 2
            : 3
        );

    public static Widths Of(Step step, VectorPlan plan)
    {
        var guesses = new BranchGuesses(step, plan);
        (double at256, double inOrderAt256) = Speedups(256, canFuse: true);
        (double at128, double inOrderAt128) = Speedups(Narrowest, canFuse: true);
        if (step.TakesEveryWidth)
            return new Widths(Narrowest, Narrowest, NeedsFusing: false, Chased: null);
        int least = LeastFor(at256, at128);
        if (least == Widest && (guesses.Chase ?? plan.EarlyGathers.First) is { } chase)
            return new Widths(256, 256, NeedsFusing: false, chase.Array);
        return new Widths(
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

    private static int LeastFor(double at256, double at128) =>
        at256 < LeastSpeedup ? Widest
        : at128 < LeastSpeedup ? 256
        : Narrowest;
}
