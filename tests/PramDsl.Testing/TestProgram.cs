using System.Collections.Immutable;
using System.Reflection;
using System.Runtime.Loader;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Emit;
using PramDsl.Analyzers;
using PramDsl.Generator;
using PramDsl.Ir;
using PramDsl.Ir.Lowering;

namespace PramDsl.Testing;

/// <summary>C# source built the way a user's project is: with the generator, the analyzers and the runtime.</summary>
internal sealed class TestProgram
{
    public const string SourcePath = "Steps.cs";

    private const string GlobalUsings = "global using System; global using System.Numerics; global using PramDsl;";

    /// <summary>So that all vector code is tested, and not only what is estimated to pay.</summary>
    private const string EveryWidth = """[assembly: System.Reflection.AssemblyMetadata("PramEveryWidth", "")]""";

    private const string PlainUsings = """
        global using System; global using System.Numerics; global using PramDsl.Testing.Plain;
        global using PramModel = PramDsl.PramModel; global using PramRandom = PramDsl.PramRandom; global using PramMath = PramDsl.PramMath;
        global using PramAlgorithm = PramDsl.PramAlgorithmAttribute; global using ParallelStep = PramDsl.ParallelStepAttribute; global using UnitOperation = PramDsl.UnitOperationAttribute;
        global using Exclusive = PramDsl.ExclusiveAttribute; global using Partitioned = PramDsl.PartitionedAttribute;
        """;

    private static readonly MetadataReference StandIns = MetadataReference.CreateFromFile(
        typeof(TestProgram).Assembly.Location
    );

    private static int s_assemblies;

    private readonly string _source;
    private readonly TestProgram[] _libraries;
    private readonly Lazy<(GeneratorDriver Driver, Compilation Output)> _generated;

    public TestProgram(string source, params TestProgram[] libraries)
        : this(source, isPlain: false, libraries) { }

    private TestProgram(
        string source,
        bool isPlain,
        TestProgram[] libraries,
        OptimizationLevel level = OptimizationLevel.Release,
        string attributes = EveryWidth
    )
    {
        (_source, _libraries, UsesGenerator) = (source, libraries, !isPlain);
        Input = CSharpCompilation.Create(
            $"Program{Interlocked.Increment(ref s_assemblies)}",
            [Parse(source, SourcePath), Parse(isPlain ? PlainUsings : GlobalUsings + attributes, "Usings.cs")],
            [
                .. isPlain ? References.Add(StandIns) : References,
                .. libraries.Select(library => MetadataReference.CreateFromImage(library.Emit(asReference: true))),
            ],
            new CSharpCompilationOptions(
                OutputKind.DynamicallyLinkedLibrary,
                optimizationLevel: level,
                nullableContextOptions: NullableContextOptions.Enable
            ).WithAllowUnsafe(source.Contains("unsafe ", StringComparison.Ordinal))
        );
        _generated = new(() =>
            (NewDriver().RunGeneratorsAndUpdateCompilation(Input, out Compilation output, out _), output)
        );
    }

    public static ImmutableArray<MetadataReference> References { get; } =
    [
        .. Basic.Reference.Assemblies.Net100.References.All,
        MetadataReference.CreateFromFile(typeof(Pram).Assembly.Location),
    ];

    public static ImmutableArray<DiagnosticAnalyzer> Analyzers { get; } =
    [
        .. typeof(Rules)
            .Assembly.GetTypes()
            .Where(type => type.IsDefined(typeof(DiagnosticAnalyzerAttribute), inherit: false))
            .Select(type => (DiagnosticAnalyzer)Activator.CreateInstance(type)),
    ];

    /// <summary>False for a library that was built without PramDsl.</summary>
    public bool UsesGenerator { get; init; }

    /// <summary>The output of a second generator, if the project has one.</summary>
    public string? OtherGeneratorWrites { get; init; }

    /// <summary>What MSBuild would tell the analyzers.</summary>
    public (string Name, string Value)[] Properties { get; init; } = [];

    /// <summary>Without the generated files.</summary>
    public Compilation Input { get; }

    public Compilation Output => UsesGenerator ? _generated.Value.Output : Input;

    public GeneratorDriver Driver => _generated.Value.Driver;

    public static SyntaxTree Parse(string source, string path) =>
        CSharpSyntaxTree.ParseText(source, path: path, encoding: System.Text.Encoding.UTF8);

    /// <summary>A program of one class named Steps, with the given members.</summary>
    public static TestProgram Algorithm(
        string members,
        PramModel model = PramModel.Erew,
        params TestProgram[] libraries
    ) => new($"[PramAlgorithm(PramModel.{model})] public static partial class Steps {{\n{members}\n}}", libraries);

