using System.Text;

#pragma warning disable IDE0051 // The ToString that the compiler writes calls PrintMembers.

namespace PramDsl.Geometry;

/// <summary>A point in space.</summary>
/// <param name="X">Its first coordinate.</param>
/// <param name="Y">Its second coordinate.</param>
/// <param name="Z">Its third coordinate.</param>
public readonly record struct Point3(double X, double Y, double Z)
{
    internal bool IsFinite => double.IsFinite(X) & double.IsFinite(Y) & double.IsFinite(Z);

    /// <summary>For a message.</summary>
    internal string Text() => $"({RoundTrip.Text(X)}, {RoundTrip.Text(Y)}, {RoundTrip.Text(Z)})";

    private bool PrintMembers(StringBuilder text) =>
        RecordText.Print(text, (nameof(X), X), (nameof(Y), Y), (nameof(Z), Z));
}
