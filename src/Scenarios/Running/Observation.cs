namespace PmsActors.Scenarios;

/// <param name="Now">Null when it is no longer installed for anyone.</param>
internal sealed record PackageChange(string Name, PackageOutcome? Now);

/// <summary>What one part of a run added to the story. Two schedules have the same outcome when their observations are equal.</summary>
internal sealed record Observation(
    Seq<StepOutcome> Steps,
    Seq<(BroadcastAction Action, PackageName Package, UserId User, bool Replacing)> Broadcasts,
    Seq<PackageChange> Packages,
    Seq<string> Crashes,
    Seq<Violation> Violations)
{
    /// <summary>What follows a setup that failed.</summary>
    public static readonly Observation Nothing = new([], [], [], [], []);

    public static Observation Of(Evidence run, IEnumerable<string> clients, Seq<Violation> violations) => new(
        clients.SelectMany(client => run.StepsOf(client).Select(step => Describe(step, run.Now.Transcript.Clients[client]!))).ToSeq(),
        run.Now.Activity.Broadcasts.From(run.Before.Activity.Broadcasts.Count)
            .Select(intent => (intent.Broadcast.Action, intent.Broadcast.Package, intent.User, intent.Broadcast.Replacing)),
        ChangesIn(run),
        run.Now.Transcript.Crashes[run.Before.Transcript.Crashes.Count..].Select(crash => crash.Exception),
        violations);

    public static Seq<PackageChange> ChangesIn(Evidence run)
    {
        Seq<PackageChange> changes = [];
        var (before, now) = (run.Before.Registry, run.Now.Registry);
        foreach (var name in before.Users == now.Users ? run.ChangedPackages : run.ChangedPackages.Union(now.Settings.Keys).Order(StringComparer.Ordinal).ToSeq())
            if (Describe(now.Settings[name], now) is var package && package != Describe(before.Settings[name], before))
                changes = changes.Add(new(name, package));
        return changes;
    }

    public static PackageOutcome? Describe(PackageSetting? setting, RegistryState registry) =>
        setting?.Active is { } package && setting.InstalledAmong(registry.UserIds) is { IsEmpty: false } users
            ? new(package.Version, users.Select(user => user.Value).Order().ToSeq(), package.Splits)
            : null;

    public static StepOutcome Describe(StepResult step, ClientLog log) => new(
        step.Ticket.Client, step.Step.Text, step.Stdout, step.Stderr, step.Exit, step.State,
        log.Late.Where(late => late.Cause == step.Ticket).Select(late => late.Verdict.ToString()));
}
