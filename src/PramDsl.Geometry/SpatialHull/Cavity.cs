namespace PramDsl.Geometry.Spatial;

/// <summary>
/// The faces that a site sees, and the horizon of sides around them, in the site's own stretch of a scratch array. The
/// stretch has four quarters of <paramref name="Room"/> cells: the faces, the horizon, and two for a hash table of the
/// faces, which starts as zeros.
/// </summary>
/// <param name="Start">Where the stretch starts.</param>
/// <param name="Room">A power of two.</param>
/// <param name="Faces">How many faces the site sees.</param>
/// <param name="Horizon">How many sides the horizon has; 0 if the room did not suffice.</param>
internal readonly record struct Cavity(int Start, int Room, int Faces, int Horizon)
{
    public const int CellsPerRoom = 4;

    public int FaceCell(int k) => Start + k;

    public int HorizonCell(int k) => Start + Room + k;

    /// <summary>
    /// Searches depth first from a face that the point sees, and so meets the horizon in counter-clockwise order.
    /// </summary>
    public static Cavity Explore(
        Point3 point,
        int first,
        int start,
        int room,
        Shared<Site3> sites,
        Shared<Face> faces,
        Shared<int> twins,
        Shared<int> scratch
    )
    {
        var cavity = new Cavity(start, room, 1, 0);
        scratch[cavity.FaceCell(0)] = first;
        scratch[cavity.SlotOf(first, scratch)] = first;

        // The sides yet to be crossed are stacked from the far end of the horizon's quarter. Both together are at most
        // two more than the faces.
        int top = room - 3;
        for (int k = 0; k < 3; k++)
            scratch[cavity.HorizonCell(top + k)] = Sides.Of(first, k);
        while (top < room)
        {
            int side = scratch[cavity.HorizonCell(top++)];
            int twin = twins[side];
            int beyond = Sides.FaceOf(twin);
            int slot = cavity.SlotOf(beyond, scratch);
            if (scratch[slot] == beyond)
                continue;
            if (!faces[beyond].IsSeenFrom(point, sites))
            {
                scratch[cavity.HorizonCell(cavity.Horizon)] = side;
                cavity = cavity with { Horizon = cavity.Horizon + 1 };
                continue;
            }

            if (cavity.Faces + 2 == room)
                return cavity with { Horizon = 0 };
            scratch[slot] = beyond;
            scratch[cavity.FaceCell(cavity.Faces)] = beyond;
            cavity = cavity with { Faces = cavity.Faces + 1 };
            scratch[cavity.HorizonCell(--top)] = Sides.Next(Sides.Next(twin));
            scratch[cavity.HorizonCell(--top)] = Sides.Next(twin);
        }

        return cavity;
    }

    /// <summary>The cell of the hash table that holds a face, or would.</summary>
    private int SlotOf(int face, Shared<int> scratch)
    {
        int size = 2 * Room;
        int table = Start + size;
        int slot = (int)((((uint)face * 0x9E3779B9u) * (ulong)size) >> 32);
        while (scratch[table + slot] is var held && held != 0 && held != face)
            slot = (slot + 1) & (size - 1);
        return table + slot;
    }
}
