using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;
using PramDsl.Geometry;

namespace PramDsl.Benchmarks.Hulls;

/// <summary>A program in another process, which holds the points in memory and runs when told to.</summary>
internal sealed class OutsideProgram : IDisposable
{
    private readonly string _input = Path.GetTempFileName();
    private readonly Process _process;

    public OutsideProgram(string path, Point2[] points)
        : this(path, MemoryMarshal.Cast<Point2, double>(points)) { }

    public OutsideProgram(string path, ReadOnlySpan<double> coordinates)
    {
        const int Chunk = 1 << 20;
        using (FileStream file = File.OpenWrite(_input))
        {
            for (int start = 0; start < coordinates.Length; start += Chunk)
                file.Write(
                    MemoryMarshal.AsBytes(coordinates.Slice(start, Math.Min(Chunk, coordinates.Length - start)))
                );
        }

        _process = Process.Start(
            new ProcessStartInfo(path, [_input]) { RedirectStandardInput = true, RedirectStandardOutput = true }
        );
    }

    /// <summary>Builds the CGAL peer; null where the compiler or CGAL is not installed.</summary>
    public static string? BuildCgal() => Build("Hulls", "cgal_hull.cpp", "CGAL", "-lgmp", "-lmpfr");

    /// <summary>
    /// Builds a peer from C++ source beside the benchmarks; null where the compiler or a library is not installed.
    /// </summary>
    public static string? Build(string folder, string file, string name, params string[] libraries)
    {
        string source = Path.Combine(AppContext.BaseDirectory, folder, file);
        string program = Path.Combine(AppContext.BaseDirectory, folder, name);
        if (File.GetLastWriteTimeUtc(program) > File.GetLastWriteTimeUtc(source))
            return program;
        try
        {
            using Process compiler = Process.Start(
                new ProcessStartInfo(
                    "g++",
                    ["-O3", "-march=native", "-DNDEBUG", "-std=c++17", source, "-o", program, .. libraries]
                )
                {
                    RedirectStandardError = true,
                }
            );
            compiler.StandardError.ReadToEnd();
            compiler.WaitForExit();
            return compiler.ExitCode == 0 ? program : null;
        }
        catch (Win32Exception)
        {
            return null;
        }
    }

    public void Prepare() => Ask("prepare");

    /// <summary>The number of corners that it finds.</summary>
    public int Run() => int.Parse(Ask("run"), CultureInfo.InvariantCulture);

    public void Dispose()
    {
        _process.Kill();
        _process.Dispose();
        File.Delete(_input);
    }

    public string Ask(string command)
    {
        _process.StandardInput.WriteLine(command);
        return _process.StandardOutput.ReadLine()
            ?? throw new EndOfStreamException($"{_process.StartInfo.FileName} ended without answering '{command}'.");
    }
}
