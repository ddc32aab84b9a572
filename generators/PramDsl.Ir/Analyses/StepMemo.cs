namespace PramDsl.Ir.Analyses;

/// <summary>
/// Remembers answers about steps for the life of the process, wherever they stand and whatever they are called. So the
/// analyzers reuse the generator's, and an edit or a rebuild pays only for the steps that changed.
/// </summary>
/// <typeparam name="TQuestion">What else an answer depends on.</typeparam>
/// <typeparam name="TAnswer">The answer.</typeparam>
internal sealed class StepMemo<TQuestion, TAnswer>
{
    private const int AnswersPerGeneration = 1024;

    private readonly object _gate = new();
    private Dictionary<Key, TAnswer> _recent = [];
    private Dictionary<Key, TAnswer> _older = [];

    /// <param name="step">The step.</param>
    /// <param name="question">The rest of the key.</param>
    /// <param name="answer">Gets the step without its name and its places in the source.</param>
    public TAnswer Get(Step step, TQuestion question, Func<Step, TAnswer> answer)
    {
        Step bare = step with { Name = "", Assumptions = Bare(step.Assumptions), Body = Bare(step.Body) };
        var key = new Key(bare.GetHashCode(), question, bare);
        lock (_gate)
        {
            if (_recent.TryGetValue(key, out TAnswer? known) || _older.TryGetValue(key, out known))
                return Keep(key, known);
        }

        TAnswer found = answer(bare);
        lock (_gate)
            return Keep(key, found);
    }

    private static EquatableArray<Statement> Bare(EquatableArray<Statement> body) =>
        body.Rewrite(statement =>
            [
                (statement is Throw raise ? raise with { Exception = "" } : statement) with
                {
                    At = default,
                    InStep = default,
                },
            ]
        );

    private TAnswer Keep(Key key, TAnswer answer)
    {
        if (_recent.Count == AnswersPerGeneration)
            (_older, _recent) = (_recent, []);
        return _recent[key] = answer;
    }

    private sealed record Key(int Hash, TQuestion Question, Step Step)
    {
        public override int GetHashCode() => Hash;
    }
}
