using System.Reflection;
using System.Text.RegularExpressions;
using PramDsl.Primitives;

namespace PramDsl.Tests.Primitives;

/// <summary>Holds docs/reference/primitives.md to the library.</summary>
public partial class PrimitivesPageTests
{
    private static readonly string Page = ReadPage();
    private static readonly Type[] Types = [.. typeof(Scan).Assembly.GetExportedTypes(), typeof(InputChecks)];

    private static readonly Dictionary<Type, string> Keywords = new()
    {
        [typeof(void)] = "void",
        [typeof(bool)] = "bool",
        [typeof(int)] = "int",
        [typeof(long)] = "long",
        [typeof(double)] = "double",
    };

    [Fact]
    public void The_page_has_the_signature_of_every_public_method_and_of_no_other()
    {
        string[] methods =
        [
            .. Types
                .Where(type => type is { IsAbstract: true, IsSealed: true })
                .SelectMany(type => type.GetMethods(BindingFlags.Public | BindingFlags.Static))
                .Select(Signature),
        ];
        string[] listed = [.. Signatures().Matches(Page).Select(match => match.Groups[1].Value)];

        Assert.Contains("void Broadcast.Fill(pram, Shared<T> cells, T value)", methods);
        Assert.Empty(methods.Except(listed));
        Assert.Empty(listed.Except(methods));
    }

    [Fact]
    public void The_page_names_every_public_struct_and_interface() =>
        Assert.All(Types.Where(type => type.IsValueType || type.IsInterface), type =>
            Assert.Matches($"`{Regex.Escape(Name(type))}[`(]", Page)
        );

    /// <summary>The page gives no type to the parameters that it explains once for all.</summary>
    private static string Signature(MethodInfo method)
    {
        IEnumerable<string> parameters = method
            .GetParameters()
            .Select(parameter =>
                parameter.Name is "pram" or "operation" or "order" or "predicate"
                    ? parameter.Name
                    : $"{Name(parameter.ParameterType)} {parameter.Name}"
                        + (parameter.HasDefaultValue ? $" = {parameter.DefaultValue}" : "")
            );
        return $"{Name(method.ReturnType)} {method.DeclaringType.Name}.{method.Name}({string.Join(", ", parameters)})";
    }

    private static string Name(Type type)
    {
        if (!type.IsGenericType)
            return Keywords.GetValueOrDefault(type, type.Name);
        string name = type.Name.Split('`')[0];
        string arguments = string.Join(", ", type.GetGenericArguments().Select(Name));
        return name switch
        {
            nameof(ValueTuple) => $"({arguments})",
            nameof(Nullable) => $"{arguments}?",
            _ => $"{name}<{arguments}>",
        };
    }

    private static string ReadPage()
    {
        using var reader = new StreamReader(
            typeof(PrimitivesPageTests).Assembly.GetManifestResourceStream("primitives.md")
        );
        return reader.ReadToEnd();
    }

    [GeneratedRegex(@"`([\w<>?]+ [A-Z]\w+\.\w+\([^`]*\))`")]
    private static partial Regex Signatures();
}
