using System.IO.Pipes;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace PramDsl.Cli;

/// <summary>What <see cref="Console"/> does not tell about the process's streams.</summary>
internal static class StandardStreams
{
    private const int GetDescriptorFlags = 1, CloseOnExec = 1;

    /// <summary>
    /// Null if standard input is closed. The runtime then takes descriptor 0 for a pipe of its own, on which a read would wait for ever.
    /// That one is marked close-on-exec, which an inherited descriptor cannot be.
    /// </summary>
    public static Stream? OpenInput() => OperatingSystem.IsWindows() || (Control(0, GetDescriptorFlags) & CloseOnExec) == 0 ? Console.OpenStandardInput() : null;

    /// <summary>
    /// Standard output if it is a pipe, as a stream that fails once nobody reads; the console's own would let a writer run on.
    /// Do not dispose it, which waits for ever for the descriptor to close.
    /// </summary>
    public static Stream? OpenOutputPipe()
    {
        try
        {
            return OperatingSystem.IsWindows() ? null : new AnonymousPipeClientStream(PipeDirection.Out, new SafePipeHandle(1, ownsHandle: false));
        }
        catch (IOException)
        {
            return null;
        }
    }

    [DllImport("libc", EntryPoint = "fcntl")]
    private static extern int Control(int descriptor, int command);
}
