namespace PramDsl.Geometry.Spatial;

/// <summary>Guards the lengths that grow faster than the input.</summary>
internal static class Sizes
{
    public static int Cells(long count) =>
        count <= int.MaxValue
            ? (int)count
            : throw new ArgumentException(
                FormattableString.Invariant(
                    $"The hull of these points needs an array of {count} cells, but one holds at most {int.MaxValue}."
                )
            );
}
