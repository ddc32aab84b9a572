namespace PramDsl.Geometry.Polygon;

/// <summary>Step 1 of <see cref="PolygonHull"/>: the edge over each slot of a block, in the block's own hull.</summary>
[PramAlgorithm(PramModel.Erew)]
internal static partial class SweptBlocks
{
    /// <summary>With one processor. EREW, O(δ) time and work.</summary>
    public static SubHull Solve(Pram pram, Tour tour, Shared<Site> path, Shared<Edge> edges)
    {
        Shared<Site> deque = pram.AllocateUninitialized<Site>((2 * path.Length) + 1);
        Shared<Edge> outward = edges[tour.Out.Range];
        Shared<Edge> back = edges[tour.Back.Range];
        Shared<SubHull> hull = pram.Map(1, _ =>
        {
            (int bottom, int top) = Melkman(path, deque);
            Site smallest = deque[bottom];
            for (int k = bottom; k < top; k++)
            {
                var edge = new Edge(deque[k], deque[k + 1]);
                smallest = LeftToRight.Precedes(edge.To.Point, smallest.Point) ? edge.To : smallest;
                int slot = edge.From.Index;
                do
                {
                    if (tour.Out.Contains(slot))
                        outward[slot - tour.Out.Start] = edge;
                    else
                        back[slot - tour.Back.Start] = edge;
                    slot = tour.After(slot);
                } while (slot != edge.To.Index);
            }

            return new SubHull(smallest, back[^1]);
        });
        return pram.Read(hull, 0);
    }

    /// <summary>
    /// Melkman, "On-line construction of the convex hull of a simple polyline". The deque holds the hull, with its
    /// newest corner at both ends. A simple path can only leave the hull through an edge at that corner.
    /// </summary>
    private static (int Bottom, int Top) Melkman(Shared<Site> path, Shared<Site> deque)
    {
        int bottom = path.Length - 1;
        int top = path.Length;
        deque[bottom] = deque[top] = path[0];
        for (int k = 1; k < path.Length; k++)
        {
            (Site next, Point2 newest, Point2 before) = (path[k], deque[top].Point, deque[top - 1].Point);
            int turn = Orientation.Of(before, newest, next.Point);
            if (top - bottom <= 2 && turn == 0)
            {
                // The hull is still a point or a segment, which the path may lengthen.
                if (
                    next.Point.Coincides(newest)
                    || (
                        top - bottom == 2
                        && LeftToRight.Precedes(before, newest) != LeftToRight.Precedes(newest, next.Point)
                    )
                )
                    continue;
                top = bottom + 2;
                deque[bottom + 1] = path[0];
            }
            else
            {
                if (turn >= 0 && Orientation.Of(newest, deque[bottom + 1].Point, next.Point) >= 0)
                    continue;
                while (top > bottom + 1 && Orientation.Of(deque[top - 1].Point, deque[top].Point, next.Point) <= 0)
                    top--;
                while (
                    top > bottom + 1 && Orientation.Of(next.Point, deque[bottom].Point, deque[bottom + 1].Point) <= 0
                )
                    bottom++;
                (bottom, top) = (bottom - 1, top + 1);
            }

            deque[bottom] = deque[top] = next;
        }

        return (bottom, top);
    }
}
