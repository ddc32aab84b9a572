using Microsoft.CodeAnalysis.CSharp;

namespace PramDsl.Ir;

internal static class Identifier
{
    public static string Escape(string name) => SyntaxFacts.GetKeywordKind(name) == SyntaxKind.None ? name : "@" + name;
}
