namespace PramDsl.Ir.Linking;

// The members of arrays and grids, which become loads, stores and index arithmetic.
internal sealed partial class Linker
{
    private static Binary Either(Expr left, Expr right) => new(BinaryOp.Or, left, right);

    private static Binary Less(Expr left, Expr right) => new(BinaryOp.Less, left, right);

    private bool LinkSharedMember(Method method, Argument[] arguments, Place? target)
    {
        if (!method.Owner.IsHandle || method.IsStatic)
            return false;

        if (method.Owner.Fact == ArrayFact.Rising)
        {
            LinkSegmentsMember(method, arguments, target);
            return true;
        }

        GridView grid = GridView.From(Values(arguments[0]));
        Expr[] Integers(int count) => [.. arguments.Skip(1).Take(count).Select(argument => Copy(Values(argument)[0]))];
        switch (method.Name)
        {
            case "get_Length":
                Write(target!, [grid.Cells.Length]);
                break;
            case "get_Layers" or "get_Rows" or "get_Columns":
                Write(target!, [grid.Extents[Array.IndexOf(method.Owner.Axes, method.Name.Substring("get_".Length))]]);
                break;
            case "Slice":
                Write(target!, Slice(grid.Cells, Integers(2)).ToLeaves());
                break;
            case "Row" or "Layer":
                Write(target!, Descend(grid, Integers(1)[0]).ToLeaves());
                break;
            case "As2D" or "As3D":
                Write(target!, AsGrid(grid.Cells, Integers(arguments.Length - 1)).ToLeaves());
                break;
            case "get_Item" or "set_Item" or "Combine":
                LinkAccess(method, grid, arguments, target);
                break;
            default:
                Unsupported($"{method.DisplayName} is for host code; a step has Length, Slice and the indexer");
                break;
        }

        return true;
    }

    private Expr[] Values(Argument argument) => argument.Value ?? Read(argument.Place!);

    private void LinkAccess(Method method, GridView grid, Argument[] arguments, Place? target)
    {
        int indices = Math.Max(grid.Extents.Length, 1);
        Expr[] values = [.. arguments.Skip(1 + indices).SelectMany(Values)];
        Shape? operation = method.TypeArguments is [var type] ? OperatorShape(type) : null;
        foreach (Argument outer in arguments.Skip(1).Take(indices - 1))
            grid = Descend(grid, Values(outer)[0]);
        EmitAccess(
            grid.Cells,
            method.Owner,
            Values(arguments[indices])[0],
            indices > 1 ? grid.IndexFault : SharedView.IndexFault,
            (array, cell) =>
                method.Name == "get_Item"
                    ? new Load(0, array, cell, [.. ((OwnPlace)target!).Leaves])
                    : new Store(0, array, cell, [.. values]) { Operator = operation }
        );
    }

    private Shape OperatorShape(IrType type)
    {
        if (!layouts.CanPack(type))
            OutOfReach($"the operator {Shown(type)}, or one of its fields");
        return layouts.ShapeOf(type);
    }

    private GridView Descend(GridView grid, Expr index)
    {
        ThrowIf(Operators.IsOutside(index, grid.Extents[0]), grid.IndexFault, index, grid.Extents[0]);
        return grid.At(index);
    }

    private GridView AsGrid(SharedView view, Expr[] extents)
    {
        // Each partial product is capped as in the runtime, so that none overflows.
        Constant cap = new(IrType.Int64, 1L << 31);
        Expr cells = extents
            .Select(extent => Operators.Convert(extent, IrType.Int64))
            .Aggregate(
                (product, extent) =>
                    new Binary(
                        BinaryOp.Multiply,
                        product is Cast ? product : new Intrinsic(IrType.Int64, IntrinsicOp.Min, [product, cap]),
                        extent
                    )
            );
        ThrowIf(
            extents.Aggregate(Operators.Apply(BinaryOp.NotEqual, cells, view.Length), (wrong, extent) =>
                Either(wrong, Less(extent, Constant.Of(0)))
            ),
            "global::PramDsl.CompilerServices.Faults.BadGrid("
                + $"{string.Join(", ", Enumerable.Range(0, extents.Length + 1).Select(Template.Hole))})",
            [view.Length, .. extents]
        );
        return new GridView(view, extents);
    }

    private SharedView Slice(SharedView view, Expr[] range)
    {
        (Expr start, Expr length, Constant zero) = (range[0], range[1], Constant.Of(0));
        ThrowIf(
            Either(
                Either(Less(start, zero), Less(length, zero)),
                Less(new Binary(BinaryOp.Subtract, view.Length, length), start)
            ),
            SharedView.SliceFault,
            start,
            length,
            view.Length
        );
        return view.Part(start, length);
    }

    private void EmitAccess(SharedView view, IrType handle, Expr index, string fault, Func<int, Expr, Access> access)
    {
        ThrowIf(
            new Binary(BinaryOp.And, view.IsSlice, Operators.IsOutside(index, view.Length)),
            fault,
            index,
            view.Length
        );

        // The view is nearly always of one known array, and then all branches but one fold away.
        int[] candidates =
        [
            .. Enumerable
                .Range(0, arrays.Count)
                .Where(array => arrays[array].Element.Type == handle.Element && arrays[array].Fact == handle.Fact),
        ];
        Branch(0);

        void Branch(int from)
        {
            if (from == candidates.Length)
                return;
            Emit(
                new If(
                    new Binary(BinaryOp.Equal, view.Array, Constant.Of(candidates[from])),
                    Capture(() => Emit(access(candidates[from], new Binary(BinaryOp.Add, view.Offset, index)))),
                    Capture(() => Branch(from + 1))
                )
            );
        }
    }
}
