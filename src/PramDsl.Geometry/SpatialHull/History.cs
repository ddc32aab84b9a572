namespace PramDsl.Geometry.Spatial;

/// <summary>
/// Every face that an incremental hull has had. Those that are not covered are its surface, and the others lead a point
/// to it.
/// </summary>
/// <param name="Sites">What the faces' corners refer to.</param>
/// <param name="Faces">The faces, and room for more.</param>
/// <param name="Twins">For each side, the same side of the neighbouring face.</param>
/// <param name="Claims">
/// For each face, the ticket of the first candidate that saw it in the latest phase in which any did.
/// </param>
internal readonly record struct History(Shared<Site3> Sites, Shared<Face> Faces, Shared<int> Twins, Shared<long> Claims)
{
    /// <summary>
    /// No real face has this number. It is covered by the first tetrahedron, so every search starts there.
    /// </summary>
    public const int Root = 0;

    public const int Inside = -1;

    /// <summary>A larger cone is searched by halving, and must start at a crease.</summary>
    public const int MostFacesToScan = 16;

    public bool Sees(Point3 point, Face face) => Sites.Side(face.C, face.A, face.B, point) > 0;

    /// <summary>The triangle from a side to an apex.</summary>
    public Face Over(int side, int apex)
    {
        Face inner = Faces[Sides.FaceOf(side)];
        return new Face(inner.Tail(side), inner.Tail(Sides.Next(side)), apex);
    }

    /// <summary>
    /// From a face that a point saw, finds one of the surface that it sees, or else <see cref="Inside"/>. The faces
    /// that a point sees are connected. So if it saw a covered face and is still outside, it sees one of the cone that
    /// covers that.
    /// </summary>
    public int Locate(Point3 point, int face)
    {
        for (Stretch cone = Faces[face].Cover; cone.Length > 0; )
        {
            bool isLarge = cone.Length > MostFacesToScan;
            int facing = isLarge ? Facing(point, cone) : 0;
            int tries = isLarge ? 3 : cone.Length;
            Face tried;
            for (int k = 0; ; k++)
            {
                if (k == tries)
                    return Inside;
                face =
                    !isLarge || k == 0 ? cone.Start + k
                    : k == 1 ? cone.End - 1
                    : facing;
                tried = Faces[face];
                if (Sees(point, tried))
                    break;
            }

            cone = tried.Cover;
        }

        return face;
    }

    /// <summary>
    /// The face that a point outside a cone sees, if it sees neither the first nor the last. It searches the fan of
    /// planes through the cone's first edge.
    /// </summary>
    private int Facing(Point3 point, Stretch cone)
    {
        Face first = Faces[cone.Start];
        Point3 apex = Sites[first.C].Point;
        Point3 pivot = Sites[first.A].Point;
        int low = cone.Start + 1;
        for (int high = cone.End - 1; high - low > 1; )
        {
            int middle = (low + high) >>> 1;
            Point3 spoke = Sites[Faces[middle].A].Point;
            int side = Orientation3.Of(apex, pivot, spoke, point);

            // A point in the plane of the first or the last face can only see a face beyond that flat stretch.
            bool isLater = side < 0 || (side == 0 && Sites.Side(first.C, first.A, first.B, spoke) == 0);
            (low, high) = isLater ? (middle, high) : (low, middle);
        }

        return low;
    }
}
