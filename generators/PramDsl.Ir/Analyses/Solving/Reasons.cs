using PramDsl.Ir.Analyses.Logic;

namespace PramDsl.Ir.Analyses.Solving;

/// <summary>The case splits that a fact rests on, by their depth. Very deep ones share the last bit.</summary>
internal readonly record struct Reasons(ulong Bits)
{
    private const int Shared = 63;

    public static Reasons operator |(Reasons left, Reasons right) => new(left.Bits | right.Bits);

    public static Reasons Split(int depth) => new(1UL << Math.Min(depth, Shared));

    public bool Include(int depth) => (Bits & Split(depth).Bits) != 0;

    public Reasons Without(int depth) => depth > Shared ? this : new(Bits & ~Split(depth).Bits);
}

/// <summary>The fact that a polynomial is at least zero.</summary>
internal readonly record struct Row(Polynomial Value, Reasons Reasons);
