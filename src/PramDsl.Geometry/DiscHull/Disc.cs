using System.Text;

#pragma warning disable IDE0051 // The ToString that the compiler writes calls PrintMembers.

namespace PramDsl.Geometry;

/// <summary>A closed disc in the plane.</summary>
/// <param name="Center">Its centre.</param>
/// <param name="Radius">Its radius, which may be 0.</param>
public readonly record struct Disc(Point2 Center, double Radius)
{
    private bool PrintMembers(StringBuilder text) =>
        RecordText.Print(text, (nameof(Center), Center), (nameof(Radius), Radius));
}

/// <summary>
/// A piece of a hull's boundary that lies on one disc. Directions are those of the outward normal, in radians
/// counter-clockwise from the x axis.
/// </summary>
/// <param name="Disc">The disc's index.</param>
/// <param name="Start">The direction where the arc starts.</param>
/// <param name="End">The direction where it ends, which is no smaller.</param>
public readonly record struct DiscArc(int Disc, double Start, double End)
{
    private bool PrintMembers(StringBuilder text) =>
        RecordText.Print(text, (nameof(Disc), Disc), (nameof(Start), Start), (nameof(End), End));
}
