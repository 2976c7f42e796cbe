namespace PmsActors.Host;

/// <summary>The device at one step of a run.</summary>
internal sealed class MomentView(Terminal terminal, StoredRun run, Moment moment, bool verbose)
{
    private IEnumerable<string> Packages =>
        Inspector.PackagesOf(run.Scenario).Union(verbose ? moment.Device.Registry.Settings.Keys.Order(StringComparer.Ordinal) : []);

    private IEnumerable<Actors.Process> Processes => moment.Device.Activity.Running;

    /// <summary>The scenario's code and data, or with --verbose everything.</summary>
    private IEnumerable<string> Files
    {
        get
        {
            var packages = Inspector.PackagesOf(run.Scenario);
            return FileChange.Between(null, moment.Device.Disk.Root).Select(file => file.Path)
                .Where(path => verbose || path.Contains("/vmdl", StringComparison.Ordinal) || packages.Any(package => path.Contains(package, StringComparison.Ordinal)));
        }
    }

    public void WriteJson() => terminal.WriteJson(new
    {
        run = run.Summary.Id,
        moment.Step,
        delivery = At(moment.Step),
        handler = new { handling = moment.Handling is { } step ? At(step) : null, waiting = moment.Waiting.Select(At) },
        packages = Packages.ToDictionary(name => name, moment.StateOf),
        processes = Processes.Select(process => new { process.Launch.Package, user = process.Launch.User.Value, process.Version }),
        files = Files,
    });

    public void Show()
    {
        terminal.WriteLine(RunView.Heading(run.Scenario), Tone.Strong);
        terminal.WriteLine($"after step {moment.Step} of {run.Deliveries.Count:N0}, run {run.Summary.Id}", Tone.Faint);
        terminal.WriteTable([Timeline.Row(At(moment.Step), verbose)], "  ");
        var waiting = moment.Waiting.Select(step => Queued("waiting", step));
        Section("The handler", "idle", moment.Handling is { } handling ? waiting.Prepend(Queued("handling", handling)) : waiting);
        Section("Packages", "none", Packages.Select(name => new[] { name, PackageState.Describe(moment.StateOf(name)) }));
        Section("Processes", "none", Processes.Select(process => new[] { process.Launch.Package.Value, $"v{process.Version}, user {process.Launch.User}" }));
        Section("Files", "none", Files.Select(path => new[] { Terminal.OneLine(path) }));
    }

    private Delivery At(int step) => run.Deliveries[step - 1];

    private string[] Queued(string state, int step) => [state, $"{step}", Timeline.Describe(At(step), verbose)];

    private void Section(string title, string whenEmpty, IEnumerable<string[]> rows)
    {
        terminal.WriteLine($"\n{title}", Tone.Strong);
        terminal.WriteTable(rows.DefaultIfEmpty([whenEmpty]), "  ");
    }
}
