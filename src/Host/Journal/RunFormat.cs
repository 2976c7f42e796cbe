using System.Buffers;
using System.Runtime.InteropServices;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;

namespace PmsActors.Host.Journal;

/// <summary>
/// A run's records as JSON. Every stored name is spelled out here, so that no renaming in C# can change the format.
/// Journals outlive releases: add optional fields freely, but never rename, remove or reinterpret one.
/// </summary>
internal static class RunFormat
{
    public const int Version = 1;

    public const string HeaderManifest = "header";
    public const string DeliveryManifest = "delivery";
    public const string FooterManifest = "footer";

    // The text is never put in a web page as it is, and titles in other scripts should stay legible.
    private static readonly JsonWriterOptions Writing = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    // An embedded value may be 64 deep, and the record around it adds a level.
    private static readonly JsonDocumentOptions Reading = new() { MaxDepth = 65 };

    public static string TooNew(long format) => $"format {format}, but this release reads up to format {Version}; upgrade pms";

    public static string ManifestOf(object record) => record switch
    {
        RunHeader => HeaderManifest,
        RunEvent => DeliveryManifest,
        RunFooter => FooterManifest,
        _ => throw NotARecord(record),
    };

    public static byte[] Write(object record)
    {
        var bytes = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(bytes, Writing))
        {
            json.WriteStartObject();
            switch (record)
            {
                case RunHeader header: WriteHeader(json, header); break;
                case RunEvent delivery: WriteDelivery(json, delivery); break;
                case RunFooter footer: WriteFooter(json, footer); break;
                default: throw NotARecord(record);
            }
            json.WriteEndObject();
        }
        return bytes.WrittenSpan.ToArray();
    }

    /// <summary>Gives a run's record, a <see cref="NewerHeader"/> or an <see cref="Unreadable"/>, whatever the input.</summary>
    public static object Read(string? manifest, ReadOnlySpan<byte> bytes)
    {
        // The parser checks the text of a string only when somebody asks for it, which would be far from here.
        if (!Utf8.IsValid(bytes))
            return new Unreadable("is not UTF-8");

        try
        {
            var json = JsonElement.Parse(bytes, Reading);
            return manifest switch
            {
                HeaderManifest => ReadHeader(json),
                DeliveryManifest => ReadDelivery(json),
                FooterManifest => ReadFooter(json),
                _ => new Unreadable("is of an unknown kind"),
            };
        }
        catch (JsonException)
        {
            return new Unreadable("is not JSON");
        }
        catch (Exception e) when (e is KeyNotFoundException or InvalidOperationException or FormatException)
        {
            return new Unreadable("has a missing or malformed field");
        }
    }

    private static void WriteHeader(Utf8JsonWriter json, RunHeader header)
    {
        json.WriteNumber("format", Version);
        json.WriteString("model", header.Model);
        json.WriteString("name", header.Name);
        if (header.Title is { } title)
            json.WriteString("title", title);
        json.WriteString("android", header.Android);
        if (header.Seed is { } seed)
            json.WriteNumber("seed", seed);
        json.WriteString("source", header.Source);
        json.WriteString("created", header.Created);
        json.Embed("scenario", header.Scenario);
    }

    private static object ReadHeader(JsonElement json) => json.GetProperty("format").GetInt32() switch
    {
        > Version and var newer => new NewerHeader(newer),
        < 1 => throw new FormatException(),
        _ => new RunHeader(
            json.GetProperty("model").Text(),
            json.GetProperty("name").Text(),
            json.Optional("title")?.Text(),
            json.GetProperty("android").Text(),
            json.Optional("seed")?.GetInt64(),
            json.GetProperty("source").Text(),
            json.GetProperty("created").GetDateTimeOffset(),
            json.GetProperty("scenario")),
    };

    private static void WriteDelivery(Utf8JsonWriter json, RunEvent delivery)
    {
        json.WriteNumber("step", delivery.Step);
        json.WriteNumber("time", delivery.Time);
        json.WriteString("sender", delivery.Sender);
        json.WriteString("receiver", delivery.Receiver);
        json.WriteString("message", delivery.Message);
        json.WriteBoolean("detail", delivery.Detail);
        json.Embed("fields", delivery.Fields);
    }

    private static RunEvent ReadDelivery(JsonElement json) => new(
        json.GetProperty("step").GetInt32(),
        json.GetProperty("time").GetInt64(),
        json.GetProperty("sender").Text(),
        json.GetProperty("receiver").Text(),
        json.GetProperty("message").Text(),
        json.GetProperty("detail").GetBoolean(),
        json.GetProperty("fields"));

    private static void WriteFooter(Utf8JsonWriter json, RunFooter footer)
    {
        json.WriteString("fingerprint", footer.Fingerprint);
        json.WriteNumber("deliveries", footer.Deliveries);
        json.WriteStartArray("violations");
        foreach (var violation in footer.Violations)
            json.WriteStringValue(violation);
        json.WriteEndArray();
        json.Embed("outcome", footer.Outcome);
    }

    private static RunFooter ReadFooter(JsonElement json) => new(
        json.GetProperty("fingerprint").Text(),
        json.GetProperty("deliveries").GetInt32(),
        [.. json.GetProperty("violations").EnumerateArray().Select(Text)],
        json.GetProperty("outcome"));

    /// <summary>Keeps the value byte for byte, so that a replay can compare text.</summary>
    private static void Embed(this Utf8JsonWriter json, string name, JsonElement value)
    {
        json.WritePropertyName(name);
        json.WriteRawValue(JsonMarshal.GetRawUtf8Value(value));
    }

    private static string Text(this JsonElement json) => json.GetString() ?? throw new FormatException();

    private static JsonElement? Optional(this JsonElement json, string name) =>
        json.TryGetProperty(name, out var value) && value.ValueKind != JsonValueKind.Null ? value : null;

    private static ArgumentException NotARecord(object record) => new($"{record.GetType()} is no part of a run.", nameof(record));
}
