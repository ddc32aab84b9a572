using PramDsl.Primitives;
using static PramDsl.Tests.Machines;

namespace PramDsl.Tests.Primitives;

public class InputCheckTests
{
    [Fact]
    public void A_check_costs_nothing_and_the_model_does_not_bind_it()
    {
        using Pram pram = Pram.Simulator(new PramOptions { Model = PramModel.Erew });
        Shared<bool> flags = Copying.Copy(pram, pram.Load<bool>([true, true, false]));
        PramCost before = pram.Cost;
        bool isAny = false;

        pram.CheckInput(() => isAny = Booleans.Any(pram, flags));

        Assert.True(isAny);
        Assert.Equal((before, PramModel.Erew), (pram.Cost, pram.WeakestModel));
        Assert.Throws<PramConflictException>(() => Booleans.Any(pram, flags));
    }

    [Fact]
    public void A_check_that_throws_frees_its_arrays_and_counting_goes_on() =>
        OnBoth(pram =>
        {
            Shared<int> scratch = default;
            Assert.Throws<FormatException>(() =>
                pram.CheckInput(() =>
                {
                    pram.CheckInput(() => pram.Allocate<int>(1));
                    scratch = pram.Allocate<int>(4);
                    throw new FormatException();
                })
            );
            Broadcast.Fill(pram, pram.Allocate<int>(4), 1);

            Assert.Throws<ObjectDisposedException>(scratch.ToArray);
            Assert.Equal(1, pram.Cost.Rounds);
            Assert.Throws<ArgumentNullException>("check", () => pram.CheckInput(null));
        });
}
