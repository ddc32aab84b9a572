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
    public static DiscArc[] Compute(Pram pram, ReadOnlySpan<Disc> discs) =>
        pram.OnSpan(discs, input => Find(pram, input).ToArray());

    /// <summary>The same hull, from and to the machine's memory. The new array belongs to the caller's scope.</summary>
    /// <inheritdoc cref="Compute(Pram, ReadOnlySpan{Disc})"/>
    public static Shared<DiscArc> Find(Pram pram, Shared<Disc> discs) =>
        pram.Keeping(() =>
        {
            if (discs.Length == 0)
                return pram.Allocate<DiscArc>(0);
            pram.RefuseFirst(
                () => pram.Reduce(discs.Length, new Min<int>(), i => IsDisc(discs[i]) ? InputChecks.NoFlaw : i),
                index => Flaw(index, pram.Read(discs, index))
            );
            return Close(pram, MultiLevelHull.Of(pram, discs));
        });

    private static string Flaw(int index, Disc disc) =>
        $"The disc at index {index} has centre {disc.Center.Text()} and radius {RoundTrip.Text(disc.Radius)}, but "
        + (disc.Radius < 0 ? "a radius must not be negative." : "these must be finite.");

    private static bool IsDisc(Disc disc) => disc.Center.IsFinite & double.IsFinite(disc.Radius) & disc.Radius >= 0;

    /// <summary>The envelope was cut open at -π, perhaps through an arc.</summary>
    private static Shared<DiscArc> Close(Pram pram, Shared<Arc> envelope)
    {
        // Rounding may put close directions out of order.
        Shared<double> angles = pram.Map(envelope.Length, i => envelope[i].Start.Angle);
        Scan.Inclusive(pram, angles, new Max<double>());

        int last = envelope.Length - 1;
        bool isCut = last > 0 && pram.Read(envelope, 0).Disc == pram.Read(envelope, last).Disc;
        return pram.Map(isCut ? last : last + 1, i => new DiscArc(
            envelope[i].Disc,
            i == 0 && isCut ? angles[last] - Math.Tau : angles[i],
            i < last ? angles[i + 1] : Math.PI
        ));
    }
}
