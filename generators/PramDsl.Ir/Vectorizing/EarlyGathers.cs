namespace PramDsl.Ir.Vectorizing;

/// <summary>
/// The gathers that a step begins with, where more gathers or a branch wait for them. Each is made for a batch of
/// vectors in a short loop of its own, so that many cache misses overlap. No write of the round can show in them.
/// </summary>
internal sealed class EarlyGathers
{
    /// <summary>Each takes a buffer on the stack.</summary>
    private const int MostFields = 6;

    private readonly List<Statement> _start;

    public EarlyGathers(VectorPlan plan)
    {
        int fields = 0;
        _start =
        [
            .. plan.Body.TakeWhile(statement =>
                statement switch
                {
                    Load load when IsGather(load) => (fields += load.Writes().Count()) <= MostFields,
                    Load load => plan.Runs.IndexOf(load) is not null,
                    _ => IsPure(statement),
                }
            ),
        ];
        All = [.. _start.OfType<Load>().Where(load => IsGather(load) && load.Writes().Any())];
        bool areWaitedFor =
            All.Any(gather => Before(gather).Any(Has))
            || plan.Body.OfType<If>()
                .Any(branch =>
                    !plan.IsUniform(branch.Condition) && new[] { branch }.Descendants().OfType<Access>().Any(IsGather)
                );
        if (!areWaitedFor || plan.Body.Descendants().OfType<Loop>().Any())
            All = [];

        bool IsGather(Access access) => plan.Stride(access.Index) is null;
    }

    public IReadOnlyList<Load> All { get; }

    public Load? First => All.Count > 0 ? All[0] : null;

    public bool Has(Statement statement) => All.Contains(statement, ByReference.Instance);

    /// <summary>The statements that give a gather its index. The gathers among them have been made already.</summary>
    public List<Statement> Before(Load gather) =>
        Needed(_start.TakeWhile(earlier => !ReferenceEquals(earlier, gather)), gather.Reads(), Has);

    /// <summary>Whether it is vector code that may run early, or twice, without being noticed.</summary>
    public static bool IsPure(Statement statement) =>
        statement is Tick || (statement is Assign { Value.CanFault: false } && VectorForms.Obstacle(statement) is null);

    /// <summary>Those of a straight run that give some results. A statement that ran early needs no others.</summary>
    public static List<Statement> Needed(
        IEnumerable<Statement> statements,
        IEnumerable<Variable> results,
        Func<Statement, bool> ranEarly
    )
    {
        HashSet<Variable> wanted = [.. results];
        var needed = new List<Statement>();
        foreach (Statement statement in statements.Reverse())
        {
            if (!statement.Writes().Any(wanted.Contains))
                continue;
            needed.Insert(0, statement);
            wanted.ExceptWith(statement.Writes());
            if (!ranEarly(statement))
                wanted.UnionWith(statement.Reads());
        }

        return needed;
    }
}
