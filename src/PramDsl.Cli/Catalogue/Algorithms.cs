namespace PramDsl.Cli.Catalogue;

/// <summary>The catalogue.</summary>
internal static class Algorithms
{
    public static IReadOnlyList<Entry> All { get; } =
    [
        .. PlanarHulls.Entries,
        .. Neighbours.Entries,
        .. Kernels.Entries,
        .. DiscHulls.Entries,
        .. RobustHulls.Entries,
        .. SpatialHulls.Entries,
    ];

    /// <summary>By its own name, or else by what a command's --algorithm calls it.</summary>
    public static Entry? Find(string name) =>
        All.FirstOrDefault(entry => entry.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? All.FirstOrDefault(entry => entry.Algorithm.Equals(name, StringComparison.OrdinalIgnoreCase));
}
