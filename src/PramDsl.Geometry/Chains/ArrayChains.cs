namespace PramDsl.Geometry.Chains;

/// <summary>Chains that lie in an array without holes, as <see cref="TangentSearch"/> takes them.</summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class ArrayChains
{
    /// <summary>Refuses what is not an upper chain.</summary>
    public static ChainRow One(Pram pram, ModelParts model, Shared<Point2> chain, string name) =>
        chain.Length == 0
            ? throw new ArgumentException("A chain needs a vertex.", name)
            : Many(pram, model, chain, pram.Allocate<int>(1), chain.Length, name);

    /// <summary>Refuses what is not a row of upper chains.</summary>
    public static ChainRow Many(
        Pram pram,
        ModelParts model,
        Shared<Point2> vertices,
        Shared<int> starts,
        int longest,
        string name
    )
    {
        int count = starts.Length;
        Shared<Stretch> extents = pram.Map(count, k => new Stretch(
            starts[k],
            k + 1 < count ? starts[k + 1] : vertices.Length
        ));
        pram.CheckInput(() =>
        {
            Distinct misplaced = pram.Where(count, k =>
                extents[k] is var (start, end)
                && ((k == 0 && start != 0) || start >= end || (long)end - start > longest)
            );
            if (misplaced.Length > 0 || (count == 0 && vertices.Length > 0))
                throw new ArgumentException(
                    $"The starts must rise from 0 and give each chain 1 to {longest} of the vertices, "
                        + $"but chain {(count == 0 ? 0 : pram.Read(misplaced, 0))} breaks that.",
                    nameof(starts)
                );
            RequireShape(pram, vertices, Distinct.Inverse(pram, Distinct.Check(pram, starts), vertices.Length), name);
        });
        return new ChainRow(model, extents, Math.Min(longest, vertices.Length), 1, (probes, _) =>
            model.Look(pram, probes, vertices)
        );
    }

    public static Probe Look(Probe probe, Shared<Point2> vertices)
    {
        int position = probe.Position;
        if (probe.IsIdle)
            return probe;
        Site next = position + 1 < probe.ChainEnd ? new Site(vertices[position + 1], position + 1) : Site.None;
        return probe with { Edge = new Edge(new Site(vertices[position], position), next) };
    }

    [ParallelStep]
    public static void LookIfFirst(
        int i,
        Shared<Probe> probes,
        [Exclusive("windows of different lists are apart")] Shared<Point2> vertices
    )
    {
        if (probes[i] is { Leader: < 0 } probe)
            probes[i] = Look(probe, vertices);
    }

    private static void RequireShape(Pram pram, Shared<Point2> vertices, Distinct chainStarted, string name)
    {
        pram.RequireFinite(vertices);
        Distinct misshapen = pram.Where(vertices.Length, i =>
            i > 0
            && (
                vertices[i].X <= vertices[i - 1].X
                || (
                    i + 1 < vertices.Length
                    && chainStarted[i] < 0
                    && chainStarted[i + 1] < 0
                    && Orientation.Of(vertices[i - 1], vertices[i], vertices[i + 1]) >= 0
                )
            )
        );
        if (misshapen.Length > 0)
            throw new ArgumentException(
                "Along upper chains x must rise and every turn be to the right, "
                    + $"but the vertex at index {pram.Read(misshapen, 0)} breaks that.",
                name
            );
    }

    /// <summary>The tangents by their contacts, from the left chain's row and the right one's column.</summary>
    public static Shared<Tangent> Table(Pram pram, Shared2D<Probe> tangents) =>
        pram.Map(tangents.Rows, tangents.Rows, (left, right) =>
            left < right && tangents[right, left].Edge is var (from, to)
                ? new Tangent(from.Index, to.Index)
                : new Tangent(-1, -1)
        ).Cells;
}
