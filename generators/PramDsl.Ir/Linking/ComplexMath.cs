using Microsoft.CodeAnalysis;

namespace PramDsl.Ir.Linking;

/// <summary>
/// The members of <c>System.Numerics.Complex</c> as arithmetic on doubles, with the bits that .NET 10 gives. A complex
/// value is two leaves, the real part first.
/// </summary>
/// <param name="copy">Puts a value in a variable.</param>
internal sealed class ComplexMath(Func<Expr, Variable> copy)
{
    /// <summary>A template for a value as a tuple. The JIT keeps its fields in registers, but not those at an offset.</summary>
    public const string AsTuple =
        $"{Linker.UnsafeClass}.As<global::System.Numerics.Complex, (double, double)>(ref {{0}})";

    public static readonly IrType Type = new(TypeTag.Named, "System.Numerics.Complex");

    private static readonly Constant Zero = Constant.Of(IrType.Double, 0);
    private static readonly Constant One = Constant.Of(IrType.Double, 1);
    private static readonly Constant NaN = Constant.Of(IrType.Double, double.NaN);
    private static readonly Constant Infinity = Constant.Of(IrType.Double, double.PositiveInfinity);

    /// <summary>Another version may treat infinities differently, so its members stay opaque.</summary>
    public static bool Describes(AssemblyIdentity assembly) =>
        assembly is { Name: "System.Runtime.Numerics", Version.Major: 10 };

    /// <summary>The value of a static field or property; null if it is none of the constants.</summary>
    public static Expr[]? Named(string name) =>
        name switch
        {
            "Zero" or "AdditiveIdentity" => [Zero, Zero],
            "One" or "MultiplicativeIdentity" => [One, Zero],
            "ImaginaryOne" => [Zero, One],
            "NaN" => [NaN, NaN],
            "Infinity" => [Infinity, Infinity],
            _ => null,
        };

    /// <summary>What makes the leaves of a member's result from those of its arguments; null if it stays opaque.</summary>
    public Func<Expr[], Expr[]>? FormOf(Method method, IrType[] arguments) =>
        // In these shapes z is a complex number, and x a real one.
        (method.Name, string.Concat(arguments.Select(type => type == Type ? 'z' : 'x'))) switch
        {
            (_, "") when method.IsAccessor && Named(method.Name.Substring(4)) is { } constant => _ => constant,
            (".ctor", "xx") or ("op_UnaryPlus", "z") => v => v,
            ("op_Implicit", "x") => v => [Operators.Convert(v[0], IrType.Double), Zero],
            ("get_Real", "z") => v => [v[0]],
            ("get_Imaginary", "z") => v => [v[1]],
            ("Conjugate", "z") => v => [v[0], Minus(v[1])],
            ("op_UnaryNegation" or "Negate", "z") => v => [Minus(v[0]), Minus(v[1])],
            ("op_Addition" or "Add", "zz") => v => [Plus(v[0], v[2]), Plus(v[1], v[3])],
            ("op_Addition" or "Add", "zx") => v => [Plus(v[0], v[2]), v[1]],
            ("op_Addition" or "Add", "xz") => v => [Plus(v[0], v[1]), v[2]],
            ("op_Subtraction" or "Subtract", "zz") => v => [Minus(v[0], v[2]), Minus(v[1], v[3])],
            ("op_Subtraction" or "Subtract", "zx") => v => [Minus(v[0], v[2]), v[1]],
            ("op_Subtraction" or "Subtract", "xz") => v => [Minus(v[0], v[1]), Minus(v[2])],
            ("op_Multiply" or "Multiply", "zz") => v => Product(v[0], v[1], v[2], v[3]),
            ("op_Multiply" or "Multiply", "zx") => v => Scaled(v[0], v[1], BinaryOp.Multiply, v[2]),
            ("op_Multiply" or "Multiply", "xz") => v => Scaled(v[1], v[2], BinaryOp.Multiply, v[0]),
            ("op_Division" or "Divide", "zz") => v => Quotient(v[0], v[1], v[2], v[3]),
            ("op_Division" or "Divide", "zx") => v =>
                Scaled(v[0], v[1], BinaryOp.Divide, new Select(Equal(v[2], Zero), NaN, v[2])),
            ("op_Division" or "Divide", "xz") => v => RealQuotient(v[0], v[1], v[2]),
            ("Reciprocal", "z") => v => Reciprocal(v[0], v[1]),
            ("op_Equality", "zz") => v => [Both(Equal(v[0], v[2]), Equal(v[1], v[3]))],
            ("op_Inequality", "zz") => v => [Operators.Not(Both(Equal(v[0], v[2]), Equal(v[1], v[3])))],
            ("Equals", "zz") => v => [Both(Operators.AreEqual(v[0], v[2]), Operators.AreEqual(v[1], v[3]))],
            ("IsFinite", "z") => v => [Both(IsFinite(v[0]), IsFinite(v[1]))],
            _ => null,
        };

