using System.Reflection;
using PramDsl.Ir;
using PramDsl.Ir.Analyses;

namespace PramDsl.Analyzers.Tests.Conflicts;

/// <summary>Samples in one program, which is checked and built once, when first needed.</summary>
internal sealed class SampleProgram
{
    private readonly Lazy<Assembly> _built;
    private readonly Lazy<(Sample, EquatableArray<Finding>)[]> _checked;

    public SampleProgram(Sample[] samples, string helpers)
    {
        var program = new TestProgram(Sample.Source(samples, helpers));
        _built = new(program.LoadForSimulator);
        _checked = new(() => [.. samples.Zip(program.Steps(), (sample, step) => (sample, Check(sample, step)))]);
    }

    public delegate void Launch(Pram pram, int processors, Shared<int> a, Shared<int> b, int[] uniforms);

    public (Sample Sample, EquatableArray<Finding> Findings)[] Checked => _checked.Value;

    public Launch LaunchOf(Sample sample) =>
        _built.Value.GetType(sample.Name).GetMethod("Launch").CreateDelegate<Launch>();

    public void Simulate(Sample sample, int processors, int[][] arrays, int[] uniforms)
    {
        using Pram pram = Pram.Simulator();
        LaunchOf(sample)(pram, processors, pram.Load<int>(arrays[0]), pram.Load<int>(arrays[1]), uniforms);
    }

    public void AssertWitnessesConflict()
    {
        var witnesses = Checked
            .SelectMany(each =>
                each.Findings.Where(finding => finding.Witness is not null)
                    .Select(finding => (each.Sample, finding.Witness))
            )
            .ToList();

        Assert.NotEmpty(witnesses);
        Assert.All(witnesses, each =>
            Assert.Throws<PramConflictException>(() =>
                Simulate(
                    each.Sample,
                    each.Witness.Processors,
                    [.. each.Witness.Lengths.Select(length => Enumerable.Repeat(each.Witness.Fill, length).ToArray())],
                    [.. each.Witness.Uniforms.Select(value => (int)value.Bits)]
                )
            )
        );
    }

    private static EquatableArray<Finding> Check(Sample sample, CompiledStep compiled) =>
        ConflictChecker.Find(
            compiled.Step ?? throw new InvalidOperationException($"{sample.Name}: {compiled.Problems[0]}"),
            default
        );
}
