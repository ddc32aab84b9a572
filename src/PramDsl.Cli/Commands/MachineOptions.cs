using System.CommandLine;
using PramDsl.Cli.Catalogue;

namespace PramDsl.Cli.Commands;

/// <summary>The part of a command line that says which machine runs the algorithm.</summary>
internal sealed class MachineOptions
{
    private readonly Choice<Func<PramOptions, Pram>> _backend = new(
        "--backend",
        "The simulator checks every access and counts the cost. [default: native]",
        ("native", Pram.Native),
        ("simulator", Pram.Simulator)
    );

    private readonly MachineSettings _settings;

    public MachineOptions(Command command)
    {
        command.Add(_backend);
        _settings = new MachineSettings(command);
    }

    public Pram Create(ParseResult parsed, Entry algorithm) =>
        (_backend.In(parsed) ?? Pram.Native)(_settings.For(parsed, algorithm));
}
