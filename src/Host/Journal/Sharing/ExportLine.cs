using System.Text.Json;

namespace PmsActors.Host.Journal.Sharing;

/// <summary>One line of an exported run: a record as the journal stores it, with its kind and what a file needs besides.</summary>
/// <param name="Record">A run's record, or null in the line that closes a run with no footer.</param>
/// <param name="Run">In the first line only: the run's id.</param>
/// <param name="Events">In the closing line only: how many deliveries came before, so that a lost line is noticed.</param>
internal sealed record ExportLine(object? Record, string? Run = null, int? Events = null)
{
    private const string IncompleteKind = "incomplete";

    /// <summary>Gives an <see cref="ExportLine"/>, a <see cref="NewerHeader"/> or an <see cref="Unreadable"/>.</summary>
    public static object Parse(ReadOnlySpan<byte> bytes) => JsonFields.Read(bytes, json => json.Text("kind") switch
    {
        IncompleteKind => new ExportLine(null, Events: json.Int32("events")),
        var kind => RunFormat.ReadFields(kind, json) switch
        {
            RunHeader header => new ExportLine(header, Run: IdIn(json)),
            RunEvent delivery => new ExportLine(delivery),
            RunFooter footer => new ExportLine(footer, Events: json.Int32("events")),
            var refusal => refusal,
        },
    });

    /// <summary>The line without its line break.</summary>
    public byte[] ToBytes()
    {
        var bytes = RunFormat.WriteObject(WriteFields);
        // An embedded value may be indented. In JSON a bare line break can only be white space.
        bytes.AsSpan().Replace((byte)'\n', (byte)' ');
        bytes.AsSpan().Replace((byte)'\r', (byte)' ');
        return bytes;
    }

    private static string IdIn(JsonFields json) => json.Text("run") is var id && RunId.IsValid(id) ? id : throw JsonFields.Malformed("run");

    private void WriteFields(Utf8JsonWriter json)
    {
        json.WriteString("kind", Record is null ? IncompleteKind : RunFormat.ManifestOf(Record));
        if (Run is not null)
            json.WriteString("run", Run);
        if (Events is { } events)
            json.WriteNumber("events", events);
        if (Record is not null)
            RunFormat.WriteFields(json, Record);
    }
}
