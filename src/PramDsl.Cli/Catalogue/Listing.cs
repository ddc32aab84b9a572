namespace PramDsl.Cli.Catalogue;

/// <summary>
/// An entry with the library's name for its algorithm. It is a class, since collections of a struct would be compiled
/// at every start.
/// </summary>
internal sealed record Listing<TAlgorithm>(TAlgorithm Algorithm, Entry Entry);
