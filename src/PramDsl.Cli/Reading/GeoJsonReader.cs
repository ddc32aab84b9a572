using System.Text;
using System.Text.Json;

namespace PramDsl.Cli.Reading;

/// <summary>Reads every position of an RFC 7946 document, in document order. Only the member that an object's type names is entered.</summary>
internal ref struct GeoJsonReader
{
    private static readonly JsonReaderOptions Lenient = new()
    {
        AllowMultipleValues = true,
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        MaxDepth = 256,
    };

    private static readonly ObjectType[] Types =
    [
        new("Feature", "geometry", 0),
        new("FeatureCollection", "features", 1),
        new("GeometryCollection", "geometries", 1),
        new("Point", "coordinates", 0),
        new("MultiPoint", "coordinates", 1),
        new("LineString", "coordinates", 1),
        new("MultiLineString", "coordinates", 2),
        new("Polygon", "coordinates", 2),
        new("MultiPolygon", "coordinates", 3),
    ];

    private readonly ReadOnlySpan<byte> _text;
    private readonly Source _source;
    private readonly ReadOptions _options;
    private readonly PointBuffer _points;
    private (int Offset, long Line) _counted = (0, 1);
    private bool _startsPart;
    private double? _radius;

    private GeoJsonReader(ReadOnlySpan<byte> text, ReadOptions options, PointBuffer points, Source source)
    {
        _text = text;
        _options = options;
        _points = points;
        _source = source;
    }

    public static void Read(ReadOnlySpan<byte> utf8, ReadOptions options, PointBuffer points, Source source) => new GeoJsonReader(utf8, options, points, source).ReadDocument();

    private void ReadDocument()
    {
        var json = new Utf8JsonReader(_text, Lenient);
        try
        {
            while (json.Read())
                ReadObject(ref json);
        }
        catch (JsonException failure)
        {
            throw SyntaxError(failure);
        }
    }

    private void ReadObject(ref Utf8JsonReader json)
    {
        if (json.TokenType != JsonTokenType.StartObject)
            throw Unexpected(json, "a GeoJSON object");
        long start = json.TokenStartIndex;
        ObjectType type = FindType(json);
        if (_options.Wanted == Wanted.Discs && type.Name == "Feature")
            _radius = FindMember(json, ["properties"], out Utf8JsonReader properties) && FindMember(properties, ["r", "radius"], out Utf8JsonReader r) ? Number(r, "r") : null;
        _startsPart = true;
        bool hasType = false, hasContent = false;
        while (json.Read() && json.TokenType == JsonTokenType.PropertyName)
        {
            bool isType = IsName(json, "type"), isContent = IsName(json, type.Member);
            if ((isType && hasType) || (isContent && hasContent))
                throw Error(json.TokenStartIndex, $"this {type.Name} has {Token(json)} twice");
            hasType |= isType;
            hasContent |= isContent;
            json.Read();
            if (isContent)
                ReadContent(ref json, type, type.Depth);
            else
                json.Skip();
        }

        if (!hasContent)
            throw Error(start, $"this {type.Name} has no '{type.Member}'");
        if (type.Name == "Feature")
            _radius = null;
    }

    private ObjectType FindType(in Utf8JsonReader json)
    {
        if (!FindMember(json, ["type"], out Utf8JsonReader name))
            throw Error(json.TokenStartIndex, "this object has no 'type', so it is not GeoJSON");
        foreach (ObjectType type in Types)
        {
            if (name.TokenType == JsonTokenType.String && IsName(name, type.Name, ignoreCase: true))
                return type;
        }

        throw Unexpected(name, "a GeoJSON type such as FeatureCollection or Polygon");
    }

    // Members come in any order, so this looks ahead with a copy of the reader.
    private static bool FindMember(Utf8JsonReader json, scoped ReadOnlySpan<string> names, out Utf8JsonReader value)
    {
        value = json;
        while (json.TokenType == JsonTokenType.StartObject && value.Read() && value.TokenType == JsonTokenType.PropertyName)
        {
            bool isFound = false;
            foreach (string name in names)
                isFound |= IsName(value, name, ignoreCase: name != "type");
            value.Read();
            if (isFound)
                return true;
            value.Skip();
        }

        return false;
    }

    private void ReadContent(ref Utf8JsonReader json, ObjectType type, int depth)
    {
        if (depth > 0)
        {
            if (json.TokenType != JsonTokenType.StartArray)
                throw Unexpected(json, $"an array in the '{type.Member}' of this {type.Name}");
            _startsPart = true;
            while (json.Read() && json.TokenType != JsonTokenType.EndArray)
                ReadContent(ref json, type, depth - 1);
        }
        else if (type.HasPositions)
        {
            ReadPosition(ref json, type);
        }
        else if (type.Depth > 0 || json.TokenType != JsonTokenType.Null)
        {
            ReadObject(ref json);
        }
    }

    private void ReadPosition(ref Utf8JsonReader json, ObjectType type)
    {
        if (json.TokenType != JsonTokenType.StartArray)
            throw Unexpected(json, $"a position [x, y] in this {type.Name}");
        json.Read();
        if (json.TokenType == JsonTokenType.EndArray && type.Depth == 0)
            return;
        long line = LineAt(json.TokenStartIndex);
        if (_startsPart)
            _points.StartPart(isPath: !type.Name.EndsWith("Point", StringComparison.Ordinal), line);
        _startsPart = false;
        double x = Number(json, "x");
        json.Read();
        double y = Number(json, "y"), third = _radius ?? 0;
        if (_options.Width == 3 && _radius is null)
        {
            json.Read();
            third = Number(json, _options.Wanted == Wanted.Discs ? "r, since no property is called r or radius" : "z");
        }

        _points.Add(x, y, third, line);
        while (json.Read() && json.TokenType != JsonTokenType.EndArray)
        {
            if (json.TokenType is not (JsonTokenType.Number or JsonTokenType.Null))
                throw Unexpected(json, "a height or the end of the position");
        }
    }

    private double Number(in Utf8JsonReader json, string axis)
    {
        if (json.TokenType != JsonTokenType.Number)
            throw Unexpected(json, $"a number for {axis}");
        return json.TryGetDouble(out double value) && double.IsFinite(value)
            ? value
            : throw Error(json.TokenStartIndex, $"{axis} is too large for a double: {Token(json)}");
    }

    private static bool IsName(in Utf8JsonReader json, string name, bool ignoreCase = false)
    {
        if (!json.ValueIsEscaped)
            return ignoreCase ? Ascii.EqualsIgnoreCase(json.ValueSpan, name) : Ascii.Equals(json.ValueSpan, name);
        try
        {
            return json.ValueTextEquals(name);
        }
        catch (InvalidOperationException)
        {
            // An escaped half of a surrogate pair, which no name of ours has.
            return false;
        }
    }

    private static string Token(in Utf8JsonReader json) => Source.Quote(Encoding.UTF8.GetString(json.ValueSpan));

    private FileException Unexpected(in Utf8JsonReader json, string expected) =>
        Error(json.TokenStartIndex, $"expected {expected}, found {(json.TokenType == JsonTokenType.String ? "the text " : "")}{Token(json)}");

    private FileException SyntaxError(JsonException failure)
    {
        // The parser counts only line feeds, and from zero.
        int offset = 0;
        for (long line = 0; line < failure.LineNumber; line++)
            offset += _text[offset..].IndexOf((byte)'\n') + 1;
        offset = (int)Math.Min(offset + (failure.BytePositionInLine ?? 0), _text.Length);

        ReadOnlySpan<byte> rest = _text[offset..];
        if (rest.StartsWith("NaN"u8) || rest.StartsWith("Infinity"u8))
            return Error(offset, "NaN and infinity are not finite numbers, and not valid JSON");
        string cause = failure.Message.Split(" LineNumber:")[0];
        return Error(offset, $"not valid JSON: {(cause.Length <= 200 ? cause : Source.Quote(cause.TrimStart('\'')))}");
    }

    private FileException Error(long offset, string cause) => _source.Error(LineAt(offset), cause);

    private long LineAt(long offset)
    {
        (int from, long line) = offset < _counted.Offset ? (0, 1) : _counted;
        ReadOnlySpan<byte> between = _text[from..(int)offset];
        _counted = ((int)offset, line + between.Count((byte)'\n') + between.Count((byte)'\r') - between.Count("\r\n"u8));
        return _counted.Line;
    }

    /// <summary>A GeoJSON type, the member that holds its content, and how many arrays enclose each object or position there.</summary>
    private sealed record ObjectType(string Name, string Member, int Depth)
    {
        public bool HasPositions { get; } = Member == "coordinates";
    }
}
