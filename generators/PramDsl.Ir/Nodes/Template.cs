using System.Globalization;
using System.Text.RegularExpressions;

namespace PramDsl.Ir;

/// <summary>
/// C# text with holes: <c>{0}</c> for an operand and, before linking, <c>{T}</c> for a type parameter.
/// Any other brace is followed by a space or escaped, so no hole appears by accident.
/// </summary>
internal static class Template
{
    private static readonly Regex OperandHole = new(@"\{(\d+)\}");
    private static readonly Regex TypeHole = new(@"\{([^\W\d]\w*)\}");

    public static string Hole(int operand) => $"{{{operand}}}";

    public static string Fill(string template, Func<int, string> operand) =>
        OperandHole.Replace(template, hole => operand(int.Parse(hole.Groups[1].Value, CultureInfo.InvariantCulture)));

    public static string Fill(string template, string operand) => Fill(template, _ => operand);

    public static string FillTypes(string template, Func<string, string> type) => TypeHole.Replace(template, hole => type(hole.Groups[1].Value));

    public static string Quote(string text) =>
        Microsoft.CodeAnalysis.CSharp.SymbolDisplay.FormatLiteral(text, quote: true).Replace("{", "\\u007b");
}
