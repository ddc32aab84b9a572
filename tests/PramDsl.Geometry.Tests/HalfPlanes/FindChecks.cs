namespace PramDsl.Geometry.Tests.HalfPlanes;

/// <summary>What an entry point that finds a region in shared arrays is held to.</summary>
internal static class FindChecks
{
    /// <summary>Solves the two parts of an input side by side, on each machine.</summary>
    [Independent("each branch has its own slice")]
    public static void AssertComposes<T>(
        T[] input,
        int cut,
        Func<Pram, Shared<T>, SharedRegion> find,
        Func<T[], ConvexRegion> compute
    )
        where T : unmanaged
    {
        Machines.OnBoth(pram =>
        {
            Shared<T> all = pram.Load<T>(input);
            var (first, second) = pram.Fork(p => find(p, all[..cut]), p => find(p, all[cut..]));
            AssertSame(compute(input[..cut]), first);
            AssertSame(compute(input[cut..]), second);
            Machines.AssertCells(input, all);
        });

        // Temporaries that stayed would raise the second run's peak.
        using Pram simulator = Pram.Simulator();
        Shared<T> part = simulator.Load<T>(input.AsSpan(0, cut));
        Assert.Equal(PeakAfterRun(), PeakAfterRun());

        long PeakAfterRun()
        {
            SharedRegion region = find(simulator, part);
            simulator.Free(region.Indices);
            simulator.Free(region.Vertices);
            return simulator.Cost.Memory;
        }
    }

    private static void AssertSame(ConvexRegion expected, SharedRegion actual)
    {
        Assert.NotEmpty(expected.Vertices);
        Assert.Equal(expected.Kind, actual.Kind);
        Machines.AssertCells(expected.Indices, actual.Indices);
        Machines.AssertCells(expected.Vertices, actual.Vertices);
    }
}
