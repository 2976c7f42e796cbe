using PmsActors.Scenarios.Hocon;

namespace PmsActors.Scenarios;

/// <summary>Makes each message of one name wait before it arrives.</summary>
/// <param name="Step">One of Android's message names, a command of installd, or <c>all</c>.</param>
internal sealed record Stretch(string Step, long Milliseconds)
{
    public const string All = "all";

    private static readonly TimeSpan Usual = TimeSpan.FromSeconds(5), Longest = TimeSpan.FromHours(1);

    private static readonly Seq<string> InstalldCommands =
        ["dexopt", "rmdex", "rmpackagedir", "freecache", "create_app_data", "clear_app_data", "destroy_app_data", "move_complete_app"];

    private static IReadOnlyList<string> Names =>
    [
        All,
        .. InstalldCommands,
        .. new[] { typeof(InitCopy), typeof(Adbd) }.SelectMany(type => type.Assembly.GetTypes())
        .Select(Narration.NameOf).OfType<string>().Distinct().Order(StringComparer.Ordinal),
    ];

    /// <summary>Reads <c>STEP</c> or <c>STEP=DURATION</c>.</summary>
    public static Stretch Parse(string text)
    {
        var halves = text.Split('=', 2);
        var step = Names.FirstOrDefault(name => Plain(name) == Plain(halves[0]))
            ?? throw new BadInputException(
                $"--slow knows no step {Excerpt.Quoted(halves[0])}.{Spelling.Hint(halves[0], Names)} The steps are {string.Join(", ", Names)}.");
        return (halves is [_, var duration] ? Quantities.Duration(duration) : Usual) is { TotalMilliseconds: >= 1 } delay && delay <= Longest
            ? new(step, (long)delay.TotalMilliseconds)
            : throw new BadInputException(
                $"--slow {step} takes a duration from 1ms to 1h, such as 500ms or 5s, and {Excerpt.Quoted(halves[1])} is none.");
    }

    /// <summary>Android's versions spell the same name in different ways.</summary>
    public static string Plain(string name) => name.Replace("_", "", StringComparison.Ordinal).ToUpperInvariant();
}

/// <summary>
/// Holds the stretched messages back. One waits at the head of its sender's outbox, as if that thread had been slow just
/// before it posted, so every order that results is one that a search would find too.
/// </summary>
internal sealed class Stretches(Seq<Stretch> stretches)
{
    private readonly Dictionary<string, long> delays = stretches.GroupBy(stretch => Stretch.Plain(stretch.Step))
        .ToDictionary(same => same.Key, same => same.Last().Milliseconds);
    private readonly Dictionary<Outbox, TimeSpan> held = [];

    public TimeSpan? NextRelease => held.Count == 0 ? null : held.Values.Min();

    /// <summary>The outboxes whose oldest message may arrive now. A message's wait starts when it is first seen here.</summary>
    public IReadOnlyList<Outbox> Free(IReadOnlyList<Outbox> ready, TimeSpan now) =>
        delays.Count == 0 ? ready : [.. ready.Where(outbox => DueOf(outbox, now) <= now)];

    public void Taken(Outbox outbox) => held.Remove(outbox);

    /// <summary>A restart has emptied the outboxes.</summary>
    public void Clear() => held.Clear();

    private TimeSpan DueOf(Outbox outbox, TimeSpan now)
    {
        if (held.TryGetValue(outbox, out var due))
            return due;
        var letter = outbox.Letters.Peek();
        return !letter.IsPrompt && DelayOf(letter) is > 0 and var delay ? held[outbox] = now + TimeSpan.FromMilliseconds(delay) : now;
    }

    private long DelayOf(Letter letter) => letter.Message switch
    {
        IInstalldCommand command when letter.Receiver.Looper is Installd => delays.GetValueOrDefault(Stretch.Plain(command.Line.Split(' ', '(')[0])),
        var message when Narration.NameOf(message.GetType()) is { } name =>
            delays.GetValueOrDefault(
                Stretch.Plain(name),
                message is OpenStep or CloseStep ? 0 : delays.GetValueOrDefault(Stretch.Plain(Stretch.All))),
        _ => 0,
    };
}
