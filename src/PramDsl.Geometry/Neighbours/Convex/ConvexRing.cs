namespace PramDsl.Geometry.Nearest;

/// <summary>
/// Refuses vertices that do not go once around a convex polygon, or along a segment and back, and says what they do
/// instead. EREW, O(log n) time, O(n) work.
/// </summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class ConvexRing
{
    public static void Require(Pram pram, Shared<Site> given)
    {
        Distinct moves = pram.Where(given.Length, i => given.EdgeFrom(i - 1).HasLength);
        if (moves.Length < 3)
            return;

        // The smallest vertex is a corner if the polygon has any, so its turn is the one that all must take.
        Shared<Site> ring = Ring.FromSmallest(pram, Gathering.Gather(pram, given, moves));
        int n = ring.Length;
        Shared<int> turns = pram.Map(n, i => Ring.Bend(ring, i).Side);
        int firstTurn = pram.Read(turns, 0);
        if (pram.Reduce(n, new Or(), i => turns[i] != 0))
        {
            Refuse(
                "doubles back",
                pram.Where(n, i => turns[i] == 0 && ring.EdgeFrom(i - 1).GoesRight != ring.EdgeFrom(i).GoesRight)
            );
            Refuse("turns the other way", pram.Where(n, i => turns[i] == -firstTurn));
        }

        Refuse(
            "starts to go around a second time",
            pram.Where(n, i => i > 0 && !ring.EdgeFrom(i - 1).GoesRight && ring.EdgeFrom(i).GoesRight)
        );

        void Refuse(string fault, Distinct positions)
        {
            if (positions.Length == 0)
                return;
            int index = pram.Reduce(positions.Length, new Min<int>(), k => ring[positions[k]].Index);
            throw new ArgumentException(
                $"The points are not a convex polygon in order: the boundary {fault} at the point at index {index}."
            );
        }
    }
}
