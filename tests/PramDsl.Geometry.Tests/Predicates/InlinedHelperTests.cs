using System.Reflection;

namespace PramDsl.Geometry.Tests;

/// <summary>
/// A user's step that inlined a public helper of a release calls what is behind it by name, with doubles in a fixed order.
/// </summary>
public class InlinedHelperTests
{
    [Theory]
    [InlineData("ExactOrientation", "Of", new double[] { 0, 0, 3, 1, 1, 2 }, 1)]
    [InlineData("ExactOrientation", "Of", new double[] { 1, 2, 2, 4, 5, 10 }, 0)]
    [InlineData("Spatial.ExactOrientation3", "Of", new double[] { 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1 }, 1)]
    [InlineData("Spatial.ExactOrientation3", "Of", new double[] { 1, 4, 2, 9, 2, 0, 5, 1, 3, 4, 7, 10 }, 0)]
    [InlineData("Tangent", "IsExactlyAsHighAt", new double[] { 2, 0, 0, 1, 1, 3, 2, 4, 2 }, true)]
    [InlineData("Tangent", "IsExactlyAsHighAt", new double[] { 1, 0, 0, 1, 1, 3, 2, 4, 2 }, false)]
    public void What_compiled_steps_call_is_still_there(string type, string name, double[] arguments, object expected)
    {
        MethodInfo method = typeof(Orientation)
            .Assembly.GetType($"PramDsl.Geometry.{type}", throwOnError: true)
            .GetMethod(
                name,
                BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic,
                Array.ConvertAll(arguments, _ => typeof(double))
            );

        Assert.Equal(expected, method.Invoke(null, [.. arguments.Cast<object>()]));
    }
}
