using System.Reflection;

namespace PramDsl.Testing.Differential;

/// <summary>Holds a step, as every back end runs it, against the same source called as plain C#.</summary>
internal sealed record StepComparison(LoadedStep Plain, LoadedStep Generated)
{
    private const int MostLoneFaults = 6;

    public static readonly (int Bits, int Threads)[] NativeSettings =
    [
        (512, 1),
        (256, 1),
        (128, 1),
        (0, 1),
        (512, 3),
        (256, 3),
        (0, 3),
    ];

    public static StepComparison[] AllIn(TestProgram program, Type[]? numbers = null) =>
        AllIn(program.AsPlainCSharp().Load(), program.Load(), numbers);

    public static StepComparison[] AllIn(Assembly plainBuild, Assembly generatedBuild, Type[]? numbers = null) =>
        [
            .. LoadedStep
                .AllIn(plainBuild, numbers)
                .Zip(LoadedStep.AllIn(generatedBuild, numbers), (plain, generated) =>
                    new StepComparison(plain, generated)
                ),
        ];

    /// <summary>
    /// Runs the step on edge values, with a cell in each array for each processor. Where some processors throw, it also
    /// runs with their cells replaced by a sound processor's, and with just one of them left. Null if all back ends
    /// agree with C#.
    /// </summary>
    public string? OnEdgeValues(IEnumerable<int> sizes, out bool hasCompleted)
    {
        hasCompleted = false;
        foreach ((int seed, int size) in sizes.Index())
        {
            var random = new Random(seed);
            byte[][] arguments =
            [
                .. Plain.Parameters.Select(parameter => parameter.Type.Draw(parameter.IsShared ? size : 1, random)),
            ];
            Outcome outcome = Plain.RunPlain(size, arguments);
            int[] sound = [.. Enumerable.Range(0, size).Except(outcome.Faults.Keys)];
            List<byte[][]> variants = [arguments];
            if (outcome.Faults.Count > 0 && sound.Length > 0)
                variants.AddRange(
                    outcome
                        .Faults.Keys.Take(MostLoneFaults)
                        .Append(-1)
                        .Select(left => Mend(arguments, outcome.Faults.Keys.Except([left]), sound))
                );
            foreach (byte[][] variant in variants)
            {
                Outcome expected = variant == arguments ? outcome : Plain.RunPlain(size, variant);
                hasCompleted |= expected.Faults.Count == 0;
                if (Disagreement(expected, size, variant) is { } disagreement)
                    return disagreement;
            }
        }

        return null;
    }

    /// <summary>As above, but a step that always throws fails, unless its name says that it should.</summary>
    public string? OnEdgeValues(IEnumerable<int> sizes) =>
        OnEdgeValues(sizes, out bool hasCompleted)
        ?? (
            hasCompleted || Plain.Name.EndsWith("Throws", StringComparison.Ordinal)
                ? null
                : $"{Plain.Name} threw on every input, so no value was compared."
        );

    /// <summary>How the first back end to depart from the expected outcome does so; null if none does.</summary>
    public string? Disagreement(Outcome expected, int processors, byte[][] arguments) =>
        NativeSettings
            .Select(setting =>
                Check(
                    $"{setting.Bits} bits on {setting.Threads} threads",
                    Pram.Native(new() { MostVectorBits = setting.Bits, Threads = setting.Threads }),
                    expected,
                    processors,
                    arguments
                )
            )
            .Prepend(Check("the simulator", Pram.Simulator(), expected, processors, arguments))
            .FirstOrDefault(difference => difference is not null);

    private string? Check(string backEnd, Pram pram, Outcome expected, int processors, byte[][] arguments)
    {
        using (pram)
        {
            return Difference(expected, Generated.Run(pram, processors, arguments), arguments) is { } difference
                ? $"{Plain.Name}, {processors} processors, {backEnd}: {difference}"
                : null;
        }
    }

    private string? Difference(Outcome expected, Outcome actual, byte[][] arguments)
    {
        // When several processors throw, a back end may meet any of them first.
        if (actual.Faults.Values.FirstOrDefault() is { } fault)
            return expected.Faults.Values.Any(known => known.GetType() == fault.GetType())
                ? null
                : $"threw {fault.GetType().Name} ({fault.Message}), but C# threw [{Thrown()}]";
        if (expected.Faults.Count > 0)
            return $"did not throw {Thrown()}{Inputs(expected.Faults.Keys.First())}";
        return Plain
            .Parameters.Select(parameter => (parameter.Name, parameter.Type))
            .Append((Name: "the result", Type: Plain.Result))
            .Select(
                (value, index) =>
                    value.Type?.Difference(expected.Values[index], actual.Values[index]) is var (cell, text)
                        ? $"{value.Name} {text}{Inputs(cell)}"
                        : null
            )
            .FirstOrDefault(text => text is not null);

        string Thrown() => string.Join(", ", expected.Faults.Values.Select(known => known.GetType().Name).Distinct());

        string Inputs(int cell) =>
            ", given "
            + string.Join(
                ", ",
                Plain.Parameters.Zip(arguments, (parameter, bytes) =>
                    $"{parameter.Name} = {parameter.Type.Show(bytes, parameter.IsShared ? cell : 0)}"
                )
            );
    }

    private byte[][] Mend(byte[][] arguments, IEnumerable<int> faulty, int[] sound) =>
        [.. Plain.Parameters.Zip(arguments, (parameter, bytes) =>
            {
                byte[] mended = [.. bytes];
                int size = parameter.Type.Size;
                foreach (int cell in parameter.IsShared ? faulty : [])
                    bytes.AsSpan(sound[cell % sound.Length] * size, size).CopyTo(mended.AsSpan(cell * size));
                return mended;
            })];
}
