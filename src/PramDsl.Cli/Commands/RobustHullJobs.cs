using System.CommandLine;
using System.Globalization;
using PramDsl.Cli.Catalogue;
using PramDsl.Cli.Reading;
using PramDsl.Cli.Writing;
using PramDsl.Geometry;

namespace PramDsl.Cli.Commands;

/// <summary>The robust hulls of <c>pram hull</c>.</summary>
internal static class RobustHullJobs
{
    private const string OfPoints = "no point lies farther outside";

    private enum Arithmetic
    {
        Exact,
        Rounded,
    }

    /// <summary>Adds their own options to the command.</summary>
    public static HullJob[] For(Command command)
    {
        Option<double?> epsilon = Length(
            "--epsilon",
            "E",
            "For strongly-convex and superhull: how far each vertex may move with the result still convex."
        );
        var polygon = new Option<bool>("--polygon")
        {
            Description = "For strongly-convex: the points are a convex polygon's vertices.",
            Arity = ArgumentArity.Zero,
        };
        Option<double?> lambda = Length(
            "--lambda",
            "L",
            "For strongly-convex: the points are a polygon that becomes convex if each vertex moves by at most L."
        );
        var arithmetic = new Choice<Arithmetic>(
            "--arithmetic",
            "For strongly-convex: decide exactly, or in plain doubles. [default: exact]",
            ("exact", Arithmetic.Exact),
            ("rounded", Arithmetic.Rounded)
        );
        var sorted = new Option<bool>("--sorted")
        {
            Description = "For superhull: the points are sorted by x, which saves sorting them.",
            Arity = ArgumentArity.Zero,
        };
        foreach (Option option in (Option[])[epsilon, polygon, lambda, arithmetic, sorted])
            command.Add(option);

        return
        [
            new HullJob(RobustHulls.StronglyConvex, StronglyConvex)
            {
                Needs = [epsilon.Name],
                Takes = [polygon.Name, lambda.Name, arithmetic.Name],
                Variant = parsed => parsed.GetValue(lambda) > 0 ? RobustHulls.Weak : RobustHulls.StronglyConvex,
            },
            new HullJob(RobustHulls.Rounded, (_, pram, input) =>
                AnswerFor(RobustHull.Rounded(pram, input.Points), pram, input, "Rounded hull", OfPoints)
            ),
            new HullJob(RobustHulls.Superhull, Superhull) { Needs = [epsilon.Name], Takes = [sorted.Name] },
        ];

        Answer StronglyConvex(ParseResult parsed, Pram pram, Input input)
        {
            var options = new StronglyConvexOptions
            {
                Lambda = parsed.GetValue(lambda) ?? (parsed.GetValue(polygon) ? 0 : null),
                RoundedArithmetic = arithmetic.In(parsed) == Arithmetic.Rounded,
            };
            RobustHullResult result = input.NamingRefusals(() =>
                RobustHull.StronglyConvex(pram, input.Points, parsed.GetValue(epsilon).GetValueOrDefault(), options)
            );
            if (result.UsedFallback)
                input.Note(
                    "the result failed its check, so the vertices were taken as points; "
                        + "the polygon may cross itself, or --lambda may be too small"
                );
            Answer answer = AnswerFor(result, pram, input, "Strongly convex hull", OfPoints);
            return answer with
            {
                IsInputAPolygon = options.Lambda is not null,
                Fields = answer.Fields + (json => json.WriteBoolean("fallback", result.UsedFallback)),
            };
        }

        Answer Superhull(ParseResult parsed, Pram pram, Input input) =>
            AnswerFor(
                input.NamingRefusals(() =>
                    parsed.GetValue(sorted)
                        ? RobustHull.SuperhullOfSorted(pram, input.Points, parsed.GetValue(epsilon).GetValueOrDefault())
                        : RobustHull.Superhull(pram, input.Points, parsed.GetValue(epsilon).GetValueOrDefault())
                ),
                pram,
                input,
                "Superhull",
                "no vertex lies farther from the hull"
            );
    }

    private static Answer AnswerFor(
        RobustHullResult result,
        Pram pram,
        Input input,
        string title,
        string meaningOfBound
    )
    {
        if (result.Vertices.Length is 1 or 2)
            input.Note($"only a {(result.Vertices.Length == 1 ? "point" : "segment")} is left");
        return new Answer(input, result.Indices, pram)
        {
            Vertices = result.Vertices,
            Title = title,
            Remarks = [$"bound: {RoundTrip.Text(result.Bound)} ({meaningOfBound})"],
            Fields = json =>
            {
                json.WriteExact("bound", result.Bound);
                json.WriteBoolean("degenerate", result.IsDegenerate);
            },
        };
    }

    private static Option<double?> Length(string name, string helpName, string description) =>
        new(name)
        {
            Description = description,
            HelpName = helpName,
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = result =>
            {
                if (
                    double.TryParse(
                        result.Tokens[0].Value,
                        NumberStyles.Float,
                        CultureInfo.InvariantCulture,
                        out double length
                    )
                    && double.IsFinite(length)
                    && length >= 0
                )
                    return length;
                result.AddError($"{name} takes a finite number that is not negative, not '{result.Tokens[0].Value}'.");
                return null;
            },
        };
}
