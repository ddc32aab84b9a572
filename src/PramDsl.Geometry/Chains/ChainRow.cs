namespace PramDsl.Geometry.Chains;

/// <summary>Chains to be searched: any position in a chain's extent leads to the edge that passes over it.</summary>
/// <param name="Model">How processors share data.</param>
/// <param name="Extents">The positions of each chain.</param>
/// <param name="Longest">The most positions in a chain.</param>
/// <param name="BlockSize">So many positions in a row share a cell of memory. Chains are whole blocks.</param>
/// <param name="Look">
/// Finds the probes' edges; on EREW, only of those that follow no other. It is told if they have their blocks already.
/// </param>
internal sealed record ChainRow(
    ModelParts Model,
    Shared<Stretch> Extents,
    int Longest,
    int BlockSize,
    Action<Shared<Probe>, bool> Look
)
{
    public int Count => Extents.Length;
}
