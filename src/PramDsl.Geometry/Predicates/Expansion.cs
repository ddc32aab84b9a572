namespace PramDsl.Geometry;

/// <summary>
/// A sum without rounding, as doubles whose bits do not overlap, so that the last has its sign.
/// </summary>
internal ref struct Expansion(Span<double> parts)
{
    /// <summary>Two products of two factors in two parts each, and two doubles for each product of parts.</summary>
    public const int PartsOfCross = 2 * 4 * 2;

    private readonly Span<double> _parts = parts;
    private int _count;

    public readonly int Sign => _count == 0 ? 0 : Math.Sign(_parts[_count - 1]);

    /// <summary>(b - a) × (d - c), in the plane of two coordinates.</summary>
    public static Expansion Cross(in Coordinates p, in Coordinates q, Span<double> parts)
    {
        var sum = new Expansion(parts);
        sum.AddProduct(Exact.Sum(p.B, -p.A), Exact.Sum(q.D, -q.C));
        sum.AddProduct(Exact.Sum(q.A, -q.B), Exact.Sum(p.D, -p.C));
        return sum;
    }

    /// <summary>This takes four parts for each of the other sum's.</summary>
    public void AddMultiple(scoped Expansion other, Exact factor)
    {
        foreach (double part in other._parts[..other._count])
            AddProduct(new Exact(part, 0), factor);
    }

    private void AddProduct(Exact a, Exact b)
    {
        AddProduct(a.Rounded, b.Rounded);
        if (a.Error == 0 && b.Error == 0)
            return;
        AddProduct(a.Rounded, b.Error);
        AddProduct(a.Error, b.Rounded);
        AddProduct(a.Error, b.Error);
    }

    private void AddProduct(double a, double b)
    {
        Exact product = Exact.Product(a, b);
        if (product.Error != 0)
            Add(product.Error);
        if (product.Rounded != 0)
            Add(product.Rounded);
    }

    private void Add(double term)
    {
        int kept = 0;
        foreach (double part in _parts[.._count])
        {
            (term, double error) = Exact.Sum(term, part);
            if (error != 0)
                _parts[kept++] = error;
        }

        if (term != 0)
            _parts[kept++] = term;
        _count = kept;
    }
}
