namespace PramDsl.Geometry.Spatial;

/// <summary>
/// The hull of a <see cref="Tour"/>, for few processors. CREW, and O(n) expected work on typical input. Each site is
/// found by a short walk from the one before it, so there is no history and the work stays in the cache. Processors
/// share a level by regions of the surface, as in Marot, Pellerin and Remacle, "One machine, one minute, three billion
/// tetrahedra", and one of them then inserts what lay on the borders.
/// </summary>
/// <remarks>
/// A site only sees a face from strictly outside its plane. So no triangle lacks area, and a site on the surface is
/// dropped, as is one that repeats another. The first two neighbouring faces in one plane are a new face and the old
/// one at its base, so an insertion notices them.
/// </remarks>
[PramAlgorithm(PramModel.Crew)]
internal static partial class WalkingInsertion
{
    /// <summary>Walks across many thin faces can be long. Beyond this average, ridges are faster.</summary>
    private const int MostStepsPerSite = 256;

    /// <summary>Only these are granted in advance, and the rest level by level, so that long walks end early.</summary>
    private const int SpareStepsPerSite = 8;

    private const int LeastSitesPerBlock = 256;
    private const int MostBlocks = 1024;

    /// <summary>A smaller region is mostly border.</summary>
    private const int LeastVerticesPerWall = 80;

    private const int LeastVerticesPerSquare = 4000;
    private const int RoomInRegion = 128;
    private const int Glances = 4;

    /// <summary>Cancellation is noticed between rounds.</summary>
    private const int MostSitesInTurn = 1 << 15;

    private const int NoFace = -1;

    /// <summary>Null if the walks are too long.</summary>
    public static Mesh? Hull(Pram pram, Tour tour)
    {
        using PramScope scope = pram.Scope();
        Shared<Site3> sites = tour.Sites;
        var mesh = new Mesh(
            sites,
            pram.Map(4 * Mesh.CellsPerFace, cell => Mesh.OfTetrahedron(sites, new Simplex(View.XY, 1, 2, 3), cell))
        );

        // At first the eye is the corner that the first face lacks.
        var eye = new Eye(pram.Read(sites, pram.Read(mesh.Sides, 0).Tail ^ 1).Point, IsInterior: false);
        var progress = new Progress(Face: 0, Inserted: 4, Steps: (long)SpareStepsPerSite * sites.Length);
        for (int level = 0; level + 1 < tour.Levels.Length; level++)
        {
            using PramScope inner = pram.Scope();
            var stretch = new Stretch(tour.Levels[level], tour.Levels[level + 1]);
            eye = Better(pram, mesh, eye, tour.Centre, stretch);
            progress = progress with { Steps = progress.Steps + ((long)MostStepsPerSite * stretch.Length) };

            bool areMostInside = stretch.Length > LeastSitesPerBlock && 2 * progress.Inserted < stretch.Start;
            Shared<Entrant> entrants = Entrants(pram, mesh, eye, progress.Face, stretch, areMostInside);
            mesh = new Mesh(sites, inner.Keep(Widened(pram, mesh.Sides, 2L * entrants.Length)));
            if (eye.IsInterior && Math.Min(progress.Inserted, entrants.Length) >= Bearing.Walls * LeastVerticesPerWall)
            {
                progress = InsertByRegions(pram, mesh, eye, entrants, progress);
                entrants = IsWaiting(pram.Round(entrants.Length).Keep(entrants), entrants);
            }

            progress = InsertInTurn(pram, mesh, eye, entrants, progress);
            if (progress.Steps <= 0)
                return null;
        }

        return new Mesh(sites, scope.Keep(mesh.Sides), progress.MayBeFlat);
    }

    /// <summary>The centre is best. A very thin hull does not hold it, but does hold most of the sites.</summary>
    private static Eye Better(Pram pram, Mesh mesh, Eye eye, Point3 centre, Stretch level)
    {
        var best = new Eye(centre, IsInterior: true);
        if (eye == best || Encloses(pram, mesh, centre))
            return best;
        if (eye.IsInterior || level.Length == 0)
            return eye;
        Point3 site = pram.Read(mesh.Sites, level.Start + (level.Length / 2)).Point;
        return Encloses(pram, mesh, site) ? new Eye(site, IsInterior: true) : eye;
    }

