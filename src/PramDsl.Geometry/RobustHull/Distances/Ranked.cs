namespace PramDsl.Geometry.Robust;

/// <summary>A candidate in a search for the highest score. A score of minus infinity stands for no candidate.</summary>
internal readonly record struct Ranked(double Score, Site Site)
{
    public static Ranked None => new(double.NegativeInfinity, default);

    /// <summary>The higher of the two, and on a tie this one.</summary>
    public Ranked Or(Ranked other) => other.Score > Score ? other : this;
}

internal readonly struct Highest : IOperator<Ranked>
{
    public Ranked Identity => Ranked.None;

    public Ranked Combine(Ranked left, Ranked right) => left.Or(right);
}
