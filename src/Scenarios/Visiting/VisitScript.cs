using System.Text.RegularExpressions;

namespace PmsActors.Scenarios;

/// <param name="LeftOut">The commands that a scenario cannot hold, each with the reason.</param>
internal sealed record SavedVisit(Scenario Scenario, Seq<string> LeftOut);

/// <summary>
/// Turns a visit into a scenario. The commands from the first overlap to the last become the clients, those before them
/// setup, and those after them <c>finally</c>. A visit without an overlap becomes one client.
/// </summary>
internal sealed partial class VisitScript
{
    private const int MostClients = 64;

    private readonly List<Heard> heard = [];
    private readonly List<NamedApk> apks;
    private readonly List<string> leftOut = [];

    /// <summary>The steps of setup, of each client and of finally.</summary>
    private readonly OrderedDictionary<string, List<ScenarioStep>> parts = new() { [Script.Setup] = [], [Script.Finally] = [] };

    /// <summary>Who made each file and session. A command that names one must stay behind that client's earlier steps.</summary>
    private readonly Dictionary<string, string> makers = [];

    /// <summary>For each session of the visit, the step that creates it in the scenario.</summary>
    private readonly OrderedDictionary<string, Ticket> sessions = [];

    private VisitScript(Scenario premises)
    {
        apks = [.. premises.Device.Apks];
        parts[Script.Setup].AddRange(premises.Setup);
    }

    public static SavedVisit Of(Scenario premises, IReadOnlyList<Delivery> recorded)
    {
        var script = new VisitScript(premises);
        using (var visit = new Visit(premises, record: null))
            VisitReplay.Feed(visit, recorded, line => script.Hear(line, visit));
        script.Arrange(premises.Device);
        var clients = script.parts.Where(part => part.Key is not (Script.Setup or Script.Finally))
            .Select(part => new ScenarioClient(part.Key, part.Value.ToSeq()));
        var scenario = new Scenario
        {
            Name = premises.Name,
            Title = "A visit, saved",
            Device = premises.Device with { Apks = script.apks.ToSeq() },
            Setup = script.parts[Script.Setup].ToSeq(),
            Clients = clients.ToSeq(),
            Finally = script.parts[Script.Finally].ToSeq(),
        };
        return new(scenario, script.leftOut.ToSeq());
    }

    private Heard Hear(TypedLine line, Visit visit)
    {
        heard.Add(new(line, visit));
        return heard[^1];
    }

    private void Arrange(DeviceSpec device)
    {
        var commands = heard.Where(command => IsKept(command, device)).ToList();
        var (busyUntil, clients) = (new List<int>(), new List<int>());
        var (first, last, groupStart) = (-1, commands.Count - 1, 0);
        foreach (var (index, command) in commands.Index())
        {
            if (busyUntil.TrueForAll(end => end <= command.Began))
                groupStart = index;
            else
                (first, last) = (first < 0 ? groupStart : first, index);
            var client = busyUntil.FindIndex(end => end <= command.Began) is >= 0 and var unused ? unused : busyUntil.Count;
            if (client == busyUntil.Count)
                busyUntil.Add(0);
            busyUntil[client] = command.Ended;
            clients.Add(client);
        }

        foreach (var (index, command) in commands.Index())
            Add(command, index < first ? Script.Setup : index > last ? Script.Finally : MakerFor(command) ?? Visitors.NameOf(clients[index] % MostClients + 1));
    }

    private bool IsKept(Heard command, DeviceSpec device)
    {
        string? reason;
        try
        {
            var step = new StepReader(device).Read(command.Line);
            reason = OnlyReadsLog(step.Line.Commands.SelectMany(simple => simple.Literals).ToSeq()) ? "It only reads the log."
                : step.Line.Pipelines.Any(pipeline => pipeline.Compound is WhileLoop) && command.Ending is not { WasHungUp: false }
                    ? "It was still looping when its client left."
                : null;
        }
        catch (StepException mistake)
        {
            reason = mistake.Message;
        }

        if (reason is not null)
            leftOut.Add($"{command.Typed.Line}: {reason}");
        return reason is null;
    }

