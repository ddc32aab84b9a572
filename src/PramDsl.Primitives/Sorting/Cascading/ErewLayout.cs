namespace PramDsl.Primitives.Cascading;

/// <summary>
/// Where things lie after one stage of <see cref="ErewCascade"/>. An edge has the number of its lower node.
/// </summary>
/// <param name="Forest">The trees.</param>
/// <param name="Stage">The stage's number.</param>
/// <param name="Lowest">The lowest active level, which is full.</param>
/// <param name="Lists">Each node's list, and a cell that ends it.</param>
/// <param name="Samples">For each edge, SUP from the front and SDOWN from the back, for the next stage.</param>
/// <param name="Fences">For each edge, a pair of fences for each item that crossed it, and one for the end.</param>
internal readonly record struct ErewLayout(
    MergeForest Forest,
    int Stage,
    int Lowest,
    NodeSlots Lists,
    NodeSlots Samples,
    NodeSlots Fences
)
{
    public static ErewLayout After(MergeForest forest, int stage)
    {
        // SDOWN is a quarter of the half of the parent's last list that the sibling sent, and a little more from above:
        // under an eighth of the parent's present list.
        int Down(int level, int when) => forest.Capacity(level + 1, when) / 8;
        int Crossing(int level, int when) => (forest.Capacity(level + 1, when) / 2) + Down(level, when);

        int lowest = Math.Max(0, stage / 3);
        return new ErewLayout(
            forest,
            stage,
            lowest,
            forest.Slots(lowest, level => forest.Capacity(level, stage) + Down(level, stage) + 1),
            forest.Slots(lowest, level => Crossing(level, stage + 1)),
            forest.Slots(lowest, level => Crossing(level, stage) + 1)
        );
    }

    public static int Edge(int node, Port port) =>
        port == Port.Parent ? node
        : port == Port.Left ? 2 * node
        : (2 * node) + 1;

    /// <summary>Which of a pair of fences is at the port: the lower end's comes first.</summary>
    public static int End(Port port) => port == Port.Parent ? 0 : 1;

    public bool IsActive(int node) => node >= Forest.Trees && node < 2 * Lists.FirstLow;

    public bool HasNeighbour(int node, Port port) =>
        port == Port.Parent ? node >= 2 * Forest.Trees : node < Lists.FirstLow;

    /// <summary>The cell for an item of the sample that a node sends through a port, or receives through it.</summary>
    public int Sample(int node, Port port, bool isSent, int index)
    {
        int edge = Edge(node, port);
        return Samples.Start(edge) + (port == Port.Parent == isSent ? index : Samples.Width(edge) - 1 - index);
    }

    /// <summary>
    /// How many items of its list, up to some tally, a node sends through a port. SDOWN is always every fourth item.
    /// </summary>
    public int Sampled(int node, Port port, Tally upto) =>
        upto.NotFrom(port)
        >> (port == Port.Parent ? MergeForest.SampleShift(Forest.Level(node) + 1, Stage + 1) : MergeForest.UsualShift);

    /// <summary>
    /// Both ends of an edge number its fences alike: by the items that were sent up to there, and those received.
    /// </summary>
    public void SetFence(int node, Port port, int sent, Tally upto, int inList, Shared<Fence> fences)
    {
        int slot = Fences.Start(Edge(node, port)) + sent + upto.From(port) - 1;
        if (HasNeighbour(node, port))
            fences[(2 * slot) + End(port)] = new Fence(inList, Sampled(node, port, upto));
    }
}

/// <summary>
/// Where an item that crossed an edge falls at one end of it: its rank in that node's list, and in the next sample that
/// the node sends across.
/// </summary>
internal readonly record struct Fence(int InList, int InSample);
