namespace PramDsl.Geometry.Chains;

/// <summary>The steps that are spared all copying where processors may read one cell.</summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class ConcurrentSteps
{
    [ParallelStep(Dimensions = 2)]
    public static T Copy<T>(int row, int i, Shared<T> items)
        where T : unmanaged => items[i];

    [ParallelStep]
    public static void Look(int i, Shared<Probe> probes, BlockedChains chains) =>
        probes[i] = chains.Look(probes[i], hasBlock: false);

    [ParallelStep]
    public static void LookInArray(int i, Shared<Probe> probes, Shared<Point2> vertices) =>
        probes[i] = ArrayChains.Look(probes[i], vertices);
}
