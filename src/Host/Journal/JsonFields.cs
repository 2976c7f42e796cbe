using System.Text.Json;
using System.Text.Unicode;

namespace PmsActors.Host.Journal;

/// <summary>The fields of a JSON object that came from a file, and so may be anything.</summary>
internal readonly struct JsonFields(JsonElement json)
{
    // An embedded value may be 64 deep, and the record around it adds a level.
    private static readonly JsonDocumentOptions Reading = new() { MaxDepth = 65 };

    /// <summary>Gives what <paramref name="read"/> makes of the object, or an <see cref="Unreadable"/> that says why not.</summary>
    public static object Read(ReadOnlySpan<byte> bytes, Func<JsonFields, object> read)
    {
        // The parser checks the text of a string only when somebody asks for it, which would be far from here.
        if (!Utf8.IsValid(bytes))
            return new Unreadable("is not UTF-8");

        try
        {
            var json = JsonElement.Parse(bytes, Reading);
            return json.ValueKind == JsonValueKind.Object ? read(new JsonFields(json)) : new Unreadable("is not a JSON object");
        }
        catch (Exception e) when (e is JsonException or InvalidOperationException)
        {
            return new Unreadable("is cut off or is not JSON");
        }
        catch (InvalidDataException e)
        {
            return new Unreadable(e.Message);
        }
    }

    public static InvalidDataException Malformed(string name) => new($"has a malformed \"{name}\"");

    public bool Has(string name) => json.TryGetProperty(name, out var value) && value.ValueKind != JsonValueKind.Null;

    public JsonElement Value(string name) =>
        json.TryGetProperty(name, out var value) ? value : throw new InvalidDataException($"has no \"{name}\"");

    public string Text(string name) => Get(name, AsText);

    public string[] Texts(string name) => Get(name, value => value.EnumerateArray().Select(AsText).ToArray());

    public int Int32(string name) => Get(name, value => value.GetInt32());

    public long Int64(string name) => Get(name, value => value.GetInt64());

    public bool Flag(string name) => Get(name, value => value.GetBoolean());

    public DateTimeOffset Instant(string name) => Get(name, value => value.GetDateTimeOffset());

    private static string AsText(JsonElement value) => value.GetString() ?? throw new FormatException();

    private T Get<T>(string name, Func<JsonElement, T> convert)
    {
        try
        {
            return convert(Value(name));
        }
        catch (Exception e) when (e is InvalidOperationException or FormatException)
        {
            throw Malformed(name);
        }
    }
}
