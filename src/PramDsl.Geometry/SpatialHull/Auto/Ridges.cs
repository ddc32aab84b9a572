namespace PramDsl.Geometry.Spatial;

/// <summary>
/// The hull of distinct, shuffled sites that have volume. Priority CRCW. In general position it takes O(log n) rounds
/// of O(log n) time with high probability, and O(n log n) expected work. It follows Blelloch, Gu, Shun and Sun,
/// "Randomized incremental convex hull is highly parallel": it makes the very faces that inserting the sites in order
/// would, but each as soon as the two faces at its base exist.
/// </summary>
/// <remarks>
/// A site only sees a face from strictly outside its plane. So no triangle lacks area, and a site on the surface is
/// dropped. Unlike the paper's, the lists of conflicts are not sorted, which saves merging them.
/// </remarks>
[PramAlgorithm(PramModel.CrcwPriority)]
internal static partial class Ridges
{
    private const int Nobody = int.MaxValue;

    /// <summary>One processor tries so many sites against a face, and notes the outcomes in one word.</summary>
    private const int TrialsPerBlock = 31;

    public static Mesh Hull(Pram pram, Shared<Site3> sites)
    {
        using PramScope scope = pram.Scope();
        Simplex span = FlatHull.Span(pram, sites);
        Shared<Side> simplex = pram.Map(4 * Mesh.CellsPerFace, cell => Mesh.OfTetrahedron(sites, span, cell));
        Shared<int> tails = pram.Map(simplex.Length, side => simplex[side].Tail);
        Shared<int> twins = pram.AllocateUninitialized<int>(simplex.Length);
        Shared<Conflicts> conflicts = pram.AllocateUninitialized<Conflicts>(4);
        var spokes = new Spokes(pram.Allocate<int>(Mesh.Cells(4L * sites.Length)), pram.Allocate<int>(0));

        // Every site may see the first four faces.
        Shared<int> lists = pram.Map(sites.Length, i => i);
        int listed = sites.Length;
        Shared<Birth> firstBirths = pram.Map(4, _ => new Birth(0, new Stretch(0, sites.Length), default));
        lists = ListConflicts(pram, new Faces(sites, tails), firstBirths, 0, conflicts, lists, ref listed);
        Shared<Ridge> sides = pram.Map(simplex.Length, side => new Ridge(side, simplex[side].Twin));
        Shared<Ridge> ridges = IsOnce(pram.Round(sides.Length).Keep(sides), sides);

        int faces = 4;
        while (ridges.Length > 0)
        {
            using PramScope round = pram.Scope();
            Shared<Ridge> split = IsSplit(pram.Round(ridges.Length).Keep(ridges), ridges, conflicts, twins);
            long cells = (long)(faces + split.Length) * Mesh.CellsPerFace;
            if (cells > tails.Length)
            {
                tails = round.Keep(Grown(pram, tails, cells));
                twins = round.Keep(Grown(pram, twins, cells));
                conflicts = round.Keep(Grown(pram, conflicts, cells / Mesh.CellsPerFace));
                spokes = spokes with { Links = round.Keep(Grown(pram, spokes.Links, cells)) };
            }

            Shared<Birth> births = Replace(pram.Round(split.Length).Map(), split, conflicts, tails, faces);
            int capacity = lists.Length;
            lists = ListConflicts(pram, new Faces(sites, tails), births, faces, conflicts, lists, ref listed);
            if (lists.Length > capacity)
                round.Keep(lists);

            pram.Free(ridges);
            ridges = round.Keep(Ready(pram, split, spokes, tails, faces));
            faces += split.Length;
        }

        pram.Free(lists);
        pram.Free(spokes.Links);
        return new Mesh(sites, scope.Keep(Unseen(pram, tails, twins, conflicts, faces)));
    }

    /// <summary>
    /// If one site is the first to see both faces, it buries the ridge. If none sees either, the ridge is final.
    /// </summary>
    [ParallelStep]
    private static bool IsSplit(int i, Shared<Ridge> ridges, Shared<Conflicts> conflicts, Shared<int> twins)
    {
        (int one, int other) = ridges[i];
        int first = conflicts[Mesh.FaceOf(one)].First;
        int otherFirst = conflicts[Mesh.FaceOf(other)].First;
        if (first == Nobody && otherFirst == Nobody)
            (twins[one], twins[other]) = (other, one);
        if (otherFirst < first)
            ridges[i] = new Ridge(other, one);
        return first != otherFirst;
    }

    /// <summary>The face that is seen first gives way to one from the ridge to the site that sees it.</summary>
    [ParallelStep]
    private static Birth Replace(
        int i,
        Shared<Ridge> split,
        Shared<Conflicts> conflicts,
        Shared<int> tails,
        int firstFace
    )
    {
        (int seen, int kept) = split[i];
        (int tail, int head) = (tails[seen], tails[kept]);
        Conflicts replaced = conflicts[Mesh.FaceOf(seen)];
        int side = Mesh.SideOf(firstFace + i, 0);
        (tails[side], tails[side + 1], tails[side + 2]) = (tail, head, replaced.First);
        return new Birth(Mesh.FaceOf(seen), replaced.List, conflicts[Mesh.FaceOf(kept)].List);
    }

