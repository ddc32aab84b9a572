using PramDsl.CompilerServices;
using PramDsl.Memory;
using PramDsl.Simulation;

namespace PramDsl;

/// <summary>A handle to an array in a machine's shared memory, or to a slice of one.</summary>
/// <typeparam name="T">The type of a cell.</typeparam>
public readonly unsafe struct Shared<T>
    where T : unmanaged
{
    private readonly Allocation? _allocation;
    private readonly int _start;

    internal Shared(Allocation? allocation, int start, int length) =>
        (_allocation, _start, Length) = (allocation, start, length);

    /// <summary>The number of cells.</summary>
    public int Length { get; }

    /// <summary>
    /// A whole cell. Only steps and their helpers may use it; host code has <see cref="Pram.Read"/> and
    /// <see cref="ToArray"/>.
    /// </summary>
    /// <param name="index">The cell's position.</param>
    public T this[int index]
    {
        get => throw Faults.NotInStep();
        set => throw Faults.NotInStep();
    }

    /// <summary>A handle to some of the same cells.</summary>
    /// <param name="start">The first cell of the slice.</param>
    /// <param name="length">How many cells it has.</param>
    public Shared<T> Slice(int start, int length) =>
        start >= 0 && length >= 0 && start <= Length - length
            ? new Shared<T>(_allocation, _start + start, length)
            : throw Faults.BadSlice(start, length, Length);

    /// <summary>A view of all the cells as a grid, row after row.</summary>
    /// <param name="rows">How many rows it has.</param>
    /// <param name="columns">How many cells each row has.</param>
    public Shared2D<T> As2D(int rows, int columns) =>
        (rows | columns) >= 0 && Shape.Count(rows, columns) == Length
            ? new Shared2D<T>(this, rows, columns)
            : throw Faults.BadGrid(Length, rows, columns);

    /// <summary>A view of all the cells as a grid of three dimensions, layer after layer.</summary>
    /// <param name="layers">How many layers it has.</param>
    /// <param name="rows">How many rows each layer has.</param>
    /// <param name="columns">How many cells each row has.</param>
    public Shared3D<T> As3D(int layers, int rows, int columns) =>
        (layers | rows | columns) >= 0 && Shape.Count(layers, rows, columns) == Length
            ? new Shared3D<T>(this, layers, rows, columns)
            : throw Faults.BadGrid(Length, layers, rows, columns);

    /// <summary>
    /// In a step of <see cref="PramModel.CrcwCombining"/>, folds a value into a cell, along with those of all other
    /// processors. No processor sees the result before the round ends.
    /// </summary>
    /// <typeparam name="TOperator">The type of the operator.</typeparam>
    /// <param name="index">The cell's position.</param>
    /// <param name="value">The processor's contribution.</param>
    /// <param name="operation">An operator that commutes, and is the same for all processors.</param>
    public void Combine<TOperator>(int index, T value, TOperator operation)
        where TOperator : unmanaged, IOperator<T> => throw Faults.NotInStep();

    /// <summary>Copies the cells out. Between two rounds this costs a unit of simulated time for each.</summary>
    public T[] ToArray()
    {
        using MachineTurn turn = (_allocation ?? throw Unusable("array")).Owner.TakeTurn();
        Allocation allocation = Live(owner: null, "array");
        allocation.Owner.Independence?.TouchFromHost(allocation, First, 0, Length, Touch.Read, "Shared.ToArray");
        T[] copy = GC.AllocateUninitializedArray<T>(Length);
        fixed (T* target = copy)
        {
            HugePages.Request((nint)target, (long)Length * sizeof(T));
            allocation.Owner.Backend.Copy(First, target, Length);
        }

        allocation.Owner.Meter?.Transfer(Length);
        return copy;
    }

    internal T* First => (T*)_allocation!.Address + _start;

    /// <summary>The total that its array was sealed with.</summary>
    internal int SealedTotal => _allocation?.Total ?? 0;

    /// <summary>The memory behind the handle, provided that it can still be used, and on that machine.</summary>
    internal Allocation Live(Pram? owner, string name) =>
        _allocation is { IsFreed: false } allocation && (owner is null || allocation.Owner == owner)
            ? allocation
            : throw Unusable(name);

    /// <summary>Makes the array read-only for good. The caller vouches for the fact, and has shown nobody the array.</summary>
    internal Shared<T> Seal(Fact fact, int total = 0)
    {
        _allocation?.Fact = fact;
        _allocation?.Total = total;
        return this;
    }

    /// <summary>The handle, provided that it can be used on that machine and its cells were sealed with the fact.</summary>
    internal Shared<T> Holding(Fact fact, Pram owner, string name) =>
        _allocation is null ? throw new ArgumentException($"'{name}' is a default handle, which holds no fact.", name)
        : Live(owner, name) is var allocation
        && allocation.Fact == fact
        && (_start | Length) >= 0
        && (fact == Fact.Rising ? Length == allocation.Cells && _start == 0 : _start <= allocation.Cells - Length)
            ? this
        : throw Faults.Forged(name);

    private Exception Unusable(string name) =>
        _allocation switch
        {
            null => new ArgumentException($"'{name}' is a default handle; arrays come from Load or Allocate.", name),
            { IsFreed: true } => new ObjectDisposedException(
                name,
                $"'{name}' was freed, or its scope or machine was disposed. PramScope.Keep lets a result outlive its scope."
                    + (
                        _allocation.FreedBy == Environment.CurrentManagedThreadId
                            ? ""
                            : $" Another thread did that. {MachineTurn.Rule}"
                    )
            ),
            _ => new ArgumentException($"'{name}' belongs to another machine.", name),
        };
}
