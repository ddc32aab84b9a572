using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace PramDsl.Geometry.Discs;

/// <summary>
/// The normal of the <see cref="Tangent"/> between two discs, by their indices, with its approximate angle. Directions
/// are ordered from -π to π.
/// </summary>
internal readonly record struct Direction(int From, int To, double Angle)
{
    public static Direction First => new(-1, -1, -Math.PI);

    /// <summary>The same normal a full turn later, which no arc starts at.</summary>
    public static Direction Last => new(-1, -1, Math.PI);

    /// <summary>Negative if the one comes before the other, and 0 if they are equal.</summary>
    public static double Compare(Direction one, Direction other, Shared<Disc> discs) =>
        one.IsClearOf(other) ? one.Angle - other.Angle : -Tangent.Turn(one.TangentIn(discs), other.TangentIn(discs));

    /// <summary>Whether comparing the angles is enough.</summary>
    public bool IsClearOf(Direction other) =>
        Math.Abs(Angle - other.Angle) > Tangent.Tolerance || (From == other.From && To == other.To);

    public Tangent TangentIn(Shared<Disc> discs) => From < 0 ? Tangent.Leftmost : new Tangent(discs[From], discs[To]);
}

/// <summary>The directions from one up to, but not including, a later one.</summary>
internal readonly record struct Slab(Direction From, Direction To);

/// <summary>From this direction until the next arc's, this disc reaches farthest.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal readonly record struct Arc(Direction Start, int Disc);

/// <summary>
/// Which of two discs reaches farther: the inner from one direction up to a later one, and the outer everywhere else.
/// </summary>
internal readonly record struct Contest(int Outer, int Inner, Direction Enter, Direction Leave)
{
    [UnitOperation]
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Contest Of(int first, Disc one, int second, Disc other)
    {
        var tangent = new Tangent(one, other);
        if (tangent.Angles() is not (double thereAngle, double backAngle))
        {
            int holder =
                one.Radius == other.Radius ? Math.Min(first, second)
                : one.Radius > other.Radius ? first
                : second;
            return new Contest(holder, holder, Direction.Last, Direction.Last);
        }

        Direction there = new(first, second, thereAngle);
        Direction back = new(second, first, backAngle);
        bool isThereFirst = there.IsClearOf(back)
            ? thereAngle < backAngle
            : Tangent.Turn(tangent, new Tangent(other, one)) > 0;
        return isThereFirst ? new Contest(first, second, there, back) : new Contest(second, first, back, there);
    }
}
