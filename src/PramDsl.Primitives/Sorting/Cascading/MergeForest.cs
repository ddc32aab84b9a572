using System.Numerics;

namespace PramDsl.Primitives.Cascading;

/// <summary>
/// The complete binary trees of a cascading merge, one for each segment, and their timetable: level h becomes full at
/// stage 3h, and its lists double in each stage before. Nodes are numbered as in a heap, so the children of v are 2v
/// and 2v + 1. The leaves are level 0, and hold consecutive runs; those past a segment's end are empty.
/// </summary>
internal readonly record struct MergeForest(int Items, int Segment, int Run, int Height, int Trees)
{
    /// <summary>A list that is still growing passes on every fourth item.</summary>
    public const int UsualShift = 2;

    /// <summary>A stage keeps up to 12 cells of one array for each place in the leaves.</summary>
    private const int MostPlaces = int.MaxValue / 12;

    /// <summary>The last stage in which the leaves' samples are empty.</summary>
    public int IdleStage => 2 - BitOperations.Log2((uint)Run);

    /// <summary>How many leaves each tree has.</summary>
    public int Leaves => 1 << Height;

    /// <exception cref="ArgumentException">The lists would not fit in an array.</exception>
    public static MergeForest Of(int items, int segment, int run)
    {
        int height = HeightFor(segment, run);
        int trees = Blocks.Count(items, segment);
        return ((long)trees * run) << height <= MostPlaces
            ? new MergeForest(items, segment, run, height, trees)
            : throw new ArgumentException(
                $"{items} items are too many for a cascading merge: its lists would not fit in an array."
            );
    }

    /// <summary>The first node of a level, which is also how many it has.</summary>
    public int FirstNode(int level) => Trees << (Height - level);

    public int Level(int node) => Height - BitOperations.Log2((uint)(node / Trees));

    /// <summary>Where a leaf's run starts in the input. Leaves are counted from 0, through all the trees.</summary>
    public int Start(int leaf) => Math.Min((leaf / Leaves * Segment) + Math.Min(leaf % Leaves * Run, Segment), Items);

    /// <summary>The most items from below that a node of the level holds after the stage.</summary>
    public int Capacity(int level, int stage) =>
        (int)(((long)Run << level) >> (level == 0 ? 0 : Math.Clamp((3 * level) - stage, 0, 63)));

    /// <summary>
    /// In the stage, the level merges every 2^shift-th item of its children: every fourth, then every second, then all.
    /// Leaves start more sparsely.
    /// </summary>
    public static int SampleShift(int level, int stage) =>
        level == 1 ? 3 - stage : Math.Min(UsualShift, (3 * level) - stage);

    /// <summary>
    /// Slots for the nodes from a level up, given how many a node of each level needs. Higher nodes may not need more.
    /// </summary>
    public NodeSlots Slots(int lowest, Func<int, int> needed) =>
        new(FirstNode(lowest), needed(lowest), lowest == Height ? 0 : needed(lowest + 1));

    public static ArgumentException NotAnOrder() =>
        new("The order is not a strict weak order on these values: its answers contradict each other.");

    public static int HeightFor(int segment, int run) =>
        segment <= run ? 0 : BitOperations.Log2((uint)(Blocks.Count(segment, run) - 1)) + 1;
}
