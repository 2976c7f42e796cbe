using System.Text.Json;
using PmsActors.Scenarios;
using PmsActors.Scenarios.Hocon;

namespace PmsActors.Testing;

/// <summary>A scenario, for use from C#. It is immutable: each method that adds to it returns another.</summary>
public sealed class Race
{
    private readonly Scenario scenario;
    private readonly Seq<(string Name, Func<Ending, string?> Check)> invariants;

    private Race(Scenario scenario, Seq<(string, Func<Ending, string?>)> invariants = default) =>
        (this.scenario, this.invariants) = (scenario, invariants);

    /// <summary>Reads a scenario file, or a built-in scenario by name.</summary>
    /// <param name="android">The Android version to use in place of the scenario's.</param>
    /// <exception cref="ScenarioException">The scenario has a mistake.</exception>
    public static Race Load(string scenario, string? android = null) => Checked(() => new Race(ScenarioReader.Load(scenario, android)));

    /// <summary>Reads a scenario from its text. An empty text is a plain device to build on.</summary>
    /// <exception cref="ScenarioException">The scenario has a mistake.</exception>
    public static Race Parse(string text) => Checked(() => new Race(ScenarioReader.FromText(text)));

    /// <summary>Adds a declared APK, which steps can then name.</summary>
    public Race WithApk(string name, string package, int version) => Declaring(name, $"package = {Quoted(package)}, version = {version}");

    /// <summary>Adds a real APK, which steps can then name.</summary>
    public Race WithApkFile(string name, string path) => Declaring(name, $"file = {Quoted(path)}");

    /// <summary>Adds steps that run before the race.</summary>
    public Race WithSetup(params string[] steps) => With(scenario with { Setup = [.. scenario.Setup, .. Read(steps)] });

    /// <summary>Adds a client, which runs its steps at the same time as the others.</summary>
    public Race WithClient(string name, params string[] steps) =>
        ScenarioReader.IsClientName(name) && !scenario.Clients.Any(client => client.Name == name)
        ? With(scenario with { Clients = scenario.Clients.Add(new(name, Read(steps))) })
        : throw new ScenarioException($"{Excerpt.Quoted(name)} is taken, or cannot name a client.");

    /// <summary>Adds steps that run after the race.</summary>
    public Race WithFinally(params string[] steps) => With(scenario with { Finally = [.. scenario.Finally, .. Read(steps)] });

    /// <summary>Adds an invariant of your own, which is asked about each ending.</summary>
    /// <param name="check">Returns what is wrong, or null when the invariant holds.</param>
    public Race WithInvariant(string name, Func<Ending, string?> check) => new(scenario, invariants.Add((name, check)));

    /// <summary>Runs the one schedule that the seed picks, as <c>pms run</c> does.</summary>
    public Playback Run(long seed = 1) => Play(trial => new Pct(Dice.For(seed, 0), trial.MeasureLength()));

    /// <summary>Runs the schedule of an ending again.</summary>
    /// <param name="schedule">An <see cref="Ending.Schedule"/>. After a change to the scenario it is followed as far as it applies.</param>
    public Playback Replay(string schedule)
    {
        var turns = Checked(() => ScheduleText.Read(schedule));
        return Play(_ => turns.Follow());
    }

    /// <summary>Searches every schedule, as <c>pms explore</c> does.</summary>
    /// <param name="limit">The time after which to settle for what has been found. Null for the tool's default.</param>
    public Survey Explore(TimeSpan? limit = null, CancellationToken cancellation = default) => Checked(() =>
    {
        using var explorer = new Explorer(Plan.Of(scenario));
        var result = explorer.Explore(SearchStrategy.Exhaustive, new(For: limit, Workers: Environment.ProcessorCount) { Stop = cancellation });
        return new Survey(
            result.Search == Coverage.Exhaustive, result.Schedules, [.. result.Outcomes.Select(found => Judge(found.Outcome, found.Schedule))]);
    });

    private Playback Play(Func<Trial, IStrategy> strategy) => Checked(() =>
    {
        using var runner = new Runner(scenario.Device.Android);
        Scribe? scribe = null;
        var run = Recorder.Record(runner, Plan.Of(scenario), trial => scribe = new(strategy(trial)));
        var timeline = run.Deliveries.Where(each => !each.Detail)
            .Select(each => $"{each.Sender} > {each.Receiver}: {each.Message} {each.Fields.GetRawText()}");
        return new Playback(Judge(run.Outcome, scribe!.Schedule), run.Fingerprint, [.. timeline]);
    });

    private Ending Judge(Outcome outcome, Schedule schedule)
    {
        var ending = new Ending(outcome, schedule, scenario);
        var own = invariants.Select(invariant => invariant.Check(ending) is { } wrong ? new Violation(invariant.Name, invariant.Name, wrong) : null);
        return new(outcome with { Violations = [.. outcome.Violations, .. own.OfType<Violation>()] }, schedule, scenario);
    }

    private Race Declaring(string name, string keys) => Checked(() =>
    {
        var apk = ScenarioReader.FromText($"apks.{Quoted(name)} {{ {keys} }}").Device.Apks[0];
        return With(scenario with { Device = scenario.Device with { Apks = scenario.Device.Apks.Where(other => other.Name != name).Add(apk) } });
    });

    private Seq<ScenarioStep> Read(string[] steps) => Checked(() =>
    {
        var reader = new StepReader(scenario.Device);
        return steps.Select(step => new ScenarioStep(reader.Read(step).Text)).ToSeq();
    });

    private Race With(Scenario changed) => new(changed, invariants);

    private static string Quoted(string text) => JsonSerializer.Serialize(text, Json.Options);

    private static T Checked<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception mistake) when (mistake is BadInputException or StepException or EndlessScheduleException)
        {
            throw new ScenarioException(mistake.Message);
        }
    }
}

/// <summary>A mistake in a scenario. The message names the place and the cause.</summary>
public sealed class ScenarioException : Exception
{
    internal ScenarioException(string message) : base(message)
    {
    }
}
