namespace PramDsl.Memory;

/// <summary>What holds of an array's cells for as long as it lives.</summary>
internal enum Fact : byte
{
    None,

    /// <summary>No value but a negative one occurs twice.</summary>
    Distinct,

    /// <summary>The first cell is 0, and none is below the one before it.</summary>
    Rising,
}
