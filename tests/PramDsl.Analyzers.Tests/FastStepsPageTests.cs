using System.Collections;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;

namespace PramDsl.Analyzers.Tests;

public class FastStepsPageTests
{
    private const string Parameters =
        "Pram pram, int n, int side, Shared<double> x, Shared<double> y, Shared<double> z, "
        + "Shared<(double X, double Y, double Z)> points, Shared<int> a, Shared<int> next, Segments rows";

    private const string Host = $$"""
        delegate object Form({{Parameters}});

        public static class Steps
        {
            public static object Run(bool isSlow)
            {
                const int side = 24, n = side * side;
                var random = new Random(1);
                using Pram pram = Pram.Native();
                (double X, double Y, double Z)[] points = Draw(_ => (random.NextDouble(), random.NextDouble(), random.NextDouble()));
                int[] next = Draw(i => i);
                random.Shuffle(next.AsSpan(1));
                Form form = isSlow ? Slow.Run : Mended.Run;
                object result = form(
                    pram, n, side, Load(i => points[i].X), Load(i => points[i].Y), Load(i => points[i].Z),
                    Load(i => points[i]), Load(_ => random.Next(1000)), Load(i => next[i]),
                    Segments.FromLengths(pram, pram.Load<int>([3, n - 10, 0, 7])));
                return result switch
                {
                    Shared<int> cells => cells.ToArray(),
                    Shared<double> cells => cells.ToArray(),
                    _ => new[] { result },
                };

                T[] Draw<T>(Func<int, T> cell) => [.. System.Linq.Enumerable.Select(System.Linq.Enumerable.Range(0, n), cell)];
                Shared<T> Load<T>(Func<int, T> cell) where T : unmanaged => pram.Load<T>(Draw(cell));
            }
        }
        """;

    private static readonly string[] Examples =
    [
        .. Regex
            .Matches(
                new StreamReader(
                    typeof(FastStepsPageTests).Assembly.GetManifestResourceStream("fast-steps.md")
                ).ReadToEnd(),
                "^```csharp\n((?s).*?)^```",
                RegexOptions.Multiline
            )
            .Select(match => match.Groups[1].Value),
    ];

    public static TheoryData<int> Numbers => [.. Enumerable.Range(0, Examples.Length)];

    [Theory]
    [MemberData(nameof(Numbers))]
    public void A_mended_form_loses_the_quoted_hint_and_gives_the_same_results(int number)
    {
        MatchCollection forms = Regex.Matches(
            Examples[number],
            """// (\w+)(?:, (\w+))?(?:: "(.+)")?\n((?s).+?)(?=// Mended|\z)"""
        );
        Assert.Equal(["Slow", "Mended"], forms.Select(form => form.Groups[1].Value));
        string slow = ClassOf(forms[0]);
        var program = new TestProgram(slow + ClassOf(forms[1]) + Host);

        Diagnostic[] reports = [.. program.Diagnostics(DiagnosticSeverity.Info)];
        ILookup<bool, string> hints = reports
            .Where(report => report.Id == "PRAM008")
            .ToLookup(hint => hint.Location.SourceSpan.Start < slow.Length, hint => hint.Message());

        Assert.DoesNotContain(reports, report =>
            report.Severity >= DiagnosticSeverity.Warning
            && !(report.Id == "PRAM017" && report.Location.SourceSpan.Start < slow.Length)
        );
        if (forms[0].Groups[3] is { Success: true, Value: var quoted })
        {
            Assert.Contains(hints[true], hint => hint.Contains(quoted, StringComparison.Ordinal));
            Assert.DoesNotContain(hints[false], hint => hint.Contains(quoted, StringComparison.Ordinal));
        }

        System.Reflection.Assembly built = program.Load();
        bool mayRound = Examples[number].Contains("PramMath", StringComparison.Ordinal);
        Assert.Equal(Results(isSlow: true), Results(isSlow: false), (one, other) =>
            mayRound ? Math.Abs((double)one - (double)other) < 1e-15 : one.Equals(other)
        );

        IEnumerable<object> Results(bool isSlow) =>
            ((IEnumerable)TestProgram.Call(built, "Run", isSlow)).Cast<object>();
    }

    private static string ClassOf(Match form) =>
        $"[PramAlgorithm(PramModel.{(form.Groups[2].Success ? form.Groups[2].Value : "Crew")})] "
        + $"static partial class {form.Groups[1].Value} {{ public static object Run({Parameters}) {{\n{form.Groups[4].Value}}} }}\n";
}
