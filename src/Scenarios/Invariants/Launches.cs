namespace PmsActors.Scenarios;

internal sealed class FreezerHolds() : Invariant("freezer-holds")
{
    public override IEnumerable<Violation> Check(Evidence run) => run.Processes
        .Where(process => process.IsChanging)
        .Select(process => Broken("started-unfrozen", $"{process.Launch.Package} was started while an operation on it was under way, because it was not frozen at that moment."));
}

internal sealed class LaunchSurvives() : Invariant("launch-survives")
{
    public override IEnumerable<Violation> Check(Evidence run)
    {
        foreach (var (launch, _, version, _, kill) in run.Processes)
        {
            if (kill is null || !launch.After.Any(answered => answered.Client == kill.Cause.Client && answered.Step >= kill.Cause.Step))
                continue;
            if (run.StepOf(kill.Cause) is { } step && step.Stdout.Contains("Success", StringComparison.Ordinal))
                yield return Broken(
                    "late-kill",
                    $"{launch.Package} v{version} was started after '{step.Step}' had printed Success, and that command still killed it ({kill.Reason}).");
        }
    }
}
