using Microsoft.CodeAnalysis;

namespace PramDsl.Analyzers;

/// <summary>Every diagnostic. An id keeps its meaning for good.</summary>
internal static class Rules
{
    private const string Category = "PramDsl";

    // Each report words its own message around the names and values at hand.
    private const string Message = "{0}";

    // The path is the same in the PramDsl package and in the repository, which has no address of its own to link to.
    private const string Page = "docs/reference/diagnostics.md";

    public static readonly DiagnosticDescriptor ConcurrentWrite = new(
        "PRAM001",
        "Concurrent write that the model forbids",
        Message,
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        description: Help(
            "PRAM001",
            "Mend the index, declare a stronger model, or rule the witness out with Pram.Assume."
        ),
        helpLinkUri: Page + "#pram001"
    );

    public static readonly DiagnosticDescriptor ConcurrentRead = new(
        "PRAM002",
        "Concurrent read under EREW",
        Message,
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        description: Help(
            "PRAM002",
            "Declare CREW, or let host code fetch the value with Pram.Read and pass it as a uniform."
        ),
        helpLinkUri: Page + "#pram002"
    );

    public static readonly DiagnosticDescriptor Undecided = new(
        "PRAM003",
        "Access neither proved nor refuted",
        Message,
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        description: Help(
            "PRAM003",
            "If the access does obey the model, claim so with [Exclusive] and say why; the simulator "
                + "still checks it."
        ),
        helpLinkUri: Page + "#pram003"
    );

    public static readonly DiagnosticDescriptor MalformedStep = new(
        "PRAM004",
        "Malformed step",
        Message,
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        description: Help(
            "PRAM004",
            "A step is a static method of a partial [PramAlgorithm] class. It takes an int id, then Shared<T> "
                + "arrays and unmanaged values."
        ),
        helpLinkUri: Page + "#pram004"
    );

    public static readonly DiagnosticDescriptor MalformedAssume = new(
        "PRAM005",
        "Malformed assumption",
        Message,
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        description: Help(
            "PRAM005",
            "An assumption stands at the top of the step itself, and uses only uniform values and lengths."
        ),
        helpLinkUri: Page + "#pram005"
    );

    public static readonly DiagnosticDescriptor Unsupported = new(
        "PRAM006",
        "Construct that a step cannot use",
        Message,
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        description: Help("PRAM006", "Use a loop, or move the construct into a helper that takes no Shared<T>."),
        helpLinkUri: Page + "#pram006"
    );

    public static readonly DiagnosticDescriptor UncountedWork = new(
        "PRAM007",
        "Helper whose work the simulator cannot count",
        Message,
        Category,
        DiagnosticSeverity.Info,
        isEnabledByDefault: true,
        description: Help(
            "PRAM007",
            "Write the helper with a loop, whose iterations are counted, or mark it [UnitOperation] if "
                + "its work is bounded."
        ),
        helpLinkUri: Page + "#pram007"
    );

    public static readonly DiagnosticDescriptor LaneByLane = new(
        "PRAM008",
        "Code that runs lane by lane",
        Message,
        Category,
        DiagnosticSeverity.Info,
        isEnabledByDefault: true,
        description: Help(
            "PRAM008",
            "The results are the same, only slower. Use operations that have a vector form and cells that lie side by "
                + "side, or leave it if the path is rare or the algorithm needs it."
        ),
        helpLinkUri: Page + "#pram008"
    );

    public static readonly DiagnosticDescriptor StrongerModel = new(
        "PRAM009",
        "Algorithm that runs one of a stronger model",
        Message,
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        description: Help("PRAM009", "Declare the stronger model, or call an algorithm of a weaker one."),
        helpLinkUri: Page + "#pram009"
    );

    public static readonly DiagnosticDescriptor OutsideEffect = new(
        "PRAM010",
        "Effect outside shared memory",
        Message,
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        description: Help(
            "PRAM010",
            "Pass state in as a uniform, and get results out through shared memory or the step's return value."
        ),
        helpLinkUri: Page + "#pram010"
    );

