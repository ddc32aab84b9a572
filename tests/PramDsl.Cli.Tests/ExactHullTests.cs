using System.Text.Json;

namespace PramDsl.Cli.Tests;

public class ExactHullTests
{
    private static readonly JsonElement HardCases = Load(Files.HardCase("expected.json"));

    public static IEnumerable<object[]> HardCasesOnBothBackEnds =>
        HardCases.EnumerateObject().SelectMany(entry => new object[][] { [entry.Name, "native"], [entry.Name, "simulator"] });

    [Theory]
    [MemberData(nameof(HardCasesOnBothBackEnds))]
    public void Hard_cases(string name, string backend)
    {
        string file = Files.HardCase($"{name}.csv");
        var run = Run.Pram("hull", file, "--backend", backend, "--format", "indices");
        if (HardCases.GetProperty(name).TryGetProperty("indices", out JsonElement indices))
            Assert.Equal(string.Concat(indices.EnumerateArray().Select(index => $"{index}\n")), run.Succeeded().Output);
        else
            run.Failed(1, $"{file}:4: x is not a finite number: 'NaN'");
    }

    [PublicDataTheory("natural-earth")]
    [InlineData("native")]
    [InlineData("simulator")]
    public void Natural_Earth_places_and_every_country(string backend)
    {
        JsonElement expected = Load(Files.PublicData("natural-earth/expected-hulls.json"));
        var inputs = Load(Files.PublicData("natural-earth/ne_110m_admin_0_countries.json")).GetProperty("features").EnumerateArray()
            .ToDictionary(country => $"country:{country.GetProperty("properties").GetProperty("ADMIN")}", country => country.GetRawText());
        inputs["places"] = File.ReadAllText(Files.PublicData("natural-earth/ne_110m_populated_places_simple.json"));

        Assert.Equal(expected.EnumerateObject().Select(entry => entry.Name).Order(), inputs.Keys.Order());
        Assert.All(inputs, input =>
        {
            JsonElement answer = expected.GetProperty(input.Key);
            Assert.Equal(answer.GetProperty("points").GetInt32(), Run.Read(input.Value).Count);
            Assert.Equal(Pairs(answer.GetProperty("ccw")), Corners(input.Value, backend));
        });
    }

    [PublicDataTheory("turf")]
    [InlineData("native")]
    [InlineData("simulator")]
    public void Turf(string backend)
    {
        string[] files = Directory.GetFiles(Files.PublicData("turf/in"));
        Assert.NotEmpty(files);
        Assert.All(files, file =>
        {
            // Turf's ring is closed, clockwise and starts anywhere.
            JsonElement polygon = Load(Files.PublicData($"turf/out/{Path.GetFileName(file)}")).GetProperty("features").EnumerateArray().Last();
            (double, double)[] ring = [.. Pairs(polygon.GetProperty("geometry").GetProperty("coordinates")[0]).Skip(1).Reverse()];
            int start = Array.IndexOf(ring, ring.Min());
            Assert.Equal([.. ring[start..], .. ring[..start]], Corners(File.ReadAllText(file), backend));
        });
    }

    private static JsonElement Load(string path) => JsonElement.Parse(File.ReadAllText(path));

    private static (double, double)[] Corners(string input, string backend) =>
        Pairs(Run.Hull(input, "--backend", backend, "--format", "json").Json.GetProperty("vertices"));

    private static (double, double)[] Pairs(JsonElement array) => [.. array.EnumerateArray().Select(pair => (pair[0].GetDouble(), pair[1].GetDouble()))];
}
