using PramDsl.Ir.Analyses.Logic;

namespace PramDsl.Ir.Analyses.Symbolic;

/// <summary>The way from the start of a step to a point in it, as a chain of links that later points share.</summary>
/// <param name="parent">The way so far.</param>
/// <param name="condition">Holds exactly when a processor that came so far goes on this way.</param>
/// <param name="fact">What else is known when it does, such as that an index was in range.</param>
internal sealed class Route(Route? parent, Formula condition, Formula fact)
{
    private readonly Formula _condition = condition;
    private readonly int _length = parent is null ? 0 : parent._length + 1;

    public Route? Parent { get; } = parent;

    /// <summary>The link at the head of a loop learns its facts only after the body has been seen.</summary>
    public Formula Fact { get; set; } = fact;

    public IEnumerable<Formula> Conditions => Since(null).Select(link => link._condition);

    public static Route Start() => new(null, Formula.True, Formula.True);

    public static Route Fork(Route first, Route second)
    {
        while (first != second)
            (first, second) = first._length >= second._length ? (first.Parent!, second) : (first, second.Parent!);
        return first;
    }

    public Route When(Formula next) => next.IsTrue ? this : new Route(this, next, Formula.True);

    public Route Knowing(Formula next) => next.IsTrue ? this : new Route(this, Formula.True, next);

    public Formula ConditionSince(Route? ancestor) => Formula.All(Since(ancestor).Select(link => link._condition));

    public Formula KnownSince(Route? ancestor) =>
        Formula.All(Since(ancestor).SelectMany(link => new[] { link._condition, link.Fact }));

    /// <summary>A symbol's range for the processors that come this way.</summary>
    public Interval RangeOf(Symbol symbol) =>
        Conditions
            .SelectMany(condition => condition.Conjuncts)
            .Aggregate(symbol.Range, (range, fact) => fact.Narrow(symbol.Id, range));

    private Stack<Route> Since(Route? ancestor)
    {
        var links = new Stack<Route>();
        for (Route? link = this; link is not null && link != ancestor; link = link.Parent)
            links.Push(link);
        return links;
    }
}