    private static bool OnlyReadsLog(Seq<string> words) => words.Contains("logcat") && !words.Any(Outage.Affects);

    private string? MakerFor(Heard command) => StepReader.ParseAsTyped(command.Line).Commands.SelectMany(simple => simple.Literals)
        .Select(makers.GetValueOrDefault).FirstOrDefault(maker => maker is not (null or Script.Setup));

    private void Add(Heard command, string part)
    {
        parts.TryAdd(part, []);
        var line = Number().Replace(
            command.Line,
            number => sessions.TryGetValue(number.Value, out var creator) ? NameOf(creator, part) : number.Value);
        var parsed = StepReader.ParseAsTyped(line);
        if (command.Typed.Input is { } input)
            line = WithInput(line, parsed, input);
        foreach (var redirect in parsed.Commands.SelectMany(simple => simple.Redirects).Where(redirect => redirect.Operator == ">" && redirect.Target.Literal != "/dev/null"))
            makers[redirect.Target.Literal] = part;
        if (command.Ending?.Session is { } session)
            (sessions[$"{session}"], makers[$"{session}"]) = (new(part, parts[part].Count), part);
        // Setup stops at a step that fails, unless something is expected of it.
        parts[part].Add(part == Script.Setup && (command.Complained || command.Ending?.Exit is not (0 or null)) ? new(line, Stdout: "*") : new(line));
    }

    /// <summary>The variable where it means that session, and else the id that the session will have.</summary>
    private string NameOf(Ticket creator, string part)
    {
        var latest = sessions.Values.Where(other => other.Client == part)
            .DefaultIfEmpty(sessions.Values.LastOrDefault(other => other.Client == Script.Setup)).Last();
        return latest == creator ? "$SESSION" : $"{SessionId.For(creator, 0)}";
    }

    private string WithInput(string line, ShellLine parsed, Upload input)
    {
        // A pipe feeds one pipeline, and standard input is there for them all.
        if (parsed.Pipelines.Count > 1)
            line = $"sh -c {ShellParser.Quote(line)}";
        if (input.Apk is { Manifest: not null, LateDefect: null } apk)
            return parsed.Pipelines is [{ Commands: [_] }] ? $"{line} < {NameOf(apk)}" : $"cat {NameOf(apk)} | {line}";
        if (input.Text is { } text)
            return $"echo -n {ShellParser.Quote(text)} | {line}";
        var junk = $"{Layout.Temp}/upload-of-{input.Size}-bytes";
        return $"sim write {junk} {input.Size}; cat {junk} | {line}";
    }

    private string NameOf(ApkFile apk)
    {
        if (apks.Find(known => known.File == apk) is { } same)
            return same.Name;
        var stem = apk.Manifest!.Package.Value.Split('.')[^1];
        apks.Add(new($"upload{apks.Count + 1}-{stem[..Math.Min(stem.Length, 40)]}-v{apk.Manifest.VersionCode}", apk));
        return apks[^1].Name;
    }

    [GeneratedRegex(@"(?<=\s)\d+(?=$|[\s;&|])")]
    private static partial Regex Number();

    /// <summary>One command of the visit, with the events at which it began and ended.</summary>
    private sealed class Heard(TypedLine typed, Visit visit) : IListener
    {
        public TypedLine Typed => typed;

        /// <summary>With the variables that it found at its prompt.</summary>
        public string Line { get; } = string.Concat((typed.Shell?.Variables ?? []).Select(variable => $"{variable.Key}={ShellParser.Quote(variable.Value)}; ")) + typed.Line;

        public int Began { get; } = visit.Events;

        public int Ended { get; private set; } = int.MaxValue;

        public Ending? Ending { get; private set; }

        public bool Complained { get; private set; }

        public void Print(FileNode part, bool isError) =>
            Complained |= isError || part.Content is string text && text.Split(' ', ':')[0] is "Failure" or "Error" or "Unknown";

        public void End(Ending ending) => (Ending, Ended) = (ending, visit.Events);
    }
}
