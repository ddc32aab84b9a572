using System.Globalization;
using PramDsl.Ir;
using PramDsl.Ir.Analyses;
using PramDsl.Ir.Analyses.Advice;
using PramDsl.Ir.Analyses.Symbolic;
using PramDsl.Ir.Analyses.Witnesses;

namespace PramDsl.Analyzers;

/// <summary>Puts a finding into words.</summary>
internal static class ConflictMessage
{
    public static string Of(Step step, Report report, bool isInline)
    {
        Finding finding = report.Finding;
        string array = step.Arrays[finding.Array].Name;
        string verb = finding.Kind == ConflictKind.Write ? "write" : "read";
        bool common = step.Model == Model.CrcwCommon;
        string advice =
            report.Assumption is { } assumption ? $". Pram.Assume({assumption}) would rule this out"
            : report.Guard is { } guard ? $". If no round is that large, start the step with if ({guard}) return;"
            : "";
        string claim =
            isInline || array.Contains('.')
                ? $"start the step with Pram.Exclusive({array}, \"why\")"
                : $"mark {array} [Exclusive] and say why";
        if (finding.Witness is not { } witness)
        {
            return $"Cannot prove that no two processors {verb} {(common ? "different values to " : "")}the "
                + $"same cell of {array}: {finding.Obstacle}{Others(step, report)}"
                + (
                    advice is not "" ? advice
                    : report.Fact is { } fact ? $". {Remedy(step, fact, array)}. Or else {claim}"
                    : finding.Origin.Arrays.Any(read => step.Arrays[read].Fact == ArrayFact.Rising)
                        ? $". Mind that End(k) is the next segment's start, and so is Start(k) if segment k is empty. If they never do, {claim}"
                    : $". If they never do, {claim}"
                );
        }

        step = WitnessSearch.Concrete(step);
        string rule = common
            ? "Common CRCW allows concurrent writes only of equal values"
            : $"{(step.Model == Model.Erew ? "EREW" : "CREW")} forbids concurrent {verb}s";
        string cell = witness.CellDependsOnMemory
            ? $"the same cell of {array}"
            : $"{array}[{Indices(witness.Cell, step.Arrays[finding.Array].Extents.Skip(1))}]";
        string processors =
            $"{Processor(Math.Min(witness.First, witness.Second))} and {Processor(Math.Max(witness.First, witness.Second))}";
        string action = common ? "write different values to" : $"both {verb}";
        return $"Processors {processors} {action} {cell}{When(step, witness, step.Arrays[finding.Array])}; {rule}{advice}";

        string Processor(int id) => step.Grid is { } grid ? $"({Indices(id, grid.Extents)})" : Indices(id, []);

        string Indices(long position, IEnumerable<Variable> inner)
        {
            Dictionary<int, Datum> values = Inputs.Bind(step, witness.Uniforms, witness.Lengths);
            var indices = new Stack<long>();
            foreach (long extent in inner.Reverse().Select(extent => Math.Max(1, values[extent.Id].Value!.Bits)))
            {
                indices.Push(position % extent);
                position /= extent;
            }

            return string.Join(", ", indices.Prepend(position));
        }
    }

    private static string Others(Step step, Report report) =>
        report.Alike.Count == 0
            ? ""
            : $". The same goes for {report.Alike.Count} more {(report.Alike.Count == 1 ? "access" : "accesses")}, to "
                + Names(step, report.Alike.Select(finding => finding.Array));

    private static string Remedy(Step step, MissingFact missing, string accessed)
    {
        string arrays = Names(step, missing.Arrays);
        string outcome = missing.IsProof ? "is proved" : "may be proved";
        return missing.Fact switch
        {
            ArrayFact.Distinct => $"If no index repeats within {arrays}, hold them in a Distinct, and this {outcome}; "
                + "Distinct.Check, pram.Where and the order of a sort give one",
            ArrayFact.Rising => $"If {arrays} marks off ranges that follow one another, hold them in Segments, "
                + $"and this {outcome}; Segments.FromOffsets and Segments.FromLengths give them",
            _ => $"If each processor keeps to a block of its own, index through {accessed}.Slice(start, length), "
                + $"and this {outcome}",
        };
    }

    private static string Names(Step step, IEnumerable<int> arrays) =>
        string.Join(" and ", arrays.Distinct().Select(array => step.Arrays[array].Name));

    /// <summary>The inputs that may matter to the collision.</summary>
    private static string When(Step step, Witness witness, SharedArray met)
    {
        HashSet<Variable> relevant = step.Model == Model.CrcwCommon ? Inputs.Read(step) : Steering.Variables(step);
        relevant.ExceptWith(step.Grid?.Extents ?? []);
        relevant.ExceptWith(
            step.Arrays.Where(array => array.Source.Parameter is null)
                .SelectMany(array => new[] { array.Length, array.Total })
                .OfType<Variable>()
        );
        if (met.Extents.Count > 0)
            relevant.ExceptWith(step.Arrays.SelectMany(array => array.Extents));
        IEnumerable<string> names = step.Uniforms.SelectMany(port =>
            port.Shape.Leaves.Select(leaf => port.Name + leaf.Name)
        );
        IEnumerable<(Variable Input, string Name, Constant? Value)> inputs = Inputs
            .Uniforms(step)
            .Zip(names, (input, name) => (input, name))
            .Select((uniform, k) => (uniform.input, uniform.name, witness.Uniforms[k]))
            .Concat(
                step.Arrays.Select(
                    (array, k) =>
                        array.Fact == ArrayFact.Rising
                            ? (array.Length, $"{array.Name}.Count", Constant.Of(witness.Lengths[k] - 1))
                            : (array.Length, $"{array.Name}.Length", (Constant?)Constant.Of(witness.Lengths[k]))
                )
            );
        List<string> facts =
        [
            .. inputs
                .Where(input => input.Value is not null && relevant.Contains(input.Input))
                .Select(input => $"{input.Name} = {Spell(input.Value!)}"),
        ];
        if (step is { Segmented: not null, Grid.Extents: [var length] })
            facts.Add(
                $"each segment has length {Inputs.Bind(step, witness.Uniforms, witness.Lengths)[length.Id].Value!.Bits}"
            );
        return facts.Count == 0 ? "" : $" when {string.Join(", ", facts)}";
    }

    private static string Spell(Constant value) =>
        value.Type.IsInteger ? Arithmetic.ValueOf(value).ToString(CultureInfo.InvariantCulture)
        : value.Type.IsFloating ? value.Floating.ToString(CultureInfo.InvariantCulture)
        : Constants.Spell(value);
}
