using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using PramDsl.Ir.Analyses;
using PramDsl.Ir.Analyses.Logic;
using PramDsl.Ir.Analyses.Symbolic;
using PramDsl.Ir.Effects;
using PramDsl.Ir.Lowering;

namespace PramDsl.Ir.Forks;

/// <summary>
/// Runs a function once on symbols, and records all that it may touch. Unlike lowering it takes any C#, and forgets
/// what it cannot follow. A run either follows numbers and enters callees, to check forks, or does neither, to find a
/// <see cref="Footprint"/>.
/// </summary>
internal sealed partial class HostRun
{
    private const long MostWork = 400_000;

    private readonly SourceCode _source;
    private readonly Func<IMethodSymbol, Footprint?> _footprintOf;
    private readonly CancellationToken _cancellation;
    private readonly Budget _budget;
    private readonly ISymbol _function;
    private readonly Dictionary<ISymbol, HostValue> _outerVariables = new(SymbolEqualityComparer.Default);
    private readonly List<Root> _roots = [];
    private HostState _state;
    private Frame _frame;

    private HostRun(
        SourceCode source,
        ISymbol function,
        IOperation[] memberCode,
        Func<IMethodSymbol, Footprint?> footprintOf,
        bool followsNumbers,
        CancellationToken cancellation
    )
    {
        (_source, _function, _footprintOf, _cancellation) = (source, function, footprintOf, cancellation);
        _budget = new Budget(MostWork, cancellation);
        Numbers = new Numbers(followsNumbers, _budget);
        ISymbol member = MemberAround(function);
        _frame = new Frame(member, new VariableUses(member, memberCode, source, cancellation), Call: null);
        _state = new HostState(
            Route.Start(),
            ImmutableDictionary.Create<ISymbol, HostValue>(SymbolEqualityComparer.Default)
        );
        _running.Add(function);
        bool buildsStruct = BuildsStruct(function);
        if (!member.IsStatic && !buildsStruct)
            Declare(member, Input(new Place(PlaceKind.Receiver), member.ContainingType, "this", isChosen: false));
        foreach (IParameterSymbol parameter in (function as IMethodSymbol)?.Parameters ?? [])
        {
            var place = new Place(PlaceKind.Parameter, parameter.Ordinal);
            HostValue value = Input(place, parameter.Type, parameter.Name, isChosen: true);
            Arguments.Add(value);
            Declare(parameter, value);
        }

        if (buildsStruct)
            Declare(member, NewStruct((IMethodSymbol)function, Arguments));
    }

    public Numbers Numbers { get; }

    /// <summary>What the function's parameters hold at its start.</summary>
    public List<HostValue> Arguments { get; } = [];

    public List<Touch> Touches { get; } = [];

    /// <summary>Those in the function's own code and its lambdas.</summary>
    public List<ForkSite> Forks { get; } = [];

    public List<Separation> Separations { get; } = [];

    /// <summary>Runs a member or a local function, with numbers.</summary>
    /// <param name="source">The compilation's code.</param>
    /// <param name="function">What to run.</param>
    /// <param name="memberCode">The code of the member that is or holds the function.</param>
    /// <param name="windowOf">Narrows what a call touches when it is not entered.</param>
    /// <param name="cancellation">Stops the run.</param>
    public static HostRun Follow(
        SourceCode source,
        ISymbol function,
        IOperation[] memberCode,
        Func<IMethodSymbol, Window?> windowOf,
        CancellationToken cancellation
    )
    {
        Footprints footprints = Footprints.Of(source.Compilation);
        var run = new HostRun(
            source,
            function,
            memberCode,
            method => footprints.Find(method, cancellation),
            followsNumbers: true,
            cancellation
        )
        {
            _windowOf = windowOf,
        };
        run.Finish(BodyOf(function, memberCode));
        return run;
    }

    public static Footprint Summarize(
        SourceCode source,
        IMethodSymbol method,
        Func<IMethodSymbol, Footprint?> footprintOf,
        CancellationToken cancellation
    )
    {
        method = method.PartialImplementationPart ?? method;
        IOperation[] code = source.CodeOf(MemberAround(method), cancellation);
        if (code.Length == 0 && !BuildsStruct(method))
            return method.MethodKind == MethodKind.Constructor && method.ContainingType.BaseType?.BaseType is null
                ? Footprint.Empty
                : Footprint.Worst(method, strays: false) with
                {
                    Touches = [],
                };
        var run = new HostRun(source, method, code, footprintOf, followsNumbers: false, cancellation);
        HostValue result = run.Finish(BodyOf(method, code));
        return run.Summarize(method, BuildsStruct(method) ? run.Final(method, run._state) : result);
    }

