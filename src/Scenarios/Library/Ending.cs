using PmsActors.Scenarios;

namespace PmsActors.Testing;

/// <summary>One way in which a race can end. It holds what an outcome holds in the tool's JSON.</summary>
public sealed class Ending
{
    private readonly Outcome outcome;

    internal Ending(Outcome outcome, Schedule schedule, Scenario scenario)
    {
        this.outcome = outcome;
        Schedule = ScheduleText.Write(schedule);
        IsAsExpected = !outcome.Fails(scenario);
        Steps = [.. outcome.Steps.Select(step => new StepReport(step))];
        Broadcasts = [.. outcome.Broadcasts.Select(broadcast => new BroadcastReport(broadcast))];
        Packages = outcome.Packages.ToDictionary(package => package.Key, package => new PackageReport(package.Value));
        Violations = [.. outcome.Violations.Select(violation => new ViolationReport(violation))];
    }

    /// <summary>Gives this ending again when passed to <see cref="Race.Replay"/>. It is text, so a test can keep it.</summary>
    public string Schedule { get; }

    /// <summary>Whether every expectation held, and no invariant broke that the scenario does not expect to.</summary>
    public bool IsAsExpected { get; }

    /// <summary>Grouped by client, with setup first and finally last.</summary>
    public IReadOnlyList<StepReport> Steps { get; }

    /// <summary>Those sent after setup, in order.</summary>
    public IReadOnlyList<BroadcastReport> Broadcasts { get; }

    /// <summary>Those installed for at least one user, by name.</summary>
    public IReadOnlyDictionary<string, PackageReport> Packages { get; }

    /// <summary>The exceptions that killed system_server.</summary>
    public IReadOnlyList<string> Crashes => outcome.Crashes;

    /// <summary>The invariants that broke, your own among them.</summary>
    public IReadOnlyList<ViolationReport> Violations { get; }

    /// <summary>The outcome as the tool's JSON.</summary>
    public override string ToString() => Json.ToElement(outcome).GetRawText();
}

/// <summary>What one step printed.</summary>
public sealed class StepReport
{
    private readonly StepOutcome step;

    internal StepReport(StepOutcome step) => this.step = step;

    public string Client => step.Client;

    public string Command => step.Command;

    public string Stdout => step.Stdout;

    public string Stderr => step.Stderr;

    /// <summary>Null when the step was interrupted, or hung.</summary>
    public int? Exit => step.Exit;

    /// <summary>Whether it still waited when nothing more could happen.</summary>
    public bool Hung => step.State == StepState.Hung;
}

/// <summary>A broadcast that the activity manager accepted.</summary>
public sealed class BroadcastReport
{
    private readonly BroadcastOutcome broadcast;

    internal BroadcastReport(BroadcastOutcome broadcast) => this.broadcast = broadcast;

    /// <summary>Such as PACKAGE_ADDED.</summary>
    public string Action => broadcast.Action;

    public string Package => broadcast.Package;

    public int User => broadcast.User;

    public bool Replacing => broadcast.Replacing;
}

/// <summary>An installed package.</summary>
public sealed class PackageReport
{
    private readonly PackageOutcome package;

    internal PackageReport(PackageOutcome package) => this.package = package;

    public int Version => package.Version;

    public IReadOnlyList<int> Users => package.Users;

    /// <summary>Without the base.</summary>
    public IReadOnlyList<string> Splits => package.Splits;
}

/// <summary>An invariant that broke, and how.</summary>
public sealed class ViolationReport
{
    private readonly Violation violation;

    internal ViolationReport(Violation violation) => this.violation = violation;

    public string Invariant => violation.Invariant;

    public string Message => violation.Message;
}
