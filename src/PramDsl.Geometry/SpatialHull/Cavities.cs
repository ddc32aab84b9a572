namespace PramDsl.Geometry.Spatial;

/// <summary>Where a candidate's lists start, and their lengths.</summary>
/// <param name="Start">The first cell of its room.</param>
/// <param name="Faces">How many faces it sees.</param>
/// <param name="Horizon">How many sides its horizon has; 0 if the room did not suffice.</param>
internal readonly record struct Cavity(int Start, int Faces, int Horizon);

/// <summary>The faces that each candidate sees, and the horizon of sides around them.</summary>
/// <param name="Rooms">Each candidate's cells in the lists; a power of two of them.</param>
/// <param name="Faces">The lists of faces.</param>
/// <param name="Horizons">The lists of sides.</param>
/// <param name="Tables">Hash tables of the faces, twice as long as the lists. They start as zeros.</param>
internal readonly record struct Cavities(Segments Rooms, Shared<int> Faces, Shared<int> Horizons, Shared<int> Tables)
{
    /// <summary>
    /// Searches depth first from a face that the point sees, and so meets the horizon in counter-clockwise order. It
    /// claims each face that it lists.
    /// </summary>
    public Cavity Explore(int candidate, Point3 point, int first, History history, long ticket)
    {
        int start = Rooms.Start(candidate);
        int room = Rooms.Length(candidate);
        Shared<int> seen = Faces.Slice(start, room);
        Shared<int> horizon = Horizons.Slice(start, room);
        Shared<int> table = Tables.Slice(2 * start, 2 * room);
        Shared<long> claims = history.Claims;
        (int faces, int sides) = (0, 0);
        Note(first, SlotOf(first, table));

        // The sides yet to be crossed are stacked from the far end of the horizon's list. Both together are at most
        // two more than the faces.
        int top = room;
        for (int k = 2; k >= 0; k--)
            horizon[--top] = Sides.Of(first, k);
        while (top < room)
        {
            int side = horizon[top++];
            int twin = history.Twins[side];
            int beyond = Sides.FaceOf(twin);
            int slot = SlotOf(beyond, table);
            if (table[slot] == beyond)
                continue;
            if (!history.Sees(point, history.Faces[beyond]))
            {
                horizon[sides++] = side;
                continue;
            }

            if (faces + 2 == room)
                return new Cavity(start, faces, 0);
            Note(beyond, slot);
            horizon[--top] = Sides.Next(Sides.Next(twin));
            horizon[--top] = Sides.Next(twin);
        }

        return new Cavity(start, faces, sides);

        void Note(int face, int slot) => (seen[faces++], table[slot], claims[face]) = (face, face, ticket);
    }

    /// <summary>The cell of a hash table that holds a face, or would.</summary>
    private static int SlotOf(int face, Shared<int> table)
    {
        int slot = (int)((((uint)face * 0x9E3779B9u) * (ulong)table.Length) >> 32);
        while (table[slot] is var held && held != 0 && held != face)
            slot = (slot + 1) & (table.Length - 1);
        return slot;
    }
}
