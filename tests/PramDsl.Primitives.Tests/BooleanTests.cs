using PramDsl.Primitives;
using static PramDsl.Tests.Machines;

namespace PramDsl.Tests.Primitives;

public class BooleanTests
{
    public static TheoryData<int> AllSizes => [.. Sizes];

    [Theory]
    [MemberData(nameof(AllSizes))]
    public void One_odd_flag_decides_wherever_it_is(int count)
    {
        foreach (int odd in (int[])[-1, 0, count / 2, count - 1])
        foreach (bool usual in (bool[])[false, true])
        {
            bool[] flags = [.. Enumerable.Range(0, count).Select(index => index == odd ? !usual : usual)];
            (bool any, bool all) = (flags.Contains(true), !flags.Contains(false));
            OnEach(
                pram =>
                {
                    Shared<bool> cells = pram.Load<bool>(flags);

                    Assert.Equal((any, all), (Booleans.Any(pram, cells), Booleans.All(pram, cells)));
                    Assert.Equal(any, Reduction.Reduce(pram, cells, new Or()));
                    Assert.Equal(all, Reduction.Reduce(pram, cells, new And()));
                },
                simulated: count < 5000
            );
        }
    }

    [Fact]
    public void The_operators_scan_flags_and_bits() =>
        OnEach(pram =>
        {
            Shared<bool> seen = pram.Load<bool>([false, true, false]);
            Shared<bool> unbroken = pram.Load<bool>([true, false, true]);
            Shared<int> common = pram.Load<int>([0b1110, 0b0111, 0b1101]);
            Shared<byte> gathered = pram.Load<byte>([0b001, 0b101, 0b010]);
            Scan.Inclusive(pram, seen, new Or());
            Scan.Inclusive(pram, unbroken, new And());

            AssertCells([false, true, true], seen);
            AssertCells([true, false, false], unbroken);
            Assert.Equal(0b0100, Scan.Exclusive(pram, common, new And<int>()));
            Assert.Equal(0b111, Scan.Exclusive(pram, gathered, new Or<byte>()));
            AssertCells([-1, 0b1110, 0b0110], common);
            AssertCells<byte>([0, 0b001, 0b101], gathered);
        });

    [Fact]
    public void The_common_forms_take_constant_time_when_every_processor_writes() =>
        Growth.AssertBounds(PramModel.CrcwCommon, logsInTime: 0, logsInWork: 0, (pram, count) =>
        {
            Shared<bool> trues = pram.Load<bool>(Random(count, _ => true));
            Assert.True(Booleans.Any(pram, trues));
            Assert.False(Booleans.All(pram, pram.Allocate<bool>(count)));
        });
}
