namespace PramDsl.Geometry.Nearest;

/// <summary>
/// Finds each site's best neighbour among those next to it on the curve. CREW, O(log n) time, O(n) work. The sites
/// are cut into rows, and each row is copied with its margins into a <see cref="Sketch"/> of its own.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class CurveWindow
{
    /// <summary>
    /// How many sites on each side are tried. They are read as whole vectors, at a fraction of the cost of a site in
    /// the tree. One int has a bit for each.
    /// </summary>
    public const int Radius = 24;

    private const int RowBits = 8;
    private const int RowLength = 1 << RowBits;

    /// <summary>
    /// The last bits of a squared distance give way to its place in the window, so one minimum finds both.
    /// </summary>
    private const int PlaceBits = 63;

    /// <summary>
    /// The position of each wanted site's best neighbour in its window, and a bound on their distance.
    /// </summary>
    public static (Shared<int> Best, Shared<double> Radii) Search(Pram pram, Shared<Site> sites, Shared<bool> isWanted)
    {
        int rows = Blocks.Count(sites.Length, RowLength);
        using PramScope scope = pram.Scope();
        Shared<Sketch> sketches = pram.Map(rows, row =>
            Sketch.About(sites[row * RowLength].Point, sites[Adjacent(row * RowLength)].Point)
        );
        Shared<int> best = scope.Keep(pram.AllocateUninitialized<int>(rows * RowLength));
        Shared<Rivals> rivals = pram.AllocateUninitialized<Rivals>(best.Length);
        Shared2D<float> sketched = Estimate(
            pram,
            sites,
            sketches,
            best.As2D(rows, RowLength),
            rivals.As2D(rows, RowLength)
        );
        SettleRaces(pram, sites, isWanted, rivals, best);
        pram.Free(rivals);
        Shared2D<double> radii = pram.Map(rows, RowLength, (row, column) =>
            sketches[row].Length(sketched[row, column])
        );
        return (best, scope.Keep(radii.Cells));
    }

    private static int Adjacent(int position) => position == 0 ? 1 : position - 1;

    /// <summary>
    /// Sets the site that seems nearest to each, and its rivals, and gives a bound on its distance in the sketch.
    /// Points at infinity fill the windows at the ends, so that the first loop has no branch.
    /// </summary>
    private static Shared2D<float> Estimate(
        Pram pram,
        Shared<Site> sites,
        Shared<Sketch> sketches,
        Shared2D<int> best,
        Shared2D<Rivals> rivals
    )
    {
        const int Width = RowLength + (2 * Radius);
        int rows = sketches.Length;
        using PramScope scope = pram.Scope();
        Shared<float> xs = pram.AllocateUninitialized<float>(rows * Width);
        Shared<float> ys = pram.AllocateUninitialized<float>(rows * Width);
        pram.For(rows, Width, (row, column) =>
        {
            int position = (row * RowLength) + column - Radius;
            (float x, float y) =
                (uint)position < (uint)sites.Length
                    ? sketches[row].Map(sites[position].Point)
                    : (float.PositiveInfinity, 0);
            xs[(row * Width) + column] = x;
            ys[(row * Width) + column] = y;
        });
        Shared2D<float> radii = pram.Map(rows, RowLength, (row, column) =>
        {
            int centre = (row * Width) + Radius + column;
            (float x, float y) = (xs[centre], ys[centre]);
            int least = int.MaxValue;
            int runnerUp = least;
            for (int offset = 1; offset <= Radius; offset++)
            {
                (int behind, int ahead) = (Entry(-offset), Entry(offset));
                int nearer = Math.Min(behind, ahead);
                runnerUp = Math.Min(Math.Min(runnerUp, Math.Max(behind, ahead)), Math.Max(least, nearer));
                least = Math.Min(least, nearer);
            }

            float blur = Sketch.Blur(x, y);
            float radius = Sketch.AtMost(MathF.Sqrt(BitConverter.Int32BitsToSingle(least | PlaceBits)), blur);
            float rim = Sketch.AtMost(radius, blur);
            int position = (row * RowLength) + column;
            best[row, column] = float.IsFinite(radius) ? position - Radius + (least & PlaceBits) : Adjacent(position);

            (int rivalsBehind, int rivalsAhead) = (0, 0);
            if (!(BitConverter.Int32BitsToSingle(runnerUp & ~PlaceBits) > rim * rim))
            {
                for (int offset = 1; offset <= Radius; offset++)
                {
                    rivalsBehind |= Squared(-offset) > rim * rim ? 0 : 1 << offset;
                    rivalsAhead |= Squared(offset) > rim * rim ? 0 : 1 << offset;
                }
            }

            rivals[row, column] = new Rivals(rivalsBehind, rivalsAhead);
            return radius;

            int Entry(int offset) => (BitConverter.SingleToInt32Bits(Squared(offset)) & ~PlaceBits) | (Radius + offset);

            float Squared(int offset)
            {
                (float dx, float dy) = (xs[centre + offset] - x, ys[centre + offset] - y);
                return (dx * dx) + (dy * dy);
            }
        });
        scope.Keep(radii.Cells);
        return radii;
    }

    private static void SettleRaces(
        Pram pram,
        Shared<Site> sites,
        Shared<bool> isWanted,
        Shared<Rivals> rivals,
        Shared<int> best
    )
    {
        Distinct close = pram.Where(sites.Length, i => isWanted[i] & (rivals[i].Behind | rivals[i].Ahead) != 0);
        pram.For(close.Length, k =>
        {
            int i = close[k];
            (int behind, int ahead) = rivals[i];
            int seeming = best[i];
            var disc = new Neighbourhood(sites, i, seeming);
            long left = ((long)ahead << 32) | (uint)behind;
            for (left &= ~(1L << (seeming > i ? 32 + seeming - i : i - seeming)); left != 0; left &= left - 1)
            {
                int bit = (int)long.TrailingZeroCount(left);
                int position = bit < 32 ? i - bit : i + bit - 32;
                if ((uint)position < (uint)sites.Length)
                    disc.Offer(sites, position);
            }

            best[i] = disc.Neighbour;
        });
    }

    /// <summary>A bit for each offset at which a site may be as near as the one that seems nearest.</summary>
    private readonly record struct Rivals(int Behind, int Ahead);
}
