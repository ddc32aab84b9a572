namespace PramDsl.Geometry.Nearest.Cascading;

/// <summary>
/// A point's four labels: in each of its quadrants, the point of its present subtree that is closest in y.
/// A point in a left child looks east, towards the dividing line, and one in a right child looks west.
/// </summary>
internal static class Quadrants
{
    public const int Count = 4;

    public static int Of(bool isEast, bool isNorth) => (isEast ? 2 : 0) + (isNorth ? 1 : 0);

    /// <summary>Takes in the point's successor or predecessor in the sibling subtree, if it has one.</summary>
    public static void Meet(Shared<Ball> labels, bool isEast, bool isNorth, Ball met)
    {
        Ball held = labels[Of(isEast, isNorth)];
        if (met.Exists && (!held.Exists || BottomToTop.Precedes(met.Centre.Point, held.Centre.Point) == isNorth))
            labels[Of(isEast, isNorth)] = met;
    }
}
