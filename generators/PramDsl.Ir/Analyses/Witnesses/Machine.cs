namespace PramDsl.Ir.Analyses.Witnesses;

/// <summary>A value in a concrete run.</summary>
/// <param name="Value">Null when it depends on something unknown.</param>
/// <param name="Overflowed">Whether signed arithmetic overflowed on the way to it.</param>
internal readonly record struct Datum(Constant? Value, bool Overflowed = false);

internal readonly record struct Cell(int Array, int Index);

/// <summary>A cell that a processor is sure to have read or, if there are values, to have left holding them.</summary>
internal readonly record struct Touch(int Site, Cell Cell, Datum[]? Values);

/// <summary>
/// One processor in a concrete run. Where an unknown value decides a branch it takes both, and keeps what they agree
/// on.
/// </summary>
internal sealed class Machine(Dictionary<int, Datum> variables)
{
    public Dictionary<int, Datum> Variables => variables;

    /// <summary>The sites and cells of the loads that it is sure to have made.</summary>
    public HashSet<(int Site, Cell Cell)> Reads { get; private init; } = [];

    /// <summary>
    /// The cells that it is sure to have written: through which sites it may have, and the last values.
    /// </summary>
    public Dictionary<Cell, (int[] Sites, Datum[] Values)> Writes { get; private init; } = [];

    /// <summary>The arrays in which it may have written other cells too.</summary>
    public HashSet<int> Smudged { get; private init; } = [];

    /// <summary>Neither of the two may be used afterwards.</summary>
    public static Machine? Join(Machine? first, Machine? second)
    {
        if (first is null || second is null)
            return first ?? second;
        foreach (KeyValuePair<int, Datum> entry in first.Variables)
            second.Variables[entry.Key] = second.Variables.TryGetValue(entry.Key, out Datum other)
                ? Join(entry.Value, other)
                : entry.Value;
        second.Reads.IntersectWith(first.Reads);
        second.Smudged.UnionWith(first.Smudged);
        foreach (Cell cell in first.Writes.Keys.Union(second.Writes.Keys).ToList())
        {
            if (!first.Writes.TryGetValue(cell, out var one) || !second.Writes.TryGetValue(cell, out var other))
            {
                second.Writes.Remove(cell);
                second.Smudged.Add(cell.Array);
            }
            else if (one != other)
                second.Writes[cell] = ([.. one.Sites.Union(other.Sites)], [.. one.Values.Zip(other.Values, Join)]);
        }

        return second;
    }

    public static Datum Join(Datum first, Datum second) =>
        new(first.Value?.Bits == second.Value?.Bits ? first.Value : null, first.Overflowed || second.Overflowed);

    public IEnumerable<Touch> Touches()
    {
        foreach ((int site, Cell cell) in Reads)
            yield return new Touch(site, cell, null);
        foreach (KeyValuePair<Cell, (int[] Sites, Datum[] Values)> write in Writes)
        {
            foreach (int site in write.Value.Sites)
                yield return new Touch(site, write.Key, write.Value.Values);
        }
    }

    public Machine Copy() =>
        new(new(variables))
        {
            Reads = new(Reads),
            Writes = new(Writes),
            Smudged = new(Smudged),
        };

    /// <summary>Accounts for a write to an unknown cell of an array.</summary>
    public void Smudge(int array)
    {
        Smudged.Add(array);
        foreach (var write in Writes.Where(write => write.Key.Array == array).ToList())
            Writes[write.Key] = (write.Value.Sites, new Datum[write.Value.Values.Length]);
    }
}
