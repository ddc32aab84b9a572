using System.Reflection;

namespace PramDsl.Generator.Tests;

public class FactTests
{
    [Fact]
    public void Segments_reach_named_steps_and_the_helpers_of_another_assembly()
    {
        var library = new TestProgram(
            """
            public readonly struct Ragged(Segments rows, Shared<int> cells)
            {
                public Segments Rows { get; } = rows;
                public Shared<int> Row(int k) => cells.Slice(Rows.Start(k), Rows.Length(k));
                public static int Longest(Segments all) => all.Total - all.Count + 1;
            }
            """
        );
        const string Members = """
            [ParallelStep] static void Mark(int k, Ragged table, Segments other) =>
                table.Row(k)[0] = Ragged.Longest(other) * other.End(k);
            public static int[] Run(Pram pram)
            {
                Segments rows = Segments.FromLengths(pram, pram.Load<int>([2, 3]));
                Shared<int> cells = pram.Allocate<int>(5);
                var table = new Ragged(rows, cells);
                Mark(pram.Round(2), table, rows);
                pram.For(table.Rows, (k, j) => table.Row(k)[j] += j);
                return cells.ToArray();
            }
            """;
        TestProgram program = TestProgram.Algorithm(Members, PramModel.Erew, library);
        MethodInfo run = program.Load().GetType("Steps").GetMethod("Run");

        Assert.Empty(program.Diagnostics());
        foreach (Pram pram in (Pram[])[Pram.Simulator(), Pram.Native()])
        {
            using (pram)
                Assert.Equal([8, 1, 20, 1, 2], (int[])run.Invoke(null, [pram]));
        }
    }

    [Theory]
    [InlineData("pram.Map(1, i => overlay.Distinct[i]);")]
    [InlineData("pram.Map(1, i => new Overlay { Array = a }.Distinct[i]);")]
    [InlineData("pram.Map(1, i => System.Runtime.CompilerServices.Unsafe.BitCast<Shared<int>, Distinct>(a)[i]);")]
    [InlineData("pram.Map(1, i => ((Distinct)(object)a)[i]);")]
    [InlineData("pram.Map(1, i => s.OffsetsToArray()[i]);")]
    public void A_step_cannot_make_a_fact_of_an_array_or_copy_one_out(string round)
    {
        TestProgram program = TestProgram.Algorithm(
            $$"""
            [System.Runtime.InteropServices.StructLayout(System.Runtime.InteropServices.LayoutKind.Explicit)]
            public struct Overlay
            {
                [System.Runtime.InteropServices.FieldOffset(0)] public Shared<int> Array;
                [System.Runtime.InteropServices.FieldOffset(0)] public Distinct Distinct;
            }
            public static void Run(Pram pram, Shared<int> a, Segments s, Overlay overlay) { {{round}} }
            """
        );

        Assert.Contains(program.Diagnostics(), report => report.Id == "PRAM006");
    }
}
