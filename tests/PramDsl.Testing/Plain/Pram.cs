namespace PramDsl.Testing.Plain;

/// <summary>Stands in for a machine, and really invokes an inline step's lambda for each processor.</summary>
public sealed class Pram
{
    private readonly Turn _turn = new();
    private readonly List<Action> _commits = [];

    public static void Assume(bool condition) => PramDsl.Pram.Assume(condition);

    public static void Exclusive<TArray>(TArray array, string reason) { }

    public static void Partitioned<TArray>(TArray array, string reason) { }

    public Shared<T> Allocate<T>(int length)
        where T : unmanaged => Load<T>(new T[length]);

    public Shared<T> Load<T>(ReadOnlySpan<T> values)
        where T : unmanaged
    {
        var memory = new PlainMemory<T>([.. values], _turn);
        _commits.Add(memory.Commit);
        return new Shared<T>(memory, 0, values.Length);
    }

    public void For(int processors, Action<int> step)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(processors);
        for (_turn.Processor = processors - 1; _turn.Processor >= 0; _turn.Processor--)
            step(_turn.Processor);
        _commits.ForEach(commit => commit());
    }

    public void For(int rows, int columns, Action<int, int> step) =>
        For(Count(rows, columns), id => step(id / columns, id % columns));

    public void For(int layers, int rows, int columns, Action<int, int, int> step) =>
        For(Count(layers, rows), columns, (line, column) => step(line / rows, line % rows, column));

    public Shared<T> Map<T>(int processors, Func<int, T> step)
        where T : unmanaged
    {
        Shared<T> results = Allocate<T>(Count(processors, 1));
        For(processors, id => results[id] = step(id));
        return results;
    }

    public Shared2D<T> Map<T>(int rows, int columns, Func<int, int, T> step)
        where T : unmanaged => Map(Count(rows, columns), id => step(id / columns, id % columns)).As2D(rows, columns);

    public Shared3D<T> Map<T>(int layers, int rows, int columns, Func<int, int, int, T> step)
        where T : unmanaged =>
        Map(Count(layers, rows), columns, (line, column) => step(line / rows, line % rows, column))
            .Cells.As3D(layers, rows, columns);

    public T Reduce<T, TOperator>(int processors, TOperator operation, Func<int, T> step)
        where T : unmanaged
        where TOperator : IOperator<T> =>
        Map(processors, step).ToArray().Aggregate(operation.Identity, operation.Combine);

    public T Reduce<T, TOperator>(int rows, int columns, TOperator operation, Func<int, int, T> step)
        where T : unmanaged
        where TOperator : IOperator<T> =>
        Reduce(Count(rows, columns), operation, id => step(id / columns, id % columns));

    public Distinct Where(int processors, Func<int, bool> step) =>
        new(
            Load<int>([.. Map(processors, step).ToArray().Index().Where(flag => flag.Item).Select(flag => flag.Index)])
        );

    public void For(Segments segments, Action<int, int> step)
    {
        (int Segment, int Item)[] places = segments.Places();
        For(places.Length, id => step(places[id].Segment, places[id].Item));
    }

    public Shared<T> Map<T>(Segments segments, Func<int, int, T> step)
        where T : unmanaged
    {
        (int Segment, int Item)[] places = segments.Places();
        return Map(places.Length, id => step(places[id].Segment, places[id].Item));
    }

    public T Reduce<T, TOperator>(Segments segments, TOperator operation, Func<int, int, T> step)
        where T : unmanaged
        where TOperator : IOperator<T> =>
        Map(segments, step).ToArray().Aggregate(operation.Identity, operation.Combine);

    public Distinct Where(Segments segments, Func<int, int, bool> step)
    {
        Shared<bool> flags = Map(segments, step);
        return Where(flags.Length, id => flags[id]);
    }

    private static int Count(int rows, int columns) =>
        (rows | columns) >= 0 ? rows * columns : throw new ArgumentOutOfRangeException(nameof(rows));
}
