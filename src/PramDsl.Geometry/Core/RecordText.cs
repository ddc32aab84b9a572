using System.Globalization;
using System.Text;

namespace PramDsl.Geometry;

/// <summary>A record's members as the compiler prints them, but with doubles that read back exactly.</summary>
internal static class RecordText
{
    public static bool Print(StringBuilder text, params ReadOnlySpan<(string Name, object Value)> members)
    {
        string separator = "";
        foreach ((string name, object value) in members)
        {
            object shown = value is double number
                ? number.ToString(RoundTrip.FormatOf(number), CultureInfo.CurrentCulture)
                : value;
            text.Append(CultureInfo.CurrentCulture, $"{separator}{name} = {shown}");
            separator = ", ";
        }

        return true;
    }
}
