namespace PramDsl.Geometry.Spatial;

/// <summary>The sites whose lots agree in some bits. With no bits, that is all of them.</summary>
internal readonly record struct Region(int Mask, int Bits)
{
    public bool Holds(Site3 site) => (site.Lot & Mask) == Bits;
}

/// <summary>A point in a hull or on it, from which its surface is seen as a map of directions.</summary>
internal readonly record struct Eye(Point3 Point, bool IsInterior);

/// <summary>
/// One processor's moves on a hull. It enters only faces whose three corners are in its region, and so touches only
/// faces with at least two there. No walker of another region touches those.
/// </summary>
internal readonly record struct Walker(Mesh Mesh, Eye Eye, Region Region)
{
    public const int Inside = -1;

    /// <summary>It met the end of its region, of its steps or of its room, and has changed nothing.</summary>
    public const int Stopped = -2;

    /// <summary>
    /// Walks towards the ray from the eye through a point. Returns a face that the point sees from strictly outside,
    /// or <see cref="Inside"/> or <see cref="Stopped"/>.
    /// </summary>
    /// <param name="point">The point.</param>
    /// <param name="start">A face that has the eye strictly behind it. It becomes the last such on the way.</param>
    /// <param name="steps">How many more sides may be crossed.</param>
    /// <param name="glances">At how many faces to look for an early end, which pays if the point is outside.</param>
    public int Find(Point3 point, ref int start, ref long steps, int glances)
    {
        int side = Mesh.SideOf(start, 0);
        for (long crossed = 0; steps > 0; crossed++, steps--)
        {
            Side ab = Mesh.Sides[side];
            Side bc = Mesh.Sides[Mesh.Next(side)];
            Side ca = Mesh.Sides[Mesh.Previous(side)];
            Site3 far = Mesh.Sites[ca.Tail];
            if (!Region.Holds(far))
                break;

            // If the walk enters a face whose plane holds the eye, the point sees that face.
            (Point3 a, Point3 b, Point3 c) = (Mesh.Sites[ab.Tail].Point, Mesh.Sites[bc.Tail].Point, far.Point);
            bool isGlancing = crossed < glances || !Eye.IsInterior;
            if (isGlancing && Sees(point, a, b, c))
                return Mesh.FaceOf(side);
            start = Mesh.FaceOf(side);
            if (Orientation3.Of(Eye.Point, point, c, b) > 0)
                side = bc.Twin;
            else if (Orientation3.Of(Eye.Point, point, c, a) < 0)
                side = ca.Twin;
            else if (crossed == 0 && Orientation3.Of(Eye.Point, point, a, b) < 0)
                side = ab.Twin;
            else
                return !isGlancing && Sees(point, a, b, c) ? start : Inside;
        }

        return Stopped;
    }

    /// <summary>
    /// Replaces the faces that a site sees by a cone, and returns one of its faces, or <see cref="Stopped"/>. The cone
    /// takes their places, and at most two more.
    /// </summary>
    /// <param name="site">The site.</param>
    /// <param name="first">A face that it sees.</param>
    /// <param name="spare">The first of two vacant places.</param>
    /// <param name="seen">Room for the faces.</param>
    /// <param name="horizon">As much room for the sides around them.</param>
    /// <param name="mayBeFlat">Set if the site is in the plane of a face beside the cone.</param>
    public int Insert(int site, int first, int spare, Shared<int> seen, Shared<int> horizon, ref bool mayBeFlat)
    {
        (int faces, int sides) = Excavate(Mesh.Sites[site].Point, first, seen, horizon, ref mayBeFlat);
        if (sides == 0)
        {
            for (int k = 0; k < faces; k++)
                Mesh.Occupy(seen[k]);
            return Stopped;
        }

        (seen[faces], seen[faces + 1]) = (spare, spare + 1);
        Shared<Side> cells = Mesh.Sides;
        int previous = seen[sides - 1];
        int tail = cells[horizon[sides - 1]].Tail;
        for (int k = 0, face = first; k < sides; k++)
        {
            int next = k + 1 < sides ? seen[k + 1] : first;
            int outer = horizon[k];
            int head = cells[outer].Tail;
            cells[outer] = new Side(head, Mesh.SideOf(face, 0));
            cells[Mesh.SideOf(face, 0)] = new Side(tail, outer);
            cells[Mesh.SideOf(face, 1)] = new Side(head, Mesh.SideOf(next, 2));
            cells[Mesh.SideOf(face, 2)] = new Side(site, Mesh.SideOf(previous, 1));
            Mesh.Occupy(face);
            (previous, face, tail) = (face, next, head);
        }

        return previous;
    }

    /// <summary>From a face of a new cone, turns about the apex to one that has the eye strictly behind it.</summary>
    public int FacingAway(int face)
    {
        while (!Eye.IsInterior && Mesh.Height(face, Eye.Point) == 0)
            face = Mesh.FaceOf(Mesh.Sides[Mesh.SideOf(face, 1)].Twin);
        return face;
    }

    /// <summary>Measures from the point, since from a far corner doubles cannot tell the others apart.</summary>
    private static bool Sees(Point3 point, Point3 a, Point3 b, Point3 c) => Orientation3.Of(point, b, c, a) < 0;

    /// <summary>
    /// Lists and vacates the faces that a point sees. It searches depth first, and so meets the outer sides of the
    /// horizon in counter-clockwise order. If it is stopped, it gives no sides.
    /// </summary>
    private (int Faces, int Sides) Excavate(
        Point3 point,
        int first,
        Shared<int> seen,
        Shared<int> horizon,
        ref bool mayBeFlat
    )
    {
        (int faces, int sides) = (1, 0);
        seen[0] = first;
        Mesh.Vacate(first);

        // The sides yet to be entered are stacked from the far end of the horizon's list. Both together are at most
        // two more than the faces.
        int top = horizon.Length;
        for (int k = 2; k >= 0; k--)
            horizon[--top] = Mesh.Sides[Mesh.SideOf(first, k)].Twin;
        while (top < horizon.Length)
        {
            int outer = horizon[top++];
            if (!Mesh.Has(Mesh.FaceOf(outer)))
                continue;
            Side bc = Mesh.Sides[Mesh.Next(outer)];
            Side ca = Mesh.Sides[Mesh.Previous(outer)];
            Site3 far = Mesh.Sites[ca.Tail];
            int height = Orientation3.Of(Mesh.Tail(outer).Point, Mesh.Sites[bc.Tail].Point, far.Point, point);
            if (height <= 0)
            {
                mayBeFlat |= height == 0;
                horizon[sides++] = outer;
                continue;
            }

            if (!Region.Holds(far) || faces + 2 == horizon.Length)
                return (faces, 0);
            seen[faces++] = Mesh.FaceOf(outer);
            Mesh.Vacate(Mesh.FaceOf(outer));
            horizon[--top] = ca.Twin;
            horizon[--top] = bc.Twin;
        }

        return (faces, sides);
    }
}
