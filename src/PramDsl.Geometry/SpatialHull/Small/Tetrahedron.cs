using System.Runtime.CompilerServices;

namespace PramDsl.Geometry.Spatial.Small;

/// <summary>Four points with volume, each the first of its equals. B, C and D go clockwise as seen from A.</summary>
internal readonly record struct Tetrahedron(int A, int B, int C, int D)
{
    /// <summary>Finds a large one, or else a view that loses nothing of the points.</summary>
    public static bool TryFind(in Cloud cloud, out Tetrahedron found, out View view)
    {
        int a = FurthestFrom(cloud, new Point3(0.5, 0.5, 0.5));
        int b = FurthestFrom(cloud, cloud.Scaled[a]);
        int c = FurthestFromLine(cloud, cloud.Scaled[a], cloud.Scaled[b]);
        Plane plane = cloud.PlaneOf(a, b, c);
        Furthest furthest = default;
        for (int i = 0; i < cloud.Count; i++)
            furthest.Offer(i, plane.Height(cloud.Scaled[i]));
        int d = furthest.Index;
        double height = plane.Height(cloud.Scaled[d]);

        view = default;
        if (Math.Abs(height) <= cloud.Doubt)
        {
            // Rounding may have hidden the points that are off the line, and those off the plane.
            bool hasArea;
            for (int next = 0; ; c = next++)
            {
                hasArea = HasArea(cloud.Points[a], cloud.Points[b], cloud.Points[c], out view);
                if (hasArea || next == cloud.Count || cloud.Doubt == 0)
                    break;
            }

            height = 0;
            for (int i = 0; hasArea && cloud.Doubt > 0 && height == 0 && i < cloud.Count; i++)
                (d, height) = (i, cloud.ExactSide(a, b, c, i).Sign);
        }

        found = height > 0 ? new Tetrahedron(a, b, c, d) : new Tetrahedron(b, a, c, d);
        return height != 0;
    }

    public bool Has(int point) => (point == A) | (point == B) | (point == C) | (point == D);

    private static int FurthestFrom(in Cloud cloud, Point3 centre)
    {
        Furthest furthest = default;
        for (int i = 0; i < cloud.Count; i++)
        {
            Point3 arm = cloud.Scaled[i].Minus(centre);
            furthest.Offer(i, arm.Dot(arm));
        }

        return furthest.Index;
    }

    private static int FurthestFromLine(in Cloud cloud, Point3 from, Point3 to)
    {
        Furthest furthest = default;
        for (int i = 0; i < cloud.Count; i++)
        {
            Point3 normal = Plane.Through(from, to, cloud.Scaled[i]).Normal;
            furthest.Offer(i, normal.Dot(normal));
        }

        return furthest.Index;
    }

    /// <summary>The view is the first in which the triangle has area, or else one that keeps a and b apart.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    [UnitOperation]
    private static bool HasArea(Point3 a, Point3 b, Point3 c, out View view)
    {
        for (view = View.XY; view <= View.YZ; view++)
        {
            if (Projection.Turn(a, b, c, view) != 0)
                return true;
        }

        view = a.X == b.X ? View.YZ : View.XY;
        return false;
    }
}
