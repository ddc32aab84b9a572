using System.Globalization;
using System.Text.Json;

namespace PramDsl.Cli.Writing;

/// <summary>The output formats. All are ASCII with LF line ends, and write the shortest number that reads back to the same bits.</summary>
internal static class HullFormats
{
    private const int BufferSize = 1 << 16;

    public static void Csv(Hull hull, Stream output)
    {
        using StreamWriter text = Text(output);
        text.WriteLine("index,x,y");
        foreach (int index in hull.Indices)
            text.WriteLine(string.Create(CultureInfo.InvariantCulture, $"{index},{hull.Points[index].X:R},{hull.Points[index].Y:R}"));
    }

    public static void Indices(Hull hull, Stream output)
    {
        using StreamWriter text = Text(output);
        foreach (int index in hull.Indices)
            text.WriteLine(index.ToString(CultureInfo.InvariantCulture));
    }

    public static void Json(Hull hull, Stream output)
    {
        using var json = new Utf8JsonWriter(output);
        json.WriteStartObject();
        json.WriteStartArray("indices");
        foreach (int index in hull.Indices)
            json.WriteNumberValue(index);
        json.WriteEndArray();

        json.WriteStartArray("vertices");
        foreach (int index in hull.Indices)
        {
            json.WriteStartArray();
            WriteCoordinate(json, hull.Points[index].X);
            WriteCoordinate(json, hull.Points[index].Y);
            json.WriteEndArray();
            if (json.BytesPending > BufferSize)
                json.Flush();
        }

        json.WriteEndArray();
        if (hull.Cost is { } cost)
            WriteCost(json, cost);
        json.WriteEndObject();
        json.Flush();
        output.Write("\n"u8);
    }

    // Many parsers read digits without a fraction as an exact integer, which for -0 and above 2^53 is another number.
    private static void WriteCoordinate(Utf8JsonWriter json, double value)
    {
        const double LargestExactInteger = 1L << 53;
        string text = value.ToString("R", CultureInfo.InvariantCulture);
        bool differsAsInteger = text == "-0" || (Math.Abs(value) > LargestExactInteger && !text.Contains('E', StringComparison.Ordinal));
        json.WriteRawValue(differsAsInteger ? text + ".0" : text, skipInputValidation: true);
    }

    private static void WriteCost(Utf8JsonWriter json, PramCost cost)
    {
        json.WriteStartObject("cost");
        json.WriteNumber("rounds", cost.Rounds);
        json.WriteNumber("time", cost.Time);
        json.WriteNumber("work", cost.Work);
        json.WriteNumber("processors", cost.Processors);
        json.WriteNumber("memory", cost.Memory);
        json.WriteEndObject();
    }

    private static StreamWriter Text(Stream output) => new(output, bufferSize: BufferSize, leaveOpen: true) { NewLine = "\n" };
}
