using System.Runtime.CompilerServices;

namespace PramDsl.Memory;

/// <summary>A growing list in a machine's working memory. Its owner must release it.</summary>
internal unsafe struct WorkingList<T>(Budget budget)
    where T : unmanaged
{
    private const int FirstCapacity = 32;

    private Block _block;
    private int _capacity;
    private int _count;

    public readonly Span<T> Items => new((T*)_block.Address, _count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(T item)
    {
        if (_count == _capacity)
            Grow();
        ((T*)_block.Address)[_count++] = item;
    }

    /// <summary>Where so many more items may be put, before <see cref="ExtendTo"/> takes them in.</summary>
    public T* Reserve(int items)
    {
        while (_capacity - _count < items)
            Grow();
        return (T*)_block.Address + _count;
    }

    public void ExtendTo(T* end) => _count = (int)(end - (T*)_block.Address);

    public void Clear() => _count = 0;

    public void Truncate(int count) => _count = count;

    public void Release()
    {
        budget.Return(ref _block, Use.Working);
        _capacity = _count = 0;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow()
    {
        long wanted = Math.Clamp(2L * _capacity, FirstCapacity, int.MaxValue);
        if (wanted == _capacity)
            throw new InvalidOperationException($"A round cannot hold back more than {_count} writes in one list.");
        Block larger = budget.Take(wanted * sizeof(T), Use.Working);
        Items.CopyTo(new Span<T>((T*)larger.Address, _count));
        budget.Return(ref _block, Use.Working);
        (_block, _capacity) = (larger, (int)Math.Min(larger.Bytes / sizeof(T), int.MaxValue));
    }
}
