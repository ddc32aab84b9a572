namespace PramDsl.Geometry.Spatial;

/// <summary>
/// A hash table of the sides that meet at the apex of a face, by their ends. No two go the same way between the same
/// sites.
/// </summary>
/// <param name="Heads">For each bucket, its latest side, or 0, which is no spoke.</param>
/// <param name="Links">For each side, the one before it in its bucket.</param>
internal readonly record struct Spokes(Shared<int> Heads, Shared<int> Links)
{
    public const int Missing = -1;

    /// <summary>The sites are shuffled, so a weak hash will do.</summary>
    public int BucketOf(int tail, int head) =>
        (int)(((((uint)tail * 0x9E3779B9u) + ((uint)head * 0x85EBCA6Bu)) * (ulong)Heads.Length) >> 32);

    /// <summary>The side that goes the other way, or <see cref="Missing"/>.</summary>
    public int TwinOf(int side, Shared<int> tails)
    {
        (int tail, int head) = (tails[side], tails[Mesh.Next(side)]);
        for (int other = Heads[BucketOf(head, tail)]; other != 0; other = Links[other])
        {
            if (tails[other] == head && tails[Mesh.Next(other)] == tail)
                return other;
        }

        return Missing;
    }
}

/// <summary>Priority CRCW. It takes a round for each side of the fullest bucket.</summary>
[PramAlgorithm(PramModel.CrcwPriority)]
internal static partial class SpokeTables
{
    /// <summary>Each spoke of some faces tries to head its bucket until it does.</summary>
    public static void Add(Pram pram, Spokes spokes, Shared<int> tails, Stretch faces)
    {
        (Shared<int> heads, Shared<int> links) = spokes;
        int first = faces.Start;
        Shared<int> buckets = pram.Map(2 * faces.Length, i =>
            spokes.BucketOf(tails[Spoke(first, i)], tails[Mesh.Next(Spoke(first, i))])
        );
        Shared<bool> hasTried = pram.Allocate<bool>(1);
        do
        {
            pram.Write(hasTried, 0, false);
            pram.For(buckets.Length, i =>
            {
                int bucket = buckets[i];
                if (bucket == Spokes.Missing)
                    return;
                int head = heads[bucket];
                if (head == Spoke(first, i))
                    buckets[i] = Spokes.Missing;
                else
                    (links[Spoke(first, i)], heads[bucket], hasTried[0]) = (head, Spoke(first, i), true);
            });
        } while (pram.Read(hasTried, 0));
    }

    private static int Spoke(int firstFace, int number) => Mesh.SideOf(firstFace + (number / 2), 1 + (number % 2));
}
