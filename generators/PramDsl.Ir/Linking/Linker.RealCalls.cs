namespace PramDsl.Ir.Linking;

// Calls that are made for real. A split struct that goes by reference is packed before the call and unpacked after it.
internal sealed partial class Linker
{
    /// <summary>How many calls so far may stray from the field that they were given.</summary>
    private int _strayingCalls;

    /// <summary>The structs that such calls were given whole, though C# may have assigned only some fields.</summary>
    private readonly List<OwnPlace> _widened = [];

    private void CallOutside(RealCall call, Argument[] arguments, Place? target)
    {
        string description = $"the call to {call.Method.DisplayName}";
        Passing[] passings = [.. call.Method.Parameters.Select(parameter => parameter.Passing)];

        // An out argument is cleared before the call, and may be the very variable that another argument copies.
        if (passings.Skip(call.Method.Name == ".ctor" ? 1 : 0).Contains(Passing.Out))
            arguments =
            [
                .. arguments.Select(argument =>
                    argument with
                    {
                        Value = argument.Value?.Select(Expr (value) => Copy(value)).ToArray(),
                    }
                ),
            ];

        _strayingCalls += call.MayStray ? 1 : 0;
        IEnumerable<OwnPlace> owners = arguments
            .Where((_, index) => call.MayStray && passings[index] != Passing.Out && (index > 0 || call.Method.IsStatic))
            .Select(argument => argument.Place)
            .OfType<OwnPlace>()
            .Select(WholeAround);
        Holder[] holders =
        [
            .. Outermost(arguments.Select(argument => argument.Place).OfType<OwnPlace>().Concat(owners))
                .Select(place =>
                    Hold(
                        place,
                        [.. passings.Where((_, index) => PathWithin(place, arguments[index].Place) is not null)]
                    )
                ),
        ];
        List<Expr> operands = [.. holders.Select(holder => holder.Whole)];
        List<Variable> changes = [.. holders.Where(holder => holder.IsChanged).Select(holder => holder.Whole)];
        string[] spellings = [.. arguments.Select((argument, index) => Pass(argument, call.Method.Parameters[index]))];
        var code = new Outside(
            null,
            Template.Fill(call.Code, index => spellings[index]),
            [.. operands],
            [.. changes.Distinct()],
            description
        )
        {
            MayThrow = call.MayThrow,
            OnlyReads = call.OnlyReads,
            OpenCallee =
                call.IsOpen && spellings.SequenceEqual(operands.Select((_, index) => Template.Hole(index)))
                    ? call.Method
                    : null,
        };

        Expr[]? result = null;
        if (target is null)
            Emit(code);
        else
            result = FromOutside(target.Type, code);
        foreach (Holder holder in holders.Where(holder => holder.IsChanged && layouts.IsSplit(holder.Place.Type)))
            Write(holder.Place, Unpack(holder.Place.Type, holder.Whole, description));
        if (target is not null)
            Write(target, result!);

        string Pass(Argument argument, MethodParameter parameter)
        {
            if (argument.Place is null)
            {
                (string value, Expr operand) = ToOutside(
                    parameter.Type.IsEnum ? parameter.Type : argument.Type,
                    argument.Value!,
                    operands.Count
                );
                operands.Add(operand);
                return value;
            }

            int held = Array.FindIndex(holders, holder => PathWithin(holder.Place, argument.Place) is not null);
            string? path =
                held < 0 ? null : Template.Fill(PathWithin(holders[held].Place, argument.Place)!, Template.Hole(held));
            if (argument.Place is OutsidePlace outside)
            {
                int first = operands.Count;
                operands.AddRange(outside.Operands);
                changes.AddRange(held < 0 && parameter.Passing != Passing.In ? outside.Changes : []);
                string spelling = Template.Fill(outside.Code, index =>
                    index == 0 && path is not null ? path : Template.Hole(first + index)
                );
                return outside.IsReadOnly && parameter.Passing != Passing.In ? Writable(spelling) : spelling;
            }

            // An enum that is not within a struct is held as its underlying type.
            IrType type = parameter.Type.IsEnum ? parameter.Type : argument.Type;
            if (!type.IsEnum || layouts.IsSplit(holders[held].Place.Type))
                return path!;
            RequireName(type);
            return $"{UnsafeClass}.As<{type.Erased}, {type}>(ref {Writable(path!)})";
        }
    }

    private OwnPlace WholeAround(OwnPlace place)
    {
        OwnPlace widest = Widest(place);
        if (!ReferenceEquals(widest, place))
            _widened.Add(widest);
        return widest;
    }

    private OwnPlace Widest(OwnPlace place) =>
        place.Owner is { } owner && layouts.CanPack(owner.Type) && !layouts.HoldsShared(owner.Type)
            ? Widest(owner)
            : place;

    /// <summary>
    /// The processor's own places that go by reference and lie within no other. Those within share its memory, as in
    /// C#.
    /// </summary>
    private List<OwnPlace> Outermost(IEnumerable<OwnPlace> places)
    {
        List<OwnPlace> outermost = [];
        foreach (OwnPlace place in places)
        {
            if (outermost.Exists(outer => PathWithin(outer, place) is not null))
                continue;
            outermost.RemoveAll(inner => PathWithin(place, inner) is not null);
            outermost.Add(place);
        }

        return outermost;
    }

    /// <summary>
    /// A template for where a place lies within another, or the opaque variable that it is part of; null if it is
    /// elsewhere.
    /// </summary>
    private string? PathWithin(OwnPlace outer, Place? inner) =>
        inner switch
        {
            _ when ReferenceEquals(outer, inner) => "{0}",
            OwnPlace { Leaves: [var first, ..] } when Array.IndexOf(outer.Leaves, first) is >= 0 and int leaf =>
                layouts.PathTo(outer.Type, leaf, inner.Type),
            OutsidePlace { Changes: [var whole] } when Array.IndexOf(outer.Leaves, whole) is >= 0 and int leaf =>
                layouts.PathTo(outer.Type, leaf, whole.Type),
            _ => null,
        };

    private Holder Hold(OwnPlace place, Passing[] uses)
    {
        // The passes rely on an assignment before each read, which C# does not ask of an out argument.
        if (uses.All(use => use == Passing.Out))
            Write(place, DefaultOf(place.Type));
        return new Holder(
            place,
            layouts.IsSplit(place.Type) ? Pack(place.Type, place.Leaves) : place.Leaves[0],
            uses.Any(use => use != Passing.In)
        );
    }

    /// <summary>A method, the template that calls it, and what <see cref="Outside"/> may say of the call.</summary>
    private sealed record RealCall(Method Method, string Code, bool MayThrow, bool OnlyReads = false)
    {
        /// <summary>Whether it may go from a field to its neighbours, as <c>Unsafe.Add</c> does.</summary>
        public bool MayStray { get; init; }

        /// <summary>Whether the step's own type parameters keep it opaque.</summary>
        public bool IsOpen { get; init; }
    }

    /// <summary>The variable that stands for a place during a call.</summary>
    private sealed record Holder(OwnPlace Place, Variable Whole, bool IsChanged);
}
