namespace PramDsl.Ir.Export;

/// <summary>
/// The node kinds of the exported format. Compiled libraries hold these numbers, and those of every enum
/// that the nodes mention, so members are only ever added at the end.
/// </summary>
internal enum Tag
{
    Nothing,
    Constant,
    Variable,
    Unary,
    Binary,
    Cast,
    Select,
    Field,
    StaticField,
    Default,
    Opaque,
    Put,
    Alias,
    Call,
    If,
    Block,
    Loop,
    Exit,
    Tick,
    Throw,
    Invalid,
}
