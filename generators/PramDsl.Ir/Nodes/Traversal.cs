namespace PramDsl.Ir;

/// <summary>Walks and rebuilds linked IR, so that a pass names only the nodes that it cares about.</summary>
internal static class Traversal
{
    public static IEnumerable<Expr> Operands(this Expr expr) =>
        expr switch
        {
            Unary unary => [unary.Operand],
            Binary binary => [binary.Left, binary.Right],
            Cast cast => [cast.Operand],
            Select select => [select.Condition, select.WhenTrue, select.WhenFalse],
            Intrinsic intrinsic => intrinsic.Operands,
            _ => [],
        };

    public static Expr WithOperands(this Expr expr, Func<Expr, Expr> map) =>
        expr switch
        {
            Unary unary => new Unary(unary.Op, map(unary.Operand)),
            Binary binary => new Binary(binary.Op, map(binary.Left), map(binary.Right), binary.Checked),
            Cast cast => cast with { Operand = map(cast.Operand) },
            Select select => new Select(map(select.Condition), map(select.WhenTrue), map(select.WhenFalse)),
            Intrinsic intrinsic => intrinsic with { Operands = [.. intrinsic.Operands.Select(map)] },
            _ => expr,
        };

    /// <summary>
    /// Whether an expression is better put in a variable than built on, since every walk over it recurses.
    /// </summary>
    public static bool IsDeep(this Expr expr, int levels = 64) =>
        levels == 0 || expr.Operands().Any(operand => operand.IsDeep(levels - 1));

    public static IEnumerable<Variable> Variables(this Expr expr) =>
        expr is Variable variable ? [variable] : expr.Operands().SelectMany(Variables);

    /// <summary>The expressions that the statement itself evaluates, without those of nested statements.</summary>
    public static IEnumerable<Expr> Inputs(this Statement statement) =>
        statement switch
        {
            Assign assign => [assign.Value],
            Load load => [load.Index],
            Store store => [store.Index, .. store.Values],
            Outside outside => outside.Operands,
            If branch => [branch.Condition],
            Throw raise => raise.Operands,
            _ => [],
        };

    /// <summary>How many operations the statement itself evaluates.</summary>
    public static int Operations(this Statement statement) => statement.Inputs().Sum(OperationsIn);

    private static int OperationsIn(Expr expr) =>
        expr is Variable or Constant ? 0 : 1 + expr.Operands().Sum(OperationsIn);

    public static Statement WithInputs(this Statement statement, Func<Expr, Expr> map) =>
        statement switch
        {
            Assign assign => assign with { Value = map(assign.Value) },
            Load load => load with { Index = map(load.Index) },
            Store store => store with { Index = map(store.Index), Values = [.. store.Values.Select(map)] },
            Outside outside => outside with { Operands = [.. outside.Operands.Select(map)] },
            If branch => branch with { Condition = map(branch.Condition) },
            Throw raise => raise with { Operands = [.. raise.Operands.Select(map)] },
            _ => statement,
        };

    public static IEnumerable<Variable> Reads(this Statement statement) => statement.Inputs().SelectMany(Variables);

    /// <summary>The variables that the statement itself assigns, without those of nested statements.</summary>
    public static IEnumerable<Variable> Writes(this Statement statement) =>
        statement switch
        {
            Assign assign => [assign.Target],
            Load load => load.Targets.OfType<Variable>(),
            Outside { Target: { } target } outside => [target, .. outside.Changes],
            Outside outside => outside.Changes,
            _ => [],
        };

    public static IEnumerable<EquatableArray<Statement>> Bodies(this Statement statement) =>
        statement switch
        {
            If branch => [branch.Then, branch.Else],
            Block block => [block.Body],
            Loop loop => [loop.Body],
            PerLane region => [region.Body],
            _ => [],
        };

    public static Statement WithBodies(
        this Statement statement,
        Func<EquatableArray<Statement>, EquatableArray<Statement>> map
    ) =>
        statement switch
        {
            If branch => branch with { Then = map(branch.Then), Else = map(branch.Else) },
            Block block => block with { Body = map(block.Body) },
            Loop loop => loop with { Body = map(loop.Body) },
            PerLane region => region with { Body = map(region.Body) },
            _ => statement,
        };

    /// <summary>The statements and all nested in them, in program order.</summary>
    public static List<Statement> Descendants(this IEnumerable<Statement> statements)
    {
        var found = new List<Statement>();
        Collect(statements);
        return found;

        void Collect(IEnumerable<Statement> body)
        {
            foreach (Statement statement in body)
            {
                found.Add(statement);
                foreach (EquatableArray<Statement> nested in statement.Bodies())
                    Collect(nested);
            }
        }
    }

    /// <summary>Replaces each statement, innermost first, by any number of others.</summary>
    public static EquatableArray<Statement> Rewrite(
        this EquatableArray<Statement> statements,
        Func<Statement, IEnumerable<Statement>> replace
    ) => [.. statements.SelectMany(statement => replace(statement.WithBodies(body => body.Rewrite(replace))))];

    /// <summary>The labels of the blocks around the statements that they may exit.</summary>
    public static HashSet<int> OuterExits(this IEnumerable<Statement> statements)
    {
        List<Statement> all = statements.Descendants();
        return
        [
            .. all.OfType<Exit>().Select(exit => exit.Label).Except(all.OfType<Block>().Select(block => block.Label)),
        ];
    }
}
