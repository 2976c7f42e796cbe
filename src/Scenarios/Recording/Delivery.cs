using System.Collections;
using System.Collections.Concurrent;
using System.Reflection;
using System.Text.Json;

namespace PmsActors.Scenarios;

/// <summary>One message as it arrived, described so that it can be read without the type that it had.</summary>
/// <param name="Step">Its place in the run, from 1.</param>
/// <param name="Time">Virtual milliseconds.</param>
/// <param name="Detail">Whether it is a lock, a disk step or a reply, and not one of Android's named messages.</param>
internal sealed record Delivery(int Step, long Time, string Sender, string Receiver, string Message, bool Detail, JsonElement Fields)
{
    private static readonly ConcurrentDictionary<Type, Shape> Shapes = new();

    public static Delivery Of(int step, TimeSpan time, string sender, string receiver, object message)
    {
        var shape = ShapeOf(message.GetType());
        var buffer = new System.Buffers.ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer, new() { Encoder = Json.Options.Encoder }))
        {
            if (message is IBrief)
                WriteFields(json, [("line", message.ToString())]);
            else
                Write(json, message);
        }

        return new(step, (long)time.TotalMilliseconds, sender, receiver, NameOf(message), shape.AndroidName is null, JsonElement.Parse(buffer.WrittenSpan));
    }

    public static string NameOf(object message) => ShapeOf(message.GetType()).AndroidName ?? message.GetType().Name;

    /// <summary>The same message between the same actors at the same time.</summary>
    public bool Matches(Delivery other) =>
        (Time, Sender, Receiver, Message) == (other.Time, other.Sender, other.Receiver, other.Message)
            && JsonElement.DeepEquals(Fields, other.Fields);

    private static void Write(Utf8JsonWriter json, object? value)
    {
        switch (value)
        {
            case null:
                json.WriteNullValue();
                break;
            case bool flag:
                json.WriteBooleanValue(flag);
                break;
            case int or long or TimeSpan:
                json.WriteNumberValue(value is TimeSpan time ? (long)time.TotalMilliseconds : Convert.ToInt64(value, null));
                break;
            case string or Enum or IBrief:
                json.WriteStringValue(value.ToString());
                break;
            case IEnumerable items:
                json.WriteStartArray();
                foreach (var item in items)
                    Write(json, item);
                json.WriteEndArray();
                break;
            default:
                WriteFields(json, ShapeOf(value.GetType()).Fields.Select(field => (field.Name, field.Property.GetValue(value))));
                break;
        }
    }

    private static void WriteFields(Utf8JsonWriter json, IEnumerable<(string Name, object? Value)> fields)
    {
        json.WriteStartObject();
        foreach (var (name, value) in fields.Where(field => field.Value is not null))
        {
            json.WritePropertyName(name);
            Write(json, value);
        }

        json.WriteEndObject();
    }

    /// <summary>A computed property has no setter, and says nothing that the others do not.</summary>
    private static Shape ShapeOf(Type type) => Shapes.GetOrAdd(type, _ => new(
        type.GetCustomAttribute<AndroidNameAttribute>()?.Name,
        type.GetProperties(BindingFlags.Public | BindingFlags.Instance)
            .Where(property => property.CanWrite).OrderBy(property => property.MetadataToken)
            .Select(property => (JsonNamingPolicy.CamelCase.ConvertName(property.Name), property)).ToSeq()));

    private sealed record Shape(string? AndroidName, Seq<(string Name, PropertyInfo Property)> Fields);
}
