namespace PramDsl.Geometry.OutputSensitive;

/// <summary>
/// What is left to do, at one level of a recursion. A subproblem is a chord between two known corners, and the sites
/// strictly above it. Those of the lower hull are turned by half a turn, so that all ask for an upper chain.
/// </summary>
/// <param name="Sites">The sites of all subproblems, with dead ones among them.</param>
/// <param name="Owners">Each site's subproblem, or <see cref="Dead"/>.</param>
/// <param name="Chords">Each subproblem's chord. A subproblem may have no sites.</param>
internal sealed record Subproblems(Shared<Site> Sites, Shared<int> Owners, Shared<Edge> Chords)
{
    public const int Dead = RandomSample.None;

    /// <summary>Only the sites at some positions, in new arrays. A negative position gives a dead site.</summary>
    public Subproblems At(Pram pram, Shared<int> positions) =>
        this with
        {
            Sites = PaddedGathering.Gather(pram, Sites, positions, Edge.NoSite),
            Owners = PaddedGathering.Gather(pram, Owners, positions, Dead),
        };

    /// <summary>Hands this level to the enclosing scope in place of an earlier one, whose sites are freed.</summary>
    public Subproblems Replacing(Pram pram, PramScope scope, Subproblems earlier)
    {
        pram.Free(earlier.Sites);
        pram.Free(earlier.Owners);
        return new Subproblems(scope.Keep(Sites), scope.Keep(Owners), scope.Keep(Chords));
    }
}
