namespace PramDsl.Geometry.Spatial.Small;

/// <summary>The first apex, a vertex of its horizon, and how many points are orphans and outside.</summary>
internal readonly record struct Beginning(int Apex, int Vertex, int Orphans, int Outside);

/// <summary>
/// One processor's hull of points that have volume, after Barber, Dobkin and Huhdanpaa, "The Quickhull algorithm for
/// convex hulls". O(n log n) time on typical input; it gives up rather than take much longer. A point sees just the
/// faces that it is exactly and strictly above, so a flat facet may end as several faces, with vertices that are no
/// corners.
/// </summary>
internal struct Quickhull
{
    /// <summary>The lists' cells for each point.</summary>
    public const int ListCells = 5;

    /// <summary>Points on a sphere take about a fifth of this.</summary>
    private const int MostEffortPerPoint = 512;

    /// <summary>
    /// It allows so many exact tests of orphans, and one more for each point. Heights that need them are too rough to
    /// tell the furthest point, and the algorithm for large inputs then needs fewer tests.
    /// </summary>
    private const int SpareHardTests = 2048;

    public Mesh Mesh;

    /// <summary>Links the points that wait above one face. Equal points always wait together.</summary>
    private readonly Shared<int> _nextOutside;

    /// <summary>The points whose faces are gone.</summary>
    private readonly Shared<int> _orphans;

    /// <summary>For each vertex of the horizon, the side of a remaining face that leads there.</summary>
    private readonly Shared<int> _sideTo;

    /// <summary>A stack of the faces that are gone.</summary>
    private readonly Shared<int> _spare;

    private int _orphanCount;
    private int _outsideCount;
    private int _spareCount;
    private int _horizonCount;
    private int _horizonVertex;
    private int _hardTests;

    public Quickhull(Mesh mesh, Shared<int> lists)
    {
        int count = mesh.Cloud.Count;
        Mesh = mesh;
        _nextOutside = lists.Slice(0, count);
        _orphans = lists.Slice(count, count);
        _sideTo = lists.Slice(2 * count, count);
        _spare = lists.Slice(3 * count, 2 * count);
    }

    /// <summary>Whether a point went in on the plane of a face that stayed. If not, each face is a facet.</summary>
    public bool HadTies { get; private set; }

    /// <summary>Makes the face opposite A, whose sides are the first horizon.</summary>
    public Beginning Begin(Tetrahedron start)
    {
        for (int point = 0; point < Mesh.Cloud.Count; point++)
        {
            _orphans[_orphanCount] = point;
            _orphanCount += start.Has(point) ? 0 : 1;
        }

        (int a, int b, int c, int d) = start;
        (_sideTo[c], _sideTo[d], _sideTo[b]) = (0, 1, 2);
        Mesh.SetCorners(0, new HullFace(b, c, d));
        _outsideCount = _orphanCount;
        Adopt(0, Mesh.Cloud.PlaneOf(b, c, d), b);
        return new Beginning(a, b, _orphanCount, _outsideCount);
    }

    /// <summary>Goes on from where <see cref="Begin"/> left the arrays.</summary>
    public bool TryGrow(Beginning beginning)
    {
        (int apex, _horizonVertex, _orphanCount, _outsideCount) = beginning;
        (Mesh.Count, _horizonCount) = (1, 3);
        int effortLeft = MostEffortPerPoint * Mesh.Cloud.Count;
        for (int face = 0; ; )
        {
            effortLeft -= (_orphanCount + 1) * _horizonCount;
            if (effortLeft < 0 || _hardTests > SpareHardTests + Mesh.Cloud.Count)
                return false;
            CoverHorizon(apex);

            // An orphan that sees none of the new faces is no corner.
            _outsideCount -= _orphanCount;
            if (_outsideCount == 0)
                return true;

            // Taking the faces in turn grows the hull evenly, so that few points are inserted only to be covered.
            do
            {
                effortLeft--;
                if (++face == Mesh.Count)
                    face = 0;
            } while (Mesh.State(face).FirstOutside < 0);

            apex = FurthestAbove(face);
            _outsideCount--;
            RemoveFacesSeen(apex, face);
        }
    }

