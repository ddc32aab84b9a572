using System.Reflection;
using System.Text.RegularExpressions;
using PramDsl.Primitives;

namespace PramDsl.Analyzers.Tests;

public partial class TrustedBaseTests
{
    [Fact]
    public void The_page_lists_every_step_with_a_claim_and_no_other()
    {
        using var page = new StreamReader(typeof(TrustedBaseTests).Assembly.GetManifestResourceStream("checker.md"));
        string section = page.ReadToEnd().Split("## The trusted base")[1].Split("\n## ")[0];

        IEnumerable<string> claimed =
            from type in typeof(Pram).Assembly.GetTypes().Concat(typeof(Scan).Assembly.GetTypes())
            from step in type.GetMethods(BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic)
            where
                step.IsDefined(typeof(IndependentAttribute))
                || step.GetParameters()
                    .Any(array =>
                        array.IsDefined(typeof(ExclusiveAttribute)) || array.IsDefined(typeof(PartitionedAttribute))
                    )
            select $"{type.Name.Split('`')[0]}.{step.Name}";

        Assert.Equal(
            claimed.Distinct().Order(),
            StepName().Matches(section).Select(name => name.Groups[1].Value).Order()
        );
    }

    [GeneratedRegex(@"`(\w+\.\w+)`")]
    private static partial Regex StepName();
}
