using System.Reflection;
using System.Runtime.Loader;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Emit;

namespace PramDsl.Analyzers.Tests;

internal static class SimulatorBuild
{
    private static readonly BlockSyntax Nothing = (BlockSyntax)SyntaxFactory.ParseStatement("{ throw null; }");

    /// <summary>Loads a program without its native code, which would take most of the time to compile.</summary>
    public static Assembly LoadForSimulator(this TestProgram program)
    {
        Compilation compilation = program.Input.AddSyntaxTrees(
            program.Output.SyntaxTrees.Except(program.Input.SyntaxTrees).Select(WithoutNativeCode)
        );
        using var image = new MemoryStream();
        EmitResult result = compilation.Emit(image);
        Assert.Empty(result.Diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error));
        image.Position = 0;
        return new AssemblyLoadContext(compilation.AssemblyName).LoadFromStream(image);
    }

    /// <summary>Calls a static method with the argument for each parameter's name, and gives what it throws.</summary>
    public static Exception? Attempt(this MethodInfo method, Func<string, object> argument) =>
        Record.Exception(() =>
        {
            object[] arguments = [.. method.GetParameters().Select(parameter => argument(parameter.Name))];
            method.Invoke(null, BindingFlags.DoNotWrapExceptions, null, arguments, null);
        });

    private static SyntaxTree WithoutNativeCode(SyntaxTree tree)
    {
        SyntaxNode root = tree.GetRoot();
        IEnumerable<BlockSyntax> bodies = root.DescendantNodes(node => node is not BaseMethodDeclarationSyntax)
            .OfType<MethodDeclarationSyntax>()
            .Where(method => method.Parent is StructDeclarationSyntax && method.Identifier.Text is ['R', 'u', 'n', ..])
            .Select(method => method.Body)
            .OfType<BlockSyntax>();
        return tree.WithRootAndOptions(root.ReplaceNodes(bodies, (_, _) => Nothing), tree.Options);
    }
}
