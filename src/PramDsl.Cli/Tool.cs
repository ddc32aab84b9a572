using System.CommandLine;
using System.CommandLine.Help;
using PramDsl.Cli.Commands;

namespace PramDsl.Cli;

/// <summary>Parses a command line, runs its command and turns failures into messages and exit codes.</summary>
internal static class Tool
{
    private const int BadInput = 1;
    private const int BadUsage = 2;
    private const int Interrupted = 130;

    public static ParseResult Parse(string[] arguments)
    {
        // A RootCommand would take its name from the assembly.
        var root = new Command("pram", "Exact geometry by PRAM algorithms, run natively or on a simulator.")
        {
            new HelpOption(),
            new VersionOption(),
        };

        // Setting up the other commands would add to a small hull's time.
        root.Add(new HullCommand());
        if (arguments is not ["hull", ..])
            AddOtherCommands(root);

        // Without response files, a file's name may start with @.
        return root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
    }

    public static int Run(string[] arguments, Terminal terminal)
    {
        ParseResult parsed = Parse(arguments);
        if (parsed.Errors.Count > 0)
            return ReportUsage(parsed, terminal, parsed.Errors.Select(error => error.Message));

        try
        {
            using var help = new StreamWriter(terminal.Output, leaveOpen: true);
            return parsed.Invoke(
                new Terminal.Invocation(terminal) { Output = help, EnableDefaultExceptionHandler = false }
            );
        }
        catch (Exception) when (terminal.Cancellation.IsCancellationRequested)
        {
            terminal.Report("interrupted");
            return Interrupted;
        }
        catch (UsageException failure)
        {
            return ReportUsage(parsed, terminal, [failure.Message]);
        }
        catch (PramMemoryLimitException failure)
        {
            terminal.Report($"{failure.Message} Raise --memory-limit, or use another algorithm.");
            return BadInput;
        }
        catch (Exception failure)
            when (failure is FileException or IOException or OutOfMemoryException or ArgumentException)
        {
            terminal.Report(
                failure is OutOfMemoryException ? "there is not enough memory for this input" : failure.Message
            );
            return BadInput;
        }
    }

    private static void AddOtherCommands(Command root)
    {
        root.Add(new DiscsCommand());
        root.Add(new KernelCommand());
        root.Add(new NearestCommand());
        root.Add(new AlgorithmsCommand());
        root.Add(new CostCommand());
        root.Add(new GenerateCommand());
        root.Add(new TraceCommand());
    }

    private static int ReportUsage(ParseResult parsed, Terminal terminal, IEnumerable<string> errors)
    {
        foreach (string error in errors)
            terminal.Report(error);
        string command =
            parsed.CommandResult == parsed.RootCommandResult ? "pram" : $"pram {parsed.CommandResult.Command.Name}";
        terminal.Report($"see '{command} --help'");
        return BadUsage;
    }
}
