namespace PramDsl.Ir;

/// <summary>A parameter after the id, as the launch overload declares it.</summary>
internal sealed record LaunchParameter(string Name, IrType Type, string? DefaultValue);

/// <summary>What becomes of the values that a round's processors return.</summary>
internal enum RoundKind
{
    Plain,
    Reducing,
    Mapping,
    KeepingIds,
    KeepingItems,
}

/// <summary>The one way in which an inline step is launched.</summary>
/// <param name="Kind">The kind of round.</param>
/// <param name="Owner">The class that holds the step.</param>
/// <param name="Operator">That of a reduction.</param>
internal sealed record InlineLaunch(RoundKind Kind, IrType Owner, IrType? Operator)
{
    /// <summary>Whether its round has a processor for each item of some segments.</summary>
    public bool IsOverSegments { get; init; }
}

/// <summary>Where the launch overload goes and what it looks like.</summary>
/// <param name="Namespace">Empty for the global one.</param>
/// <param name="Containers">The partial declarations around it, outermost first.</param>
/// <param name="Accessibility">The step's own.</param>
/// <param name="Name">The step's own.</param>
/// <param name="UniqueName">
/// The name with a number if the step is overloaded, for naming what else is generated.
/// </param>
/// <param name="TypeParameters">The method's own.</param>
/// <param name="Constraints">Their where clauses.</param>
/// <param name="Parameters">Those after the id.</param>
/// <param name="Result">What the step returns.</param>
/// <param name="NamedResult">The same as C#, with the names of tuple elements.</param>
/// <param name="Obsolescence">The step's Obsolete attribute, if it has one.</param>
/// <param name="At">The step's name in the source.</param>
/// <param name="Structs">Those whose fields the simulator reads by reflection.</param>
internal sealed record Signature(
    string Namespace,
    EquatableArray<string> Containers,
    string Accessibility,
    string Name,
    string UniqueName,
    EquatableArray<string> TypeParameters,
    string Constraints,
    EquatableArray<LaunchParameter> Parameters,
    IrType Result,
    string NamedResult,
    string? Obsolescence,
    SourceSpan At,
    EquatableArray<IrType> Structs
)
{
    /// <summary>How messages name the step within its class.</summary>
    public string Title { get; init; } = Name.TrimStart('@');

    public int Dimensions { get; init; } = 1;

    public InlineLaunch? Inline { get; init; }

    public string Executor => UniqueName + "Executor_";

    public string SupportClass => UniqueName + "Support_";
}
