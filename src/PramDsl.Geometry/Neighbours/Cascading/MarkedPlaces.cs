using System.Numerics;

namespace PramDsl.Geometry.Nearest.Cascading;

/// <summary>
/// Finds in O(1) time the next marked place, up or down, in the lists of any level. It takes O(log n) time and
/// O(n log n) work to build, and O(n) memory, since a word holds the marks of as many places as there can be levels.
/// </summary>
/// <param name="Places">How many places a level has.</param>
/// <param name="Words">For each level a row of marks, and that row mirrored, for the way up.</param>
/// <param name="Earlier">For each word, the last one before it in its row that is not zero.</param>
internal readonly partial record struct MarkedPlaces(int Places, Shared2D<uint> Words, Shared2D<int> Earlier)
{
    private const int WordBits = 32;

    /// <summary>The first marked place from the given one on, or -1.</summary>
    public int Next(int place, bool isUpward, int height)
    {
        int row = (2 * (height - 1)) + (isUpward ? 1 : 0);
        int from = Mirror(place, row, Places);
        int word = from / WordBits;
        uint bits = Words[row, word] & (uint.MaxValue >> (WordBits - 1 - (from % WordBits)));
        if (bits == 0 && (word = Earlier[row, word]) >= 0)
            bits = Words[row, word];
        return bits == 0 ? -1 : Mirror((word * WordBits) + BitOperations.Log2(bits), row, Places);
    }

    private static int Mirror(int place, int row, int places) => row % 2 == 1 ? places - 1 - place : place;

    [PramAlgorithm(PramModel.Crew)]
    public static partial class Packing
    {
        /// <summary>Bit h - 1 of a place's cell is its mark at height h.</summary>
        public static MarkedPlaces Of(Pram pram, Shared<uint> marks)
        {
            int n = marks.Length;
            (int rows, int columns) = (2 * (int.Log2(n - 1) + 1), Blocks.Count(n, WordBits));
            Shared2D<uint> words = pram.Map(rows, columns, (row, word) =>
            {
                uint bits = 0;
                for (int k = 0; k < Math.Min(WordBits, n - (word * WordBits)); k++)
                    bits |= ((marks[Mirror((word * WordBits) + k, row, n)] >> (row / 2)) & 1) << k;
                return bits;
            });
            Shared2D<int> earlier = pram.Map(rows, columns, (row, word) => words[row, word] == 0 ? -1 : word);
            Scan.SegmentedExclusive(pram, earlier.Cells, Segments.Uniform(pram, rows, columns), new Max<int>());
            return new MarkedPlaces(n, words, earlier);
        }
    }
}
