namespace PramDsl.Analyzers.Tests.Fuzzing.Verdicts.Writing;

/// <summary>The code for a positive size, and for its logarithm if that has any.</summary>
internal sealed record Size(string Code, bool IsPow2 = false, string? Log = null)
{
    public override string ToString() => Code;
}
