namespace PmsActors.Scenarios;

/// <summary>
/// Judges a visit a chapter at a time, and then lets the actors forget that chapter, so that a visit of any length needs
/// the same memory. The outcome holds the latest steps and broadcasts, and one violation of each kind.
/// </summary>
internal sealed class Chronicle(ControlledRuntime runtime, Conductor conductor, Stage stage)
{
    /// <summary>A chapter ends at the first rest after this many commands, and without a rest after twice as many.</summary>
    public const int ChapterCommands = 250;

    public const int MostKept = 1000;

    /// <summary>These read only what has happened. The others also need the device at rest before and after.</summary>
    private static readonly Seq<Invariant> OfHistory = [new NoCrash(), new AnsweredOnce(), new FreezerHolds(), new LaunchSurvives()];

    private Observation seen = stage.Setup with { Broadcasts = [] };
    private DeviceState before = stage.State;
    private bool beganAtRest = true, wasAlwaysAtRest = true;
    private int firstCommand;
    private HashSet<Member> finished = [];

    public void EndChapterIfDue(Visitors visitors)
    {
        var commands = visitors.Count - firstCommand;
        if (commands < ChapterCommands)
            return;
        var atRest = visitors.AreAtRest;
        if (!atRest && commands < 2 * ChapterCommands)
            return;
        seen = Judge(atRest, stuck: []);
        Forget();
        Retire(mayBeInUse: visitors.OldestInSystem <= firstCommand);
        (before, beganAtRest, firstCommand) = (conductor.Device.State, atRest, visitors.Count);
        wasAlwaysAtRest &= atRest;
    }

    /// <param name="isOver">Whether the device has run to its end. A visit that was cut off has not.</param>
    public Outcome Outcome(bool isOver)
    {
        var whole = Judge(isOver, isOver ? conductor.Since(before).Stuck : []);
        var registry = conductor.Device.State.Registry;
        var packages = new SortedDictionary<string, PackageOutcome>(StringComparer.Ordinal);
        foreach (var (name, setting) in registry.Settings.Entries)
            if (Observation.Describe(setting, registry) is { } package)
                packages[name] = package;
        var skipped = isOver && wasAlwaysAtRest ? [] : Invariants.All.Where(invariant => !OfHistory.Any(other => other.Name == invariant.Name));
        return new(
            whole.Steps.OrderBy(step => step.Client != Script.Setup).ThenBy(step => step.Client.Length)
                .ThenBy(step => step.Client, StringComparer.Ordinal).ToSeq(),
            whole.Broadcasts.Select(sent => new BroadcastOutcome(Broadcast.NameOf(sent.Action), sent.Package.Value, sent.User.Value, sent.Replacing)),
            packages,
            whole.Crashes,
            whole.Violations,
            Unmet: [],
            skipped.Select(invariant => new Violation(invariant.Name, "not-at-rest", "For a part of the visit the device did not come to rest.")));
    }

    private Observation Judge(bool atRest, Seq<string> stuck)
    {
        var run = new Evidence(before, conductor.Device.State, conductor.Device.Spec, stuck);
        var chapter = Observation.Of(run, run.ActiveClients, (beganAtRest && atRest ? Invariants.All : OfHistory).Check(run));
        return new(
            Latest(seen.Steps, chapter.Steps),
            Latest(seen.Broadcasts, chapter.Broadcasts),
            [],
            Latest(seen.Crashes, chapter.Crashes),
            seen.Violations.Concat(chapter.Violations).DistinctBy(violation => (violation.Invariant, violation.Cause)).ToSeq());
    }

    private void Forget()
    {
        foreach (var actor in runtime.Members.Select(member => member.Looper))
        {
            actor.Memory = actor.Memory switch
            {
                Transcript transcript => transcript with
                {
                    Clients = transcript.Clients.Entries.Aggregate(
                        transcript.Clients,
                        (logs, log) => logs.With(log.Key, log.Value with { Results = log.Value.Results.Latter(1), Late = [] })),
                    Crashes = [],
                    Boots = [],
                },
                Activity activity => activity with { Ended = activity.Ended.Latter(1), Broadcasts = activity.Broadcasts.Latter(ChapterCommands) },
                LogBuffer => new LogBuffer(),
                var other => other,
            };
        }
    }

    /// <summary>A session's actor is still written to for a while after the session has left the table, so it stays for one more chapter.</summary>
    private void Retire(bool mayBeInUse)
    {
        var open = conductor.Device.State.Sessions.All.Select(session => conductor.Device.Session(session.Id)).ToHashSet();
        var idle = runtime.Members
            .Where(member => member.Looper is InstallSession or Verifier && !open.Contains(member.Ref))
            .Where(member => !member.Looper.IsBusy && member.Outbox.Letters.Count == 0)
            .ToHashSet();
        var retired = mayBeInUse ? [] : idle.Intersect(finished).ToHashSet();
        runtime.Retire(retired);
        finished = [.. idle.Except(retired)];
    }

    private static Seq<T> Latest<T>(Seq<T> earlier, Seq<T> later) => earlier.Concat(later).TakeLast(MostKept).ToSeq();
}
