namespace PramDsl.Analyzers.Tests.Conflicts;

/// <summary>Writes a safe step and its mutants, each of which replaces some of its text.</summary>
internal static class Family
{
    public static (string From, string To, Label Label) Mutant(string from, string to, Label label = Label.Racy) =>
        (from, to, label);

    public static Sample[] Step(
        PramModel model,
        string name,
        string body,
        params (string From, string To, Label Label)[] mutants
    ) =>
        [
            new Sample(name, model, body, Label.Safe),
            .. mutants.Select(
                (mutant, k) =>
                    body.Contains(mutant.From, StringComparison.Ordinal)
                        ? new Sample(
                            $"{name}Mutant{k + 1}",
                            model,
                            body.Replace(mutant.From, mutant.To, StringComparison.Ordinal),
                            mutant.Label
                        )
                        : throw new ArgumentException($"{name} has no '{mutant.From}'.", nameof(mutants))
            ),
        ];
}
