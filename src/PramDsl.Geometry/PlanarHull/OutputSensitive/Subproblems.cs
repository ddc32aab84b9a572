namespace PramDsl.Geometry.OutputSensitive;

/// <summary>
/// What is left to do at one level of a recursion. A subproblem is a chord between two known corners, and the sites
/// strictly above it. Those of the lower hull are turned by half a turn, so that all ask for an upper chain.
/// </summary>
/// <remarks>
/// A level is one set of arrays and not a fork, because the papers stop on a count over the whole level, and their
/// bounds include sharing the processors among unequal subproblems.
/// </remarks>
/// <param name="Sites">The sites of all subproblems, with dead ones among them.</param>
/// <param name="Owners">Each site's subproblem, or <see cref="Dead"/>.</param>
/// <param name="Chords">Each subproblem's chord. A subproblem may have no sites.</param>
/// <param name="IsCorner">For each point of the input, whether it is a known corner.</param>
internal readonly record struct Subproblems(
    Shared<Site> Sites,
    Shared<int> Owners,
    Shared<Edge> Chords,
    Shared<bool> IsCorner
)
{
    public const int Dead = -1;

    public int Count => Chords.Length;

    /// <summary>n / log n: work of log n for each of so many sites is linear.</summary>
    public int Few => IsCorner.Length / (int.Log2(IsCorner.Length) + 1);
}
