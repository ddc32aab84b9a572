namespace PramDsl.Benchmarks;

/// <summary>Whole processes that take the hull of ten points, beside an empty console program. Native AOT needs a C linker.</summary>
internal static class StartBenchmark
{
    private const string LibraryUser = """
        using PramDsl.Geometry;

        var random = new Random(1);
        var planar = new Point2[10];
        var spatial = new Point3[10];
        for (int k = 0; k < 10; k++)
            (planar[k], spatial[k]) = (new(random.Next(), random.Next()), new(random.Next(), random.Next(), random.Next()));
        Console.WriteLine((args[0] == "disk" ? ConvexHull.Compute(planar) : ConvexHull3.Compute(spatial).Indices).Length);
        """;

    public static void Run(FileInfo? installed)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("pram-");
        try
        {
            Compare(installed, folder.FullName);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static void Compare(FileInfo? installed, string folder)
    {
        string empty = Publish(Path.Combine(folder, "Empty"), "Console.WriteLine(0);", isUser: false);
        string plain = Publish(Path.Combine(folder, "Plain"), LibraryUser, isUser: true);
        string ready = Publish(Path.Combine(folder, "Ready"), LibraryUser, isUser: true, "-p:PublishReadyToRun=true");
        string native = Publish(Path.Combine(folder, "Native"), LibraryUser, isUser: true, "-p:PublishAot=true");
        Table.Start("Ten points from a cold start.", "program", "input", "ms", "over the empty program");
        foreach (string shape in (string[])["disk", "ball"])
        {
            string file = Path.Combine(folder, shape + ".csv");
            ToolBenchmark.Execute([.. ToolBenchmark.Portable, "generate", shape, "10", "-o", file]);
            if (installed is not null)
                Report("pram hull, precompiled", installed.FullName, "hull", file);
            Report("pram hull, portable", [.. ToolBenchmark.Portable, "hull", file]);
            Report("a library's user", plain, shape);
            Report("the same with ReadyToRun", ready, shape);
            Report("the same with Native AOT", native, shape);

            void Report(string name, params string[] command)
            {
                (double ours, double least) = new Contender(() => ToolBenchmark.Execute(command)).Against(
                    new Contender(() => ToolBenchmark.Execute(empty))
                );
                Table.Row(name, shape, Table.Number(ours), Table.Ratio(ours, least));
            }
        }
    }

    private static string Publish(string folder, string source, bool isUser, params string[] options)
    {
        string[] libraries = isUser ? ["PramDsl", "PramDsl.Primitives", "PramDsl.Geometry"] : [];
        Directory.CreateDirectory(folder);
        File.WriteAllText(Path.Combine(folder, "Program.cs"), source);
        File.WriteAllText(
            Path.Combine(folder, "Program.csproj"),
            $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                <PublishReadyToRunCrossgen2ExtraArgs>--opt-cross-module:*;--non-local-generics-module:*</PublishReadyToRunCrossgen2ExtraArgs>
              </PropertyGroup>
              <ItemGroup>
                {string.Concat(
                libraries.Select(name => $"<Reference Include=\"{AppContext.BaseDirectory}{name}.dll\" />")
            )}
              </ItemGroup>
            </Project>
            """
        );
        string output = Path.Combine(folder, "published");
        ToolBenchmark.Execute(["dotnet", "publish", folder, "--disable-build-servers", "-o", output, .. options]);
        return Path.Combine(output, "Program");
    }
}
