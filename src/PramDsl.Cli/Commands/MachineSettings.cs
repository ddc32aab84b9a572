using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using PramDsl.Cli.Catalogue;

namespace PramDsl.Cli.Commands;

/// <summary>The part of a command line that sets up a machine of either kind.</summary>
internal sealed class MachineSettings
{
    private readonly Option<long> _seed = SeedOption(
        "The seed of random choices. It can change the cost, never the result. [default: 0]"
    );

    private readonly Option<long?> _memoryLimit = new("--memory-limit")
    {
        Description =
            "The most bytes that the machine's arrays may hold, as in 512M or 4G. [default: "
            + "half the computer's memory]",
        HelpName = "SIZE",
        Arity = ArgumentArity.ExactlyOne,
        CustomParser = ParseBytes,
    };

    private readonly Choice<PramGrain?> _grain = new(
        "--grain",
        "The papers' plan, or the one that is fastest on a few cores. [default: fine on the simulator, else coarse]",
        ("fine", PramGrain.Fine),
        ("coarse", PramGrain.Coarse)
    );

    public MachineSettings(Command command)
    {
        command.Add(_seed);
        command.Add(_grain);
        command.Add(_memoryLimit);
    }

    public static Option<long> SeedOption(string description) =>
        new("--seed")
        {
            Description = description,
            HelpName = "N",
            CustomParser = result =>
            {
                if (
                    !long.TryParse(
                        result.Tokens[0].Value,
                        NumberStyles.AllowLeadingSign,
                        CultureInfo.InvariantCulture,
                        out long seed
                    )
                )
                    result.AddError($"--seed takes a 64-bit integer, not '{result.Tokens[0].Value}'.");
                return seed;
            },
        };

    // Pooled arrays are up to twice as large as asked for, so a default above half could still exhaust the computer.
    public PramOptions For(ParseResult parsed, Entry algorithm) =>
        new()
        {
            Model = algorithm.Model,
            Seed = parsed.GetValue(_seed),
            Grain = _grain.In(parsed),
            MemoryLimit = parsed.GetValue(_memoryLimit) ?? GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2,
            Cancellation = Terminal.Of(parsed).Cancellation,
            Trace = TraceCommand.TraceOf(parsed),
        };

    private static long? ParseBytes(ArgumentResult result)
    {
        string given = result.Tokens[0].Value;
        string number = given.ToUpperInvariant().TrimEnd('B');
        int shift = 10 * (number.Length == 0 ? 0 : "KMGT".IndexOf(number[^1], StringComparison.Ordinal) + 1);
        if (
            long.TryParse(
                shift > 0 ? number[..^1] : number,
                NumberStyles.None,
                CultureInfo.InvariantCulture,
                out long count
            )
            && count <= long.MaxValue >> shift
        )
            return count << shift;
        result.AddError(
            $"--memory-limit takes a whole number of bytes, or of K, M, G or T, as in 512M; not '{given}'."
        );
        return null;
    }
}