    /// <summary>Makes a ring of faces, in the cells of those on top of the stack.</summary>
    private void CoverHorizon(int apex)
    {
        while (_spareCount < _horizonCount)
            _spare[_spareCount++] = Mesh.Count++;
        int end = _spareCount;
        _spareCount -= _horizonCount;
        (int before, int face, int from) = (_spare[end - 1], _spare[_spareCount], _horizonVertex);
        _spare[end] = face;
        for (int place = _spareCount + 1; place <= end; place++)
        {
            (int after, int outer) = (_spare[place], _sideTo[from]);
            int to = Mesh.Tail(outer);
            Mesh.Sides[outer] = new Side(to, Mesh.SideOf(face, 0));
            Mesh.Sides[Mesh.SideOf(face, 0)] = new Side(from, outer);
            Mesh.Sides[Mesh.SideOf(face, 1)] = new Side(to, Mesh.SideOf(after, 2));
            Mesh.Sides[Mesh.SideOf(face, 2)] = new Side(apex, Mesh.SideOf(before, 1));
            Adopt(face, Mesh.Cloud.PlaneOf(apex, from, to), apex);
            (before, face, from) = (face, after, to);
        }
    }

    /// <summary>
    /// Gives a new face its plane, and the orphans that see it. No branch could predict which those are, so each is
    /// written to both lists, and only the head of one and the count of the other tell.
    /// </summary>
    private void Adopt(int face, Plane plane, int vertex)
    {
        Mesh.Planes[face] = plane;
        (int first, int left) = (-1, 0);
        (double floor, double leastHeight) = (-Mesh.Cloud.Doubt, 1);
        for (int k = 0; k < _orphanCount; k++)
        {
            int point = _orphans[k];
            double height = plane.Height(Mesh.Cloud.Scaled[point]);
            leastHeight = double.MinNative(leastHeight, Math.Abs(height));
            int maySee = height > floor ? 1 : 0;
            _nextOutside[point] = first;
            _orphans[left] = point;
            first += (point - first) & -maySee;
            left += 1 - maySee;
        }

        _orphanCount = left;
        Mesh.SetState(face, new FaceState(leastHeight < Mesh.Cloud.Doubt ? Confirm(face, first, vertex) : first, 0));
    }

    /// <summary>Of a list of points that may see a face, gives those that do. The others are orphans again.</summary>
    private int Confirm(int face, int doubtful, int vertex)
    {
        int first = -1;
        while (doubtful >= 0)
        {
            int point = doubtful;
            doubtful = _nextOutside[point];

            // The repeats of a vertex would tie with all the faces around it.
            if (Mesh.Cloud.AreEqual(point, vertex))
            {
                _outsideCount--;
                continue;
            }

            bool isSure = Mesh.Planes[face].Height(Mesh.Cloud.Scaled[point]) >= Mesh.Cloud.Doubt;
            (int side, bool isHard) = isSure ? (1, false) : Mesh.ExactSide(face, point);
            _hardTests += isHard ? 1 : 0;
            if (side > 0)
                (_nextOutside[point], first) = (first, point);
            else
                _orphans[_orphanCount++] = point;
        }

        return first;
    }

    private readonly int FurthestAbove(int face)
    {
        Plane plane = Mesh.Planes[face];
        Furthest furthest = default;
        for (int point = Mesh.State(face).FirstOutside; point >= 0; point = _nextOutside[point])
            furthest.Offer(point, plane.Height(Mesh.Cloud.Scaled[point]));
        return furthest.Index;
    }

    /// <summary>Searches outwards from one face that the apex sees, with the top of the stack as the queue.</summary>
    private void RemoveFacesSeen(int apex, int first)
    {
        Point3 top = Mesh.Cloud.Scaled[apex];
        (_orphanCount, _horizonCount) = (0, 0);
        Mesh.SetState(first, Mesh.State(first) with { Gone = 1 });
        _spare[_spareCount] = first;
        for (int place = _spareCount++; place < _spareCount; place++)
        {
            int face = _spare[place];
            for (int side = Mesh.SideOf(face, 0); side < Mesh.SideOf(face, 3); side++)
            {
                (int tail, int twin) = Mesh.Sides[side];
                int neighbour = Mesh.FaceOf(twin);
                FaceState state = Mesh.State(neighbour);
                if (state.Gone != 0)
                    continue;
                double height = Mesh.Height(neighbour, apex, top);
                if (height > 0)
                {
                    Mesh.SetState(neighbour, state with { Gone = 1 });
                    _spare[_spareCount++] = neighbour;
                    continue;
                }

                (_sideTo[tail], _horizonVertex) = (twin, tail);
                _horizonCount++;
                if (height == 0)
                    HadTies = true;
            }

            for (int point = Mesh.State(face).FirstOutside; point >= 0; point = _nextOutside[point])
            {
                _orphans[_orphanCount] = point;
                _orphanCount += point != apex ? 1 : 0;
            }

            Mesh.SetState(face, new FaceState(-1, 1));
        }
    }
}
