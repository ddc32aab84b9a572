using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;

namespace PramDsl.Benchmarks;

/// <summary>A program in another process, which holds its input in memory and runs when told to.</summary>
internal sealed class OutsideProgram : IDisposable
{
    private readonly string _input = Path.GetTempFileName();
    private readonly Process _process;

    private OutsideProgram(string path, ReadOnlySpan<byte> data, string[] arguments)
    {
        File.WriteAllBytes(_input, data);
        _process = Process.Start(
            new ProcessStartInfo(path, [_input, .. arguments])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
            }
        );
    }

    public Contender Contender => new(() => Ask("run"), Prepare);

    public static OutsideProgram Start<T>(string path, T[] data, params string[] arguments)
        where T : unmanaged => new(path, MemoryMarshal.AsBytes(data.AsSpan()), arguments);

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

    /// <summary>Its answer, such as the number of corners that it finds.</summary>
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