    /// <summary>
    /// A site that sees a new face saw one of the two at its base. Appends the new faces' lists, and returns the array
    /// that now holds them all.
    /// </summary>
    private static Shared<int> ListConflicts(
        Pram pram,
        Faces faces,
        Shared<Birth> births,
        int firstFace,
        Shared<Conflicts> conflicts,
        Shared<int> lists,
        ref int listed
    )
    {
        Segments blocks = Segments.FromLengths(
            pram,
            pram.Map(births.Length, k => (births[k].Trials + TrialsPerBlock - 1) / TrialsPerBlock)
        );
        Shared<Finding> findings = pram.Map(blocks, (k, j) =>
        {
            Birth birth = births[k];
            (Triangle face, Triangle replaced) = (faces.At(firstFace + k), faces.At(birth.Replaced));
            (int from, int seers, int first) = (j * TrialsPerBlock, 0, Nobody);
            for (int bit = 0; bit < Math.Min(TrialsPerBlock, birth.Trials - from); bit++)
            {
                // A site that is in both lists counts in the first.
                int site = lists[birth.PlaceOf(from + bit)];
                Point3 point = faces.Sites[site].Point;
                if (face.IsSeenFrom(point) && (from + bit < birth.OfReplaced.Length || !replaced.IsSeenFrom(point)))
                    (seers, first) = (seers | (1 << bit), Math.Min(first, site));
            }

            return new Finding(k, from, seers, first);
        });
        Shared<int> firsts = pram.Map(findings.Length, i => findings[i].First);
        firsts = Reduction.SegmentedReduce(pram, firsts, blocks, new Min<int>());
        Segments parts = Segments.FromLengths(pram, pram.Map(findings.Length, i => int.PopCount(findings[i].Seers)));

        int start = listed;
        listed = Mesh.Cells((long)start + parts.Total);
        Shared<int> longer = listed > lists.Length ? Grown(pram, lists, listed) : lists;
        Shared<int> old = longer[..start];
        Shared<int> added = longer[start..listed];
        pram.For(findings.Length, i =>
        {
            (int k, int from, int seers, _) = findings[i];
            Birth birth = births[k];
            Shared<int> part = added.Slice(parts.Start(i), parts.Length(i));
            for (int place = 0; seers != 0; seers &= seers - 1)
                part[place++] = old[birth.PlaceOf(from + int.TrailingZeroCount(seers))];
        });
        pram.For(births.Length, k =>
        {
            var list = new Stretch(start + parts.Start(blocks.Start(k)), start + parts.Start(blocks.End(k)));
            conflicts[firstFace + k] = new Conflicts(list, firsts[k]);
        });
        return longer;
    }

    /// <summary>A new face's base is ready at once, and each of its spokes when the face beside it exists.</summary>
    private static Shared<Ridge> Ready(Pram pram, Shared<Ridge> split, Spokes spokes, Shared<int> tails, int firstFace)
    {
        SpokeTables.Add(pram, spokes, tails, new Stretch(firstFace, firstFace + split.Length));
        Shared<Ridge> sides = pram.Map(3 * split.Length, i =>
        {
            int side = Mesh.SideOf(firstFace + (i / 3), i % 3);
            return new Ridge(side, i % 3 == 0 ? split[i / 3].Other : spokes.TwinOf(side, tails));
        });
        return IsOnce(pram.Round(sides.Length).Keep(sides), sides);
    }

    /// <summary>A ridge is taken up by the later of its sides.</summary>
    [ParallelStep]
    private static bool IsOnce(int i, Shared<Ridge> sides) =>
        Mesh.Which(sides[i].One) < 3 && sides[i].Other != Spokes.Missing && sides[i].Other < sides[i].One;

    /// <summary>The surface is the faces that no site sees.</summary>
    private static Shared<Side> Unseen(
        Pram pram,
        Shared<int> tails,
        Shared<int> twins,
        Shared<Conflicts> conflicts,
        int faces
    ) => pram.Map(faces * Mesh.CellsPerFace, side => conflicts[Mesh.FaceOf(side)].First != Nobody ? default
            : Mesh.Which(side) == 3 ? Mesh.Occupied
            : new Side(tails[side], twins[side]));

    /// <summary>A copy with more than so many cells. Frees the array that it is given.</summary>
    private static Shared<T> Grown<T>(Pram pram, Shared<T> old, long least)
        where T : unmanaged
    {
        Shared<T> grown = pram.AllocateUninitialized<T>((int)Math.Min(int.MaxValue, 3L * Mesh.Cells(least) / 2));
        Copying.Copy(pram, old, grown[..old.Length]);
        pram.Free(old);
        return grown;
    }

    /// <summary>An edge, as its sides in two faces.</summary>
    private readonly record struct Ridge(int One, int Other);

    /// <summary>Where the sites that see a face are listed, and the first of them.</summary>
    private readonly record struct Conflicts(Stretch List, int First);

    /// <summary>The face that a new one replaces, its list, and that of the face that stays beside it.</summary>
    private readonly record struct Birth(int Replaced, Stretch OfReplaced, Stretch OfKept)
    {
        public int Trials => OfReplaced.Length + OfKept.Length;

        public int PlaceOf(int trial) =>
            trial < OfReplaced.Length ? OfReplaced.Start + trial : OfKept.Start + trial - OfReplaced.Length;
    }

    /// <summary>A block of a birth's trials, with a bit for each site that sees, and the first such.</summary>
    private readonly record struct Finding(int Birth, int From, int Seers, int First);

    private readonly record struct Triangle(Point3 A, Point3 B, Point3 C)
    {
        /// <summary>The apex is always tried, and would need the exact predicate.</summary>
        public bool IsSeenFrom(Point3 point) =>
            (point.X != C.X || point.Y != C.Y || point.Z != C.Z) && Orientation3.Of(A, B, C, point) > 0;
    }

    private readonly record struct Faces(Shared<Site3> Sites, Shared<int> Tails)
    {
        public Triangle At(int face) => new(Corner(face, 0), Corner(face, 1), Corner(face, 2));

        private Point3 Corner(int face, int which) => Sites[Tails[Mesh.SideOf(face, which)]].Point;
    }
}
