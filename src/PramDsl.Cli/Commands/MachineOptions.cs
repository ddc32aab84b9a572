using System.CommandLine;
using System.Globalization;

namespace PramDsl.Cli.Commands;

/// <summary>The part of a command line that says which machine runs the algorithm.</summary>
internal sealed class MachineOptions
{
    private readonly Option<Func<PramOptions, Pram>> _backend = Choice.Optional<Func<PramOptions, Pram>>(
        "--backend", "The simulator checks every access and counts the cost. [default: native]", ("native", Pram.Native), ("simulator", Pram.Simulator));

    private readonly Option<long> _seed = new("--seed")
    {
        Description = "The seed of random choices. It can change the cost, never the result. [default: 0]",
        HelpName = "N",
        CustomParser = result =>
        {
            if (!long.TryParse(result.Tokens[0].Value, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long seed))
                result.AddError($"--seed takes a 64-bit integer, not '{result.Tokens[0].Value}'.");
            return seed;
        },
    };

    public MachineOptions(Command command)
    {
        command.Add(_backend);
        command.Add(_seed);
    }

    public Pram Create(ParseResult parsed)
    {
        var options = new PramOptions { Seed = parsed.GetValue(_seed) };
        return (parsed.GetValue(_backend) ?? Pram.Native)(options);
    }
}
