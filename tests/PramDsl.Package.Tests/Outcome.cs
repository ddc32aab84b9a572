using System.Diagnostics;

namespace PramDsl.Package.Tests;

/// <summary>How a program ended, and all that it printed.</summary>
public sealed record Outcome(int ExitCode, string Output)
{
    public static Outcome Of(ProcessStartInfo start)
    {
        (start.RedirectStandardOutput, start.RedirectStandardError) = (true, true);

        // A lingering build node would hold the pipes open.
        start.Environment["MSBUILDDISABLENODEREUSE"] = "1";
        using Process process = Process.Start(start);
        Task<string> errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd() + errors.GetAwaiter().GetResult();
        process.WaitForExit();
        return new Outcome(process.ExitCode, output.ReplaceLineEndings("\n"));
    }

    /// <summary>The output of a program that has to succeed.</summary>
    public string Success()
    {
        Assert.True(ExitCode == 0, Output);
        return Output;
    }
}
