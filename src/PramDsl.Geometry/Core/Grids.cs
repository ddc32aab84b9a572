namespace PramDsl.Geometry;

internal static class Grids
{
    /// <summary>A new grid of zeros.</summary>
    public static Shared2D<T> AllocateGrid<T>(this Pram pram, int rows, int columns)
        where T : unmanaged => pram.Allocate<T>(checked(rows * columns)).As2D(rows, columns);
}
