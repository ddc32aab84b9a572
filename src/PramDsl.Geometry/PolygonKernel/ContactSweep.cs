namespace PramDsl.Geometry.Kernel;

/// <summary>
/// The sweep of Shamos and Hoey, "Geometric Intersection Problems", over some edges of a ring, by one processor in
/// O(n log n) expected time. Where two edges touch, it drops the wider and goes on, until those that are left touch
/// nowhere.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class ContactSweep
{
    /// <summary>The vertices of a round: few, so that their edges stay in the cache and cancellation is noticed.</summary>
    private const int Stride = 1 << 11;

    /// <summary>In place of the slot of an edge that was dropped or left out.</summary>
    private const int Gone = -1;

    /// <summary>
    /// The positions of the edges that it drops, of a part whose positions rise. Null if they are more than so many, or
    /// if two vertices coincide or an edge doubles back.
    /// </summary>
    public static Shared<int>? Dropped(Pram pram, Shared<Point2> ring, Shared<int> part, int most)
    {
        Shared<Site> vertices = SortedVertices(pram, ring, part);
        if (Flaws(pram.Round(vertices.Length).Reduce(new Sum<int>()), ring, part, vertices) > 0)
            return null;

        SweepLine line = SweepLine.Allocate(pram, part.Length);
        pram.Write(line.Slots, 0, Gone);
        for (int passed = 0, dropped = 0; passed < vertices.Length; passed += Stride)
        {
            Shared<Site> next = vertices.Slice(passed, Math.Min(Stride, vertices.Length - passed));
            Shared<Joint> joints = JointAt(pram.Round(next.Length).Map(), ring, part, next);
            dropped += Pass(pram.Round(1).Reduce(new Sum<int>()), joints, line, ring.Length);
            pram.Free(joints);
            if (dropped > most)
                return null;
        }

        return IsGone(pram.Round(part.Length).Keep(part), line.Slots);
    }

    /// <summary>Each has the place of the edge that leaves it, or else the complement of that of the one that arrives.</summary>
    private static Shared<Site> SortedVertices(Pram pram, Shared<Point2> ring, Shared<int> part)
    {
        int count = part.Length;
        Distinct last = pram.Where(count, j => part.Cyclic(j + 1) != Ring.Wrap(part[j] + 1, ring.Length));
        Shared<Site> vertices = pram.Map(count + last.Length, j =>
        {
            int place = j < count ? j : ~last[j - count];
            return new Site(ring[PositionOf(place, part, ring.Length)], place);
        });
        Sorting.SortByKey(pram, vertices, new LeftToRight());
        return vertices;
    }

    private static int PositionOf(int place, Shared<int> part, int count) =>
        place >= 0 ? part[place] : Ring.Wrap(part[~place] + 1, count);

    [ParallelStep]
    private static int Flaws(int i, Shared<Point2> ring, Shared<int> part, Shared<Site> vertices)
    {
        (Point2 point, int place) = vertices[i];
        int position = PositionOf(place, part, ring.Length);
        (Point2 before, Point2 after) = (ring.Cyclic(position - 1), ring.Cyclic(position + 1));
        bool turnsBack = LeftToRight.Precedes(point, before) == LeftToRight.Precedes(point, after);
        return
            (i > 0 && vertices[i - 1].Point.Coincides(point))
            || (turnsBack && Orientation.Of(before, point, after) == 0)
            ? 1
            : 0;
    }

    [ParallelStep]
    private static bool IsGone(int j, Shared<int> slots) => slots[j + 1] == Gone;

    [ParallelStep]
    private static Joint JointAt(int i, Shared<Point2> ring, Shared<int> part, Shared<Site> vertices)
    {
        (Point2 point, int place) = vertices[i];
        int position = PositionOf(place, part, ring.Length);
        int previous = Ring.Wrap(position - 1, ring.Length);
        int placeBefore = place < 0 ? ~place : Ring.Wrap(place - 1, part.Length);
        (SweptEdge one, bool oneStarts) = Towards(
            ring[previous],
            previous,
            part[placeBefore] == previous ? placeBefore + 1 : 0
        );
        (SweptEdge other, bool otherStarts) = Towards(ring.Cyclic(position + 1), position, place < 0 ? 0 : place + 1);
        int starting = (oneStarts ? 1 : 0) + (otherStarts ? 1 : 0);
        return oneStarts && (!otherStarts || one.SideOf(other.Right) < 0)
            ? new Joint(other, one, starting)
            : new Joint(one, other, starting);

        (SweptEdge Edge, bool Starts) Towards(Point2 end, int edge, int number) =>
            number > 0 && LeftToRight.Precedes(point, end)
                ? (new SweptEdge(point, end, edge, number), true)
                : (new SweptEdge(end, point, edge, number), false);
    }

    /// <summary>Moves the line past some vertices, and counts the edges that it drops.</summary>
    [ParallelStep]
    private static int Pass(int i, Shared<Joint> joints, SweepLine line, int count)
    {
        Pram.Partitioned(line, "the round has one processor");
        int dropped = 0;
        for (int k = 0; k < joints.Length; k++)
        {
            Joint joint = joints[k];
            dropped += Settle(line, count, joint.Starting == 0 ? Leave(line, joint) : Enter(line, joint));
            int lowest = joint.Starting == 2 ? joint.First.Number : joint.Second.Number;
            if (joint.Starting > 0 && line.Slots[lowest] is var slot and not Gone)
                dropped += Settle(line, count, line.Below(slot));
        }

        return dropped;
    }

    /// <summary>Takes away the edges that end, and gives the slot below them.</summary>
    private static int Leave(SweepLine line, Joint joint)
    {
        int below = SweepLine.None;
        for (int k = 0; k < 2; k++)
        {
            if (line.Slots[k == 0 ? joint.First.Number : joint.Second.Number] is var slot and not Gone)
                below = line.Remove(slot);
        }

        return below;
    }

    /// <summary>Adds the edges that start, and gives the last one's slot.</summary>
    private static int Enter(SweepLine line, Joint joint)
    {
        if (joint.Starting == 1 && line.Slots[joint.First.Number] is var handedOn and not Gone)
        {
            line.Put(joint.Second, handedOn);
            return handedOn;
        }

        int slot = line.Under(joint.Second.Left);
        for (int left = joint.Starting; left > 0; left--)
            slot = line.Insert(left == 2 ? joint.First : joint.Second, slot);
        return slot;
    }

    /// <summary>Drops edges until the one in a slot does not touch the next, and counts them.</summary>
    private static int Settle(SweepLine line, int count, int lower)
    {
        int dropped = 0;
        for (; lower != SweepLine.None && line.Above(lower) is var upper and not SweepLine.None; dropped++)
        {
            (SweptEdge one, SweptEdge other) = (line.Edges[lower], line.Edges[upper]);
            if (Contacts.Follow(one.Position, other.Position, count) || !one.Meets(other))
                break;
            bool isWider = one.Width > other.Width;
            line.Slots[isWider ? one.Number : other.Number] = Gone;
            lower = line.Remove(isWider ? lower : upper);
        }

        return dropped;
    }

    /// <summary>
    /// A vertex's two edges, of which so many start there. The first is one that does not, or else the lower.
    /// </summary>
    private readonly record struct Joint(SweptEdge First, SweptEdge Second, int Starting);
}