    public static readonly DiagnosticDescriptor IndexerInHost = new(
        "PRAM011",
        "Shared memory indexed by host code",
        Message,
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        description: Help("PRAM011", "Read with Pram.Read or ToArray, and write by launching a step."),
        helpLinkUri: Page + "#pram011"
    );

    public static readonly DiagnosticDescriptor StepCalledByHost = new(
        "PRAM012",
        "Step code called by host code",
        Message,
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        description: Help("PRAM012", "Call the generated overload, which takes pram.Round(p) in place of the id."),
        helpLinkUri: Page + "#pram012"
    );

    public static readonly DiagnosticDescriptor MalformedClaim = new(
        "PRAM013",
        "Malformed claim",
        Message,
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        description: Help(
            "PRAM013",
            "A claim belongs on a Shared<T> parameter of a step, and gives a reason that a reader can check."
        ),
        helpLinkUri: Page + "#pram013"
    );

    public static readonly DiagnosticDescriptor NeedlessClaim = new(
        "PRAM014",
        "Claim that is not needed",
        Message,
        Category,
        DiagnosticSeverity.Info,
        isEnabledByDefault: true,
        description: Help(
            "PRAM014",
            "The checker proves what the claim says. Remove it, or it would hide PRAM003 after a later change."
        ),
        helpLinkUri: Page + "#pram014"
    );

    public static readonly DiagnosticDescriptor WeakerModel = new(
        "PRAM015",
        "Class that would pass under a weaker model",
        Message,
        Category,
        DiagnosticSeverity.Info,
        isEnabledByDefault: true,
        description: Help("PRAM015", "Declare the weaker model, so that more algorithms may call this one."),
        helpLinkUri: Page + "#pram015"
    );

    public static readonly DiagnosticDescriptor LostUpdate = new(
        "PRAM016",
        "Concurrent update that loses all but one",
        Message,
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        description: Help("PRAM016", "Declare PramModel.CrcwCombining and use Combine, or reduce the round."),
        helpLinkUri: Page + "#pram016"
    );

    public static readonly DiagnosticDescriptor StaleRead = new(
        "PRAM017",
        "Read that expects a write of the same round",
        Message,
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        description: Help("PRAM017", "Writes land when the round ends, so launch a round for each part."),
        helpLinkUri: Page + "#pram017"
    );

    public static readonly DiagnosticDescriptor CollidingBranches = new(
        "PRAM018",
        "Branches that are not independent",
        Message,
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        description: Help(
            "PRAM018",
            "Give each branch cells of its own, let it use its own Pram, and return its value instead of assigning it."
        ),
        helpLinkUri: Page + "#pram018"
    );

    public static readonly DiagnosticDescriptor UndecidedBranches = new(
        "PRAM019",
        "Branches neither proved nor refuted",
        Message,
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        description: Help(
            "PRAM019",
            "Give each branch a slice or a new array, or say with [Independent] why the branches cannot meet."
        ),
        helpLinkUri: Page + "#pram019"
    );

    public static readonly DiagnosticDescriptor MalformedInline = new(
        "PRAM020",
        "Malformed inline step",
        Message,
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        description: Help(
            "PRAM020",
            "An inline step is a lambda written at its call, in a partial [PramAlgorithm] class. "
                + "It captures only arrays and unmanaged values, and assigns none of them."
        ),
        helpLinkUri: Page + "#pram020"
    );

    public static readonly DiagnosticDescriptor GenericInlineUnderAot = new(
        "PRAM021",
        "Generic inline step under Native AOT",
        Message,
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        description: Help("PRAM021", "Make it a [ParallelStep] method, whose type arguments Native AOT can see."),
        helpLinkUri: Page + "#pram021"
    );

    public static readonly DiagnosticDescriptor MalformedCombine = new(
        "PRAM022",
        "Malformed combining write",
        Message,
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        description: Help(
            "PRAM022",
            "Declare CrcwCombining, and give each array one operator and no plain writes in the round."
        ),
        helpLinkUri: Page + "#pram022"
    );

    private static string Help(string id, string remedy) =>
        $"{remedy} Section {id} of {Page}, in the PramDsl package, has an example.";
}
