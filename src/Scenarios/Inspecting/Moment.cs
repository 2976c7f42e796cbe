namespace PmsActors.Scenarios;

/// <summary>The device just after one delivery.</summary>
/// <param name="Step">0 before the first delivery.</param>
/// <param name="Handling">The step that brought the message which the handler is in the middle of.</param>
/// <param name="Waiting">The steps that brought the messages in the handler's queue, oldest first.</param>
internal sealed record Moment(int Step, DeviceState Device, int? Handling, Seq<int> Waiting)
{
    /// <summary>Null when the package manager knows nothing of it.</summary>
    public PackageState? StateOf(string package)
    {
        var registry = Device.Registry;
        var frozen = registry.Freezing[package] is { Frozen: true };
        if (registry.Settings[package] is not { } setting)
            return frozen ? new(Version: null, CodePath: null, [], Active: false, Complete: false, frozen) : null;
        var users = setting.InstalledAmong(registry.UserIds).Select(user => user.Value);
        return new(setting.Version, setting.CodePath, users, setting.IsActive, setting.IsComplete, frozen);
    }
}

/// <param name="Version">Null when the package is frozen and has no record.</param>
/// <param name="Active">Whether it can be found and run.</param>
/// <param name="Complete">False between the two settings writes of an install.</param>
internal sealed record PackageState(int? Version, string? CodePath, Seq<int> Users, bool Active, bool Complete, bool Frozen)
{
    public static string Describe(PackageState? state) => state is null ? "absent" : string.Concat(
        state.Version is null
            ? "no record"
            : $"v{state.Version} at {state.CodePath}, for {(state.Users.IsEmpty ? "no user" : $"user {string.Join(", ", state.Users)}")}",
        state is { Version: not null, Active: false } ? ", not loaded" : "",
        state is { Version: not null, Complete: false } ? ", install unfinished" : "",
        state.Frozen ? ", frozen" : "");
}
