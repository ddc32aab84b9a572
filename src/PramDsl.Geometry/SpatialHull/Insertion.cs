namespace PramDsl.Geometry.Spatial;

/// <summary>
/// The hull of shuffled sites, by inserting many in each phase. Priority CRCW. On typical input there are O(log n)
/// phases of O(log n) time, and O(n log n) work. It joins the random incremental hull of Clarkson and Shor,
/// "Applications of random sampling in computational geometry, II", to the reservations of Blelloch, Fineman, Gibbons
/// and Shun, "Internally deterministic parallel algorithms can be fast".
/// </summary>
/// <remarks>
/// A site only sees a face from strictly outside its plane. So no triangle lacks area, and a site on the surface is
/// dropped. One processor explores all that a site sees. That is a few faces on average on any input, but the apex of a
/// cone may see them all.
/// </remarks>
[PramAlgorithm(PramModel.CrcwPriority)]
internal static partial class Insertion
{
    /// <summary>
    /// One site tries for so many that are in. More would mostly get in each other's way, and fewer would take more
    /// phases.
    /// </summary>
    private const int InsertedPerCandidate = 16;

    private const int FirstRoom = 16;
    private const int RoomGrowth = 4;

    public static Shared<HalfEdge> Hull(Pram pram, Shared<Site3> sites, Simplex span)
    {
        using PramScope scope = pram.Scope();
        var mesh = new Mesh(pram);
        History.Start(pram, sites, span, mesh.Faces, mesh.Twins);
        Shared<Candidate> waiting = pram.Allocate<Candidate>(0);
        for (int taken = 2, inserted = 4; taken < sites.Length || waiting.Length > 0; )
        {
            // So far one site in taken / inserted was outside, so these should about make up the number.
            long wanted = Math.Max(0, (inserted / InsertedPerCandidate) + 4 - waiting.Length);
            int fresh = (int)Math.Min(sites.Length - taken, wanted * Math.Max(taken, inserted) / inserted);
            (Shared<Candidate> losers, int winners) = Phase(pram, sites, mesh, waiting, taken, fresh);
            pram.Free(waiting);
            (waiting, taken, inserted) = (losers, taken + fresh, inserted + winners);
        }

        return scope.Keep(History.Uncovered(pram, mesh.Faces.Slice(0, mesh.Count), mesh.Twins));
    }

    private static (Shared<Candidate> Losers, int Winners) Phase(
        Pram pram,
        Shared<Site3> sites,
        Mesh mesh,
        Shared<Candidate> waiting,
        int firstFresh,
        int fresh
    )
    {
        using PramScope scope = pram.Scope();
        Shared<Candidate> located = pram.AllocateUninitialized<Candidate>(waiting.Length + fresh);
        Shared<Candidate> candidates = IsOutside(
            pram.Round(located.Length).Keep(located),
            sites,
            mesh.Faces,
            waiting,
            firstFresh,
            located
        );
        if (candidates.Length == 0)
            return (scope.Keep(candidates), 0);

        Round all = pram.Round(candidates.Length);
        Shared<long> starts = pram.AllocateUninitialized<long>(candidates.Length);
        AskForRoom(all, candidates, starts);
        Shared<int> scratch = pram.Allocate<int>(Sizes.Cells(Scan.Exclusive(pram, starts, new Sum<long>())));

        // Tickets fall with a candidate's id and rise from phase to phase, so old claims need no clearing.
        long topTicket = mesh.Tickets += candidates.Length;
        Shared<Cavity> cavities = pram.AllocateUninitialized<Cavity>(candidates.Length);
        ClaimWhatIsSeen(
            all,
            sites,
            mesh.Faces,
            mesh.Twins,
            candidates,
            starts,
            topTicket,
            scratch,
            cavities,
            mesh.Claims
        );

        Shared<int> newFaces = pram.Allocate<int>(candidates.Length + 1);
        CountFacesIfWinner(all, mesh.Twins, mesh.Claims, scratch, cavities, topTicket, newFaces);
        int firstFace = mesh.Count;
        mesh.Add(Scan.Exclusive(pram, newFaces, new Sum<int>()), scope);
        Shared<Candidate> losers = InsertOrWait(
            all.Keep(candidates),
            sites,
            scratch,
            cavities,
            newFaces,
            firstFace,
            candidates,
            mesh.Faces,
            mesh.Twins
        );
        return (scope.Keep(losers), candidates.Length - losers.Length);
    }

