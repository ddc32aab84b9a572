using PramDsl.Cli;

// Ctrl-C keeps its default effect and ends the process at once. Only OutputFile has anything to tidy.
return Tool.Run(args, new Terminal(Console.OpenStandardInput(), Console.OpenStandardOutput(), Console.Error));
