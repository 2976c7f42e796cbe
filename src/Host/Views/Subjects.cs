using System.Text.Json;
using System.Text.RegularExpressions;

namespace PmsActors.Host;

/// <summary>
/// Works out which packages each delivery is about, from the deliveries before it. POST_INSTALL names no package, but it
/// names the step that caused it, and that step's command named an APK.
/// </summary>
internal sealed partial class Subjects
{
    /// <summary>The words that stand for packages: their own names, tickets, session ids and stages.</summary>
    private readonly Dictionary<string, Seq<string>> meanings = [];
    private readonly Dictionary<string, string> apks = [];

    /// <summary>Per client, what its open command is about.</summary>
    private readonly Dictionary<string, Seq<string>> commands = [];

    /// <summary>Per actor, what its latest message was about, and so its reply.</summary>
    private readonly Dictionary<string, Seq<string>> requests = [];

    /// <param name="packages">Names to look out for, beside those of the scenario's APKs.</param>
    public Subjects(Scenario scenario, params IEnumerable<string> packages)
    {
        foreach (var apk in scenario.Device.Apks)
            if (apk.File.Manifest?.Package.Value is { } package)
                apks[apk.Name] = apks[$"{apk.Name}.apk"] = package;
        foreach (var package in apks.Values.Concat(packages))
            meanings[package] = [package];
    }

    /// <summary>Give it every delivery, in order.</summary>
    public Seq<string> Of(Delivery delivery)
    {
        if (delivery.Field("package") is { } named && named.Split(' ')[0] is not "" and var package)
            meanings.TryAdd(package, [package]);
        Seq<string> about = [.. MentionedIn(delivery.Fields)];
        if (delivery.IsReply)
            return [.. about.Union(requests.GetValueOrDefault(delivery.Receiver))];

        if (delivery.Message == "COMMAND" && (delivery.Field("ticket"), delivery.Field("step")) is ({ } ticket, { } command))
            meanings[ticket] = commands[delivery.Sender] = [.. about.Union(command.Split(' ', '/').Select(apks.GetValueOrDefault).OfType<string>())];
        about = [.. about.Union(commands.GetValueOrDefault(delivery.Sender))];
        if (!about.IsEmpty && delivery.Field("session") is { } session)
            meanings[session] = meanings[$"vmdl{session}.tmp"] = about;
        return requests[delivery.Sender] = about;
    }

    [GeneratedRegex(@"[\w.#]+")]
    private static partial Regex Word { get; }

    private IEnumerable<string> MentionedIn(JsonElement value) => (value.ValueKind switch
    {
        JsonValueKind.Object => value.EnumerateObject().SelectMany(field => MentionedIn(field.Value)),
        JsonValueKind.Array => value.EnumerateArray().SelectMany(MentionedIn),
        JsonValueKind.String => Word.Matches(value.GetString()!).SelectMany(word => meanings.GetValueOrDefault(word.Value)),
        _ => [],
    }).Distinct();
}
