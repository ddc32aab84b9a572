using PramDsl.Ir;

namespace PramDsl.Generator.Emitting;

/// <summary>
/// The names in generated code. Those made from the author's have an underscore and a suffix, and the generator's own
/// have none, so no two collide. Types are reached through aliases with <c>::</c>, which the author's names cannot
/// hide.
/// </summary>
internal static class Names
{
    public const string Runtime = "__Rt::";
    public const string Compiler = "__Clr::";
    public const string Vectors = "__Simd::";
    public const string Lanes = Runtime + "Lanes";
    public const string Unsafe = Compiler + "Unsafe";

    private const string Trimming = "global::System.Diagnostics.CodeAnalysis.";

    public const string MayUseObsolete = "[global::System.Obsolete] // So that inlined code may use what is obsolete.";

    // C# reserves names with two underscores for its tools, so these meet none of the author's global aliases.
    public static readonly string[] Usings =
    [
        "using __Clr = global::System.Runtime.CompilerServices;",
        "using __Rt = global::PramDsl.CompilerServices;",
        "using __Simd = global::System.Runtime.Intrinsics;",
    ];

    public static string Of(Variable variable) =>
        $"{(variable.Name.Length == 0 ? "t" : Sanitize(variable.Name))}_{variable.Id}";

    public static string Of(bool value) => value ? "true" : "false";

    public static string Cells(SharedArray array) => Of(array, "cells");

    public static string OldCells(SharedArray array) => Of(array, "old");

    public static string Log(SharedArray array) => Of(array, "log");

    public static string Page(SharedArray array) => Of(array, "page");

    public static string Room(SharedArray array) => Of(array, "room");

    public static string Flags(Store store) => "flags" + store.Site;

    public static string Checked(SharedArray array) => Of(array, "checked");

    /// <summary>An attribute that keeps some members of a type from being trimmed.</summary>
    public static string Keeping(string members, IrType type) =>
        $"[{Trimming}DynamicDependency({Trimming}DynamicallyAccessedMemberTypes.{members}, typeof({type}))]";

    /// <summary>An input, as an executor's constructor finds it.</summary>
    public static string Of(Source source) =>
        Template.Fill(source.Path, source.Parameter is { } parameter ? Argument(parameter) : "launch");

    public static string Argument(string parameter) => parameter + "_argument";

    public static string Label(int label) => "after" + label;

    public static string Sanitize(string name) =>
        string.Concat(name.Where(letter => char.IsLetterOrDigit(letter) || letter == '_'));

    // Without its dots, the name of an array within a struct may be that of another.
    private static string Of(SharedArray array, string suffix) =>
        array.Name.Contains('.') ? $"{Sanitize(array.Name)}_{suffix}{array.Length.Id}" : $"{array.Name}_{suffix}";
}
