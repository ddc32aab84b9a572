using PramDsl.Ir;
using PramDsl.Ir.Analyses;

namespace PramDsl.Analyzers.Tests.Conflicts;

/// <summary>Permutations that each need one of the prover's dearer ways.</summary>
public class ShuffleTests
{
    [Theory]
    [InlineData("int r = i / 64, c = i % 64; b[r * 64 + (c * (c + 1) / 2 + r) % 64] = a[i];")]
    [InlineData("int c = i % 17; b[i / 17 * 17 + c * c * c % 17] = a[i];")]
    [InlineData("int c = i & 31; b[(i & ~31) | ((c * 13 + (i >> 5)) & 31)] = a[i];")]
    [InlineData("uint x = (uint)i; x ^= x >> 16; x ^= x >> 8; x ^= x >> 4; b[(int)x] = a[i];")]
    [InlineData(
        "int x = 0, y = 0; for (int k = 0; k < 8; k++) { x |= (i >> 2 * k & 1) << k; "
            + "y |= (i >> 2 * k + 1 & 1) << k; } if (i < 65536) b[y * 256 + x] = a[i];"
    )]
    [InlineData(
        "Pram.Assume(int.IsPow2(n)); if (i >= n) return; int r = 0, x = i; for (int k = 1; k < n; k <<= 1) "
            + "{ r = r * 2 + x % 2; x /= 2; } if (i < r) (a[i], a[r]) = (a[r], a[i]);"
    )]
    [InlineData(
        "if (i < 4096) b[(i & 3) << 10 | (i >> 2 & 3) << 8 | (i >> 4 & 3) << 6 | (i >> 6 & 3) "
            + "<< 4 | (i >> 8 & 3) << 2 | i >> 10] = a[i];"
    )]
    [InlineData("Pram.Assume(s > 0 && s <= 30); if (i < 1 << s) b[(i << 1 | i >> s - 1) & (1 << s) - 1] = a[i];")]
    [InlineData(
        "int d = i % 27, r = 0; for (int k = 0; k < 3; k++) { r = r * 3 + d % 3; d /= 3; "
            + "} b[i / 27 * 27 + r] = a[i];"
    )]
    [InlineData(
        "int r = i >> 3 & 7, c = i & 7, d = r + c; int k = d < 8 ? d * (d + 1) / 2 + (d % 2 == 0 ? c : r) "
            + ": 63 - (14 - d) * (15 - d) / 2 - (d % 2 == 0 ? 7 - c : 7 - r); b[(i >> 6) * 64 + k] = a[i];"
    )]
    [InlineData("int r = i / 24 % 24, c = i % 24; b[i / 576 * 600 + r * 25 + (c + r * r) % 24] = a[i];")]
    [InlineData(
        "if (i < 1 << 20) { uint v = (uint)(i & 1023), z = (uint)(i >> 10); v = (v * 0x00010001u) "
            + "& 0xFF0000FFu; v = (v * 0x00000101u) & 0x0F00F00Fu; v = (v * 0x00000011u) & 0xC30C30C3u; "
            + "v = (v * 0x00000005u) & 0x49249249u; z = (z * 0x00010001u) & 0xFF0000FFu; z = (z * 0x00000101u) "
            + "& 0x0F00F00Fu; z = (z * 0x00000011u) & 0xC30C30C3u; z = (z * 0x00000005u) & 0x49249249u; "
            + "b[(int)(v + 2 * z)] = 1; }"
    )]
    [InlineData(
        "Pram.Assume(n > 0 && s > 0); int tx = i % s, ty = i / s % s, g = i / (s * s), across = (n + s - 1) "
            + "/ s, x = g % across * s + tx, y = g / across * s + ty; if (x < n && y < w) "
            + "b[x * w + y] = a[y * n + x];"
    )]
    public void A_permutation_is_proved(string body) => Assert.Empty(Findings(body));

    [Theory]
    [InlineData("int c = i % 19; b[i / 19 * 19 + c * c * c % 19] = 1;")]
    [InlineData("int c = i & 31; b[(i & ~31) | ((c * 12 + (i >> 5)) & 31)] = 1;")]
    [InlineData("int c = i % 17; b[i / 17 * 16 + c * c * c % 17] = 1;")]
    [InlineData("uint x = (uint)i; x ^= x >> 16; x |= x >> 8; b[(int)x] = 1;")]
    [InlineData("Pram.Assume(s > 0 && s <= 30); if (i < 1 << s) b[(i << 1 | i >> s) & (1 << s) - 1] = 1;")]
    [InlineData(
        "Pram.Assume(n > 0); int r = i / n, c = i % n; if (r < n) (a[r * n + c], a[c * n + r]) = (a[c * n + r], a[r * n + c]);"
    )]
    public void A_near_miss_is_refuted(string body) =>
        Assert.Contains(Findings(body), finding => finding.Witness is not null);

    private static EquatableArray<Finding> Findings(string body) =>
        ConflictChecker.Find(SampleSteps.Link(body), default);
}
