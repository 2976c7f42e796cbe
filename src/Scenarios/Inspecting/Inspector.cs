namespace PmsActors.Scenarios;

/// <summary>Replays a recorded run, and looks at the device after every delivery for as long as the two agree.</summary>
internal sealed class Inspector(Runner runner, IReadOnlyList<Delivery> recorded, Action<Moment> look) : IWatcher
{
    private const string Handler = "PackageHandler";

    private readonly Windows windows = new();

    /// <summary>The steps whose messages the handler may not have finished, oldest first.</summary>
    private readonly List<(int Step, object Message)> arrivals = [];
    private int step;

    /// <summary>Where the replay first left the record.</summary>
    public Difference? Difference { get; private set; }

    /// <summary>Per stage of an install, the uninstalls that landed in it.</summary>
    public Seq<(string Stage, long Hits)> Stages => Windows.NamesOn(runner.Device.Spec.Android).Zip(windows.Hits).ToSeq();

    public static Inspector Run(Runner runner, Plan plan, IReadOnlyList<Delivery> recorded, Action<Moment> look)
    {
        var inspector = new Inspector(runner, recorded, look);
        var order = new Replay(recorded.Select(delivery => delivery.Sender));
        runner.Runtime.Watcher = inspector;
        try
        {
            if (runner.SetUp(plan, order) is { Failure: null } stage)
                runner.Run(stage, plan.Clients, order, order);
        }
        finally
        {
            runner.Runtime.Watcher = null;
        }

        inspector.End();
        return inspector;
    }

    /// <summary>The packages that a scenario is about: those of its APKs, and the system's own that its steps name.</summary>
    public static Seq<string> PackagesOf(Scenario scenario)
    {
        var words = scenario.Setup.Concat(scenario.Clients.SelectMany(client => client.Steps)).SelectMany(each => each.Run.Split(' ')).ToHashSet();
        var core = NamesIn(BuiltIn.Platform(scenario.Device.Android).CoreApps).Where(words.Contains);
        return NamesIn(scenario.Device.Apks).Union(core).ToSeq();

        static IEnumerable<string> NamesIn(Seq<NamedApk> apks) => apks.Select(apk => apk.File.Manifest?.Package.Value).OfType<string>();
    }

    /// <summary>A watcher hears of a delivery before it takes effect, which is when the one before has.</summary>
    public void Delivered(TimeSpan time, string sender, string receiver, object message)
    {
        if (Difference is not null)
            return;
        look(Now());
        var (expected, replayed) = (recorded.ElementAtOrDefault(step), Delivery.Of(++step, time, sender, receiver, message));
        if (expected?.Matches(replayed) != true)
            Difference = new(step, expected, replayed);
        windows.Delivered(time, sender, receiver, message);
        if (receiver == Handler && message is not Reply)
            arrivals.Add((step, message));
    }

    private void End()
    {
        if (Difference is not null)
            return;
        look(Now());
        if (step < recorded.Count)
            Difference = new(step + 1, recorded[step], null);
    }

    private Moment Now()
    {
        var handler = runner.Runtime[Handler].Looper;
        // This one can be withdrawn from the middle of the queue. All others leave it by the front.
        arrivals.RemoveAll(arrival => arrival.Message is McsUnbind && !handler.Inbox.Messages.Contains(arrival.Message));
        var busy = handler.IsBusy && arrivals.Count > 0;
        arrivals.RemoveRange(0, Math.Max(0, arrivals.Count - handler.Inbox.Messages.Count() - (busy ? 1 : 0)));
        var steps = arrivals.Select(arrival => arrival.Step).ToSeq();
        return new(step, runner.Device.State, busy ? steps[0] : null, busy ? steps[1..] : steps);
    }
}
