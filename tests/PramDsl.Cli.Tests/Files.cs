using System.Reflection;

namespace PramDsl.Cli.Tests;

/// <summary>Where the tests' inputs are.</summary>
internal static class Files
{
    private static readonly string Root = typeof(Files)
        .Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
        .Single(entry => entry.Key == "RepositoryRoot")
        .Value!;

    public static string Sample => Path.Join(Root, "samples", "points.csv");

    public static string AlgorithmPages => Path.Join(Root, "docs", "algorithms");

    public static string HardCase(string name) => Path.Join(Root, "tests", "hard-cases", name);

    public static string PublicData(string name) => Path.GetFullPath(Path.Join(Root, "..", "shared", "data", name));
}

/// <summary>A theory that is skipped where the public data, which is not part of the repository, is absent.</summary>
internal sealed class PublicDataTheoryAttribute : TheoryAttribute
{
    public PublicDataTheoryAttribute(string folder)
    {
        Folder = folder;
        if (!Directory.Exists(Files.PublicData(folder)))
            Skip = $"../shared/data/{folder} is absent.";
    }

    public string Folder { get; }
}
