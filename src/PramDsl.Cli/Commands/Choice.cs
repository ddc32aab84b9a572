using System.CommandLine;
using System.CommandLine.Parsing;

namespace PramDsl.Cli.Commands;

/// <summary>
/// An option whose value is one of a list of names. The parser holds it as an object, since its code for each enum
/// would be compiled at every start.
/// </summary>
internal sealed class Choice<T> : Option<object?>
{
    private readonly (string Name, T Value)[] _choices;
    private readonly string[] _names;

    public Choice(string name, string description, params (string Name, T Value)[] choices)
        : base(name)
    {
        (_choices, _names) = (choices, new string[choices.Length]);
        for (int index = 0; index < choices.Length; index++)
            _names[index] = choices[index].Name;
        Description = description;
        HelpName = string.Join('|', _names);
        Arity = ArgumentArity.ExactlyOne;
        CustomParser = result => IndexOf(result);
    }

    /// <summary>The type's default if the option is absent.</summary>
    public T? In(ParseResult parsed) => parsed.GetValue(this) is int index ? _choices[index].Value : default;

    private int IndexOf(ArgumentResult result)
    {
        string given = result.Tokens[0].Value;
        int index = Array.FindIndex(_names, known => known.Equals(given, StringComparison.OrdinalIgnoreCase));
        if (index < 0)
            result.AddError($"{Name} takes {string.Join(" or ", _names)}, not '{given}'.");
        return index;
    }
}

internal static class Choice
{
    public static (string Name, T Value)[] Named<T>(T[] values, Func<T, string> nameOf)
    {
        var choices = new (string, T)[values.Length];
        for (int index = 0; index < values.Length; index++)
            choices[index] = (nameOf(values[index]), values[index]);
        return choices;
    }
}
