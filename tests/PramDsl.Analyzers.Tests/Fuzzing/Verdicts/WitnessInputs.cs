using PramDsl.Analyzers.Tests.Fuzzing.Verdicts.Writing;
using PramDsl.Ir;
using PramDsl.Ir.Analyses;

namespace PramDsl.Analyzers.Tests.Fuzzing.Verdicts;

/// <summary>The arguments that a witness stands for, on a simulator of their own.</summary>
internal sealed class WitnessInputs : IDisposable
{
    private const int MostCells = 1 << 22;

    private readonly Pram _pram = Pram.Simulator();
    private readonly Dictionary<string, int> _numbers = [];
    private readonly Dictionary<Variable, int> _uniforms;
    private readonly Step _step;
    private readonly Witness _witness;

    public WitnessInputs(RandomRound round, Step step, Witness witness)
    {
        (_step, _witness) = (step, witness);
        _uniforms = step
            .Uniforms.SelectMany(port => port.Variables)
            .Zip(witness.Uniforms)
            .ToDictionary(pair => pair.First, pair => (int)pair.Second.Bits);
        foreach (Port port in step.Uniforms.Where(port => !port.IsExtent))
            _numbers[port.Name] = _uniforms[port.Variables[0]];

        // A size that the step does not capture is the least that has both processors.
        int[] inner = [.. (step.Grid?.Extents ?? []).Select(extent => _uniforms[extent])];
        long each = Math.Max(1, Cells(inner));
        foreach ((string size, int value) in round.Sizes.Zip([(int)((witness.Processors + each - 1) / each), .. inner]))
            _numbers.TryAdd(size, value);
        int processors = Cells(round.Sizes.Select(size => _numbers[size]));
        IsTooLarge =
            witness.Lengths.Append(Cells(Extents("u"))).Append(Cells(Extents("v"))).Max() > MostCells
            || processors > MostCells;
    }

    public bool IsTooLarge { get; }

    public object this[string name] =>
        name switch
        {
            "pram" => _pram,
            "a" or "b" or "d" => Filled(Length(name)),
            "u" => Extents(name) is [int rows, int columns] ? Filled(rows * columns).As2D(rows, columns) : default,
            "v" => Extents(name) is [int z, int rows, int columns]
                ? Filled(z * rows * columns).As3D(z, rows, columns)
                : default,
            "p" or "q" => Distinct.Identity(_pram, Length(name)),
            "g" or "h" => Segments.Uniform(_pram, Math.Max(Length(name) - 1, 0), SegmentLength(name)),
            _ => _numbers.GetValueOrDefault(name),
        };

    public override string ToString() =>
        string.Join(
            ", ",
            [
                $"processors {_witness.First} and {_witness.Second}",
                .. _uniforms.Select(uniform => $"{uniform.Key.Name} = {uniform.Value}"),
                .. _step.Arrays.Zip(_witness.Lengths, (array, length) => $"{array.Name}.Length = {length}"),
                $"fill {_witness.Fill}",
            ]
        );

    public void Dispose() => _pram.Dispose();

    private static int Cells(IEnumerable<int> extents) =>
        int.CreateSaturating(extents.Aggregate(1.0, (product, extent) => product * extent));

    private (SharedArray? Array, int Length) Find(string name) =>
        _step
            .Arrays.Zip(_witness.Lengths)
            .FirstOrDefault(pair =>
                (pair.First.Name == "round.segments" ? "g" : pair.First.Name.Split('.')[0]) == name
            );

    private int SegmentLength(string name) =>
        _step.Segmented is { } round && Find(name).Array == _step.Arrays[round.Starts]
            ? (int)_witness.Uniforms[_witness.Uniforms.Count - 1].Bits
            : _witness.Fill;

    private int Length(string name) => Find(name).Length;

    private int[] Extents(string name) => [.. (Find(name).Array?.Extents ?? []).Select(extent => _uniforms[extent])];

    private Shared<int> Filled(int length) => _pram.Load<int>([.. Enumerable.Repeat(_witness.Fill, length)]);
}