    [ParallelStep]
    private static bool IsOutside(
        int i,
        Shared<Site3> sites,
        Shared<Face> faces,
        Shared<Candidate> waiting,
        int firstFresh,
        Shared<Candidate> located
    )
    {
        Candidate candidate =
            i < waiting.Length ? waiting[i] : new Candidate(firstFresh + i - waiting.Length, History.Root, FirstRoom);
        int face = History.Locate(sites[candidate.Site].Point, candidate.Face, sites, faces);
        located[i] = candidate with { Face = face };
        return face != History.Inside;
    }

    [ParallelStep]
    private static void AskForRoom(int i, Shared<Candidate> candidates, Shared<long> cells) =>
        cells[i] = (long)Cavity.CellsPerRoom * candidates[i].Room;

    /// <summary>Of the candidates that see a face, the first gets it.</summary>
    [ParallelStep]
    private static void ClaimWhatIsSeen(
        int i,
        Shared<Site3> sites,
        Shared<Face> faces,
        Shared<int> twins,
        Shared<Candidate> candidates,
        Shared<long> starts,
        long topTicket,
        [Partitioned("the scan gave each candidate its own stretch")] Shared<int> scratch,
        Shared<Cavity> cavities,
        Shared<long> claims
    )
    {
        Candidate candidate = candidates[i];
        Cavity cavity = Cavity.Explore(
            sites[candidate.Site].Point,
            candidate.Face,
            (int)starts[i],
            candidate.Room,
            sites,
            faces,
            twins,
            scratch
        );
        cavities[i] = cavity;
        for (int k = 0; k < cavity.Faces; k++)
            claims[scratch[cavity.FaceCell(k)]] = topTicket - i;
    }

    /// <summary>
    /// A candidate wins if no earlier one sees a face of its cavity or next to it. A new face is only seen
    /// from where one of the two old faces at its base was, so no winner sees what another makes.
    /// </summary>
    [ParallelStep]
    private static void CountFacesIfWinner(
        int i,
        Shared<int> twins,
        Shared<long> claims,
        Shared<int> scratch,
        Shared<Cavity> cavities,
        long topTicket,
        Shared<int> counts
    )
    {
        Cavity cavity = cavities[i];
        for (int k = 0; k < cavity.Faces + cavity.Horizon; k++)
        {
            int face =
                k < cavity.Faces
                    ? scratch[cavity.FaceCell(k)]
                    : Sides.FaceOf(twins[scratch[cavity.HorizonCell(k - cavity.Faces)]]);
            if (claims[face] > topTicket - i)
                return;
        }

        counts[i] = cavity.Horizon;
    }

