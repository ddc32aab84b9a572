namespace PramDsl.Geometry.Kernel;

/// <summary>
/// Finds a few edges of a ring, of which every contact has one, and none if the ring is simple. Lines cut the plane into
/// parts, and each part's edges get a <see cref="ContactSweep"/> that fits the cache. As in Paterson and Yao, "Efficient
/// Binary Space Partitions for Hidden-Surface Removal and Solid Modeling", lines along random edges cut few others.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class Suspects
{
    /// <summary>Each costs a pass over the polygon later on.</summary>
    public const int Most = 64;

    /// <summary>So many edges are swept without a further cut.</summary>
    public const int MostInPart = 1 << 13;

    private const int Candidates = 32;
    private const int Samples = 64;

    /// <summary>Their positions; null if they are too many, or a sweep cannot tell.</summary>
    public static Shared<int>? Of(Pram pram, Shared<Point2> ring, int mostInPart = MostInPart) =>
        Among(pram, ring, pram.Map(ring.Length, i => i), mostInPart);

    private static Shared<int>? Among(Pram pram, Shared<Point2> ring, Shared<int> part, int mostInPart)
    {
        using PramScope scope = pram.Scope();
        if (part.Length > mostInPart)
        {
            // Cuts that are uneven, or that give many edges to both sides, would add up to more than they save.
            (Shared<int> left, Shared<int> right) = Cut(pram, ring, part);
            if (
                Math.Max(left.Length, right.Length) <= 0.75 * part.Length
                && left.Length <= (1.125 * part.Length) - right.Length
            )
            {
                var (one, other) = pram.Fork(
                    p => Among(p, ring, left, mostInPart),
                    p => Among(p, ring, right, mostInPart)
                );
                return one is { } first && other is { } second && first.Length + second.Length <= Most
                    ? scope.Keep(Joined(pram, first, second))
                    : null;
            }
        }

        return ContactSweep.Dropped(pram, ring, part, Most) is { } dropped ? scope.Keep(dropped) : null;
    }

    /// <summary>The edges that touch either side of the line that best divides a sample of them.</summary>
    private static (Shared<int> Left, Shared<int> Right) Cut(Pram pram, Shared<Point2> ring, Shared<int> part)
    {
        using PramScope scope = pram.Scope();
        long seed = pram.Seed + part.Length;

        // Where all edges are short, a line through two random vertices is more often even.
        Shared<Line> lines = pram.Map(Candidates, k =>
        {
            int from = part[PramRandom.Next(seed, k, part.Length)];
            int to = k % 2 == 0 ? from + 1 : part[PramRandom.Next(seed, Candidates + k, part.Length)];
            return new Line(ring[from], ring.Cyclic(to));
        });
        int best = pram.Reduce(Candidates, new Min<int>(), k =>
        {
            (int left, int right) = (0, 0);
            for (int sample = 0; sample < Samples; sample++)
            {
                int sides = lines[k].Sides(ring, part[(int)((long)sample * part.Length / Samples)]);
                (left, right) = (left + (sides >= 0 ? 1 : 0), right + (sides <= 0 ? 1 : 0));
            }

            return ((Math.Max(left, right) + (3 * (left + right))) * Candidates) + k;
        });
        Line line = pram.Read(lines, best % Candidates);
        Shared<int> sideOf = pram.Map(part.Length, j => line.Sides(ring, part[j]));
        Round all = pram.Round(part.Length);
        return (scope.Keep(IsNotOn(all.Keep(part), sideOf, -1)), scope.Keep(IsNotOn(all.Keep(part), sideOf, 1)));
    }

    private static Shared<int> Joined(Pram pram, Shared<int> first, Shared<int> second) =>
        pram.Map(first.Length + second.Length, i => i < first.Length ? first[i] : second[i - first.Length]);

    [ParallelStep]
    private static bool IsNotOn(int j, Shared<int> sideOf, int side) => sideOf[j] != side;

    private readonly record struct Line(Point2 From, Point2 To)
    {
        /// <summary>1 or -1 if all of an edge is strictly on the left or the right, and otherwise 0.</summary>
        public int Sides(Shared<Point2> ring, int edge) =>
            (Orientation.Of(From, To, ring[edge]) + Orientation.Of(From, To, ring.Cyclic(edge + 1))) / 2;
    }
}
