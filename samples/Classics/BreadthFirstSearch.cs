using PramDsl;
using PramDsl.Primitives;

namespace Classics;

/// <summary>
/// Each vertex's distance from a source, or -1 if there is no path, in a graph of n vertices and m arcs. Arbitrary
/// CRCW, O(d log n) time for d levels, O(n + m) work.
/// </summary>
[PramAlgorithm(PramModel.CrcwArbitrary)]
internal static partial class BreadthFirstSearch
{
    // Search(G, s):
    //   for each vertex v pardo distance[v] := 0 if v = s, and else ∞
    //   F := (s)
    //   for level := 1, 2, ... while F is not empty do
    //     give a processor to each arc out of F, by prefix sums of the degrees
    //     for each such arc j, which leads to v, pardo
    //       if distance[v] = ∞ then
    //         distance[v] := level, and winner[v] := j
    //     F := the ends v of those arcs j for which distance[v] = level and winner[v] = j
    //   return distance
    public static Shared<int> Run(Pram pram, Graph graph, int source)
    {
        Shared<int> distance = pram.Map(graph.Vertices, v => v == source ? 0 : -1);
        Shared<int> winner = pram.Allocate<int>(graph.Vertices);
        Shared<int> frontier = pram.Map(1, _ => source);
        for (int level = 1; frontier.Length > 0; level++)
        {
            Segments arcs = Segments.FromLengths(pram, pram.Map(frontier.Length, i => graph.Degree(frontier[i])));
            Shared<int> end = pram.Map(arcs, (i, number) => graph.Neighbour(frontier[i], number));
            pram.For(arcs.Total, j =>
            {
                if (distance[end[j]] < 0)
                    (distance[end[j]], winner[end[j]]) = (level, j);
            });
            Distinct won = pram.Where(arcs.Total, j => distance[end[j]] == level && winner[end[j]] == j);
            frontier = Gathering.Gather(pram, end, won);
        }

        return distance;
    }
}
