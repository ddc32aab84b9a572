namespace PramDsl.Geometry.Small;

/// <summary>A list of up to 16 numbers below 16, in one word. The first is in the lowest bits.</summary>
internal readonly record struct Digits(ulong Word)
{
    public const int Most = 16;

    public int First => (int)Word & 15;

    public Digits Rest => new(Word >> 4);

    public int this[int place] => (int)(Word >> (4 * place)) & 15;

    public Digits Prepended(int digit) => new((Word << 4) | (uint)digit);

    public Digits EndingWith(int place, int digit) =>
        new((Word & ~(ulong.MaxValue << (4 * place))) | ((ulong)(uint)digit << (4 * place)));

    public Digits Inserted(int place, int digit)
    {
        ulong later = Word & (ulong.MaxValue << (4 * place));
        return new Digits((Word ^ later) | (later << 4) | ((ulong)(uint)digit << (4 * place)));
    }
}
