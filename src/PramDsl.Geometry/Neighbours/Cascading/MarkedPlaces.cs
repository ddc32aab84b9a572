using System.Numerics;

namespace PramDsl.Geometry.Nearest.Cascading;

/// <summary>
/// Finds in O(1) time the next marked place, up or down, in the lists of any level. It takes O(log n) time and O(n log
/// n) work to build, and O(n) memory, since a word holds the marks of as many places as there can be levels. Each level
/// has a row of words for each direction; the upward row is mirrored.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class MarkedPlaces
{
    private const int WordBits = 32;

    /// <summary>
    /// Bit h - 1 of a place's cell is its mark for level h. Gives the rows, and for each word the last one before it
    /// that is not zero.
    /// </summary>
    public static (Shared<uint> Words, Shared<int> Earlier) Index(Pram pram, Shared<uint> marks, int levels)
    {
        int total = 2 * levels * RowLength(marks.Length);
        Shared<uint> words = pram.AllocateUninitialized<uint>(total);
        Shared<int> earlier = pram.AllocateUninitialized<int>(total);
        PackWord(pram.Round(total), marks, words, earlier);
        Scan.Exclusive(pram, earlier, new Max<int>());
        return (words, earlier);
    }

    /// <summary>
    /// The first marked place from the given one on, going up or down; or the place just off that end of the level.
    /// </summary>
    public static int Next(int place, bool isUpward, int level, int places, Shared<uint> words, Shared<int> earlier)
    {
        int from = Mirror(place, isUpward, places);
        int row = ((2 * (level - 1)) + (isUpward ? 1 : 0)) * RowLength(places);
        int word = row + (from / WordBits);
        uint bits = words[word] << (WordBits - 1 - (from % WordBits));
        if (bits != 0)
            return Mirror(from - (WordBits - 1) + BitOperations.Log2(bits), isUpward, places);
        word = earlier[word];
        return Mirror(word < row ? -1 : ((word - row) * WordBits) + BitOperations.Log2(words[word]), isUpward, places);
    }

    private static int RowLength(int places) => (places + WordBits - 1) / WordBits;

    private static int Mirror(int place, bool isUpward, int places) => isUpward ? places - 1 - place : place;

    [ParallelStep]
    private static void PackWord(int i, Shared<uint> marks, Shared<uint> words, Shared<int> numbers)
    {
        int row = i / RowLength(marks.Length);
        int first = i % RowLength(marks.Length) * WordBits;
        uint bits = 0;
        for (int k = 0; k < Math.Min(WordBits, marks.Length - first); k++)
            bits |= ((marks[Mirror(first + k, row % 2 == 1, marks.Length)] >> (row / 2)) & 1) << k;
        words[i] = bits;
        numbers[i] = bits == 0 ? -1 : i;
    }
}
