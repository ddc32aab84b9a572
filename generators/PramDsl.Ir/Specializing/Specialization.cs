using PramDsl.Ir.Linking;

namespace PramDsl.Ir.Specializing;

/// <summary>A generic step at one choice of primitives for its type parameters, at which it is vector code.</summary>
/// <param name="Suffix">Tells its members from those of the step's other specializations.</param>
/// <param name="Condition">C# on the type parameters that says when it applies, and that the JIT and Native AOT fold.</param>
/// <param name="Step">The step with primitives in its lanes.</param>
/// <param name="Payoff">What it saves.</param>
internal sealed record Specialization(string Suffix, string Condition, Step Step, Payoff Payoff)
{
    /// <summary>With more choices than this, only those that give all type parameters one type are kept.</summary>
    private const int MostChoices = 8;

    /// <summary>Whether it gains even if each result goes to an operator that has no vector form.</summary>
    public bool SuitsAnyOperator => (Payoff with { LaneByLane = Payoff.LaneByLane + 1 }).Gains;

    /// <summary>Those that are worth their code, for a linked step whose writes are not always logged.</summary>
    public static List<Specialization> Of(Step step, CancellationToken cancellation)
    {
        List<Statement> statements = step.Body.Descendants();
        Method[] calls = [.. statements.OfType<Outside>().Select(outside => outside.OpenCallee).OfType<Method>()];
        IrType[] stored =
        [
            .. step
                .Accesses.SelectMany(access => step.Arrays[access.Array].Element.Leaves)
                .Concat(step.Result?.Shape.Leaves ?? [])
                .Select(leaf => leaf.Type)
                .Where(type => type.Tag == TypeTag.Parameter),
        ];
        Choice[][] choices =
        [
            .. stored
                .Union(calls.SelectMany(TypesIn).Where(type => step.AllowedNumbers.Any(pair => pair.Parameter == type)))
                .Select(parameter => ChoicesFor(parameter, step, calls)),
        ];

        // The text of an exception is not rewritten, so it must not need a value of a type that changes.
        bool throwsOpenValue = statements
            .OfType<Throw>()
            .Any(raise => raise.Operands.Any(operand => operand.Type.Tag == TypeTag.Parameter));
        if ((stored is [] && calls is []) || throwsOpenValue)
            return [];
        return
        [
            .. Combinations(choices)
                .Select(chosen => At(chosen, step, cancellation))
                .TakeWhile(found => !found.Payoff.IsBoundByMemory)
                .Where(found => found.Payoff.Gains && found.Condition.Length > 0),
        ];
    }

    private static IEnumerable<IrType> TypesIn(Method call) =>
        call
            .Parameters.Select(parameter => parameter.Type)
            .Append(call.Result)
            .Append(call.ConstrainedTo ?? call.Owner);

    /// <summary>Values that are only moved go by their size, so that one loop serves structs as well as numbers.</summary>
    private static Choice[] ChoicesFor(IrType parameter, Step step, Method[] calls)
    {
        Method[] uses = [.. calls.Where(call => TypesIn(call).Contains(parameter))];
        if (uses is [])
        {
            // Bytes matter for fills and copies of flags.
            bool onlyMoves =
                step.Result is null && step.Accesses.All(access => step.Arrays[access.Array].Element.Type == parameter);
            IrType[] carriers = onlyMoves
                ? [IrType.Int32, IrType.Int64, new(TypeTag.Byte)]
                : [IrType.Int32, IrType.Int64];
            return
            [
                .. carriers.Select(carrier => new Choice(
                    parameter,
                    carrier,
                    $"{Linker.UnsafeClass}.SizeOf<{parameter}>() == {carrier.Bits / 8}"
                )),
            ];
        }

        bool ignoresSign = uses.All(GenericMath.IgnoresSign);
        return
        [
            .. step
                .AllowedNumbers.Where(pair => pair.Parameter == parameter)
                .Select(pair => pair.Number)
                .Distinct()
                .OrderBy(number => number.Bits)
                .GroupBy(number => (number.IsFloating, number.Bits, !ignoresSign && number.IsSigned))
                .Select(alike => new Choice(
                    parameter,
                    alike.First(),
                    $"({string.Join(" || ", alike.Select(number => Substitution.IsExactly(parameter, number)))})"
                )),
        ];
    }

    private static IEnumerable<Choice[]> Combinations(Choice[][] choices)
    {
        bool areMany = choices.Aggregate(1.0, (count, those) => count * those.Length) > MostChoices;
        return choices.Aggregate<Choice[], IEnumerable<Choice[]>>(
            [
                [],
            ],
            (combinations, those) =>
                from earlier in combinations
                from choice in those
                where !areMany || earlier.All(other => other.Number == choice.Number)
                select (Choice[])[.. earlier, choice]
        );
    }

    private static Specialization At(Choice[] chosen, Step step, CancellationToken cancellation)
    {
        string suffix = "_Of" + (chosen is [] ? "Operator" : string.Concat(chosen.Select(choice => choice.Number.Tag)));
        var substitution = new Substitution(
            step,
            chosen.ToDictionary(choice => choice.Parameter.Name, choice => choice.Number),
            suffix
        );
        return new Specialization(
            suffix,
            string.Join(" && ", chosen.Select(choice => choice.Test).Concat(substitution.Conditions)),
            substitution.Step,
            Payoff.Of(substitution, cancellation)
        );
    }

    /// <summary>The primitive that lanes hold for a type parameter, if a test of that holds.</summary>
    private sealed record Choice(IrType Parameter, IrType Number, string Test);
}