    /// <summary>Null if the code is too large, or is half-typed and so has shapes that valid code never has.</summary>
    public static T? Try<T>(Func<T> run)
        where T : class
    {
        try
        {
            return run();
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            return null;
        }
    }

    public static ISymbol MemberAround(ISymbol function) =>
        function is IMethodSymbol { MethodKind: MethodKind.LocalFunction or MethodKind.AnonymousFunction }
            ? MemberAround(function.ContainingSymbol)
            : function;

    private static bool BuildsStruct(ISymbol function) =>
        function is IMethodSymbol { MethodKind: MethodKind.Constructor, ContainingType.IsValueType: true };

    /// <summary>What a constructor starts from. The parameters of a primary one serve as fields.</summary>
    private static HostValue NewStruct(IMethodSymbol constructor, IReadOnlyList<HostValue> arguments) =>
        constructor
            .Parameters.Where(_ => IsPrimary(constructor))
            .Aggregate(HostValue.None, (self, parameter) => self.With(parameter.Name, arguments[parameter.Ordinal]));

    /// <summary>What an out parameter or a new struct holds when its function ends.</summary>
    private HostValue Final(ISymbol variable, HostState end) =>
        end.Variables.TryGetValue(variable, out HostValue? value) && !IsVariable(value)
            ? WithoutClosures(value)
            : Unknown(TypeOf(variable), variable.Name, value?.Regions);

    /// <summary>A constructor's initializers come first.</summary>
    private static IEnumerable<IOperation> BodyOf(ISymbol function, IOperation[] memberCode) =>
        function is IMethodSymbol { MethodKind: MethodKind.LocalFunction }
            ? memberCode
                .SelectMany(root => root.Descendants())
                .OfType<ILocalFunctionOperation>()
                .Where(local => SymbolEqualityComparer.Default.Equals(local.Symbol, function))
                .Select(local => local.Body)
                .OfType<IOperation>()
            : memberCode.OrderBy(root => root is not ISymbolInitializerOperation);

    /// <summary>Runs the present frame's body, and goes on from wherever it returns.</summary>
    private HostValue Finish(IEnumerable<IOperation> body)
    {
        foreach (IOperation root in body)
            Evaluate(root);
        HostValue? result = null;
        foreach ((HostState state, HostValue value) in Enumerable.Reverse(_frame.Returns))
            result = Merge(state, value, _state, result ?? value);
        return result ?? HostValue.None;
    }

    private void Record(TouchKind kind, Region region, SyntaxNode at, string? doubt = null) =>
        AddTouch(kind == TouchKind.Write && region.Root.Type.IsFact() ? TouchKind.Read : kind, region, at, doubt);

    /// <summary>Freeing is the one write that the cells behind a fact can suffer.</summary>
    private void RecordFree(HostValue value, SyntaxNode at, string? doubt = null)
    {
        foreach (Region region in value.Regions)
            AddTouch(TouchKind.Write, region, at, doubt);
    }

    private void AddTouch(TouchKind kind, Region region, SyntaxNode at, string? doubt)
    {
        if (!(kind == TouchKind.Machine ? region.Root.Type.IsHandle() : region.Root.IsMachine))
            Touches.Add(new Touch(kind, region, _frame.Call ?? at, _state.Route, doubt ?? _state.Doubt));
    }

    private void Record(TouchKind kind, HostValue value, SyntaxNode at, string? doubt = null)
    {
        foreach (Region region in value.Regions)
            Record(kind, region, at, doubt);
    }

    private void Know(Formula fact)
    {
        if (Numbers.AreFollowed)
            _state = _state with { Route = _state.Route.Knowing(fact) };
    }

    private void Doubt(string? what) => _state = _state with { Doubt = _state.Doubt ?? what };

    private HostState When(HostState state, Formula condition) =>
        Numbers.AreFollowed ? state with { Route = state.Route.When(condition) } : state;
}
