using System.Buffers;

namespace PramDsl.Memory;

/// <summary>A growing list whose storage goes back to the shared pool.</summary>
internal struct PooledList<T>
{
    private const int FirstCapacity = 64;

    private T[]? _items;
    private int _count;

    public readonly Span<T> Items => _items.AsSpan(0, _count);

    public void Add(T item)
    {
        if (_items is null || _count == _items.Length)
            Grow();
        _items![_count++] = item;
    }

    public void Clear() => _count = 0;

    public void Release()
    {
        if (_items is not null)
            ArrayPool<T>.Shared.Return(_items);
        this = default;
    }

    private void Grow()
    {
        T[] larger = ArrayPool<T>.Shared.Rent((int)Math.Clamp(2L * _count, FirstCapacity, Array.MaxLength));
        int count = _count;
        Items.CopyTo(larger);
        Release();
        (_items, _count) = (larger, count);
    }
}
