namespace PramDsl.Ir.Linking;

// The members of Segments, which become loads of its starts.
internal sealed partial class Linker
{
    /// <summary>What a bad number of a segment throws, given that number and how many starts there are.</summary>
    public const string SegmentFault = "global::PramDsl.CompilerServices.Faults.OutsideSegments({0}, {1})";

    private void LinkSegmentsMember(Method method, Argument[] arguments, Place? target)
    {
        Expr[] leaves = Values(arguments[0]);
        SharedView starts = SharedView.From(leaves);

        // Only the default value is a slice, and it has no starts at all.
        Expr count = new Select(
            starts.IsSlice,
            Constant.Of(0),
            new Binary(BinaryOp.Subtract, starts.Length, Constant.Of(1))
        );
        Expr? value = method.Name switch
        {
            "get_Count" => count,
            "get_Total" => leaves[SharedView.Leaves.Length],
            "Start" => StartOf(Below(starts.Length)),
            "End" => EndOf(Below(count)),
            "Length" => LengthOf(Below(count)),
            _ => null,
        };
        if (value is null)
            Unsupported($"{method.DisplayName} is for host code; a step has Count, Total, Start, Length and End");
        else if (target is not null)
            Write(target, [value]);

        Variable Below(Expr limit)
        {
            Variable segment = Copy(Values(arguments[1])[0]);
            ThrowIf(Operators.IsOutside(segment, limit), SegmentFault, segment, starts.Length);
            return segment;
        }

        Variable StartOf(Expr segment)
        {
            Variable start = Copy(Constant.Of(0));
            EmitAccess(starts, method.Owner, segment, SharedView.IndexFault, (array, cell) =>
                new Load(0, array, cell, [start])
            );
            return start;
        }

        Variable EndOf(Expr segment) => StartOf(new Binary(BinaryOp.Add, segment, Constant.Of(1)));

        Expr LengthOf(Expr segment)
        {
            Variable start = StartOf(segment);
            return new Binary(BinaryOp.Subtract, EndOf(segment), start);
        }
    }
}
