using System.CommandLine;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using PramDsl.Benchmarks;
using PramDsl.Benchmarks.Hulls;
using PramDsl.Benchmarks.Kernels;
using PramDsl.Benchmarks.Language;
using PramDsl.Benchmarks.Nearest;

var shapes = new Option<string[]>("--shapes")
{
    Description = "The kinds of input.",
    AllowMultipleArgumentsPerToken = true,
    DefaultValueFactory = _ => [.. Shapes.Names],
};
var sizes = new Option<double[]>("--sizes")
{
    Description = "The numbers of points, such as 100 1e7.",
    AllowMultipleArgumentsPerToken = true,
    DefaultValueFactory = _ => [1e7],
};
var programs = new Option<FileInfo[]>("--program")
{
    Description = "An outside program to time as well; docs/reference/performance.md has its protocol.",
};
var program = new Option<FileInfo?>("--program") { Description = programs.Description };
var without = new Option<string[]>("--without")
{
    Description = "Contenders to leave out, by their columns' names.",
    AllowMultipleArgumentsPerToken = true,
};
shapes.AcceptOnlyFromAmong([.. Shapes.Names]);

var hull = new Command("hull", "ConvexHull.Compute beside its peers.") { shapes, sizes, programs, without };
hull.SetAction(given =>
    HullBenchmark.Run(
        given.GetValue(shapes),
        [.. given.GetValue(sizes).Select(size => (int)size)],
        given.GetValue(programs),
        given.GetValue(without)
    )
);
var nearestSizes = new Option<double[]>("--sizes")
{
    Description = sizes.Description,
    AllowMultipleArgumentsPerToken = true,
    DefaultValueFactory = _ => [1e6],
};
var nearest = new Command("nearest", "NearestNeighbours.Compute beside nanoflann.") { shapes, nearestSizes, program };
nearest.SetAction(given =>
    NearestBenchmark.Run(
        given.GetValue(shapes),
        [.. given.GetValue(nearestSizes).Select(size => (int)size)],
        given.GetValue(program)
    )
);
var installed = new Option<FileInfo?>("--tool") { Description = "An installed pram, which is precompiled." };
var tool = new Command("tool", "The pram command beside qconvex, from a text file to the hull.") { sizes, installed };
tool.SetAction(given =>
    ToolBenchmark.Run([.. given.GetValue(sizes).Select(size => (int)size)], given.GetValue(installed))
);
var start = new Command("start", "Ten points from a cold start, beside an empty program.") { installed };
start.SetAction(given => StartBenchmark.Run(given.GetValue(installed)));
var small = new Command("small", "Many small hulls, in the plane and in space.") { program };
small.SetAction(given => SmallHullBenchmark.Run(given.GetValue(program)));
var polygons = new Command("polygons", "The kernels of large polygons, with the check that they are simple.");
polygons.SetAction(_ => PolygonBenchmark.Run());
var sorter = new Option<FileInfo?>("--sort") { Description = programs.Description };
var scanner = new Option<FileInfo?>("--scan") { Description = programs.Description };
var primitives = new Command("primitives", "Sorting, scanning and list ranking.") { sorter, scanner };
primitives.SetAction(given => PrimitiveBenchmark.Run(given.GetValue(sorter), given.GetValue(scanner)));
var textbook = new Command("textbook", "Black-Scholes and connected components, as a user would write them.");
textbook.SetAction(_ =>
{
    Table.StartJobs("Textbook programs.");
    BlackScholes.Compare();
    Array.ForEach([1, 2, 4], Components.Compare);
});
var widths = new Command("widths", "Vector code beside the scalar loop of the same step, at this process's width.");
widths.SetAction(_ => WidthBenchmark.Run());
var solids = new Option<string[]>("--shapes")
{
    Description = shapes.Description,
    AllowMultipleArgumentsPerToken = true,
    DefaultValueFactory = _ => [.. Hull3Benchmark.Shapes],
};
var solidSizes = new Option<double[]>("--sizes")
{
    Description = sizes.Description + " By default each shape has its own.",
    AllowMultipleArgumentsPerToken = true,
};
solids.AcceptOnlyFromAmong([.. Hull3Benchmark.Shapes]);
var hull3d = new Command("hull3d", "ConvexHull3.Compute beside Qhull.") { solids, solidSizes, program };
hull3d.SetAction(given =>
    Hull3Benchmark.Run(
        given.GetValue(solids),
        [.. given.GetValue(solidSizes).Select(size => (int)size)],
        given.GetValue(program)
    )
);
var kernels = new Command("kernels", "Generated code beside hand-written vector code, Parallel.For and ILGPU.");
kernels.SetAction(_ => KernelBenchmark.Run());
var runtime = new Command("runtime", "Small rounds and the simulator.");
runtime.SetAction(_ => RuntimeBenchmark.Run());
var language = new Command("language", "Inline steps, grids and concurrent writes.");
language.SetAction(_ => LanguageBenchmark.Run());
var forks = new Command("forks", "Empty forks, and a merge sort on one thread and on two.");
forks.SetAction(_ => ForkBenchmark.Run());
var analysis = new Command("analysis", "What the analyzers add to a build.");
analysis.SetAction(_ => AnalysisBenchmark.Run());
var editing = new Command("editing", "What the generator costs for each keystroke.");
editing.SetAction(_ => EditingBenchmark.Run());
var names = new Argument<string[]>("names") { Description = "The entries to measure; by default, all." };
var docs = new Option<DirectoryInfo>("--docs") { Description = "The docs folder, to write its tables and curves." };
var growth = new Command("growth", "Each algorithm's simulated counts on its hard input, from 2^10 to 2^18.")
{
    names,
    docs,
};
growth.SetAction(given => GrowthBenchmark.Run(given.GetValue(names), given.GetValue(docs)));

Console.WriteLine(
    $"{RuntimeInformation.FrameworkDescription}, {Environment.ProcessorCount} cores, vectors of "
        + $"{(Vector512.IsHardwareAccelerated ? 512 : Vector256.IsHardwareAccelerated ? 256 : 128)} bits"
);
return new RootCommand("Benchmarks. Every answer is checked before it is timed.")
{
    hull,
    hull3d,
    small,
    nearest,
    polygons,
    tool,
    start,
    primitives,
    textbook,
    kernels,
    widths,
    runtime,
    language,
    forks,
    analysis,
    editing,
    growth,
}
    .Parse(args)
    .Invoke();
