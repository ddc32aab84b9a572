using System.Runtime.CompilerServices;

namespace PramDsl.Benchmarks.Language;

/// <summary>Shiloach and Vishkin's connected components as a textbook has them, with nothing done for speed.</summary>
[PramAlgorithm(PramModel.CrcwArbitrary)]
internal static partial class Components
{
    private const int Vertices = 1 << 20;

    public static void Compare(int edgesPerVertex)
    {
        var random = new Random(1);
        (int U, int V)[] edges =
        [
            .. Enumerable
                .Range(0, edgesPerVertex * Vertices)
                .Select(_ => (random.Next(Vertices), random.Next(Vertices))),
        ];
        using Pram pram = Pram.Native();
        Shared<(int U, int V)> arcs = pram.Load<(int, int)>([.. edges, .. edges.Select(edge => (edge.V, edge.U))]);

        int[] ours = Run(pram, Vertices, arcs).ToArray();
        int[] theirs = UnionFind(edges);
        int count = theirs.Distinct().Count();
        Measure.Require(
            ours.Distinct().Count() == count && ours.Zip(theirs).Distinct().Count() == count,
            "the components differ"
        );
        new Contender(() =>
        {
            using PramScope scope = pram.Scope();
            Run(pram, Vertices, arcs);
        }).Report(
            $"Shiloach-Vishkin, 2^20 vertices of mean degree {2 * edgesPerVertex}",
            "sequential union-find",
            new Contender(() => UnionFind(edges))
        );
    }

    private static Shared<int> Run(Pram pram, int n, Shared<(int U, int V)> arcs)
    {
        // Each vertex has a dummy child.
        Shared<int> d = pram.Map(2 * n, v => v < n ? v : v - n);
        Shared<bool> star = pram.Allocate<bool>(2 * n);
        while (true)
        {
            Shared<bool> changed = pram.Allocate<bool>(1);
            HookLower(pram.Round(arcs.Length), arcs, d);
            AllStars(pram.Round(2 * n), star);
            RuleOut(pram.Round(2 * n), d, star);
            Inherit(pram.Round(2 * n), d, star);
            HookStars(pram.Round(arcs.Length), arcs, d, star);
            Jump(pram.Round(2 * n), d, changed);
            if (!pram.Read(changed, 0))
                return d[..n];
        }
    }

    [ParallelStep]
    private static void HookLower(int e, Shared<(int U, int V)> arcs, Shared<int> d)
    {
        (int u, int v) = arcs[e];
        if (d[u] == d[d[u]] && d[v] < d[u])
            d[d[u]] = d[v];
    }

    [ParallelStep]
    private static void AllStars(int v, Shared<bool> star) => star[v] = true;

    [ParallelStep]
    private static void RuleOut(int v, Shared<int> d, Shared<bool> star)
    {
        if (d[v] != d[d[v]])
            star[v] = star[d[v]] = star[d[d[v]]] = false;
    }

    [ParallelStep]
    private static void Inherit(int v, Shared<int> d, Shared<bool> star) => star[v] = star[d[v]];

    [ParallelStep]
    private static void HookStars(int e, Shared<(int U, int V)> arcs, Shared<int> d, Shared<bool> star)
    {
        (int u, int v) = arcs[e];
        if (star[u] && d[u] != d[v])
            d[d[u]] = d[v];
    }

    [ParallelStep]
    private static void Jump(int v, Shared<int> d, Shared<bool> changed)
    {
        if (d[v] != d[d[v]])
            changed[0] = true;
        d[v] = d[d[v]];
    }

    /// <summary>With path halving, and the smaller root as the parent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] UnionFind((int U, int V)[] edges)
    {
        int[] parent = [.. Enumerable.Range(0, Vertices)];
        foreach ((int u, int v) in edges)
        {
            (int first, int second) = (Root(parent, u), Root(parent, v));
            parent[Math.Max(first, second)] = Math.Min(first, second);
        }

        for (int v = 0; v < parent.Length; v++)
            parent[v] = Root(parent, v);
        return parent;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Root(int[] parent, int v)
    {
        while (parent[v] != v)
            v = parent[v] = parent[parent[v]];
        return v;
    }
}
