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

    private const int FirstCapacity = 64;
    private const int FirstRoom = 16;
    private const int RoomGrowth = 4;

    public static Surface Hull(Pram pram, Shared<Site3> sites, Simplex span)
    {
        using PramScope scope = pram.Scope();
        History history = Tetrahedron(pram, sites, span);
        int faces = 5;
        Shared<Candidate> waiting = pram.Allocate<Candidate>(0);

        // Tickets fall with a candidate's id and rise from phase to phase, so old claims need no clearing.
        long topTicket = 0;
        for (int taken = 2, inserted = 4; taken < sites.Length || waiting.Length > 0; )
        {
            using PramScope phase = pram.Scope();

            // So far one site in taken / inserted was outside, so these should about make up the number.
            long wanted = Math.Max(0, (inserted / InsertedPerCandidate) + 4 - waiting.Length);
            int fresh = (int)Math.Min(sites.Length - taken, wanted * Math.Max(taken, inserted) / inserted);
            Shared<Candidate> located = pram.AllocateUninitialized<Candidate>(waiting.Length + fresh);
            Shared<Candidate> candidates = IsOutside(
                pram.Round(located.Length).Keep(located),
                history,
                waiting,
                taken,
                located
            );
            taken += fresh;

            Round all = pram.Round(candidates.Length);
            Cavities lists = MakeRoom(pram, candidates);
            topTicket += candidates.Length;
            Shared<Cavity> cavities = ClaimWhatIsSeen(all.Map(), history, candidates, lists, topTicket);
            Segments cones = Segments.FromLengths(
                pram,
                CountFacesIfWinner(all.Map(), history, lists, cavities, topTicket)
            );
            if (cones.Total > history.Faces.Length - faces)
            {
                long capacity = 2 * ((long)faces + cones.Total);
                pram.Free(history.Claims);
                history = history with
                {
                    Twins = phase.Keep(Grown(pram, history.Twins, capacity * Sides.PerFace)),
                    Faces = phase.Keep(Grown(pram, history.Faces, capacity)),
                    Claims = phase.Keep(pram.Allocate<long>((int)capacity)),
                };
            }

            pram.Free(waiting);
            waiting = phase.Keep(
                InsertOrWait(all.Keep(candidates), history, candidates, lists, cavities, cones, faces)
            );
            faces += cones.Total;
            inserted += candidates.Length - waiting.Length;
        }

        return new Surface(sites, scope.Keep(Uncovered(pram, history, faces)));
    }

    /// <summary>
    /// The root and four faces. Face k + 1 has the corners k ^ 1, k ^ 2 and k ^ 3, so that all turn the same way and
    /// each side has the same place in both its faces.
    /// </summary>
    private static History Tetrahedron(Pram pram, Shared<Site3> sites, Simplex span)
    {
        Shared<Face> faces = pram.AllocateUninitialized<Face>(FirstCapacity);
        Shared<int> twins = pram.AllocateUninitialized<int>(FirstCapacity * Sides.PerFace);
        pram.Write(faces, History.Root, new Face(0, 0, 0, new Stretch(1, 5)));
        pram.For(4, k =>
        {
            int flip = sites.Side(0, 1, span.OffLine, sites[span.OffPlane].Point) > 0 ? 0 : 1;
            faces[k + 1] = new Face(Corner(k ^ 1), Corner(k ^ 2), Corner(k ^ 3));
            for (int side = 0; side < 3; side++)
                twins[Sides.Of(k + 1, side)] = Sides.Of((k ^ (side == 0 ? 3 : side)) + 1, side);

            int Corner(int number) =>
                number < 2 ? number ^ flip
                : number == 2 ? span.OffLine
                : span.OffPlane;
        });
        return new History(sites, faces, twins, pram.Allocate<long>(FirstCapacity));
    }

    /// <summary>Those that wait, and then fresh sites, look for a face that they see.</summary>
    [ParallelStep]
    private static bool IsOutside(
        int i,
        History history,
        Shared<Candidate> waiting,
        int firstFresh,
        Shared<Candidate> located
    )
    {
        Candidate candidate =
            i < waiting.Length ? waiting[i] : new Candidate(firstFresh + i - waiting.Length, History.Root, FirstRoom);
        int face = history.Locate(history.Sites[candidate.Site].Point, candidate.Face);
        located[i] = candidate with { Face = face };
        return face != History.Inside;
    }

    private static Cavities MakeRoom(Pram pram, Shared<Candidate> candidates)
    {
        Segments rooms = Segments.FromLengths(pram, pram.Map(candidates.Length, i => candidates[i].Room));
        return new Cavities(
            rooms,
            pram.AllocateUninitialized<int>(rooms.Total),
            pram.AllocateUninitialized<int>(rooms.Total),
            pram.Allocate<int>(Cells(2L * rooms.Total))
        );
    }

    /// <summary>Of the candidates that see a face, the first gets it.</summary>
    [ParallelStep]
    private static Cavity ClaimWhatIsSeen(
        int i,
        History history,
        Shared<Candidate> candidates,
        Cavities lists,
        long topTicket
    ) => lists.Explore(i, history.Sites[candidates[i].Site].Point, candidates[i].Face, history, topTicket - i);

    /// <summary>
    /// A candidate wins if no earlier one sees a face of its cavity or next to it. A new face is only seen
    /// from where one of the two old faces at its base was, so no winner sees what another makes.
    /// </summary>
    [ParallelStep]
    private static int CountFacesIfWinner(
        int i,
        History history,
        Cavities lists,
        Shared<Cavity> cavities,
        long topTicket
    )
    {
        Cavity cavity = cavities[i];
        for (int k = 0; k < cavity.Faces + cavity.Horizon; k++)
        {
            int face =
                k < cavity.Faces
                    ? lists.Faces[cavity.Start + k]
                    : Sides.FaceOf(history.Twins[lists.Horizons[cavity.Start + k - cavity.Faces]]);
            if (history.Claims[face] > topTicket - i)
                return 0;
        }

        return cavity.Horizon;
    }

    /// <summary>
    /// A winner covers its cavity with a cone. The others wait, with more room if they ran out of it.
    /// </summary>
    [ParallelStep]
    private static bool InsertOrWait(
        int i,
        History history,
        Shared<Candidate> candidates,
        Cavities lists,
        Shared<Cavity> cavities,
        Segments cones,
        int firstFace
    )
    {
        Pram.Partitioned(history.Faces, "no two winners see one face");
        Pram.Partitioned(history.Twins, "no two winners' horizons share an edge");
        (_, Shared<Face> faces, Shared<int> twins, _) = history;
        Candidate candidate = candidates[i];
        Cavity cavity = cavities[i];
        var cone = new Stretch(firstFace + cones.Start(i), firstFace + cones.End(i));
        if (cavity.Horizon == 0)
            candidates[i] = candidate with { Room = candidate.Room * RoomGrowth };
        if (cone.Length == 0)
            return true;

        Shared<int> horizon = lists.Horizons.Slice(cavity.Start, cone.Length);
        int from = cone.Length > History.MostFacesToScan ? FirstCrease(history, horizon, candidate.Site) : 0;
        for (int face = cone.Start; face < cone.End; face++)
        {
            int side = horizon[from];
            from = from + 1 < cone.Length ? from + 1 : 0;
            int next = face + 1 < cone.End ? face + 1 : cone.Start;
            faces[face] = history.Over(side, candidate.Site);
            Join(Sides.Of(face, 0), twins[side]);
            Join(Sides.Of(face, 1), Sides.Of(next, 2));
        }

        for (int k = 0; k < cavity.Faces; k++)
        {
            int face = lists.Faces[cavity.Start + k];
            faces[face] = faces[face] with { Cover = cone };
        }

        return false;

        void Join(int side, int twin) => (twins[side], twins[twin]) = (twin, side);
    }

    /// <summary>The first side of the horizon whose new face leaves the plane of the face before it.</summary>
    private static int FirstCrease(History history, Shared<int> horizon, int apex)
    {
        Face first = history.Over(horizon[0], apex);
        int k = 1;
        while (history.Sites.Side(apex, first.A, first.B, history.Sites[history.Over(horizon[k], apex).B].Point) == 0)
            k++;
        return k;
    }

    /// <summary>The surface alone, packed.</summary>
    private static Shared<HalfEdge> Uncovered(Pram pram, History history, int faces)
    {
        Distinct uncovered = pram.Where(faces, face => history.Faces[face].Cover.Length == 0);
        Distinct ranks = Distinct.Inverse(pram, uncovered, faces);
        return pram.Map(3 * uncovered.Length, i =>
        {
            int side = Sides.Of(uncovered[i / 3], i % 3);
            int twin = history.Twins[side];
            return new HalfEdge(
                history.Faces[Sides.FaceOf(twin)].Tail(twin),
                i + Sides.Next(side) - side,
                (3 * ranks[Sides.FaceOf(twin)]) + Sides.Which(twin)
            );
        });
    }

    private static Shared<T> Grown<T>(Pram pram, Shared<T> old, long capacity)
        where T : unmanaged
    {
        Shared<T> grown = pram.AllocateUninitialized<T>(Cells(capacity));
        Copying.Copy(pram, old, grown[..old.Length]);
        pram.Free(old);
        return grown;
    }

    private static int Cells(long count) =>
        count <= int.MaxValue
            ? (int)count
            : throw new ArgumentException(
                $"The hull of these points needs an array of {count} cells, but one holds at most {int.MaxValue}."
            );

    /// <summary>
    /// A site that is yet to be inserted, a face that it saw, and the size of cavity that it has room for.
    /// </summary>
    private readonly record struct Candidate(int Site, int Face, int Room);
}
