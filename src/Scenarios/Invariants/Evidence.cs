namespace PmsActors.Scenarios;

/// <summary>
/// One part of a run, as the device's state before and after it. An invariant reads the final state or the history that
/// one actor keeps, because only those are the same in all the schedules that a search treats as one.
/// </summary>
/// <param name="stuck">The actors, other than clients, that were still blocked at the end.</param>
internal sealed class Evidence(DeviceState before, DeviceState now, DeviceSpec device, Seq<string> stuck)
{
    public DeviceState Before => before;

    public DeviceState Now => now;

    public DeviceSpec Device => device;

    public Seq<string> Stuck => stuck;

    /// <summary>Found by comparing the two states, so that its cost does not grow with the packages that stayed as they were.</summary>
    public IReadOnlyList<string> ChangedPackages => field ??= now.Registry.Settings.ChangedSince(before.Registry.Settings);

    public IReadOnlyList<string> ActiveClients => field ??= now.Transcript.Clients.ChangedSince(before.Transcript.Clients);

    public Seq<CompletedBoot> Boots => now.Transcript.Boots[before.Transcript.Boots.Count..];

    public Seq<Process> Processes => [.. now.Activity.Ended.From(before.Activity.Ended.Count), .. now.Activity.Running];

    public Seq<StepResult> StepsOf(string client) =>
        now.Transcript.Clients[client]?.Results.From(before.Transcript.Clients[client]?.Results.Count ?? 0) ?? [];

    public StepResult? StepOf(Ticket ticket) =>
        now.Transcript.Clients[ticket.Client]?.Results.From(ticket.Step) is [var step, ..] && step.Ticket == ticket ? step : null;

    /// <summary>An app on a card that has been taken out still counts.</summary>
    public static bool IsInstalled(PackageSetting? setting, UserId user, RegistryState registry) =>
        setting is not null && setting[user].Installed && (setting.IsActive || (setting.Placement == Placement.SdCard && !registry.MediaMounted));
}
