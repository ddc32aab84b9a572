namespace PramDsl.Primitives;

/// <summary>Random samples, in O(1) time.</summary>
public static class Sampling
{
    /// <summary>
    /// A new array of items drawn uniformly and independently, so that one may be drawn twice. CREW, O(1) time,
    /// O(count) work.
    /// </summary>
    /// <typeparam name="T">The type of an item.</typeparam>
    /// <param name="pram">The machine.</param>
    /// <param name="items">The items. There must be some, unless none is drawn.</param>
    /// <param name="count">How many to draw.</param>
    /// <param name="seed">Chooses the random numbers; see <see cref="Pram.Seed"/>.</param>
    public static Shared<T> WithReplacement<T>(Pram pram, Shared<T> items, int count, long seed)
        where T : unmanaged
    {
        ArgumentNullException.ThrowIfNull(pram);
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        if (count > 0 && items.Length == 0)
            throw new ArgumentException("There are no items to draw from.", nameof(items));
        return Draws.Draw(pram.Round(count).Map(), items, seed);
    }

    /// <summary>
    /// Samples many groups at once, wherever their items lie. Arbitrary CRCW, O(1) time, O(n + g (size + log n)) work
    /// for n items in g groups.
    /// </summary>
    /// <param name="pram">The machine.</param>
    /// <param name="groupOf">For each item its group, or a negative number if it is in none.</param>
    /// <param name="groups">The number g of groups.</param>
    /// <param name="size">How many cells each group's sample has.</param>
    /// <param name="seed">Chooses the random numbers; see <see cref="Pram.Seed"/>.</param>
    /// <returns>
    /// A row of cells for each group, with the positions of some of its items and -1 in the gaps. A group that has
    /// items has at least one in its row, and none twice.
    /// </returns>
    public static Shared<int> OfGroups(Pram pram, Shared<int> groupOf, int groups, int size, long seed)
    {
        ArgumentNullException.ThrowIfNull(pram);
        using MachineTurn turn = pram.TakeTurn();
        ArgumentOutOfRangeException.ThrowIfNegative(groups);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(size);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(size, RandomSample.MostSize);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(groups, RandomSample.MostGroups(groupOf.Length, size));
        using PramScope scope = pram.Scope();
        pram.CheckInput(() => Draws.RequireKnownGroups(pram, groupOf, groups));

        if (RandomSample.OfGroups(pram, groupOf, groups, size, seed) is not { } rows)
            Broadcast.Fill(pram, rows = pram.AllocateUninitialized<int>(groups * size), RandomSample.None);
        return scope.Keep(rows);
    }
}

/// <summary>The steps of <see cref="Sampling"/>, whose two forms differ in model.</summary>
[PramAlgorithm(PramModel.Crew)]
internal static partial class Draws
{
    public static void RequireKnownGroups(Pram pram, Shared<int> groupOf, int groups)
    {
        int first = pram.Reduce(groupOf.Length, new Min<int>(), i => groupOf[i] >= groups ? i : int.MaxValue);
        if (first != int.MaxValue)
            throw new ArgumentException(
                $"The item at index {first} is in group {pram.Read(groupOf, first)}, but there are {groups} groups.",
                nameof(groupOf)
            );
    }

    [ParallelStep]
    public static T Draw<T>(int i, Shared<T> items, long seed)
        where T : unmanaged => items[PramRandom.Next(seed, i, items.Length)];
}
