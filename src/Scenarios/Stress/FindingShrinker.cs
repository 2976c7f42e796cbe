namespace PmsActors.Scenarios;

internal sealed record Shrunk(Scenario Scenario, Schedule Schedule, Violation Violation, Outcome Outcome);

/// <summary>Cuts a finding to the fewest commands and faults, and then the fewest switches between actors, that break the same invariant in the same way.</summary>
internal sealed class FindingShrinker(Runner runner, string invariant, string cause, CancellationToken stop)
{
    /// <summary>The schedules to try on a smaller scenario when the known one does not carry over to it.</summary>
    private const int FreshSchedules = 100;
    private const int ScheduleAttempts = 300;

    private static readonly Seq<string> Options = [" -g", " -d", " -k", " --dont-kill"];

    public Shrunk Shrink(Scenario scenario, Schedule schedule)
    {
        for (var shrank = true; shrank && !stop.IsCancellationRequested;)
        {
            var (smaller, found) = Smaller(scenario).Select(candidate => (candidate, Find(candidate, schedule)))
                .FirstOrDefault(attempt => attempt.Item2 is not null);
            shrank = found is not null;
            (scenario, schedule) = shrank ? (smaller, found!) : (scenario, schedule);
        }

        scenario = WithoutUnusedApks(scenario);
        var trial = new Trial(runner, runner.SetUp(Plan.Of(scenario)));
        schedule = ScheduleShrinker.Shrink(schedule, strategy => Shows(trial, strategy), stop.IsCancellationRequested ? 0 : ScheduleAttempts);
        var outcome = trial.OutcomeOf(trial.Run(schedule.Follow())!);
        var violation = outcome.Violations.Find(IsWanted) ?? throw new SimulatorDefectException($"A finding of {invariant} did not repeat.");
        var named = scenario with
        {
            Name = $"{invariant}-{cause}",
            Title = violation.Message,
            ExpectedViolations = outcome.Violations.Select(broken => broken.Invariant).Distinct().ToSeq(),
        };
        return new(named, schedule, violation, outcome);
    }

    private Schedule? Find(Scenario scenario, Schedule known)
    {
        Plan plan;
        try
        {
            plan = Plan.Of(scenario);
        }
        catch (StepException)
        {
            // A step needs the part of the device that was taken away.
            return null;
        }

        var trial = new Trial(runner, runner.SetUp(plan));
        var carried = new Scribe(known.Follow());
        if (Shows(trial, carried))
            return carried.Schedule;

        // Most smaller scenarios have few schedules, and a search of them all settles the matter sooner than sampling.
        var search = new Dpor();
        for (var tried = 0; tried < FreshSchedules; tried++)
        {
            if (!search.MoveNext())
                return null;
            if (Shows(trial, search))
                return search.Schedule;
        }

        var sampled = Enumerable.Range(0, FreshSchedules).Select(seed => new Scribe(Campaign.PctFor(new(seed), plan.Clients)));
        return sampled.FirstOrDefault(scribe => Shows(trial, scribe))?.Schedule;
    }

    private bool Shows(Trial trial, IStrategy strategy) =>
        (invariant == Serializable.Name ? trial.Run(strategy) : trial.Glance(strategy))?.Violations.Any(IsWanted) ?? false;

    private bool IsWanted(Violation violation) => violation.Invariant == invariant && violation.Cause == cause;

    /// <summary>The scenario with one client, step, option or peculiarity of the device less.</summary>
    private static IEnumerable<Scenario> Smaller(Scenario scenario)
    {
        foreach (var client in scenario.Clients)
            yield return scenario with { Clients = scenario.Clients.Without(client) };
        foreach (var client in scenario.Clients)
            foreach (var steps in Simpler(client.Steps).Where(steps => !steps.IsEmpty))
                yield return scenario with { Clients = scenario.Clients.Select(other => other == client ? client with { Steps = steps } : other) };
        foreach (var steps in Simpler(scenario.Setup))
            yield return scenario with { Setup = steps };

        var (device, plain) = (scenario.Device, new DeviceSpec());
        DeviceSpec[] devices =
            [device with { Users = plain.Users }, device with { Verifier = plain.Verifier }, device with { SdCard = false }, device with { Volumes = [] }, device with { SystemApps = [] }];
        foreach (var simpler in devices.Where(other => other != device))
            yield return scenario with { Device = simpler };
    }

    private static IEnumerable<Seq<ScenarioStep>> Simpler(Seq<ScenarioStep> steps)
    {
        for (var index = 0; index < steps.Count; index++)
            yield return [.. steps[..index], .. steps[(index + 1)..]];
        for (var index = 0; index < steps.Count; index++)
            foreach (var option in Options.Where(option => steps[index].Run.Contains($"{option} ", StringComparison.Ordinal)))
                yield return [.. steps[..index], steps[index] with { Run = steps[index].Run.Replace($"{option} ", " ", StringComparison.Ordinal) }, .. steps[(index + 1)..]];
    }

    private static Scenario WithoutUnusedApks(Scenario scenario)
    {
        var text = string.Join(
            ' ',
            scenario.Clients.SelectMany(client => client.Steps).Concat(scenario.Setup).Select(step => step.Run).Concat(scenario.Device.SystemApps.Select(app => app.Name)));
        return scenario with { Device = scenario.Device with { Apks = scenario.Device.Apks.Where(apk => text.Contains(apk.Name, StringComparison.Ordinal)) } };
    }
}
