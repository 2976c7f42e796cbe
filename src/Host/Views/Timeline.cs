using System.Text.Json;
using PmsActors.Actors;

namespace PmsActors.Host;

/// <summary>Puts deliveries into words. It reads only what a journal stores, so it can show a run of any release.</summary>
internal static class Timeline
{
    /// <summary>The fields that say most about a message, in the order to look for them.</summary>
    private static readonly string[] Telling = ["step", "result", "verdict", "broadcast", "exception", "phase", "package", "code", "path", "install", "source", "session", "cause"];

    /// <summary>Android's own messages, from where the clients begin. A scenario without clients begins with its setup.</summary>
    public static IEnumerable<Delivery> Story(IReadOnlyList<Delivery> deliveries)
    {
        var commands = deliveries.Where(delivery => delivery.Message == "Resume").ToList();
        var first = commands.Find(delivery => delivery.Receiver is not ($"client {Script.Setup}" or $"client {Script.Finally}")) ?? commands.FirstOrDefault();
        return deliveries.Where(delivery => delivery.Step >= first?.Step && !delivery.Detail && delivery.Message != "BOOT_PROGRESS");
    }

    public static string[] Row(Delivery delivery, bool verbose) =>
        [$"{delivery.Step}", delivery.Time == 0 ? "" : $"{delivery.Time / 1000.0:0.###}s", $"{Short(delivery.Sender)} > {Short(delivery.Receiver)}", Describe(delivery, verbose)];

    public static string Describe(Delivery delivery, bool verbose) =>
        $"{delivery.Message} {(verbose ? AllOf(delivery.Fields) : Gist(delivery.Fields))}".TrimEnd().Replace("\n", @"\n", StringComparison.Ordinal);

    private static string Short(string actor) => actor.StartsWith("client ", StringComparison.Ordinal) ? actor["client ".Length..] : actor;

    private static string Gist(JsonElement fields) => fields.ValueKind != JsonValueKind.Object
        ? fields.ToString()
        : Telling.Select(name => fields.TryGetProperty(name, out var value) ? Gist(value) : null).FirstOrDefault(gist => gist is not null) ?? "";

    private static string AllOf(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Object => string.Join(' ', value.EnumerateObject().Select(field =>
            field.Value.ValueKind == JsonValueKind.Object ? $"{field.Name}=({AllOf(field.Value)})" : $"{field.Name}={AllOf(field.Value)}")),
        JsonValueKind.Array => $"[{string.Join(", ", value.EnumerateArray().Select(AllOf))}]",
        JsonValueKind.String => value.GetString()!,
        _ => value.GetRawText(),
    };
}
