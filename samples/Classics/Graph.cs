using PramDsl;

namespace Classics;

/// <summary>A directed graph as adjacency arrays.</summary>
/// <param name="Arcs">The arcs out of each vertex.</param>
/// <param name="Targets">The vertex that each arc leads to.</param>
internal readonly record struct Graph(Segments Arcs, Shared<int> Targets)
{
    public int Vertices => Arcs.Count;

    public int Degree(int vertex) => Arcs.Length(vertex);

    public int Neighbour(int vertex, int number) => Targets[Arcs.Start(vertex) + number];

    public static Graph Load(Pram pram, int vertices, (int From, int To)[] arcs)
    {
        int[] offsets = new int[vertices + 1];
        foreach (var (from, _) in arcs)
            offsets[from + 1]++;
        for (int v = 0; v < vertices; v++)
            offsets[v + 1] += offsets[v];
        Shared<int> targets = pram.Load<int>([.. arcs.Order().Select(arc => arc.To)]);
        return new(Segments.FromOffsets(pram, pram.Load<int>(offsets)), targets);
    }
}