    /// <summary>
    /// A winner covers its cavity with a cone. The others wait, with more room if they ran out of it.
    /// </summary>
    [ParallelStep]
    private static bool InsertOrWait(
        int i,
        Shared<Site3> sites,
        Shared<int> scratch,
        Shared<Cavity> cavities,
        Shared<int> facesBefore,
        int firstFace,
        Shared<Candidate> candidates,
        [Partitioned("no two winners see one face")] Shared<Face> faces,
        [Partitioned("no two winners' horizons share an edge")] Shared<int> twins
    )
    {
        Candidate candidate = candidates[i];
        Cavity cavity = cavities[i];
        var cone = new Cone(firstFace + facesBefore[i], facesBefore[i + 1] - facesBefore[i]);
        if (cavity.Horizon == 0)
            candidates[i] = candidate with { Room = candidate.Room * RoomGrowth };
        if (cone.Count == 0)
            return true;

        int from =
            cone.Count > History.MostFacesToScan ? FirstCrease(candidate.Site, cavity, sites, faces, scratch) : 0;
        for (int k = 0; k < cone.Count; k++)
        {
            int side = scratch[cavity.HorizonCell(from + k < cone.Count ? from + k : from + k - cone.Count)];
            int outer = twins[side];
            int face = cone.First + k;
            int next = k + 1 < cone.Count ? face + 1 : cone.First;
            faces[face] = Over(side, candidate.Site, faces);
            (twins[Sides.Of(face, 0)], twins[outer]) = (outer, Sides.Of(face, 0));
            (twins[Sides.Of(face, 1)], twins[Sides.Of(next, 2)]) = (Sides.Of(next, 2), Sides.Of(face, 1));
        }

        for (int k = 0; k < cavity.Faces; k++)
        {
            int face = scratch[cavity.FaceCell(k)];
            faces[face] = faces[face] with { Cover = cone };
        }

        return false;
    }

    private static Face Over(int side, int apex, Shared<Face> faces)
    {
        Face inner = faces[Sides.FaceOf(side)];
        return new Face(inner.Corner(Sides.Which(side)), inner.Corner(Sides.Which(Sides.Next(side))), apex, default);
    }

    /// <summary>The first side of the horizon whose new face leaves the plane of the face before it.</summary>
    private static int FirstCrease(
        int apex,
        Cavity cavity,
        Shared<Site3> sites,
        Shared<Face> faces,
        Shared<int> scratch
    )
    {
        Face first = Over(scratch[cavity.HorizonCell(0)], apex, faces);
        int k = 1;
        while (
            Orientation3.Of(
                sites[apex].Point,
                sites[first.A].Point,
                sites[first.B].Point,
                sites[Over(scratch[cavity.HorizonCell(k)], apex, faces).B].Point
            ) == 0
        )
            k++;
        return k;
    }

    /// <summary>
    /// A site that is yet to be inserted, a face that it saw, and the size of cavity that it has room for.
    /// </summary>
    private readonly record struct Candidate(int Site, int Face, int Room);

    /// <summary>The arrays that have a cell or four for each face. They grow as faces are added.</summary>
    private sealed class Mesh(Pram pram)
    {
        private const int FirstCapacity = 64;

        public int Count { get; private set; } = History.FirstFaces;

        public long Tickets { get; set; }

        public Shared<Face> Faces { get; private set; } = pram.AllocateUninitialized<Face>(FirstCapacity);

        /// <summary>For each side, the same side of the neighbouring face.</summary>
        public Shared<int> Twins { get; private set; } = pram.AllocateUninitialized<int>(FirstCapacity * Sides.PerFace);

        /// <summary>
        /// For each face, the ticket of the first candidate that saw it in the latest phase in which any did.
        /// </summary>
        public Shared<long> Claims { get; private set; } = pram.Allocate<long>(FirstCapacity);

        public void Add(int faces, PramScope phase)
        {
            if (faces > Faces.Length - Count)
            {
                long capacity = 2 * ((long)Count + faces);
                Twins = phase.Keep(Grown(Twins, Count * Sides.PerFace, capacity * Sides.PerFace));
                Faces = phase.Keep(Grown(Faces, Count, capacity));
                pram.Free(Claims);
                Claims = phase.Keep(pram.Allocate<long>(Faces.Length));
            }

            Count += faces;
        }

        private Shared<T> Grown<T>(Shared<T> old, int used, long capacity)
            where T : unmanaged
        {
            Shared<T> grown = pram.AllocateUninitialized<T>(Sizes.Cells(capacity));
            Broadcast.Copy(pram.Round(used), old, grown);
            pram.Free(old);
            return grown;
        }
    }
}
