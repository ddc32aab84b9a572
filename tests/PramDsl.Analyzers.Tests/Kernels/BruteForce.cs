using System.Text.RegularExpressions;
using PramDsl.Analyzers.Tests.Conflicts;

namespace PramDsl.Analyzers.Tests.Kernels;

/// <summary>Labels a step without the prover, by simulating it for every choice among some small uniforms.</summary>
internal sealed class BruteForce(Sample sample, SampleProgram.Launch launch)
{
    private const int Cells = 1 << 15;
    private const int LeastCellsChanged = 8;

    /// <summary>The first is over twice the longest period. The others are for when it runs out of an array.</summary>
    private static readonly int[] Rounds = [2100, 130, 9];

    /// <summary>The more uniforms a step uses, the shorter the prefix of these that each one ranges over.</summary>
    private static readonly int[] Values = [1, 2, 3, 4, 0, 8, 5, -1, 6, 7, 16, 35];
    private static readonly int[] ValuesByUniformsUsed = [1, 12, 12, 8, 5];

    private static readonly int[] Noise = Draw(new Random(1));

    /// <summary>What the runs show, or null if none of them collides and none changes more than a few cells.</summary>
    public Label? Label()
    {
        (bool collides, bool works) = Try(Noise, Noise.Reverse().ToArray());
        if (!collides)
            return works ? Conflicts.Label.Safe : null;

        // Memory on which data-dependent indices agree, and memory on which they are as far apart as can be.
        int[][] others = [new int[Cells], [.. Enumerable.Repeat(1, Cells)], [.. Enumerable.Range(0, Cells)]];
        return others.All(memory => Try(memory, memory).Collides) ? Conflicts.Label.Racy : Conflicts.Label.Undecided;
    }

    private (bool Collides, bool Works) Try(int[] first, int[] second)
    {
        using Pram pram = Pram.Simulator();
        bool works = false;
        foreach (int[] uniforms in Choices())
        {
            Shared<int> a = pram.Load<int>(first);
            Shared<int> b = pram.Load<int>(second);
            foreach (int processors in Rounds)
            {
                Exception? thrown = Record.Exception(() => launch(pram, processors, a, b, uniforms));
                if (thrown is PramConflictException)
                    return (true, works);
                if (thrown is not (IndexOutOfRangeException or ArgumentOutOfRangeException))
                    break;
            }

            works = works || Changes(first, a) + Changes(second, b) >= LeastCellsChanged;
            pram.Free(a);
            pram.Free(b);
        }

        return (false, works);
    }

    private IEnumerable<int[]> Choices()
    {
        bool[] isUsed = [.. sample.Uniforms.Select(name => Regex.IsMatch(sample.Body, $@"\b{name}\b"))];
        int[] values = Values[..ValuesByUniformsUsed[isUsed.Count(used => used)]];
        return isUsed.Aggregate<bool, IEnumerable<int[]>>(
            [
                [],
            ],
            (choices, used) =>
                choices.SelectMany(_ => used ? values : [0], (int[] choice, int value) => (int[])[.. choice, value])
        );
    }

    private static int Changes(int[] before, Shared<int> after)
    {
        int[] cells = after.ToArray();
        return cells.SequenceEqual(before) ? 0 : cells.Where((cell, k) => cell != before[k]).Count();
    }

    private static int[] Draw(Random random) => [.. Enumerable.Range(0, Cells).Select(_ => random.Next(1000))];
}
