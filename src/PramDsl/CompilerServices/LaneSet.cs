using System.ComponentModel;
using System.Numerics;

namespace PramDsl.CompilerServices;

/// <summary>The lanes whose bits are set, in order, for a foreach.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct LaneSet(uint bits)
{
    /// <summary>The lane reached.</summary>
    public int Current { get; private set; }

    /// <summary>Starts at the lowest lane.</summary>
    public readonly LaneSet GetEnumerator() => this;

    /// <summary>Goes on to the next lane, if there is one.</summary>
    public bool MoveNext()
    {
        if (bits == 0)
            return false;
        Current = BitOperations.TrailingZeroCount(bits);
        bits &= bits - 1;
        return true;
    }
}
