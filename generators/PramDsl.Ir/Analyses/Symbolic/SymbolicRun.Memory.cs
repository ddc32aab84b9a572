using PramDsl.Ir.Analyses.Logic;

namespace PramDsl.Ir.Analyses.Symbolic;

// Accesses, and what facts and slices say of them.
internal sealed partial class SymbolicRun
{
    private void Visit(Access access, Statement? before, State state)
    {
        SharedArray array = _step.Arrays[access.Array];
        Value index = _translator.Translate(access.Index, state);
        Formula noOverflow = index.NoOverflow & Symbols.Within(index.Number, Interval.Of(IrType.Int32));
        state.Route = new Route(
            state.Route,
            Formula.True,
            noOverflow & Symbols.Fold(Formula.NonNegative(index.Number)) & Formula.Less(index.Number, LengthOf(access))
        );
        Polynomial[] values =
            access is Store store && _step.Model == Model.CrcwCommon
                ? [.. store.Values.Select(value => _translator.Translate(value, state).Number)]
                : [];
        Visits[access.Site] = new Visit(access, state.Route, index.Number, noOverflow, values, [.. _loops])
        {
            Within = SliceOf(index, before, state),
        };
        if (access is not Load load)
        {
            _writtenArrays.Add(access.Array);
            return;
        }

        // Until the processor may have written to the array, it reads what everyone would.
        string mystery = $"a value read from {array.Name}";
        for (int leaf = 0; leaf < load.Targets.Count; leaf++)
        {
            if (load.Targets[leaf] is not { } target)
                continue;
            Polynomial value =
                array.Fact != ArrayFact.None && target.Type == IrType.Int32
                    ? CellWithFact(load.Array, index.Number, state, leaf)
                : _writtenArrays.Contains(load.Array) ? Symbols.Free(Interval.Of(target.Type), mystery: mystery).Value
                : _translator.Function($"cell {load.Array} {leaf}", target.Type, [index.Number], mystery);
            Symbols[value.AsSymbol!.Value].Array = load.Array;
            Set(state, target, value);
        }
    }

    /// <summary>The slice of an access, if the statement before it throws for every place outside one.</summary>
    private Stretch? SliceOf(Value index, Statement? before, State state)
    {
        if (
            before is not If { Then: [Throw { Operands: [var place, var length] }], Else.Count: 0 } check
            || place.Type != IrType.Int32
            || length.Type != IrType.Int32
            || !_translator
                .Truth(check.Condition, state)
                .Equals(_translator.Truth(Operators.IsOutside(place, length), state))
        )
            return null;
        return new Stretch(
            _translator.Exact(index.Number - _translator.Translate(place, state).Number, IrType.Int32),
            _translator.Exact(length, state)
        );
    }

    /// <summary>Gives the processor its place in the round.</summary>
    private State? Decode(State state)
    {
        if (_step.Segmented is not { } round)
            return Run([.. _step.Body.Take(_step.Preamble.Decoding)], state);
        Polynomial segment = Symbols.Free(Id.Range, mystery: "the lengths of the segments").Value;
        Polynomial item = Symbols.Free(Id.Range, mystery: "the lengths of the segments").Value;
        Place = [segment, item];
        Polynomial start = CellWithFact(round.Starts, segment, state);
        Polynomial end = CellWithFact(round.Starts, segment + 1, state);
        state.Route = state.Route.Knowing(
            Formula.All(
                Formula.Equal(Id.Value, start + item),
                Formula.Less(Id.Value, end),
                Formula.Less(segment + 1, Inputs[_step.Arrays[round.Starts].Length])
            )
        );
        (state.Variables[round.Segment], state.Variables[round.Item], state.Variables[round.End]) = (
            segment,
            item,
            end
        );
        return state;
    }

    /// <summary>A cell of an array that has a fact, at an index that is in range.</summary>
    private Polynomial CellWithFact(int array, Polynomial index, State state, int leaf = 0)
    {
        SharedArray cells = _step.Arrays[array];
        Symbol cell = Symbols.Derive(
            new Recipe(SymbolKind.Function, [index], $"cell {array} {leaf}") { Fact = cells.Fact },
            new Interval(cells.Fact == ArrayFact.Rising ? 0 : int.MinValue, int.MaxValue)
        );
        (cell.Mystery, cell.Array) = ($"a value read from {cells.Name}", array);
        if (cells.Total is { } total)
            state.Route = state.Route.Knowing(
                Formula.All(
                    Formula.AtMost(cell.Value, Inputs[total]),
                    Symbols.Fold(Formula.Less(0, index)) | Formula.AtMost(cell.Value, 0),
                    Formula.Less(index + 1, Inputs[cells.Length]) | Formula.AtMost(Inputs[total], cell.Value)
                )
            );
        return cell.Value;
    }
}
