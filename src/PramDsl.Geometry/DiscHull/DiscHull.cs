using PramDsl.Geometry.Discs;

namespace PramDsl.Geometry;

/// <summary>The exact convex hull of discs in the plane.</summary>
[PramAlgorithm(PramModel.Crew)]
public static partial class DiscHull
{
    /// <summary>
    /// The hull's arcs, counter-clockwise from the lowest of its leftmost points. A disc may have several. One that
    /// only touches the boundary has none, and of equal discs the first is given. The discs and their order are exact.
    /// The directions are within 10^-11 of exact, and rise through one full turn that includes -π.
    /// </summary>
    /// <param name="discs">The discs, which stay as they are.</param>
    /// <exception cref="ArgumentException">
    /// A number is not finite, or a radius is negative. The message has the first such disc's index.
    /// </exception>
    public static DiscArc[] Compute(ReadOnlySpan<Disc> discs)
    {
        using Pram pram = Pram.Native();
        return Compute(pram, discs);
    }

    /// <summary>
    /// The same hull, on a machine of the caller's choice. CREW, O(log n log log n) time, O(n log² n) work.
    /// </summary>
    /// <inheritdoc cref="Compute(ReadOnlySpan{Disc})"/>
    /// <param name="pram">The machine. A simulator's cost leaves out the check of the input.</param>
    /// <param name="discs">The discs, which stay as they are.</param>
    /// <exception cref="PramMemoryLimitException">The run would exceed the machine's memory limit.</exception>
    public static DiscArc[] Compute(Pram pram, ReadOnlySpan<Disc> discs)
    {
        ArgumentNullException.ThrowIfNull(pram);
        using MachineTurn turn = pram.TakeTurn();
        if (discs.IsEmpty)
            return [];

        using PramScope scope = pram.Scope();
        return pram.Borrow(discs, input =>
        {
            RequireDiscs(pram, input);
            return Close(pram, MultiLevelHull.Of(pram, input)).ToArray();
        });
    }

    private static void RequireDiscs(Pram pram, Shared<Disc> input)
    {
        pram.CheckInput(() =>
        {
            int index = IndexIfNoDisc(pram.Round(input.Length).Reduce(new Min<int>()), input);
            if (index == int.MaxValue)
                return;
            (Point2 centre, double radius) = pram.Read(input, index);
            string size = RoundTrip.Text(radius);
            string rule = radius < 0 ? "a radius must not be negative" : "these must be finite";
            throw new ArgumentException(
                FormattableString.Invariant(
                    $"The disc at index {index} has centre {centre.Text()} and radius {size}, but {rule}."
                )
            );
        });
    }

    /// <summary>The envelope was cut open at -π, perhaps through an arc.</summary>
    private static Shared<DiscArc> Close(Pram pram, Shared<Arc> envelope)
    {
        // Rounding may put close directions out of order.
        Shared<double> angles = pram.AllocateUninitialized<double>(envelope.Length);
        TakeAngle(pram.Round(envelope.Length), envelope, angles);
        Scan.Inclusive(pram, angles, new Max<double>());

        bool isCut =
            envelope.Length > 1 && pram.Read(envelope, 0).Disc == pram.Read(envelope, envelope.Length - 1).Disc;
        Shared<DiscArc> arcs = pram.AllocateUninitialized<DiscArc>(envelope.Length - (isCut ? 1 : 0));
        PlaceArc(pram.Round(arcs.Length), envelope, angles, isCut, arcs);
        return arcs;
    }

    [ParallelStep]
    private static int IndexIfNoDisc(int i, Shared<Disc> discs)
    {
        (Point2 center, double radius) = discs[i];
        return double.IsFinite(center.X) & double.IsFinite(center.Y) & double.IsFinite(radius) & radius >= 0
            ? int.MaxValue
            : i;
    }

    [ParallelStep]
    private static void TakeAngle(int i, Shared<Arc> envelope, Shared<double> angles) =>
        angles[i] = envelope[i].Start.Angle;

    [ParallelStep]
    private static void PlaceArc(
        int i,
        Shared<Arc> envelope,
        Shared<double> angles,
        bool isCut,
        Shared<DiscArc> arcs
    ) =>
        arcs[i] = new DiscArc(
            envelope[i].Disc,
            i == 0 && isCut ? angles[angles.Length - 1] - Math.Tau : angles[i],
            i + 1 < angles.Length ? angles[i + 1] : Math.PI
        );
}
