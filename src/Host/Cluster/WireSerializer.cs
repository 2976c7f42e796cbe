using System.IO.Compression;
using System.Runtime.Serialization;
using System.Text.Json;
using Akka.Actor;
using Akka.Serialization;

namespace PmsActors.Host.Cluster;

/// <summary>Our messages as compressed JSON. The data chooses from this table, and can name no other type.</summary>
internal sealed class WireSerializer(ExtendedActorSystem system) : SerializerWithStringManifest(system)
{
    public const int MostBytes = 16 << 20;

    private static readonly Dictionary<string, Type> Kinds = new()
    {
        ["hello"] = typeof(Hello),
        ["refused"] = typeof(Refused),
        ["welcome"] = typeof(Welcome),
        ["pull"] = typeof(Pull),
        ["lent"] = typeof(Lent),
        ["stranger"] = typeof(Stranger),
        ["dismissed"] = typeof(Dismissed),
        ["failed"] = typeof(Failed),
    };

    /// <summary>"PMSW" in ASCII.</summary>
    public override int Identifier => 0x504D5357;

    public static byte[] Pack(object message)
    {
        using var bytes = new MemoryStream();
        using (var packer = new DeflateStream(bytes, CompressionLevel.Fastest))
            JsonSerializer.Serialize(packer, message, Json.Options);
        return bytes.ToArray();
    }

    public override string Manifest(object o) => Kinds.Single(kind => kind.Value == o.GetType()).Key;

    public override byte[] ToBinary(object obj) => Pack(obj);

    public override object FromBinary(byte[] bytes, string manifest)
    {
        try
        {
            using var json = new DeflateStream(new MemoryStream(bytes), CompressionMode.Decompress);
            return JsonSerializer.Deserialize(json, Kinds[manifest], Json.Options) ?? throw new JsonException();
        }
        catch (Exception error) when (error is JsonException or InvalidDataException or KeyNotFoundException)
        {
            // On this exception Akka drops the message and keeps the connection.
            throw new SerializationException($"A '{manifest}' message cannot be read.", error);
        }
    }
}

/// <summary>Takes the place of each of Akka's serializers that would build a type which the data names.</summary>
internal sealed class NoSerializer(ExtendedActorSystem system) : SerializerWithStringManifest(system)
{
    /// <summary>Akka passes on the settings of the serializer whose place this takes.</summary>
    public NoSerializer(ExtendedActorSystem system, Akka.Configuration.Config _) : this(system)
    {
    }

    /// <summary>"PMSX" in ASCII.</summary>
    public override int Identifier => 0x504D5358;

    public override string Manifest(object o) => "";

    public override byte[] ToBinary(object obj) => throw new SerializationException($"{obj.GetType()} has no serializer.");

    public override object FromBinary(byte[] bytes, string manifest) => throw new SerializationException("The message has no serializer.");
}
