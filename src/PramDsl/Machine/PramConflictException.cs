namespace PramDsl;

/// <summary>
/// Two processors did something to one cell that the model, or a claim on the array, forbids; or two branches of a fork
/// were not independent. For branches the properties describe the later access, and both ids are its processor's.
/// For <see cref="Distinct.Claim"/> the cell is the value that repeats, and the ids are its positions.
/// </summary>
public sealed class PramConflictException : Exception
{
    internal PramConflictException(string message)
        : base(message) { }

    /// <summary>The round's number on its machine, from 1.</summary>
    public long Round { get; internal init; }

    /// <summary>The step's class and name, or the member that host code called.</summary>
    public string Step { get; internal init; } = "";

    /// <summary>The name of the step's parameter.</summary>
    public string Array { get; internal init; } = "";

    /// <summary>The cell's index in that array.</summary>
    public int Cell { get; internal init; }

    /// <summary>The lower of the two ids.</summary>
    public int FirstProcessor { get; internal init; }

    /// <summary>The higher of the two ids.</summary>
    public int SecondProcessor { get; internal init; }

    /// <summary>The step's source file.</summary>
    public string File { get; internal init; } = "";

    /// <summary>The line of the second processor's access, or of the call to the helper that makes it.</summary>
    public int Line { get; internal init; }
}
