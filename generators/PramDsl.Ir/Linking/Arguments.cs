namespace PramDsl.Ir.Linking;

/// <summary>Splits the arguments of a launch into the step's arrays and uniforms.</summary>
internal sealed class Arguments(
    Linker linker,
    Layouts layouts,
    List<SharedArray> arrays,
    IReadOnlyList<StepClaim> claims
)
{
    public List<Port> Uniforms { get; } = [];

    /// <summary>A value for each leaf of the parameter; null if it is a struct of arrays that cannot be split.</summary>
    public Expr[]? Bind(LaunchParameter parameter) => Bind(parameter.Name, parameter.Type, new Source(parameter.Name));

    /// <summary>One of the sizes of the round or of a grid.</summary>
    public Variable Extent(string name, Source source)
    {
        Variable extent = linker.NewVariable(IrType.Int32, name);
        Uniforms.Add(new Port(name, layouts.ShapeOf(IrType.Int32), [extent]) { Source = source, IsExtent = true });
        return extent;
    }

    /// <summary>Adds an array of ints that comes with the round, and gives its place among the step's.</summary>
    public int OfRound(string property, IrType type)
    {
        string name = "round." + property.ToLowerInvariant();
        BindArray(name, type, Source.OfRound(property));
        arrays[arrays.Count - 1] = arrays[arrays.Count - 1] with { Claim = Claim.None };
        return arrays.Count - 1;
    }

    private Expr[]? Bind(string name, IrType type, Source source)
    {
        if (type.IsHandle)
            return BindArray(name, type, source);
        if (layouts.HasArrayLeaves(type))
        {
            Expr[]?[] parts =
            [
                .. layouts.Parts(type).Select(part => Bind(name + part.Name, part.Type, source.Within(part.Path))),
            ];
            return parts.Contains(null) ? null : [.. parts.SelectMany(leaves => leaves!)];
        }

        if (!layouts.IsUnmanaged(type))
            return null;
        Variable[] leaves = linker.NewLeaves(type, name);
        Uniforms.Add(new Port(name, layouts.ShapeOf(type), [.. leaves]) { Source = source });
        return leaves;
    }

    private Expr[] BindArray(string name, IrType type, Source source)
    {
        Variable length = linker.NewVariable(IrType.Int32, name + ".Length");
        Variable[] extents = [.. type.Axes.Select(axis => Extent($"{name}.{axis}", source.Within("{0}." + axis)))];
        Variable? total = type.Fact == ArrayFact.Rising ? Extent(name + ".Total", source.Within("{0}.Total")) : null;
        Claim claim = claims.Where(claim => claim.Covers(name)).Select(claim => claim.Kind).DefaultIfEmpty().Max();
        arrays.Add(
            new SharedArray(name, layouts.ShapeOf(type.Element), claim, length)
            {
                Source = extents is [] ? source : source.Within("{0}.Cells"),
                Fact = type.Fact,
                Total = total,
                Extents = [.. extents],
            }
        );

        // The checker does not know that a grid's extents multiply to its length, so the length is never used.
        SharedView whole = SharedView.Whole(arrays.Count - 1, length);
        return
        [
            .. (extents is [] ? whole : whole.Part(Constant.Of(0), GridView.Product(extents))).ToLeaves(),
            .. total is null ? extents : [total],
        ];
    }
}