    /// <summary>
    /// The same source without the generator, and with an array behind each <c>Shared</c>, so that steps can be called.
    /// </summary>
    public TestProgram AsPlainCSharp() =>
        new(_source, isPlain: true, [.. _libraries.Select(library => library.AsPlainCSharp())]);

    public TestProgram At(OptimizationLevel level) => new(_source, isPlain: false, _libraries, level);

    /// <summary>The same source with only the vector loops that a user's project would get.</summary>
    public TestProgram AtEstimatedWidths() => new(_source, isPlain: false, _libraries, attributes: "");

    /// <summary>What the front end makes of each step, in source order.</summary>
    public IEnumerable<CompiledStep> Steps() =>
        Input.SyntaxTrees.SelectMany(tree =>
            tree.GetRoot()
                .DescendantNodes()
                .OfType<MethodDeclarationSyntax>()
                .Select(method => Input.GetSemanticModel(tree).GetDeclaredSymbol(method))
                .Where(method => method.IsStep())
                .Select(method => StepCompiler.Compile(method, Input, CancellationToken.None))
        );

    /// <summary>What the analyzers report, in source order. An analyzer that throws shows as AD0001.</summary>
    public ImmutableArray<Diagnostic> Diagnostics(DiagnosticSeverity least = DiagnosticSeverity.Warning) =>
        [
            .. Output
                .WithAnalyzers(Analyzers, new AnalyzerOptions([], new BuildProperties(Properties)))
                .GetAnalyzerDiagnosticsAsync()
                .GetAwaiter()
                .GetResult()
                .Where(diagnostic => diagnostic.Severity >= least)
                .OrderBy(diagnostic => diagnostic.Location.SourceSpan.Start),
        ];

    /// <summary>
    /// Builds and loads the program, whatever the analyzers say. Throws on a compile error or a fault in the generator.
    /// </summary>
    public Assembly Load() => LoadInto(new AssemblyLoadContext(Input.AssemblyName));

    /// <summary>Writes the program as Program.dll, beside its libraries, for another process to load.</summary>
    public void Save(string folder, string name = "Program")
    {
        File.WriteAllBytes(Path.Combine(folder, name + ".dll"), Emit(asReference: false));
        foreach (TestProgram library in _libraries)
            library.Save(folder, library.Input.AssemblyName);
    }

    /// <summary>Calls a public static method of the class Steps.</summary>
    public static object? Call(Assembly assembly, string method, params object?[] arguments) =>
        assembly
            .GetType("Steps", throwOnError: true)
            .GetMethod(method)
            .Invoke(null, BindingFlags.DoNotWrapExceptions, null, arguments, null);

    private CSharpGeneratorDriver NewDriver() =>
        CSharpGeneratorDriver.Create(
            [
                new PramGenerator().AsSourceGenerator(),
                .. OtherGeneratorWrites is { } text
                    ? [new FixedGenerator(text).AsSourceGenerator()]
                    : (ISourceGenerator[])[],
            ],
            driverOptions: new GeneratorDriverOptions(
                IncrementalGeneratorOutputKind.None,
                trackIncrementalGeneratorSteps: true
            )
        );

    private Assembly LoadInto(AssemblyLoadContext context)
    {
        foreach (
            TestProgram library in _libraries.Where(library =>
                !context.Assemblies.Any(loaded => loaded.GetName().Name == library.Input.AssemblyName)
            )
        )
            library.LoadInto(context);
        return context.LoadFromStream(new MemoryStream(Emit(asReference: false)));
    }

    // A project reference sees only the reference assembly, which has no private methods.
    private byte[] Emit(bool asReference)
    {
        if (UsesGenerator && Driver.GetRunResult().Results[0].Exception is { } fault)
            throw new InvalidOperationException("The generator threw.", fault);

        using var image = new MemoryStream();
        EmitResult result = Output.Emit(
            image,
            options: asReference
                ? new EmitOptions(metadataOnly: true, includePrivateMembers: false)
                : new EmitOptions(debugInformationFormat: DebugInformationFormat.Embedded)
        );
        return result.Success
            ? image.ToArray()
            : throw new InvalidOperationException(
                string.Join(
                    "\n",
                    result
                        .Diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error)
                        .Take(20)
                        .Select(Describe)
                )
            );

        static string Describe(Diagnostic error) =>
            $"{error}\n"
            + $"{error.Location.SourceTree?.GetText().Lines[error.Location.GetLineSpan().StartLinePosition.Line]}";
    }

    private sealed class FixedGenerator(string text) : IIncrementalGenerator
    {
        public void Initialize(IncrementalGeneratorInitializationContext context) =>
            context.RegisterSourceOutput(context.ParseOptionsProvider, (output, _) => output.AddSource("Fixed", text));
    }
}
