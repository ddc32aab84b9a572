namespace PramDsl.Tests;

/// <summary>The map x to Scale x + Shift. Composing these is associative but not commutative.</summary>
internal readonly record struct Affine(uint Scale, uint Shift)
{
    public static Affine Draw(Random random) => new((uint)random.Next() | 1, (uint)random.Next());
}

internal readonly struct Compose : IOperator<Affine>
{
    public Affine Identity => new(1, 0);

    public Affine Combine(Affine left, Affine right) =>
        new(left.Scale * right.Scale, (left.Shift * right.Scale) + right.Shift);
}