    private static bool Encloses(Pram pram, Mesh mesh, Point3 point) =>
        pram.Reduce(mesh.Places, new And(), face => !mesh.Has(face) || mesh.Height(face, point) < 0);

    /// <summary>
    /// A level's sites without repeats, each with two new places. If culled, also without those that are inside.
    /// </summary>
    private static Shared<Entrant> Entrants(Pram pram, Mesh mesh, Eye eye, int start, Stretch level, bool isCulled)
    {
        Shared<Site3> sites = mesh.Sites[level.Range];
        Shared<bool> isKept = pram.Map(sites.Length, i => i == 0 || !sites[i].IsAt(sites[i - 1].Point));
        if (isCulled)
        {
            int count = Math.Min(MostBlocks, sites.Length / LeastSitesPerBlock);
            Segments blocks = Segments.FromOffsets(
                pram,
                pram.Map(count + 1, k => (int)((long)k * sites.Length / count))
            );
            Cull(pram.Round(count), mesh, eye, start, sites, blocks, isKept);
        }

        Distinct kept = pram.Where(sites.Length, i => isKept[i]);
        int places = mesh.Places;
        return pram.Map(kept.Length, i => new Entrant(level.Start + kept[i], places + (2 * i)));
    }

    [ParallelStep]
    private static void Cull(
        int block,
        Mesh mesh,
        Eye eye,
        int start,
        Shared<Site3> sites,
        Segments blocks,
        Shared<bool> isKept
    )
    {
        var walker = new Walker(mesh, eye, default);
        (int face, long steps) = (start, (long)MostStepsPerSite * blocks.Length(block));
        for (int k = blocks.Start(block); k < blocks.End(block); k++)
        {
            if (isKept[k] && walker.Find(sites[k].Point, ref face, ref steps, glances: 0) == Walker.Inside)
                isKept[k] = false;
        }
    }

    /// <summary>The same cells, and some more places that are vacant.</summary>
    private static Shared<Side> Widened(Pram pram, Shared<Side> old, long places)
    {
        Shared<Side> widened = pram.Allocate<Side>(Mesh.Cells(old.Length + (places * Mesh.CellsPerFace)));
        Copying.Copy(pram, old, widened[..old.Length]);
        pram.Free(old);
        return widened;
    }

    /// <summary>A region is a wall of the tour's cube, or a square of one.</summary>
    private static Progress InsertByRegions(Pram pram, Mesh mesh, Eye eye, Shared<Entrant> entrants, Progress progress)
    {
        int cuts = int.Log2(progress.Inserted / (Bearing.Walls * LeastVerticesPerSquare)) / 2;
        int count = Bearing.Walls << (2 * cuts);
        int shift = Tours.PlaceBits - (2 * cuts);
        int mask = (1 << Tours.BearingBits) - (1 << shift);
        Segments runs = Segments.FromOffsets(
            pram,
            pram.Map(count + 1, k =>
                BinarySearch.First(0, entrants.Length, new RegionReaches(mesh.Sites, entrants, mask, k << shift))
            )
        );
        long stepsEach = progress.Steps / entrants.Length;
        Shared<Progress> regions = pram.Map(count, k =>
        {
            if (runs.Length(k) == 0)
                return new Progress(NoFace, 0, 0);

            // Four fifths along Morton's curve is well inside its square.
            Point3 point = mesh.Sites[entrants[runs.Start(k) + (int)(0.8 * runs.Length(k))].Site].Point;
            (int face, long steps) = (progress.Face, stepsEach * runs.Length(k));
            new Walker(mesh, eye, default).Find(point, ref face, ref steps, glances: 0);
            bool isOwn = true;
            for (int which = 0; which < 3; which++)
                isOwn &= new Region(mask, k << shift).Holds(mesh.Tail(Mesh.SideOf(face, which)));
            return new Progress(isOwn ? face : NoFace, 0, steps);
        });
        Shared2D<int> rooms = pram.AllocateUninitialized<int>(count * 2 * RoomInRegion).As2D(count, 2 * RoomInRegion);
        InsertRun(pram.Round(count), mesh, eye, mask, shift, entrants, runs, regions, rooms);

        // If no region had a face, nothing has changed.
        int last = pram.Reduce(count, new Max<int>(), k => regions[k].Face);
        return new Progress(
            last == NoFace ? progress.Face : last,
            progress.Inserted + pram.Reduce(count, new Sum<int>(), k => regions[k].Inserted),
            pram.Reduce(count, new Sum<long>(), k => regions[k].Steps),
            progress.MayBeFlat || pram.Reduce(count, new Or(), k => regions[k].MayBeFlat)
        );
    }

