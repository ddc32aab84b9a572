namespace PramDsl.Benchmarks;

/// <summary>Prints a Markdown table a row at a time, since a row may take a minute.</summary>
internal static class Table
{
    public static void Start(string title, params string[] columns)
    {
        Console.WriteLine($"\n{title}\n");
        Row(columns);
        Row([.. columns.Select(_ => "---")]);
    }

    public static void StartJobs(string title) => Start(title, "job", "ours, ms", "peer", "peer's time over ours");

    public static void Row(params string[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");

    /// <summary>Three significant digits.</summary>
    public static string Number(double value) => value >= 100 ? $"{value:F0}" : $"{value:G3}";

    public static string Ratio(double theirs, double ours) => Number(theirs / ours) + "x";
}
