using System.Text.Json;

namespace PmsActors.Scenarios;

/// <summary>
/// Something that reaches a visited device from outside. A journal holds each as an event among the deliveries, and a
/// replay needs nothing else. The names and fields are a format.
/// </summary>
internal abstract record Incoming
{
    private const string Sender = "visitor";

    private static readonly Dictionary<string, Type> Kinds = new()
    {
        ["VISIT_BEGINS"] = typeof(VisitBegins),
        ["SHELL_LINE"] = typeof(TypedLine),
        ["FILE_QUERY"] = typeof(FileQuery),
        ["HANG_UP"] = typeof(HangUp),
        ["VISIT_ENDS"] = typeof(VisitEnds),
    };

    public static bool Is(Delivery delivery) => delivery.Sender == Sender;

    public static Incoming From(Delivery delivery)
    {
        try
        {
            return Kinds.TryGetValue(delivery.Message, out var kind) && delivery.Fields.Deserialize(kind, Json.Options) is Incoming incoming
                ? incoming
                : throw new JsonException($"It is of the unknown kind {delivery.Message}.");
        }
        catch (JsonException error)
        {
            throw new BadInputException($"Event {delivery.Step} of the visit cannot be read. {error.Message}");
        }
    }

    public Delivery ToEvent(int step, TimeSpan time) =>
        new(step, (long)time.TotalMilliseconds, Sender, "adbd", Kinds.First(kind => kind.Value == GetType()).Key, Detail: true,
            JsonSerializer.SerializeToElement(this, GetType(), Json.Options));
}

/// <param name="Seed">Decides between the messages that could arrive next.</param>
/// <param name="FollowsLog">Whether <c>logcat</c> waits for more lines.</param>
internal sealed record VisitBegins(long Seed, Seq<Stretch> Stretches = default, bool FollowsLog = true) : Incoming;

/// <summary>A command line to run as a client of its own.</summary>
/// <param name="Input">All of its standard input.</param>
/// <param name="Shell">What the lines before it at the same prompt have left.</param>
internal sealed record TypedLine(string Line, Upload? Input = null, ShellMemory? Shell = null) : Incoming;

/// <summary>A look at the disk by <c>sync</c>, which changes nothing.</summary>
internal sealed record FileQuery(string Request, string Path) : Incoming;

/// <param name="Command">The place of a <see cref="TypedLine"/> among those of the visit, from 1.</param>
internal sealed record HangUp(int Command) : Incoming;

internal sealed record VisitEnds : Incoming;

/// <summary>What the device can learn from the bytes that it was sent: a short text itself, and of anything else what an APK reader finds.</summary>
internal sealed record Upload(long Size, string? Text = null, ApkFile? Apk = null)
{
    public FileNode AsFile() => new(Size, Text ?? (object?)Apk);
}

internal sealed record ShellMemory(int Status, SortedDictionary<string, string> Variables)
{
    public static ShellMemory Of(ShellState shell) => new(shell.Status, new(shell.Variables.Entries.ToDictionary(), StringComparer.Ordinal));

    public ShellState Recall()
    {
        var shell = new ShellState { Status = Status };
        foreach (var (name, value) in Variables)
            shell.Set(name, value);
        return shell;
    }
}
