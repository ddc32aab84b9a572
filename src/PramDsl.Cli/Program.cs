using System.Runtime.InteropServices;
using PramDsl.Cli;

WarmUp.Start(args);

var interruption = new CancellationTokenSource();
var terminal = new Terminal(StandardStreams.OpenInput(), Console.OpenStandardOutput(), Console.Error)
{
    IsOutputAbandoned = StandardStreams.IsOutputAbandoned,
    IsWatched = !Console.IsErrorRedirected,
    IsOutputAFile = StandardStreams.IsOutputAFile(),
    Cancellation = interruption.Token,
};

const int Hangup = 129;
const int Termination = 143;
int? signalledExit = null;
using PosixSignalRegistration onInterrupt = StopOn(PosixSignal.SIGINT, null);
using PosixSignalRegistration onTermination = StopOn(PosixSignal.SIGTERM, Termination);
using PosixSignalRegistration onHangup = StopOn(PosixSignal.SIGHUP, Hangup);

int exit = Tool.Run(args, terminal);
return exit == 0 ? 0 : signalledExit ?? exit;

// The command gets a moment to stop by itself, and to take back what it has written. If it cannot, as when it waits for
// input, the signal then ends the process.
PosixSignalRegistration StopOn(PosixSignal signal, int? exitCode) => PosixSignalRegistration.Create(signal, _ =>
    {
        signalledExit = exitCode;
        interruption.Cancel();
        Thread.Sleep(TimeSpan.FromSeconds(0.5));
        terminal.SetStatus("");
    });