    /// <summary>One processor has the whole surface, and room for any cavity.</summary>
    private static Progress InsertInTurn(Pram pram, Mesh mesh, Eye eye, Shared<Entrant> entrants, Progress progress)
    {
        int room = 2 * (progress.Inserted + entrants.Length);
        Shared2D<int> rooms = pram.AllocateUninitialized<int>(2 * room).As2D(1, 2 * room);
        Shared<Progress> only = pram.AllocateUninitialized<Progress>(1);
        pram.Write(only, 0, progress);
        for (int start = 0; start < entrants.Length; start += MostSitesInTurn)
        {
            Shared<Entrant> run = entrants.Slice(start, Math.Min(MostSitesInTurn, entrants.Length - start));
            InsertRun(pram.Round(1), mesh, eye, 0, 0, run, Segments.Uniform(pram, 1, run.Length), only, rooms);
        }

        return pram.Read(only, 0);
    }

    /// <summary>Inserts a region's entrants, and clears those that need not wait.</summary>
    [ParallelStep]
    private static void InsertRun(
        int region,
        Mesh mesh,
        Eye eye,
        int mask,
        int shift,
        Shared<Entrant> entrants,
        Segments runs,
        Shared<Progress> progress,
        Shared2D<int> rooms
    )
    {
        Pram.Partitioned(mesh.Sides, "a walker touches only faces with two corners in its region");
        var walker = new Walker(mesh, eye, new Region(mask, region << shift));
        Shared<Entrant> run = entrants.Slice(runs.Start(region), runs.Length(region));
        Shared<int> seen = rooms.Row(region)[..(rooms.Columns / 2)];
        Shared<int> horizon = rooms.Row(region)[(rooms.Columns / 2)..];
        (int face, int inserted, long steps, bool mayBeFlat) = progress[region];
        for (int k = 0, waitingLot = -1; k < run.Length && face != NoFace; k++)
        {
            Entrant entrant = run[k];
            Site3 site = mesh.Sites[entrant.Site];

            // A site must not overtake an equal one.
            int found = site.Lot == waitingLot ? Walker.Stopped : walker.Find(site.Point, ref face, ref steps, Glances);
            if (found >= 0)
                found = walker.Insert(entrant.Site, found, entrant.Spare, seen, horizon, ref mayBeFlat);
            if (found >= 0)
                (face, inserted) = (walker.FacingAway(found), inserted + 1);
            if (found == Walker.Stopped)
                waitingLot = site.Lot;
            else
                run[k] = default;
        }

        progress[region] = new Progress(face, inserted, steps, mayBeFlat);
    }

    [ParallelStep]
    private static bool IsWaiting(int i, Shared<Entrant> entrants) => entrants[i].Site != 0;

    /// <summary>A site to insert, and the first of the two places that it may fill.</summary>
    private readonly record struct Entrant(int Site, int Spare);

    /// <summary>The face from which to walk, how many sites have been vertices, and how many steps are left.</summary>
    private readonly record struct Progress(int Face, int Inserted, long Steps, bool MayBeFlat = false);

    private readonly record struct RegionReaches(Shared<Site3> Sites, Shared<Entrant> Entrants, int Mask, int Least)
        : IPredicate<int>
    {
        public bool Holds(int value) => (Sites[Entrants[value].Site].Lot & Mask) >= Least;
    }
}
