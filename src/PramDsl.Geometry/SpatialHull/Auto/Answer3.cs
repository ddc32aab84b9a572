namespace PramDsl.Geometry.Spatial;

/// <summary>
/// Turns a mesh into the one answer. Common CRCW, O(log² n) time, O(n log n) work. If no two faces are in one plane,
/// they only need sorting. Any other mesh goes to <see cref="CanonicalMesh"/>.
/// </summary>
[PramAlgorithm(PramModel.CrcwCommon)]
internal static partial class Answer3
{
    /// <summary>Frees the mesh's sides.</summary>
    public static SharedHull3 Of(Pram pram, Mesh mesh)
    {
        Distinct kept = pram.Where(mesh.Places, face => mesh.Has(face));
        if (mesh.MayBeFlat)
            return CanonicalMesh.Of(pram, Packed(pram, mesh, kept));

        Shared<HullFace> faces = pram.Map(kept.Length, k =>
        {
            int first = Mesh.SideOf(kept[k], 0);
            (int a, int b, int c) = (mesh.Tail(first).Index, mesh.Tail(first + 1).Index, mesh.Tail(first + 2).Index);
            return a < b & a < c ? new HullFace(a, b, c)
                : b < c ? new HullFace(b, c, a)
                : new HullFace(c, a, b);
        });
        Shared<int> corners = Corners(pram, mesh, kept);
        pram.Free(mesh.Sides);
        Sorting.SortByKey(pram, faces, new CanonicalMesh.ByFirstSide());
        Sorting.Sort(pram, corners);
        return new SharedHull3(3, corners, faces);
    }

    private static Surface Packed(Pram pram, Mesh mesh, Distinct faces)
    {
        Distinct ranks = Distinct.Inverse(pram, faces, mesh.Places);
        Shared<HalfEdge> edges = pram.Map(3 * faces.Length, i =>
        {
            int side = Mesh.SideOf(faces[i / 3], i % 3);
            int twin = mesh.Sides[side].Twin;
            return new HalfEdge(
                mesh.Sides[twin].Tail,
                i + Mesh.Next(side) - side,
                (3 * ranks[Mesh.FaceOf(twin)]) + Mesh.Which(twin)
            );
        });
        pram.Free(mesh.Sides);
        pram.Free(ranks);
        return new Surface(mesh.Sites, edges);
    }

    /// <summary>The indices of the sites that are corners of some faces, each once.</summary>
    private static Shared<int> Corners(Pram pram, Mesh mesh, Distinct faces)
    {
        Shared<bool> isCorner = pram.Allocate<bool>(mesh.Sites.Length);
        pram.For(faces.Length, k =>
        {
            for (int which = 0; which < 3; which++)
                isCorner[mesh.Sides[Mesh.SideOf(faces[k], which)].Tail] = true;
        });
        Distinct corners = pram.Where(isCorner.Length, i => isCorner[i]);
        return pram.Map(corners.Length, k => mesh.Sites[corners[k]].Index);
    }
}
