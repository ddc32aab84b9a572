using PramDsl.Analyzers.Tests.Conflicts;

namespace PramDsl.Analyzers.Tests.Kernels;

/// <summary>
/// The index patterns of real GPU kernels, each followed by its mutants, and labelled by brute force.
/// </summary>
internal static class Corpus
{
    public const string Helpers = """
        public static int DivUp(int x, int by) => (x + by - 1) / by;
        public static int At(int x, int y, int z, int width, int height) => (z * height + y) * width + x;
        public static int Triangle(int row) => row * (row + 1) / 2;
        public static int Padded(int k) => k + (k >> 5);
        public static int Swizzle(int offset, int bits, int low, int shift) => offset ^ ((offset >> shift) & (((1 << bits) - 1) << low));
        public static int InsertZero(int k, int bit) => (k >> bit << (bit + 1)) | (k & ((1 << bit) - 1));
        public static int Wrap(int k, int n) => k < 0 ? k + n : k >= n ? k - n : k;
        public static void Swap(Shared<int> a, int x, int y) { int held = a[x]; a[x] = a[y]; a[y] = held; }
        public static int Spread(int x)
        {
            x = (x | x << 4) & 0x0F0F;
            x = (x | x << 2) & 0x3333;
            return (x | x << 1) & 0x5555;
        }
        public static uint Reverse(uint v)
        {
            v = (v >> 1 & 0x55555555) | (v & 0x55555555) << 1;
            v = (v >> 2 & 0x33333333) | (v & 0x33333333) << 2;
            v = (v >> 4 & 0x0F0F0F0F) | (v & 0x0F0F0F0F) << 4;
            v = (v >> 8 & 0x00FF00FF) | (v & 0x00FF00FF) << 8;
            return v >> 16 | v << 16;
        }
        """;

    public static Sample[] All { get; } =
    [
        .. new[]
        {
            Tiles.Steps,
            Transposes.Steps,
            Stencils.Steps,
            GridStrides.Steps,
            Butterflies.Steps,
            Triangles.Steps,
            Rotations.Steps,
            BitOrders.Steps,
            Networks.Steps,
            OwnedSlices.Steps,
            Respellings.Steps,
        }
            .SelectMany(kind => kind)
            .SelectMany(family => family)
            .Select(sample => sample with { Uniforms = ["s", "n", "m", "t"] }),
    ];

    public static string Source => Sample.Source(All, Helpers);
}
