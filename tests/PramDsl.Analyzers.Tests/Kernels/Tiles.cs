using PramDsl.Analyzers.Tests.Conflicts;
using static PramDsl.Analyzers.Tests.Conflicts.Family;
using static PramDsl.PramModel;

namespace PramDsl.Analyzers.Tests.Kernels;

/// <summary>Tiles that are padded or swizzled, as against conflicts between memory banks.</summary>
internal static class Tiles
{
    public static IEnumerable<Sample[]> Steps =>
        [
            Step(
                Erew,
                "PaddedTileTurn",
                """
                int g = i / 256, r = i / 16 % 16, c = i % 16;
                b[g * 272 + r * 17 + c] = a[g * 272 + c * 17 + r];
                """,
                Mutant("b[g * 272", "b[g * 256")
            ),
            Step(
                Erew,
                "XorSwizzle",
                "int r = i >> 5, c = i & 31; b[r * 32 + (c ^ (r & 31))] = a[i];",
                Mutant("c ^", "c |")
            ),
            Step(
                Erew,
                "PaddedTileStore",
                """
                const int Tile = 32, Pitch = Tile + 1;
                int block = i >> 10, y = (i >> 5) & 31, x = i & 31;
                b[block * Tile * Pitch + y * Pitch + x] = a[i];
                """,
                Mutant("Tile + 1", "Tile - 1")
            ),
            Step(
                Erew,
                "PaddedTileOfAnySize",
                """
                Pram.Assume(n > 0 && s >= 0);
                int pitch = n + s, x = i % n, y = i / n % n, block = i / (n * n);
                b[block * n * pitch + y * pitch + x] = a[i];
                """,
                Mutant("block * n * pitch", "block * n * n")
            ),
            Step(
                Erew,
                "PaddedTileInPasses",
                """
                int x = i % 32, y = i / 32 % 8, tile = i / 256 * (32 * 33);
                for (int j = 0; j < 32; j += 8) b[tile + (y + j) * 33 + x] = a[i];
                """,
                Mutant("j += 8", "j += 4")
            ),
            Step(
                Erew,
                "ChunkSwizzle",
                """
                int row = i / 8, chunk = i % 8, at = row * 32 + (chunk ^ (row % 8)) * 4;
                for (int v = 0; v < 4; v++) b[at + v] = a[4 * i + v];
                """,
                Mutant("chunk ^", "chunk |")
            ),
            Step(Erew, "LayoutSwizzle", "b[Swizzle(i, 3, 3, 3)] = a[i];", Mutant("3, 3, 3", "3, 3, 0")),
            Step(
                Erew,
                "SkewedTile",
                "int lane = i & 15, row = i >> 4; b[(row << 4) + ((lane + row) & 15)] = a[i];",
                Mutant("row) & 15", "row) & 31")
            ),
            Step(
                Erew,
                "SwizzleOfAnyWidth",
                """
                Pram.Assume(int.IsPow2(n));
                int row = i / n, column = i % n;
                b[row * n + (column ^ (row & (n - 1)))] = a[i];
                """,
                Mutant("int.IsPow2(n)", "n > 0")
            ),
            Step(
                Crew,
                "TileWithHalo",
                """
                int block = i / 64, x = i % 64, tile = block * 68;
                b[tile + x + 2] = a[i + 2];
                if (x < 2) { b[tile + x] = a[i]; b[tile + x + 66] = a[i + 66]; }
                """,
                Mutant("x < 2", "x <= 2"),
                Mutant("block * 68", "block * 66")
            ),
            Step(
                Erew,
                "MatrixFragment",
                """
                int warp = i >> 5, lane = i & 31, row = lane >> 2, column = (lane & 3) * 2;
                int at = warp * 128 + row * 8 + column;
                b[at] = a[i]; b[at + 1] = a[i]; b[at + 64] = a[i]; b[at + 65] = a[i];
                """,
                Mutant("row * 8", "row * 16")
            ),
            Step(
                Crew,
                "RegisterTile",
                """
                Pram.Assume(n > 0);
                int column = i % n * 4, row = i / n * 4, width = 4 * n;
                for (int y = 0; y < 4; y++)
                    for (int x = 0; x < 4; x++) b[(row + y) * width + column + x] += a[row + y] * a[column + x];
                """,
                Mutant("i / n * 4", "i / n * 2")
            ),
        ];
}
