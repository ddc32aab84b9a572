namespace PramDsl.Geometry.Spatial.Small;

/// <summary>Turns one processor's mesh into the one answer, in O(n) time. That uses up the mesh.</summary>
internal static class Fans
{
    /// <summary>In place of a crease's twin, once its facet is written.</summary>
    private const int Walked = int.MaxValue;

    /// <summary>Writes each face from its smallest index, and counts them.</summary>
    public static int OfTriangles(in Mesh mesh, Shared<HullFace> faces)
    {
        int written = 0;
        for (int face = 0; face < mesh.Count; face++)
        {
            (int a, int b, int c) = mesh.Corners(face);
            int side = Mesh.SideOf(face, ((b < a) & (b < c) ? 1 : 0) + (2 * ((c < a) & (c < b) ? 1 : 0)));
            (int least, int next) = (mesh.Tail(side), mesh.Tail(Mesh.Next(side)));
            faces[written] = new HullFace(least, next, a + b + c - least - next);
            written += 1 - mesh.State(face).Gone;
        }

        return written;
    }

    /// <summary>The same for a fan over each facet, whose corners are where three or more creases meet.</summary>
    public static int OfFacets(in Mesh mesh, Shared<int> lists, Shared<HullFace> faces)
    {
        Shared<int> creasesAt = lists.Slice(0, mesh.Cloud.Count);
        Shared<int> ring = lists.Slice(mesh.Cloud.Count, mesh.Cloud.Count);
        FindCreases(mesh, creasesAt);
        int written = 0;
        for (int face = 0; face < mesh.Count; face++)
        {
            for (int start = Mesh.SideOf(face, 0); start < Mesh.SideOf(face, 3) && mesh.State(face).Gone == 0; start++)
            {
                int size = 0;
                for (int side = start; mesh.Twin(side) is >= 0 and not Walked; )
                {
                    mesh.SetTwin(side, Walked);
                    if (creasesAt[mesh.Tail(side)] > 2)
                        ring[size++] = mesh.Tail(side);
                    side = Mesh.Next(side);
                    while (mesh.Twin(side) < 0)
                        side = Mesh.Next(~mesh.Twin(side));
                }

                int least = 0;
                for (int k = 1; k < size; k++)
                    least = ring[k] < ring[least] ? k : least;
                for (int k = least + 1; k < least + size - 1; k++)
                    faces[written++] = new HullFace(ring[least], Around(k), Around(k + 1));

                int Around(int k) => ring[k < size ? k : k - size];
            }
        }

        return written;
    }

    /// <summary>Complements the twin of each side that is no crease, and counts each vertex's creases.</summary>
    private static void FindCreases(in Mesh mesh, Shared<int> creasesAt)
    {
        for (int point = 0; point < creasesAt.Length; point++)
            creasesAt[point] = 0;
        for (int face = 0; face < mesh.Count; face++)
        {
            for (int side = Mesh.SideOf(face, 0); side < Mesh.SideOf(face, 3) && mesh.State(face).Gone == 0; side++)
            {
                int twin = mesh.Twin(side);
                if (twin < side)
                    continue;
                int across = mesh.Tail(Mesh.Next(Mesh.Next(twin)));
                if (mesh.Height(face, across, mesh.Cloud.Scaled[across]) == 0)
                {
                    mesh.SetTwin(side, ~twin);
                    mesh.SetTwin(twin, ~side);
                }
                else
                {
                    creasesAt[mesh.Tail(side)]++;
                    creasesAt[mesh.Tail(twin)]++;
                }
            }
        }
    }

    /// <summary>
    /// Deals the faces into the mesh's cells by B, and back by A. It also writes the corners, and counts them: each
    /// is the A or the B of some face, since its neighbours' indices cannot rise all the way round.
    /// </summary>
    public static int Sort(in Mesh mesh, Shared<int> lists, Shared<HullFace> faces, int faceCount, Shared<int> corners)
    {
        Shared<int> placeByA = lists.Slice(0, corners.Length);
        Shared<int> placeByB = lists.Slice(corners.Length, corners.Length);
        for (int point = 0; point < corners.Length; point++)
            (placeByA[point], placeByB[point]) = (0, 0);
        for (int k = 0; k < faceCount; k++)
        {
            HullFace face = faces[k];
            placeByA[face.A]++;
            placeByB[face.B]++;
        }

        int cornerCount = 0;
        for (int point = 0, beforeA = 0, beforeB = 0; point < corners.Length; point++)
        {
            (int asA, int asB) = (placeByA[point], placeByB[point]);
            (placeByA[point], placeByB[point]) = (beforeA, beforeB);
            (beforeA, beforeB) = (beforeA + asA, beforeB + asB);
            corners[cornerCount] = point;
            cornerCount += asA + asB > 0 ? 1 : 0;
        }

        for (int k = 0; k < faceCount; k++)
        {
            HullFace face = faces[k];
            mesh.SetCorners(placeByB[face.B]++, face);
        }

        for (int k = 0; k < faceCount; k++)
        {
            HullFace face = mesh.Corners(k);
            faces[placeByA[face.A]++] = face;
        }

        return cornerCount;
    }
}
