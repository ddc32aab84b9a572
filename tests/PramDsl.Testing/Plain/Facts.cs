namespace PramDsl.Testing.Plain;

public readonly struct Distinct(Shared<int> cells)
{
    public int Length => cells.Length;

    public int this[int index] => cells[index];

    public static Distinct Check(Pram pram, Shared<int> array)
    {
        int[] values = array.ToArray();
        return values.Where(value => value >= 0).CountBy(value => value).All(times => times.Value == 1)
            ? new(pram.Load<int>(values))
            : throw new ArgumentException("A value repeats.", nameof(array));
    }

    public static Distinct Identity(Pram pram, int length) => new(pram.Map(length, i => i));

    public static Distinct Compose(Pram pram, Distinct outer, Distinct inner) =>
        new(pram.Map(inner.Length, i => inner[i] < 0 ? -1 : outer[inner[i]]));

    public static Distinct Inverse(Pram pram, Distinct array, int length)
    {
        int[] inverse = [.. Enumerable.Repeat(-1, length)];
        foreach ((int position, int value) in array.ToArray().Index().Where(cell => cell.Item >= 0))
            inverse[value] = position;
        return new(pram.Load<int>(inverse));
    }

    public Distinct Slice(int start, int length) => new(cells.Slice(start, length));

    public int[] ToArray() => cells.ToArray();
}

public readonly struct Segments
{
    private readonly int[]? _offsets;

    private Segments(int[] offsets) => _offsets = offsets;

    public int Count => _offsets?.Length - 1 ?? 0;

    public int Total => _offsets?[^1] ?? 0;

    public static Segments FromLengths(Pram pram, Shared<int> lengths) => Of(lengths.ToArray());

    public static Segments Uniform(Pram pram, int count, int length) => Of(Enumerable.Repeat(length, count));

    public static Segments FromFlags(Pram pram, Shared<bool> startsSegment) =>
        Where(startsSegment.Length, i => startsSegment[i]);

    public static Segments FromRuns<T>(Pram pram, Shared<T> keys)
        where T : unmanaged => Where(keys.Length, i => !keys[i].Equals(keys[i - 1]));

    public static Segments FromOffsets(Pram pram, Shared<int> offsets) =>
        offsets.ToArray() is [0, ..] values && values.SequenceEqual(values.Order())
            ? new(values)
            : throw new ArgumentException("The offsets do not rise from 0.", nameof(offsets));

    public int Start(int segment) => (_offsets ?? [])[segment];

    public int Length(int segment) => -Start(segment) + Start(segment + 1);

    public int End(int segment) => Start(segment) + Length(segment);

    public int[] OffsetsToArray() => [.. _offsets!];

    public int[] LengthsToArray() => [.. Enumerable.Range(0, Count).Select(Length)];

    internal (int Segment, int Item)[] Places() =>
        [.. LengthsToArray().SelectMany((length, k) => Enumerable.Range(0, length).Select(j => (k, j)))];

    private static Segments Where(int items, Func<int, bool> starts) =>
        new([.. Enumerable.Range(0, items + 1).Where(i => i == 0 || i == items || starts(i))]);

    private static Segments Of(IEnumerable<int> lengths)
    {
        List<int> offsets = [0];
        foreach (int length in lengths)
            offsets.Add(
                length >= 0 && length <= int.MaxValue - offsets[^1]
                    ? offsets[^1] + length
                    : throw new ArgumentException("A length is negative, or the sum is too large.", nameof(lengths))
            );
        return new([.. offsets]);
    }
}
