using System.Collections.Concurrent;
using System.Diagnostics;
using System.Runtime.InteropServices;
using PramDsl.CrossCheck;
using PramDsl.Tests;

// Checks the runtime and generated code on another processor. The C# compiler is too slow to emulate, so one run
// prepares a folder on this machine, and a second checks it over there.
switch (args)
{
    case ["prepare", string programs, string folder]:
        Run([.. CompiledPrograms.Prepare(programs, folder), .. AlgorithmRuns.Prepare(folder)], out int unprepared);
        return unprepared == 0 ? 0 : 1;
    case ["check", string folder, string architecture]
        when architecture == RuntimeInformation.ProcessArchitecture.ToString():
        int passed = Run(
            [.. CompiledPrograms.Check(folder), .. AlgorithmRuns.Check(folder), new("PramMath", MathFingerprint.Check)],
            out int failed
        );
        Console.WriteLine($"{architecture}: {passed} agree, {failed} do not");
        return failed == 0 ? 0 : 1;
    default:
        Console.Error.WriteLine(
            $"Usage: prepare PROGRAMS FOLDER, or check FOLDER {RuntimeInformation.ProcessArchitecture}"
        );
        return 2;
}

static int Run(Job[] jobs, out int failed)
{
    failed = Partitioner
        .Create(jobs, EnumerablePartitionerOptions.NoBuffering)
        .AsParallel()
        .Count(job => !Succeeds(job));
    return jobs.Length - failed;
}

static bool Succeeds(Job job)
{
    long start = Stopwatch.GetTimestamp();
    try
    {
        job.Run();
        Console.WriteLine($"{Stopwatch.GetElapsedTime(start).TotalSeconds, 6:F1} s  {job.Name}");
        return true;
    }
    catch (Exception failure)
    {
        Console.Error.WriteLine($"{job.Name} failed: {failure}");
        return false;
    }
}
