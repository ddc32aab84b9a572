namespace PramDsl.Geometry.Polygon;

/// <summary>
/// The path through a polygon's vertices, walked to its end and back again, so that each vertex has a slot on the way
/// out and one on the way back. A vertex sits in the first if the path turns left there, and otherwise in the second;
/// that slot is its site's index. If the path is simple, the corners of the hull of any stretch of it are then
/// counter-clockwise in the order of their slots. The whole algorithm rests on that.
/// </summary>
/// <param name="Slots">Twice the length of the whole path.</param>
/// <param name="Out">The slots that a stretch of the path has on the way out, which are its vertices.</param>
internal readonly record struct Tour(int Slots, Stretch Out)
{
    public Stretch Back => new(Slots - Out.End, Slots - Out.Start);

    public Tour Part(int number, int length) => this with { Out = Out.Part(number, length) };

    /// <summary>The other slot of the same vertex.</summary>
    public int Opposite(int slot) => Slots - 1 - slot;

    public int VertexAt(int slot) => Math.Min(slot, Opposite(slot));

    /// <summary>How far it is from one slot onwards to another.</summary>
    public int Distance(int from, int to) => to >= from ? to - from : to - from + Slots;

    /// <summary>The stretch's slots, out and then back, numbered from 0.</summary>
    public int SlotAt(int position) =>
        position < Out.Length ? Out.Start + position : Back.Start + position - Out.Length;

    /// <summary>The stretch's next slot, going round.</summary>
    public int After(int slot) =>
        slot + 1 == Back.End ? Out.Start
        : slot + 1 == Out.End ? Back.Start
        : slot + 1;
}

/// <summary>What a merge must know of a hull to begin its searches.</summary>
/// <param name="Smallest">Its corner with the smallest (x, y).</param>
/// <param name="Closing">The edge over its last slot. A hull of one point has one edge, of no length.</param>
internal readonly record struct SubHull(Site Smallest, Edge Closing);
