using System.Text.Json;

namespace PmsActors.Host;

/// <summary>Puts deliveries into words. It reads only what a journal stores, so it can show a run of any release.</summary>
internal static class Timeline
{
    /// <summary>The fields that say most about a message, in the order to look for them.</summary>
    private static readonly string[] Telling =
    [
        "step", "result", "verdict", "broadcast", "exception", "phase", "package", "code", "path",
        "install", "source", "session", "kill", "line", "freezer", "value", "cause",
    ];

    public static string[] Row(Delivery delivery, bool verbose) =>
        [$"{delivery.Step}", delivery.Time == 0 ? "" : $"{delivery.Time / 1000.0:0.###}s", $"{Short(delivery.Sender)} > {Short(delivery.Receiver)}", Describe(delivery, verbose)];

    public static string Describe(Delivery delivery, bool verbose) =>
        $"{delivery.Message} {(verbose ? AllOf(delivery.Fields) : Gist(delivery.Fields))}".TrimEnd().Replace("\n", @"\n", StringComparison.Ordinal);

    /// <param name="delivery">Null where a run had ended.</param>
    public static string InFull(Delivery? delivery) =>
        delivery is null ? "(the run had ended)" : $"{delivery.Sender} > {delivery.Receiver}  {Describe(delivery, verbose: true)}";

    public static string Short(string actor) =>
        actor.StartsWith(DeliveryFacts.ClientPrefix, StringComparison.Ordinal) ? actor[DeliveryFacts.ClientPrefix.Length..] : actor;

    public static string Gist(JsonElement fields) => fields.ValueKind != JsonValueKind.Object
        ? fields.ToString()
        : Telling.Select(name => fields.TryGetProperty(name, out var value) ? Gist(value) : null).FirstOrDefault(gist => gist is not null) ?? "";

    public static string AllOf(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Object => string.Join(' ', value.EnumerateObject().Select(field =>
            field.Value.ValueKind == JsonValueKind.Object ? $"{field.Name}=({AllOf(field.Value)})" : $"{field.Name}={AllOf(field.Value)}")),
        JsonValueKind.Array => $"[{string.Join(", ", value.EnumerateArray().Select(AllOf))}]",
        JsonValueKind.String => value.GetString()!,
        _ => value.GetRawText(),
    };
}
