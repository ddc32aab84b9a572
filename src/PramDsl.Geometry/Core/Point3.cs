using System.Diagnostics.CodeAnalysis;
using System.Text;

namespace PramDsl.Geometry;

/// <summary>A point in space.</summary>
/// <param name="X">Its first coordinate.</param>
/// <param name="Y">Its second coordinate.</param>
/// <param name="Z">Its third coordinate.</param>
public readonly record struct Point3(double X, double Y, double Z)
{
    [SuppressMessage("Style", "IDE0051", Justification = RecordText.Caller)]
    private bool PrintMembers(StringBuilder text) =>
        RecordText.Print(text, (nameof(X), X), (nameof(Y), Y), (nameof(Z), Z));
}
