using System.CommandLine;
using PmsActors.Actors;
using PmsActors.Scenarios.Hocon;

namespace PmsActors.Host.Serve;

/// <summary>The same visit as adb's, from this terminal and on virtual time: the clock moves only while a step waits for it.</summary>
internal sealed class ShellVerb()
    : VisitVerb("shell", "A prompt for typing steps. 'help' lists them, and 'exit' ends it.", "shell uninstall-during-install")
{
    protected override IEnumerable<Symbol> Symbols => [ScenarioName, Seed, Android, Json, Journal];

    protected override async Task<ExitCode> Run(Request request)
    {
        var scenario = Premises(request);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(request.Stop);
        using var termination = OnTermination(stop);
        await using var journal = await VisitJournal.Open(request.Value(Journal)!, scenario, "shell", request.Value(Seed));
        using var visit = new Visit(scenario, journal.Add);
        visit.Accept(new VisitBegins(request.Value(Seed), FollowsLog: false), visit.Now);
        await journal.Commit();

        var terminal = request.Value(Json) ? new Terminal(TextWriter.Null, request.Terminal.Error) : request.Terminal;
        await new Prompt(visit, journal, terminal, scenario.Device).Converse(Console.In, showsPrompt: !Console.IsInputRedirected, stop.Token);
        await Conclude(request, visit, journal, scenario.Device, request.Terminal.Complain);
        return ExitCode.AsExpected;
    }
}

/// <summary>Reads steps, and runs each until the device is at rest.</summary>
internal sealed class Prompt(Visit visit, VisitJournal journal, Terminal terminal, DeviceSpec device) : IListener
{
    private readonly List<Printed> printed = [];
    private ShellMemory? shell = new(0, []);
    private Ending? ending;

    public async Task Converse(TextReader input, bool showsPrompt, CancellationToken stop)
    {
        for (var text = ""; shell is not null && !stop.IsCancellationRequested;)
        {
            if (showsPrompt)
                terminal.Error.Write(text is "" ? "pms> " : "> ");
            var reading = Task.Run(input.ReadLine, CancellationToken.None);
            await Task.WhenAny(reading.WaitAsync(stop));
            if (stop.IsCancellationRequested || await reading is var line && line is null && text is "")
                return;
            text += line;
            if (line is not null && text.Length <= ServeLimits.LineBytes && ShellParser.IsUnfinished(text))
            {
                text += '\n';
                continue;
            }

            await Run(text, stop);
            text = "";
        }
    }

    public void Print(FileNode part, bool isError) => printed.Add(new(part, isError));

    public void End(Ending end) => ending = end;

    private async Task Run(string text, CancellationToken stop)
    {
        if (text.Trim() is "" or "help" || text.Length > ServeLimits.LineBytes)
        {
            if (text.Trim() is "help")
                terminal.WriteLine(Help());
            else if (text.Length > ServeLimits.LineBytes)
                terminal.Complain($"The step is longer than {ServeLimits.LineBytes} bytes.");
            return;
        }

        ending = null;
        visit.Accept(new TypedLine(text, Shell: shell), visit.Now, this);
        while (!stop.IsCancellationRequested && visit.Step(ending is null || !visit.IsAtRest ? TimeSpan.MaxValue : visit.Now))
            if (journal.IsDue)
                await Show();
        await Show();
        if (ending is null && !stop.IsCancellationRequested)
            terminal.Complain("(never answers)");
        else if (ending is { Exit: 127 }
            && StepReader.ParseAsTyped(text).Commands.Select(command => command.Literals).LastOrDefault() is [var program, ..]
            && Spelling.Hint(program, Programs.Names) is not "" and var hint)
            terminal.Complain(hint.Trim());
        shell = ending is { Exit: not null } ? ending.Shell : shell;
    }

    private async Task Show()
    {
        await journal.Commit();
        foreach (var (part, isError) in printed)
            (isError ? terminal.Error : terminal.Out).Write(Terminal.Harmless(part.Content as string ?? ""));
        printed.Clear();
    }

    private string Help() => string.Join('\n', [
        $"Programs: {string.Join(' ', Programs.Names.Order(StringComparer.Ordinal))}",
        $"APKs: {(device.Apks.IsEmpty ? "none; name a scenario that has some" : string.Join(' ', device.Apks.Select(apk => apk.Name)))}",
        .. SimSteps.Usages,
    ]);
}
