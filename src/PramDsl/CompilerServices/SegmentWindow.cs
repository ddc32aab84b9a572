using System.ComponentModel;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace PramDsl.CompilerServices;

/// <summary>
/// Goes through a range of a native round over segments, and tells the processors of each window of ids their places.
/// It holds the cells that it hands out, so it must stay in one local variable.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public unsafe ref struct SegmentWindow
{
    /// <summary>A multiple of every vector's width and of a word of marks.</summary>
    private const int Ids = 512;

    /// <summary>Whole vectors are stored, and the last may reach beyond the window.</summary>
    private const int Slack = 16;

    private readonly int* _starts;
    private readonly int _last;
    private int _segment;
    private fixed int _segments[Ids + Slack];
    private fixed int _items[Ids + Slack];
    private fixed int _ends[Ids + Slack];

    /// <summary>Starts before the first window.</summary>
    public SegmentWindow(Cells<int> starts, int from, int to)
    {
        if (from < 0 || to > starts[starts.Length - 1])
            throw new ArgumentOutOfRangeException(nameof(to));
        _starts = starts.First;
        (To, _last) = (from, to);
        for (int beyond = starts.Length - 1; beyond - _segment > 1; )
        {
            int middle = _segment + ((beyond - _segment) / 2);
            (_segment, beyond) = _starts[middle] <= from ? (middle, beyond) : (_segment, middle);
        }
    }

    /// <summary>The window's first id.</summary>
    public int From { get; private set; }

    /// <summary>The id after its last.</summary>
    public int To { get; private set; }

    /// <summary>The segment of each id in the window.</summary>
    public Cells<int> Segments => ById(ref _segments[0]);

    /// <summary>The place of each within its segment.</summary>
    public Cells<int> Items => ById(ref _items[0]);

    /// <summary>Where the segment of each ends.</summary>
    public Cells<int> Ends => ById(ref _ends[0]);

    /// <summary>Fills the wanted arrays for the next window, if there is one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool MoveNext(bool wantsSegments, bool wantsItems, bool wantsEnds)
    {
        if (To >= _last)
            return false;
        (From, To) = (To, To + Math.Min(Ids, _last - To));
        if (!(wantsSegments | wantsItems | wantsEnds))
            return true;

        int* starts = _starts,
            segments = Segments.First,
            items = Items.First,
            ends = Ends.First;
        int segment = _segment;
        nint to = To;
        for (nint id = From; ; segment++)
        {
            (int start, int end) = (starts[segment], starts[segment + 1]);
            nint stop = Math.Min(end, to);
            do
            {
                if (wantsSegments)
                    new Vector<int>(segment).Store(segments + id);
                if (wantsItems)
                    (new Vector<int>((int)id - start) + Vector<int>.Indices).Store(items + id);
                if (wantsEnds)
                    new Vector<int>(end).Store(ends + id);
            } while ((id += Vector<int>.Count) < stop);
            if ((id = stop) == to)
                break;
        }

        _segment = segment;
        return true;
    }

    private readonly Cells<int> ById(ref int first) => new((int*)Unsafe.AsPointer(ref first) - From, To);
}
