namespace PmsActors.Scenarios;

/// <summary>Some clients on one stage, ready to be run under any number of strategies.</summary>
internal sealed class Trial(Runner runner, Stage stage, Seq<Script> clients)
{
    private readonly Serializable serializable = new(runner, stage, clients);

    public Trial(Runner runner, Stage stage) : this(runner, stage, stage.Plan.Clients)
    {
    }

    public Runner Runner => runner;

    /// <summary>The choices that every schedule begins with, when the search starts in mid-run.</summary>
    public Opening? Opening { get; init; }

    /// <summary>Null when the strategy gave up on the schedule.</summary>
    public Observation? Run(IStrategy strategy, IStrategy? afterwards = null) =>
        stage.Failure is not null ? Observation.Nothing
            : runner.Run(stage, clients, Opening?.Then(strategy, runner.Runtime) ?? strategy, afterwards) is { } seen ? Judge(seen.Whole, seen.Race)
            : null;

    /// <summary>A quicker run, for a caller that does not ask whether it is serializable.</summary>
    public Observation? Glance(IStrategy strategy) => stage.Failure is not null ? Observation.Nothing : runner.Run(stage, clients, strategy)?.Whole;

    /// <summary>Adds the one invariant that takes further runs to decide. Nobody watches those.</summary>
    public Observation Judge(Observation whole, Observation race)
    {
        (var watcher, runner.Runtime.Watcher) = (runner.Runtime.Watcher, null);
        var violation = serializable.Check(race.Steps, race.Packages);
        runner.Runtime.Watcher = watcher;
        return violation is null ? whole : whole with { Violations = whole.Violations.Add(violation) };
    }

    /// <summary>The whole outcome: setup, what a schedule added, and the scenario's expectations of both.</summary>
    public Outcome OutcomeOf(Observation seen)
    {
        var (scenario, registry) = (stage.Plan.Scenario, stage.State.Registry);
        var packages = new SortedDictionary<string, PackageOutcome>(StringComparer.Ordinal);
        foreach (var (name, now) in registry.Settings.Entries.Select(entry => new PackageChange(entry.Key, Observation.Describe(entry.Value, registry))).Concat(seen.Packages))
        {
            if (now is null)
                packages.Remove(name);
            else
                packages[name] = now;
        }

        Seq<StepOutcome> steps = [.. stage.Setup.Steps, .. seen.Steps];
        var unmet = scenario.Clients.Prepend(new(Script.Setup, scenario.Setup)).Append(new(Script.Finally, scenario.Finally))
            .SelectMany(client => client.Steps.Zip(steps.Where(step => step.Client == client.Name), Expectations.Unmet).SelectMany(misses => misses));
        return new(
            steps,
            seen.Broadcasts.Select(sent => new BroadcastOutcome(Broadcast.NameOf(sent.Action), sent.Package.Value, sent.User.Value, sent.Replacing)),
            packages,
            [.. stage.Setup.Crashes, .. seen.Crashes],
            stage.Setup.Violations.Union(seen.Violations).ToSeq(),
            (stage.Failure is { } failure ? unmet.Append(failure) : unmet).ToSeq(),
            serializable.Refusal is { } refusal ? [refusal] : []);
    }

    /// <summary>About how many choices a schedule has, which PCT needs to place its changes of priority.</summary>
    public int MeasureLength()
    {
        var scribe = new Scribe(OldestFirst.Instance);
        Run(scribe);
        return scribe.Steps;
    }
}
