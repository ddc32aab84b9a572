namespace PramDsl.Geometry.Tangents;

/// <summary>How to search chains of a given length: with how many probes at a time, and in how many rounds.</summary>
internal sealed record SearchPlan(ModelParts Model, int Probes, int Rounds)
{
    /// <summary>The fewest rounds that so many probes allow, and then the fewest probes for those rounds.</summary>
    public static SearchPlan WithProbes(ModelParts model, int longest, int mostProbes) =>
        InRounds(model, longest, RoundsFor(longest, Math.Clamp(mostProbes, 1, longest)));

    /// <summary>The fewest probes that take at most so many rounds.</summary>
    public static SearchPlan InRounds(ModelParts model, int longest, int mostRounds, int leastProbes = 1)
    {
        int probes = Math.Max(Math.Min(leastProbes, longest), (int)Math.Pow(longest, 1.0 / mostRounds) - 1);
        while (RoundsFor(longest, probes) > mostRounds)
            probes++;
        return new SearchPlan(model, probes, RoundsFor(longest, probes));
    }

    private static int RoundsFor(int longest, int probes) =>
        longest == 0 ? 0 : 1 + RoundsFor(longest / (probes + 1), probes);
}
