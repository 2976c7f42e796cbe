using System.Buffers;
using System.Runtime.InteropServices;
using System.Text.Encodings.Web;
using System.Text.Json;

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

    public static string TooNew(long format) => $"format {format}, but this release reads up to format {Version}; upgrade pms";

    public static string ManifestOf(object record) => record switch
    {
        RunHeader => HeaderManifest,
        RunEvent => DeliveryManifest,
        RunFooter => FooterManifest,
        _ => throw NotARecord(record),
    };

    public static byte[] Write(object record) => WriteObject(json => WriteFields(json, record));

    public static byte[] WriteObject(Action<Utf8JsonWriter> writeFields)
    {
        var bytes = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(bytes, Writing))
        {
            json.WriteStartObject();
            writeFields(json);
            json.WriteEndObject();
        }
        return bytes.WrittenSpan.ToArray();
    }

    public static void WriteFields(Utf8JsonWriter json, object record)
    {
        switch (record)
        {
            case RunHeader header: WriteHeader(json, header); break;
            case RunEvent delivery: WriteDelivery(json, delivery); break;
            case RunFooter footer: WriteFooter(json, footer); break;
            default: throw NotARecord(record);
        }
    }

    /// <summary>Gives a run's record, a <see cref="NewerHeader"/> or an <see cref="Unreadable"/>, whatever the input.</summary>
    public static object Read(string? manifest, ReadOnlySpan<byte> bytes) => JsonFields.Read(bytes, json => ReadFields(manifest, json));

    public static object ReadFields(string? manifest, JsonFields json) => manifest switch
    {
        HeaderManifest => ReadHeader(json),
        DeliveryManifest => ReadDelivery(json),
        FooterManifest => ReadFooter(json),
        _ => new Unreadable("is of an unknown kind"),
    };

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

    private static object ReadHeader(JsonFields json) => json.Int32("format") switch
    {
        > Version and var newer => new NewerHeader(newer),
        < 1 => throw JsonFields.Malformed("format"),
        _ => new RunHeader(
            json.Text("model"),
            json.Text("name"),
            json.Has("title") ? json.Text("title") : null,
            json.Text("android"),
            json.Has("seed") ? json.Int64("seed") : null,
            json.Text("source"),
            json.Instant("created"),
            json.Value("scenario")),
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

    private static RunEvent ReadDelivery(JsonFields json) => new(
        json.Int32("step"),
        json.Int64("time"),
        json.Text("sender"),
        json.Text("receiver"),
        json.Text("message"),
        json.Flag("detail"),
        json.Value("fields"));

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

    private static RunFooter ReadFooter(JsonFields json) =>
        new(json.Text("fingerprint"), json.Int32("deliveries"), json.Texts("violations"), json.Value("outcome"));

    /// <summary>Keeps the value byte for byte, so that a replay can compare text.</summary>
    private static void Embed(this Utf8JsonWriter json, string name, JsonElement value)
    {
        json.WritePropertyName(name);
        json.WriteRawValue(JsonMarshal.GetRawUtf8Value(value));
    }

    private static ArgumentException NotARecord(object record) => new($"{record.GetType()} is no part of a run.", nameof(record));
}
