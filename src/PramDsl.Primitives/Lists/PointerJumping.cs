namespace PramDsl.Primitives;

/// <summary>
/// Follows every cell's pointer to its end at once: each round doubles how far a pointer reaches. CREW, O(log n) time,
/// O(n log n) work.
/// </summary>
[PramAlgorithm(PramModel.Crew)]
public static partial class PointerJumping
{
    /// <summary>Replaces each node's parent by the root of its tree.</summary>
    /// <param name="pram">The machine.</param>
    /// <param name="parents">For each node of a forest, its parent's position. A root is its own parent.</param>
    /// <exception cref="ArgumentException">The pointers are not a forest. The array is then unchanged.</exception>
    public static void ToRoots(Pram pram, Shared<int> parents)
    {
        ArgumentNullException.ThrowIfNull(pram);
        using MachineTurn turn = pram.TakeTurn();
        using PramScope scope = pram.Scope();
        int n = parents.Length;
        pram.CheckInput(() =>
            Pointers.RequireNone(
                pram,
                pram.Where(n, i => (uint)parents[i] >= (uint)n),
                "has a parent outside the array",
                nameof(parents)
            )
        );

        Shared<int> reach = Copying.Copy(pram, parents);
        for (long distance = 1; distance < n; distance *= 2)
            Jump(pram.Round(n), reach);

        pram.CheckInput(() =>
            Pointers.RequireNone(
                pram,
                pram.Where(n, i => reach[i] is var end && parents[end] != end),
                Pointers.Cycle,
                nameof(parents)
            )
        );
        Copying.Copy(pram, reach, parents);
    }

    [ParallelStep]
    private static void Jump(int i, Shared<int> reach) => reach[i] = reach[reach[i]];
}
