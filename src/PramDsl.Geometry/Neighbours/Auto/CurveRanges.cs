namespace PramDsl.Geometry.Nearest;

/// <summary>
/// Looks past a site's window by codes alone. The coarsest cut on each axis divides the square around its disc into
/// four parts, each of which is near one short range of the curve. CREW, O(log n) time and work for each site.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class CurveRanges
{
    /// <summary>A longer range is left to a search that shrinks the disc as it goes.</summary>
    private const int LongestRange = 96;

    /// <summary>Improves on the best of each open site, and gives those that it could not settle.</summary>
    public static Distinct Search(Pram pram, Curve curve, Distinct open, Shared<int> best)
    {
        using PramScope scope = pram.Scope();
        Shared<Site> sites = curve.Sites;
        Shared<Square> squares = pram.Map(open.Length, k =>
        {
            var disc = new Neighbourhood(sites, open[k], best[open[k]]);
            return new Square(curve.Cells.Code(disc.Corner(-1)), curve.Cells.Code(disc.Corner(1)));
        });
        Distinct unsettled = pram.Where(open.Length, k =>
        {
            // The claim makes this step scalar, which suits searches of such uneven lengths.
            Pram.Partitioned(best, "no point is open twice");
            int centre = open[k];
            var disc = new Neighbourhood(sites, centre, best[centre]);
            (int behind, int ahead) = (centre - CurveWindow.Radius - 1, centre + CurveWindow.Radius + 1);
            (long codeBehind, long codeAhead) = (curve.CodeAt(behind), curve.CodeAt(ahead));
            Square square = squares[k];
            (long leftEnd, long rightStart) = square.Cut(ZCurve.ColumnBits);
            (long lowerEnd, long upperStart) = square.Cut(ZCurve.RowBits);
            int position = centre;
            for (int part = 0; part < 4; part++)
            {
                long right = -(part & 1) & ZCurve.ColumnBits;
                long upper = -(part >> 1) & ZCurve.RowBits;
                long first = (square.Low & ~(right | upper)) | (rightStart & right) | (upperStart & upper);
                long last = (square.High & (right | upper)) | (leftEnd & ~right) | (lowerEnd & ~upper);
                if (first > codeBehind && last < codeAhead)
                    continue;
                position = first > codeBehind && first <= codeAhead ? ahead : curve.FirstFrom(first, position);
                if (curve.CodeAt(position + Math.Min(LongestRange, sites.Length - position)) <= last)
                    return true;
                for (; curve.CodeAt(position) <= last; position = position == behind ? ahead : position + 1)
                {
                    disc.Offer(sites, position);
                    best[centre] = disc.Neighbour;
                }
            }

            return false;
        });
        return scope.Keep(Distinct.Compose(pram, open, unsettled));
    }

    /// <summary>The codes of its lower left and upper right corners.</summary>
    private readonly record struct Square(long Low, long High)
    {
        /// <summary>
        /// On one axis, the codes before and after its coarsest cut. Without a cut, both are its one code.
        /// </summary>
        public (long Before, long After) Cut(long axis)
        {
            long finer = (1L << (int)long.Log2(((Low ^ High) & axis) | 1)) - 1;
            return ((Low | finer) & axis, High & ~finer & axis);
        }
    }
}
