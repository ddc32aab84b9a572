using System.Runtime.InteropServices;

namespace PramDsl.Geometry.Polygon;

/// <summary>
/// The path through a polygon's vertices, walked to its end and back again, so that each vertex has a slot on the way
/// out and one on the way back. A vertex sits in the first if the path turns left there, and otherwise in the second.
/// If the path is simple, the corners of the hull of any stretch of it are then counter-clockwise in the order of their
/// slots. The whole algorithm rests on that.
/// </summary>
/// <param name="Vertices">The path's length, which is a whole number of blocks.</param>
/// <param name="BlockSize">How many vertices a block has.</param>
internal readonly record struct Ring(int Vertices, int BlockSize)
{
    public int Slots => 2 * Vertices;

    public int Blocks => Vertices / BlockSize;

    /// <summary>The other slot of the same vertex.</summary>
    public int Opposite(int slot) => Slots - 1 - slot;

    public int VertexAt(int slot) => Math.Min(slot, Opposite(slot));

    /// <summary>How far it is from one slot onwards to another.</summary>
    public int Distance(int from, int to) => to >= from ? to - from : to - from + Slots;

    /// <summary>The slots that a stretch has on the way out (side 0) or back (side 1).</summary>
    public Stretch Side(Stretch vertices, int side) =>
        side == 0 ? vertices : new Stretch(Slots - vertices.End, Slots - vertices.Start);

    /// <summary>Numbers a stretch's slots on both sides from 0.</summary>
    public int PlaceOf(Stretch vertices, int slot) =>
        slot < Vertices ? slot - vertices.Start : slot - Slots + vertices.End + vertices.Length;

    /// <summary>The slot at such a place. Places go round for a second lap.</summary>
    public int SlotAt(Stretch vertices, int place)
    {
        int wrapped = place < 2 * vertices.Length ? place : place - (2 * vertices.Length);
        return wrapped < vertices.Length ? vertices.Start + wrapped : wrapped + Slots - vertices.End - vertices.Length;
    }

    /// <summary>Numbers the sides of all blocks.</summary>
    public int BlockSideOf(int slot) => (2 * (VertexAt(slot) / BlockSize)) + (slot < Vertices ? 0 : 1);
}

/// <summary>Consecutive vertices, slots or places, without the end.</summary>
internal readonly record struct Stretch(int Start, int End)
{
    public int Length => End - Start;

    public static Stretch Numbered(int number, int length) => new(number * length, (number + 1) * length);
}

[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal readonly record struct Corner(Point2 Point, int Slot);

/// <summary>An edge of a hull, counter-clockwise. A hull of one point has one edge, of no length.</summary>
internal readonly record struct Edge(Corner From, Corner To);

/// <summary>
/// What merges have left of one side of a block: its own edges hold from the first slot up to the last, and bridges
/// cover the slots before and after.
/// </summary>
internal readonly record struct Arc(int First, int Last, Edge Entry, Edge Exit)
{
    public Edge Over(int slot, Edge blocksOwn) =>
        slot < First ? Entry
        : slot >= Last ? Exit
        : blocksOwn;
}
