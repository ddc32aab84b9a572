using Microsoft.CodeAnalysis;

namespace PramDsl.Ir;

internal static class GeneratedFiles
{
    /// <summary>The compiler files each generator's output under its assembly and type, in one folder for all.</summary>
    public const string OurFolder = "PramDsl.Generator/PramDsl.Generator.PramGenerator/";

    public static string PathOf(SyntaxTree file) => file.FilePath.Replace('\\', '/');

    public static bool IsOurs(SyntaxTree file) => PathOf(file).Contains(OurFolder);
}
