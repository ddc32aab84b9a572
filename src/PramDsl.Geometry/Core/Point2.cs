using System.Text;

#pragma warning disable IDE0051 // The ToString that the compiler writes calls PrintMembers.

namespace PramDsl.Geometry;

/// <summary>A point in the plane.</summary>
/// <param name="X">Its first coordinate.</param>
/// <param name="Y">Its second coordinate.</param>
public readonly record struct Point2(double X, double Y)
{
    internal bool IsFinite => double.IsFinite(X) & double.IsFinite(Y);

    /// <summary>Equality as geometry needs it, which unlike the record's own is vectorised in steps.</summary>
    internal bool Coincides(Point2 other) => X == other.X & Y == other.Y;

    /// <summary>For a message.</summary>
    internal string Text() => $"({RoundTrip.Text(X)}, {RoundTrip.Text(Y)})";

    private bool PrintMembers(StringBuilder text) => RecordText.Print(text, (nameof(X), X), (nameof(Y), Y));
}
