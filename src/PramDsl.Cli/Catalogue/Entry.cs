namespace PramDsl.Cli.Catalogue;

/// <summary>An algorithm that the tool can run, list and measure.</summary>
/// <param name="Name">Its name in the catalogue, which no other has.</param>
/// <param name="Problem">What it computes, from what.</param>
/// <param name="Model">The model that the simulator holds it to.</param>
/// <param name="Time">The time that our implementation takes.</param>
/// <param name="Work">The work that it does.</param>
/// <param name="Source">The paper's authors and section.</param>
/// <param name="Run">Runs it on a typical input, or on a hard one.</param>
internal sealed record Entry(
    string Name,
    string Problem,
    PramModel Model,
    Bound Time,
    Bound Work,
    string Source,
    TrialRun Run
)
{
    /// <summary>The command that runs it.</summary>
    public string Command { get; init; } = "hull";

    /// <summary>What that command's --algorithm calls it.</summary>
    public string Algorithm { get; init; } = Name;

    /// <summary>What else picks it out on that command line.</summary>
    public string[] Flags { get; init; } = [];

    /// <summary>The options that its user must give, each with a name for its value.</summary>
    public string[] Needs { get; init; } = [];

    /// <summary>How the bounds hold, if not always, as in "expected".</summary>
    public string? Chance { get; init; }

    /// <summary>The paper's time and work, where ours are weaker.</summary>
    public (string Time, string Work)? PaperBounds { get; init; }

    /// <summary>What its hard input is, in a few words.</summary>
    public string HardInput { get; init; } = "all points corners";

    /// <summary>The steps that make it the algorithm that it claims to be. All of them run on the hard input.</summary>
    public string[] Machinery { get; init; } = [];

    /// <summary>A step that only its fallback runs, and so must not run on the hard input.</summary>
    public string? Fallback { get; init; }

    /// <summary>Whether the counts on the hard input grow faster than the bound on time allows.</summary>
    public bool IsTimeUnconfirmed { get; init; }

    /// <summary>The same for the bound on work.</summary>
    public bool IsWorkUnconfirmed { get; init; }

    /// <summary>Whether a trial can choose the size of the answer.</summary>
    public bool IsOutputSensitive { get; init; }

    public bool TakesExponent { get; init; }

    /// <summary>Where a sweep ends unless told otherwise, so that it takes seconds.</summary>
    public int LargestUsualSize { get; init; } = 1 << 14;

    /// <summary>Where its growth is judged up to. Only work well above n log² n excuses less than 2^18.</summary>
    public int LargestSize { get; init; } = 1 << 18;

    public string TimeText => Marked(Chance is null ? Time.Formula : $"{Time}, {Chance}", IsTimeUnconfirmed);

    public string WorkText => Marked(Work.Formula, IsWorkUnconfirmed);

    public string ModelName =>
        Model switch
        {
            PramModel.Erew => "EREW",
            PramModel.Crew => "CREW",
            PramModel.CrcwCommon => "Common CRCW",
            PramModel.CrcwArbitrary => "Arbitrary CRCW",
            _ => "Priority CRCW",
        };

    private static string Marked(string bound, bool isUnconfirmed) =>
        isUnconfirmed ? $"{bound} (not confirmed by measurement)" : bound;
}

/// <summary>Which input to measure on.</summary>
/// <param name="Size">How many points, vertices or discs it has.</param>
/// <param name="Corners">How many corners its hull has, for an output-sensitive algorithm.</param>
/// <param name="Seed">Chooses among such inputs.</param>
internal readonly record struct Trial(int Size, int? Corners, long Seed)
{
    public double Exponent { get; init; } = 0.5;

    /// <summary>Whether to take the input that is hardest for the algorithm, rather than a typical one.</summary>
    public bool IsHard { get; init; }
}

/// <summary>Makes the trial's input, runs an algorithm on it, and gives the size of the answer.</summary>
internal delegate int TrialRun(Pram pram, Trial trial);
