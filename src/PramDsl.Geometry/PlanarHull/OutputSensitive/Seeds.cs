namespace PramDsl.Geometry.OutputSensitive;

/// <summary>A fresh seed for each random choice of a run. A fork's branch needs a sequence of its own.</summary>
internal sealed class Seeds(long seed)
{
    private long _drawn;

    public long Next() => (long)PramRandom.NextBits(seed, _drawn++);
}
