using PramDsl.Geometry;

namespace PramDsl.Cli;

/// <summary>
/// Has the steps that <c>pram hull</c> will likely need compiled by a small run on another core, while the command line
/// is parsed. Even a precompiled tool compiles its steps, for the processor that it finds.
/// </summary>
internal static class WarmUp
{
    private const int SmallFileBytes = 1 << 14;
    private const int BytesPerNumber = 20;
    private const int PointsOfLargeFile = 1 << 13;

    public static void Start(string[] arguments)
    {
        if (arguments is ["hull", ..] && Environment.ProcessorCount > 1)
            new Thread(() => Run(arguments)) { IsBackground = true }.Start();
    }

    private static void Run(string[] arguments)
    {
        string? text = arguments.Skip(1).Select(SmallFile).FirstOrDefault(text => text is not null);
        if (text is null)
            Planar(PointsOfLargeFile);
        else if (CellsInLastLine(text) == 3)
            Spatial(text.Length / (3 * BytesPerNumber));
        else
            Planar(text.Length / (2 * BytesPerNumber));
    }

    /// <summary>A pipe has no length, so it is left unread.</summary>
    private static string? SmallFile(string path)
    {
        try
        {
            return File.Exists(path) && new FileInfo(path) is { LinkTarget: null, Length: > 0 and <= SmallFileBytes }
                ? File.ReadAllText(path).TrimEnd()
                : null;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // The command will say what is wrong with it.
            return null;
        }
    }

    private static int CellsInLastLine(string text) =>
        text[(text.LastIndexOf('\n') + 1)..].Split([',', ' ', '\t'], StringSplitOptions.RemoveEmptyEntries).Length;

    private static void Planar(int count)
    {
        var points = new Point2[Math.Max(count, 4)];
        for (int k = 0; k < points.Length; k++)
            points[k] = new Point2(PramRandom.NextDouble(1, k), PramRandom.NextDouble(2, k));
        ConvexHull.Compute(points);
    }

    private static void Spatial(int count)
    {
        var points = new Point3[Math.Max(count, 8)];
        for (int k = 0; k < points.Length; k++)
            points[k] = new Point3(
                PramRandom.NextDouble(1, k),
                PramRandom.NextDouble(2, k),
                PramRandom.NextDouble(3, k)
            );
        ConvexHull3.Compute(points);
    }
}
