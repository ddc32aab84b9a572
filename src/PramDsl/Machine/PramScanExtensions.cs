namespace PramDsl;

/// <summary>
/// Running totals, in place and in the array's order. EREW, O(log n) time, O(n) work. Natively a sum is added up within
/// registers, which no step can say.
/// </summary>
public static class PramScanExtensions
{
    /// <summary>Replaces each value by the combination of all up to and including it.</summary>
    /// <typeparam name="T">The type of a cell.</typeparam>
    /// <typeparam name="TOperator">The type of the operator.</typeparam>
    /// <param name="pram">The machine.</param>
    /// <param name="values">The values.</param>
    /// <param name="operation">The operator.</param>
    public static void ScanInclusive<T, TOperator>(this Pram pram, Shared<T> values, TOperator operation)
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T> => BlockScan.Run(pram, values, isInclusive: true, operation);

    /// <summary>Replaces each value by the combination of all before it.</summary>
    /// <inheritdoc cref="ScanInclusive"/>
    /// <returns>The combination of all the values.</returns>
    public static T ScanExclusive<T, TOperator>(this Pram pram, Shared<T> values, TOperator operation)
        where T : unmanaged
        where TOperator : unmanaged, IOperator<T> => BlockScan.Run(pram, values, isInclusive: false, operation);
}