    private static Expr[] Product(Expr a, Expr b, Expr c, Expr d) =>
        [Minus(Times(a, c), Times(b, d)), Plus(Times(b, c), Times(a, d))];

    private static Binary Plus(Expr left, Expr right) => new(BinaryOp.Add, left, right);

    private static Binary Minus(Expr left, Expr right) => new(BinaryOp.Subtract, left, right);

    private static Unary Minus(Expr value) => new(UnaryOp.Negate, value);

    private static Binary Times(Expr left, Expr right) => new(BinaryOp.Multiply, left, right);

    private static Binary Over(Expr left, Expr right) => new(BinaryOp.Divide, left, right);

    private static Binary Equal(Expr left, Expr right) => new(BinaryOp.Equal, left, right);

    private static Binary Both(Expr left, Expr right) => new(BinaryOp.And, left, right);

    private static Intrinsic Abs(Expr value) => new(IrType.Double, IntrinsicOp.Abs, [value]);

    private static Binary IsFinite(Expr value) => new(BinaryOp.Less, Abs(value), Infinity);

    /// <summary>A part that is not finite spoils the other, as it would with a factor whose imaginary part is 0.</summary>
    private Expr[] Scaled(Expr a, Expr b, BinaryOp op, Expr by)
    {
        Variable x = copy(by);
        return [new Select(IsFinite(b), new Binary(op, a, x), NaN), new Select(IsFinite(a), new Binary(op, b, x), NaN)];
    }

    private Expr[] Quotient(Expr a, Expr b, Expr c, Expr d)
    {
        (Variable isFlat, Variable ratio, Variable scale) = Divisor(c, d);
        (Variable ar, Variable br) = (copy(Times(a, ratio)), copy(Times(b, ratio)));
        return
        [
            Over(new Select(isFlat, Plus(a, br), Plus(b, ar)), scale),
            Over(new Select(isFlat, Minus(b, ar), Minus(br, a)), scale),
        ];
    }

    private Expr[] RealQuotient(Expr a, Expr c, Expr d)
    {
        (Variable isFlat, Variable ratio, Variable scale) = Divisor(c, d);
        Variable ar = copy(Times(a, ratio));
        return [Over(new Select(isFlat, a, ar), scale), Over(Minus(new Select(isFlat, ar, a)), scale)];
    }

    private Expr[] Reciprocal(Expr c, Expr d)
    {
        Variable isZero = copy(Both(Equal(c, Zero), Equal(d, Zero)));
        return [.. Quotient(One, Zero, c, d).Select(part => new Select(isZero, Zero, part))];
    }

    /// <summary>Smith's way to divide by c + di, which goes by the ratio of its smaller part to its larger.</summary>
    private (Variable IsFlat, Variable Ratio, Variable Scale) Divisor(Expr c, Expr d)
    {
        Variable isFlat = copy(new Binary(BinaryOp.Less, Abs(d), Abs(c)));
        (Variable larger, Variable smaller) = (copy(new Select(isFlat, c, d)), copy(new Select(isFlat, d, c)));
        Variable ratio = copy(Over(smaller, larger));
        return (isFlat, ratio, copy(Plus(larger, Times(smaller, ratio))));
    }
}
