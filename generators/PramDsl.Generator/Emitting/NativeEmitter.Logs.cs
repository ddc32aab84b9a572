using PramDsl.Ir;
using PramDsl.Ir.Vectorizing;

namespace PramDsl.Generator.Emitting;

// A round that holds back its writes is scalar code. Where a processor's writes can be counted beforehand, it reserves
// room for a batch of processors at a time.
internal sealed partial class NativeEmitter
{
    private const int ProcessorsPerBatch = 64;

    private void WriteLoggedMethod()
    {
        _code.Line();
        _code.Line(Optimized);
        _code.Braces($"private {_roundSink.Header("RunLogged")}", () =>
        {
            foreach ((SharedArray array, Buffering buffering) in _logged.Arrays.Zip(_memory.Arrays, ValueTuple.Create))
            {
                string range = buffering == Buffering.Combining ? "from, to" : "from";
                if (buffering >= Buffering.Snapshot)
                    _code.Line($"var {Names.Page(array)} = {Names.Log(array)}.Page({range});");
            }

            WriteFlagWriters(_logged.Accesses.Where(access => !IsLogged(access)));
            _roundSink.WriteStart();
            ILookup<SharedArray, Store> counted = CountedStores();
            if (counted.Count > 0)
                WriteBatches(counted);
            else
            {
                WriteLoggedLocals();
                if (_step.Segmented is null)
                    WriteLoggedProcessors(counted);
                else
                    WriteWindowLoop(cells => cells, () => WriteLoggedProcessors(counted));
            }

            _roundSink.WriteEnd();
        });
    }

    /// <summary>The stores to each logged array that no loop writes and no processor reads back.</summary>
    private ILookup<SharedArray, Store> CountedStores()
    {
        IEnumerable<Access> repeated = _logged
            .Body.Descendants()
            .OfType<Loop>()
            .SelectMany(loop => loop.Body.Descendants().OfType<Store>());
        HashSet<int> uncounted =
        [
            .. repeated
                .Concat(_logged.Accesses.OfType<Load>().Where(_memory.MayFollowOwnWrite))
                .Select(access => access.Array),
        ];
        return _logged
            .Accesses.OfType<Store>()
            .Where(store => _step.Segmented is null && IsLogged(store) && !uncounted.Contains(store.Array))
            .ToLookup(ArrayOf);
    }

    private void WriteBatches(ILookup<SharedArray, Store> counted) =>
        _code.Braces("for (int end = to; from < end; from = to)", () =>
        {
            _code.Line($"to = from + global::System.Math.Min(end - from, {ProcessorsPerBatch});");
            foreach (IGrouping<SharedArray, Store> stores in counted)
                _code.Line(
                    $"var {Names.Room(stores.Key)} = {Names.Page(stores.Key)}.Reserve((to - from) * {stores.Count()});"
                );
            WriteLoggedLocals();
            WriteLoggedProcessors(counted);
            foreach (IGrouping<SharedArray, Store> stores in counted)
                _code.Line($"{Names.Page(stores.Key)}.Keep({Names.Room(stores.Key)});");
        });

    private void WriteLoggedLocals() => WriteLocals(_logged, _logged.Accesses.Select(ArrayOf).Select(Names.Cells));

    private void WriteLoggedProcessors(ILookup<SharedArray, Store> counted)
    {
        string id = Names.Of(_logged.Id);
        WriteScalarLoop(_logged, _roundSink, new MemorySpelling(Read, Write));

        string Read(Load load, string index) =>
            IsLogged(load) && _memory.MayFollowOwnWrite(load)
                ? $"{Names.Page(ArrayOf(load))}.Read({id}, {index})"
                : $"{Names.Cells(ArrayOf(load))}[{index}]";

        string Write(Store store, string index, string value)
        {
            SharedArray array = ArrayOf(store);
            return store.Operator is not null ? $"{Names.Page(array)}.Combine({index}, {value});"
                : counted.Contains(array) ? $"{Names.Room(array)}.Write({Names.Cells(array)}, {id}, {index}, {value});"
                : IsLogged(store) ? $"{Names.Page(array)}.Write({id}, {index}, {value});"
                : DirectMemory(_logged, _memory).Write(store, index, value);
        }
    }

    private SharedArray ArrayOf(Access access) => _logged.Arrays[access.Array];

    private bool IsLogged(Access access) => _memory.Arrays[access.Array] is Buffering.Snapshot or Buffering.Log;
}
