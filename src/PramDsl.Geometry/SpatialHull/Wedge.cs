namespace PramDsl.Geometry.Spatial;

/// <summary>
/// A link from one site to another, and the narrowest wedge along it that holds some other sites: the triangles
/// (From, To, Left) and (To, From, Right), counter-clockwise from outside. An edge of a hull is a wedge that holds all
/// the sites. Where no wedge holds them there is the default value, which is none.
/// </summary>
internal readonly record struct Wedge(int From, int To, int Left = Wedge.Unset, int Right = Wedge.Unset)
{
    private const int Unset = -1;

    /// <summary>Stands for sites that no wedge holds.</summary>
    private const int AllAround = -2;

    public bool IsNone => From == To;

    public Wedge Shifted(int by) => new(From + by, To + by, Left + by, Right + by);

    /// <summary>A wedge that holds its two ends, 0 and 1, holds all that this one does.</summary>
    public int End(int which) =>
        IsNone ? AllAround
        : which == 0 ? Left
        : Right;

    /// <summary>Opens to hold one more site. One that sees both triangles would open it past flat.</summary>
    public Wedge With(int site, Shared<Site3> sites)
    {
        if (site == AllAround)
            return default;
        if (site == Unset || site == From || site == To || site == Left || site == Right)
            return this;
        if (Left == Unset)
            return new Wedge(From, To, site, site);
        (Site3 from, Site3 to, Site3 added) = (sites[From], sites[To], sites[site]);
        bool seesLeft = Perturbed.Sees(from, to, sites[Left], added);
        bool seesRight = Perturbed.Sees(to, from, sites[Right], added);
        return seesLeft && seesRight ? default : new Wedge(From, To, seesLeft ? site : Left, seesRight ? site : Right);
    }
}
