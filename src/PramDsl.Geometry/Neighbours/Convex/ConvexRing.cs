namespace PramDsl.Geometry.Nearest;

/// <summary>
/// Refuses a ring that does not go once around a convex polygon, or along a segment and back. No PRAM bound includes
/// this, so the simulator does not count it.
/// </summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class ConvexRing
{
    /// <summary>The ring starts at its leftmost vertex, which is a corner if the polygon has any.</summary>
    public static void Require(Pram pram, Shared<Site> ring)
    {
        using PramScope scope = pram.Scope();
        pram.CheckInput(() =>
        {
            Shared<Site> distinct = IsNew(pram.Round(ring.Length).Keep(ring), ring);
            if (distinct.Length < 3)
                return;
            ReducingRound<Min<int>> first = pram.Round(distinct.Length).Reduce(new Min<int>());
            int orientation = Orientation.Of(
                pram.Read(distinct, distinct.Length - 1).Point,
                pram.Read(distinct, 0).Point,
                pram.Read(distinct, 1).Point
            );
            bool hasTurn =
                IndexIfTurning(first, distinct, 1) != int.MaxValue
                || IndexIfTurning(first, distinct, -1) != int.MaxValue;
            if (hasTurn)
            {
                Refuse(IndexIfDoublingBack(first, distinct), "doubles back");
                Refuse(IndexIfTurning(first, distinct, -orientation), "turns the other way");
            }

            Refuse(IndexIfLeftEnd(first, distinct), "starts to go around a second time");
        });
    }

    private static void Refuse(int index, string fault)
    {
        if (index != int.MaxValue)
            throw new ArgumentException(
                FormattableString.Invariant(
                    $"The points are not a convex polygon in order: the boundary {fault} at the point at index {index}."
                )
            );
    }

    private static bool GoesRight(Site from, Site to) => LeftToRight.Precedes(from.Point, to.Point);

    [ParallelStep]
    private static bool IsNew(int i, Shared<Site> ring) => Ring.IsNew(ring, i);

    [ParallelStep]
    private static int IndexIfTurning(int i, Shared<Site> ring, int turn) =>
        Ring.Turn(ring, i) == turn ? ring[i].Index : int.MaxValue;

    [ParallelStep]
    private static int IndexIfDoublingBack(int i, Shared<Site> ring) =>
        GoesRight(Ring.Previous(ring, i), ring[i]) != GoesRight(ring[i], Ring.Next(ring, i)) && Ring.Turn(ring, i) == 0
            ? ring[i].Index
            : int.MaxValue;

    [ParallelStep]
    private static int IndexIfLeftEnd(int i, Shared<Site> ring) =>
        i > 0 && GoesRight(ring[i], ring[i - 1]) && GoesRight(ring[i], Ring.Next(ring, i))
            ? ring[i].Index
            : int.MaxValue;
}
