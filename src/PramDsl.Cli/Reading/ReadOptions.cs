using System.Globalization;

namespace PramDsl.Cli.Reading;

/// <summary>What the user has said about the input. Null leaves a matter to detection.</summary>
internal sealed record ReadOptions(ColumnChoice? Columns = null, int? Dimensions = null, char? DecimalMark = null);

/// <summary>The value of <c>--columns</c>: two names, or two numbers from 1.</summary>
internal sealed record ColumnChoice(string X, string Y)
{
    /// <summary>The zero-based columns, if they were given by number.</summary>
    public (int X, int Y)? Positions => (Number(X), Number(Y)) is (int x, int y) ? (x - 1, y - 1) : null;

    public static ColumnChoice? Parse(string text)
    {
        if (text.Split(',', StringSplitOptions.TrimEntries) is not [{ Length: > 0 } x, { Length: > 0 } y])
            return null;
        bool isValid = (Number(x), Number(y)) switch
        {
            (null, null) => x != y,
            (int first and > 0, int second and > 0) => first != second,
            _ => false,
        };
        return isValid ? new ColumnChoice(x, y) : null;
    }

    private static int? Number(string text) => int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : null;
}
