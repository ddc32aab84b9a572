using System.Runtime.InteropServices;
using PramDsl.Cli;
using PramDsl.Cli.Commands;

if (args is ["hull", ..] && Environment.ProcessorCount > 1)
    new Thread(ExactHullJobs.WarmUp) { IsBackground = true }.Start();

var interruption = new CancellationTokenSource();
var terminal = new Terminal(StandardStreams.OpenInput(), Console.OpenStandardOutput(), Console.Error)
{
    IsOutputAbandoned = StandardStreams.IsOutputAbandoned,
    IsWatched = !Console.IsErrorRedirected,
    IsOutputAFile = StandardStreams.IsOutputAFile(),
    Cancellation = interruption.Token,
};

// The command gets a moment to stop by itself. If it cannot, as when it waits for input, the signal then ends the process.
using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, _ =>
{
    interruption.Cancel();
    Thread.Sleep(TimeSpan.FromSeconds(0.5));
    terminal.SetStatus("");
});

return Tool.Run(args, terminal);
