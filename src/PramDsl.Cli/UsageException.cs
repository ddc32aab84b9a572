namespace PramDsl.Cli;

/// <summary>Options that each parse but do not go together. Its message is for the user.</summary>
internal sealed class UsageException(string message) : Exception(message);
