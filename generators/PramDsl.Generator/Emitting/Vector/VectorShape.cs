using PramDsl.Ir;

namespace PramDsl.Generator.Emitting.Vector;

/// <summary>
/// The vector types of one executor. Its widest values fill a register, and its masks are as wide as they are.
/// Two 32-bit values take the lower half of a 128-bit vector, since x86 has no smaller one.
/// </summary>
internal sealed record VectorShape(int RegisterBits, bool IsWide)
{
    public int MaskBits => IsWide ? 64 : 32;

    public int Lanes => RegisterBits / MaskBits;

    public string AllLanes => $"0x{(1 << Lanes) - 1:X}U";

    /// <summary>The class of the helpers whose work depends on the number of lanes.</summary>
    public string Helpers => Lanes == 2 ? Names.Runtime + "TwoLanes" : Names.Lanes;

    public static IrType MaskElement(int bits) => bits == 64 ? IrType.Int64 : IrType.Int32;

    /// <summary>
    /// A reinterpretation of a vector's bits. The author's extension methods could capture any call but a static one.
    /// </summary>
    public string As(string vector, IrType from, IrType to) =>
        from == to ? vector
        : to.Tag == TypeTag.Parameter ? $"{Class(from)}.As<{from}, {to}>({vector})"
        : $"{Class(from)}.As{to.Tag}({vector})";

    /// <summary>What a lane holds for a value of the type.</summary>
    public IrType Element(IrType type) =>
        type.IsBool ? MaskElement(MaskBits)
        : type.Bits < 32 ? IrType.Int32
        : type.Erased;

    /// <summary>The static class of operations on vectors of the type.</summary>
    public string Class(IrType type) => $"{Names.Vectors}Vector{Math.Max(128, Lanes * Element(type).Bits)}";

    public string TypeOf(IrType type) => $"{Class(type)}<{Element(type)}>";

    /// <summary>A mask in lanes of another width.</summary>
    public string Resize(string mask, int from, int to) =>
        from == to ? mask : $"{Helpers}.{(to > from ? "Widen" : "Narrow")}({mask})";

    /// <summary>A bit for each lane of a mask.</summary>
    public string Bits(string mask) => $"(uint){Class(IrType.Bool)}.ExtractMostSignificantBits({mask})";

    /// <summary>Whether any lane of a mask is on.</summary>
    public string Any(string mask) => RegisterBits == 128 ? $"{Names.Lanes}.Any({mask})" : $"({Bits(mask)} != 0)";

    /// <summary>
    /// One lane of a vector variable. Naming it moves the variable to memory, so it should be a copy.
    /// </summary>
    public static string Lane(string vector) => $"{Names.Lanes}.At(ref {vector}, lane)";

    public static string ReadLane(string vector, IrType type) =>
        type.IsBool ? $"({Lane(vector)} != 0)"
        : type.Bits < 32 ? $"(({type.Erased}){Lane(vector)})"
        : Lane(vector);

    public static string WriteLane(string vector, IrType type, string value) =>
        $"{Lane(vector)} = {(type.IsBool ? $"{value} ? -1 : 0" : value)};";
}
