namespace PramDsl;

/// <summary>What host code does with an array, for grids, <see cref="Distinct"/> and <see cref="Segments"/> too.</summary>
public static class Views
{
    /// <summary>One cell's value. It costs a unit of simulated time.</summary>
    /// <param name="pram">The machine.</param>
    /// <param name="array">The array.</param>
    /// <param name="index">The cell's position.</param>
    public static int Read(this Pram pram, Distinct array, int index) => Given(pram).Read(array.Cells, index);

    /// <summary>One cell's value. It costs a unit of simulated time.</summary>
    /// <typeparam name="T">The type of a cell.</typeparam>
    /// <param name="pram">The machine.</param>
    /// <param name="grid">The grid.</param>
    /// <param name="row">The cell's row.</param>
    /// <param name="column">The cell's column.</param>
    public static T Read<T>(this Pram pram, Shared2D<T> grid, int row, int column)
        where T : unmanaged => Given(pram).Read(grid.Row(row), column);

    /// <summary>One segment's range, as for a slice. It costs two units of simulated time.</summary>
    /// <param name="pram">The machine.</param>
    /// <param name="segments">The segments.</param>
    /// <param name="segment">Which of them.</param>
    public static (int Start, int Length) Read(this Pram pram, Segments segments, int segment)
    {
        Shared<int> starts = segments.Checked(Given(pram), nameof(segments));
        if ((uint)segment >= (uint)segments.Count)
            throw CompilerServices.Faults.OutsideSegments(segment, starts.Length);
        int start = pram.Read(starts, segment);
        return (start, pram.Read(starts, segment + 1) - start);
    }

    /// <summary>Frees an array before its scope ends.</summary>
    /// <param name="pram">The machine.</param>
    /// <param name="array">The array.</param>
    public static void Free(this Pram pram, Distinct array) => Given(pram).Free(array.Cells);

    /// <summary>Frees segments before their scope ends.</summary>
    /// <param name="pram">The machine.</param>
    /// <param name="segments">The segments.</param>
    public static void Free(this Pram pram, Segments segments) => Given(pram).Free(segments.Starts);

    /// <summary>Hands an array to the enclosing scope, as for a result.</summary>
    /// <param name="scope">The scope that would free it.</param>
    /// <param name="array">The array.</param>
    public static Distinct Keep(this PramScope scope, Distinct array)
    {
        Given(scope).Keep(array.Cells);
        return array;
    }

    /// <summary>Hands segments to the enclosing scope, as for a result.</summary>
    /// <param name="scope">The scope that would free them.</param>
    /// <param name="segments">The segments.</param>
    public static Segments Keep(this PramScope scope, Segments segments)
    {
        Given(scope).Keep(segments.Starts);
        return segments;
    }

    /// <summary>Hands a grid's array to the enclosing scope, as for a result.</summary>
    /// <typeparam name="T">The type of a cell.</typeparam>
    /// <param name="scope">The scope that would free it.</param>
    /// <param name="grid">The grid.</param>
    public static Shared2D<T> Keep<T>(this PramScope scope, Shared2D<T> grid)
        where T : unmanaged => new(Given(scope).Keep(grid.Cells), grid.Rows, grid.Columns);

    private static Pram Given(Pram pram) => pram ?? throw new ArgumentNullException(nameof(pram));

    private static PramScope Given(PramScope scope) => scope ?? throw new ArgumentNullException(nameof(scope));
}
