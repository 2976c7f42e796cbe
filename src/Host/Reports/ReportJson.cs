using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace PmsActors.Host;

/// <summary>JSON that cannot close the script element it lies in, and whose text cannot reorder what is shown around it.</summary>
internal static class ReportJson
{
    public static readonly JsonSerializerOptions Options = new(Json.Options) { Encoder = JavaScriptEncoder.Default, Converters = { new HarmlessText() } };

    private sealed class HarmlessText : JsonConverter<string>
    {
        public override string? Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options) => reader.GetString();

        public override void Write(Utf8JsonWriter writer, string value, JsonSerializerOptions options) =>
            writer.WriteStringValue(Terminal.Harmless(value));
    }
}
