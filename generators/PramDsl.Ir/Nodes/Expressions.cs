namespace PramDsl.Ir;

/// <summary>
/// A computation with no effect, and C#'s meaning: integers wrap, and shift counts are masked.
/// One that <see cref="Expr.CanFault"/> only ever stands as the whole value of an <see cref="Assign"/>.
/// </summary>
internal abstract record Expr(IrType Type)
{
    public virtual bool CanFault => false;
}

/// <summary>
/// A primitive constant. Integers are extended to 64 bits by their signedness; floating values hold the bits of a
/// double.
/// </summary>
internal sealed record Constant(IrType Type, long Bits) : Expr(Type)
{
    public static readonly Constant True = new(IrType.Bool, 1);
    public static readonly Constant False = new(IrType.Bool, 0);

    public double Floating => BitConverter.Int64BitsToDouble(Bits);

    public static Constant Of(int value) => new(IrType.Int32, value);

    public static Constant Of(bool value) => value ? True : False;

    public static Constant Of(IrType type, double value) =>
        new(type, BitConverter.DoubleToInt64Bits(type.Tag == TypeTag.Single ? (float)value : value));
}

/// <summary>A processor's own variable, assigned before it is read. Temporaries have no name.</summary>
internal sealed record Variable(IrType Type, int Id, string Name) : Expr(Type)
{
    /// <summary>The name of a copy that a pattern calls members on, none of which may change it.</summary>
    public const string Matched = "#matched";

    // Passes key their tables by variables, and hashing a type and a name as well would be most of their work.
    public override int GetHashCode() => Id;
}

internal enum UnaryOp
{
    Negate,

    /// <summary>Logical on a bool, bitwise on an integer.</summary>
    Not,
}

internal sealed record Unary(UnaryOp Op, Expr Operand) : Expr(Operand.Type);

internal enum BinaryOp
{
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    And,
    Or,
    Xor,
    ShiftLeft,

    /// <summary>Arithmetic on a signed operand, logical on an unsigned one.</summary>
    ShiftRight,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

/// <summary>Both operands have one type, bool or at least 32 bits wide, except that a shift count is an int.</summary>
internal sealed record Binary(BinaryOp Op, Expr Left, Expr Right, bool Checked = false)
    : Expr(Op >= BinaryOp.Equal ? IrType.Bool : Left.Type)
{
    public bool IsComparison => Op >= BinaryOp.Equal;

    public override bool CanFault =>
        Checked
        || (
            Op is BinaryOp.Divide or BinaryOp.Remainder
            && Type.IsInteger
            && Right is not Constant { Bits: not (0 or -1) }
        );
}

/// <summary>
/// A cast between numeric primitives. Unless checked, it wraps an integer and saturates a floating value.
/// </summary>
internal sealed record Cast(IrType Type, Expr Operand, bool Checked = false) : Expr(Type)
{
    public override bool CanFault => Checked;
}

internal sealed record Select(Expr Condition, Expr WhenTrue, Expr WhenFalse) : Expr(WhenTrue.Type);

internal enum IntrinsicOp
{
    Min,
    Max,

    /// <summary>Of a floating value; the integer form is spelled out with its overflow check.</summary>
    Abs,
    Sqrt,
    Floor,
    Ceiling,
    Truncate,
    Round,
    CopySign,
    FusedMultiplyAdd,

    /// <summary>The same bits as another type of the same width.</summary>
    Reinterpret,

    /// <summary>Of an unsigned operand, giving an int; so are the two that follow.</summary>
    PopCount,
    LeadingZeroCount,
    TrailingZeroCount,
}

/// <summary>A function of the base library that has a vector form with the same bits.</summary>
internal sealed record Intrinsic(IrType Type, IntrinsicOp Op, EquatableArray<Expr> Operands) : Expr(Type);

/// <summary>
/// True on the simulator, false natively. It only chooses between two spellings of one helper that takes no
/// shared memory: its body, whose loops the simulator counts, and a plain call; or a call of generic math, which it
/// also counts, and its arithmetic.
/// </summary>
internal sealed record Simulated() : Expr(IrType.Bool);

/// <summary>C# that tests the step's type arguments, and so is a constant to the JIT. Only a specialization has it.</summary>
internal sealed record Folded(string Code) : Expr(IrType.Bool);
