namespace PmsActors.Actors;

/// <summary>The steps that do what no shell command can. Each is read before anything runs, so a mistake in one is the scenario's.</summary>
internal static class SimSteps
{
    private static readonly SimStep[] All =
    [
        new("launch", "PKG [USER]", words => With(words.Package(), words.User(), (sim, package, user) => sim.Launch(package, user))),
        new("write", "PATH [SIZE]", words => With(words.Required(), words.Bytes() ?? 0, (sim, path, size) => sim.Write(path, size))),
        new("store-key", "PKG [USER]", words => With(words.Package(), words.User(), (sim, package, user) => sim.StoreKey(package, user))),
        new("as", "root|system|PKG [--user USER] [--answer ok|cancel] COMMAND...", SimCaller.Parse),
        new("legacy-install", "[OPTIONS] APK", words => With(words.InstallOptions(), words.Required(), (sim, options, path) => sim.InstallFile(options, path))),
        new("install-existing", "PKG [USER]", words => With(words.Package(), words.User(), (sim, package, user) => sim.InstallExisting(package, user))),
        new("confirm", "SESSION ok|cancel", words => With(words.Session(), words.Answer(), (sim, id, agrees) => sim.Confirm(id, agrees))),
        new("abandon-session", "SESSION", words => With(words.Session(), (sim, id) => sim.Abandon(id))),
        new("uninstall-dialog", "PKG ok|cancel [--user USER] [--shown-to USER] [--all-users] [--report screen|result|callback] [--recreate]", Dialog),

        new("device-admin", "PKG [USER]", words => With(words.Package(), words.User(), (sim, package, user) => sim.Activate(new(package, user), asOwner: false))),
        new("device-owner", "PKG", words => With(words.Package(), (sim, package) => sim.Activate(new(package, UserId.System), asOwner: true))),
        new("block-uninstall", "PKG [USER]", words => With(words.Package(), words.User(), (sim, package, user) => sim.Block(package, user, blocked: true))),
        new("unblock-uninstall", "PKG [USER]", words => With(words.Package(), words.User(), (sim, package, user) => sim.Block(package, user, blocked: false))),
        new("restrict", "KEY [USER]", words => With(words.Restriction(), (sim, key) => sim.Tell(device => device.UserManager, new SetRestriction(key, true)))),
        new("unrestrict", "KEY [USER]", words => With(words.Restriction(), (sim, key) => sim.Tell(device => device.UserManager, new SetRestriction(key, false)))),
        new("keep-uninstalled", "[PKG...]", words => With(words.Rest().Select(name => new PackageName(name)), (sim, packages) => sim.KeepUninstalled(packages))),
        new("default-browser", "PKG [USER]", words => With(words.Package(), words.User(),
            (sim, package, user) => sim.Tell(device => device.Registry, new SetPreference(new(user, package, null))))),

        new("broadcast", "ACTION", words => With(words.Required(), (sim, action) => sim.Broadcast(action))),
        new("changed-packages", "SEQUENCE [USER]", words => With(words.Count(), words.User(), (sim, since, user) => sim.ShowChanges(since, user))),
        new("power-cut", "[--core-only]", words => With(words.Flag("--core-only"), (_, _) => throw new SimulatorDefectException("A power cut was run as a command."))),
        new("fail", "container|installd|bind|ping COUNT [--after CALLS]", Fail),
        new("slow", "installd SECONDS [COMMAND]", Slow),
        new("fill-disk", "[FREE] [--volume UUID]", words => With(words.Volume(), words.Bytes() ?? 0,
            (sim, volume, free) => sim.Tell(device => device.Disk, new FillVolume(volume, free)))),
        new("media", "mount|unmount", words => With(words.CardIn(), (sim, mounted) => sim.SetMedia(mounted))),
        new("system-image", "add|remove APK [FOLDER]", words => With(words.Choice("add", "remove") == "add", words.SystemApp(), (sim, adds, app) => sim.ChangeImage(app, adds))),
    ];

    public static IEnumerable<string> Usages => All.Select(step => $"sim {step.Name} {step.Usage}");

    public static Func<Invocation, Flow<int>> Parse(Seq<string> words, DeviceSpec device)
    {
        var name = words is [_, var second, ..] ? second : "";
        var step = Array.Find(All, step => step.Name == name)
            ?? throw new StepException($"Unknown step 'sim {name}'.", name, All.Select(step => step.Name));
        var arguments = new SimArguments(words[2..], device, $"sim {step.Name} {step.Usage}");
        var action = step.Parse(arguments);
        arguments.End();
        return action;
    }

    /// <summary>A variable, or somebody at a prompt, can still make the words wrong once the run is under way.</summary>
    public static async Flow<int> Run(Invocation call)
    {
        try
        {
            StepReader.CheckVersion(call.Words, call.Step.Thread.Device.Spec);
            return await Parse(call.Words, call.Step.Thread.Device.Spec)(call);
        }
        catch (Exception error) when (error is StepException or JavaException)
        {
            call.Streams.Error.WriteLine(error is JavaException ? $"Error: {error}" : error.Message);
            return error is JavaException ? 1 : 2;
        }
    }

    private static Func<Invocation, Flow<int>> Fail(SimArguments words)
    {
        var after = words.Valued("--after", value => value.Count()) ?? 0;
        return With(words.Choice("container", "installd", "bind", "ping"), words.Count(), (sim, service, count) => service switch
        {
            "container" => sim.Tell(device => device.Container, new FailCalls(count, after)),
            "installd" => sim.Tell(device => device.Installd, new FailCalls(count, after)),
            "ping" => sim.Tell(device => device.Installd, new MissPings(count)),
            _ => sim.Tell(device => device.ActivityManager, new RefuseBinds(count)),
        });
    }

    private static Func<Invocation, Flow<int>> Slow(SimArguments words)
    {
        words.Choice("installd");
        return With(new SlowDown(words.Seconds(), words.Optional()), (sim, slow) => sim.Tell(device => device.Installd, slow));
    }

    private static Func<Invocation, Flow<int>> Dialog(SimArguments words)
    {
        var shownTo = words.Valued("--shown-to", value => value.User()) ?? UserId.System;
        var user = words.Valued("--user", value => value.User()) ?? shownTo;
        var report = words.Valued("--report", value => value.Choice("screen", "result", "callback") switch
        {
            "screen" => DialogReport.OnScreen,
            "result" => DialogReport.ActivityResult,
            _ => DialogReport.Callback,
        });
        var (allUsers, recreated) = (words.Flag("--all-users"), words.Flag("--recreate"));
        var request = new ShowUninstaller(default, words.Package(), words.Answer(), shownTo, user) { AllUsers = allUsers, Report = report ?? default, Recreated = recreated };
        return call => new DialogCommand(call).Run(request with { Cause = call.Step.Thread.Cause });
    }

    private static Func<Invocation, Flow<int>> With<T>(T value, Func<SimActions, T, Flow<int>> act) => call => act(new(call), value);

    private static Func<Invocation, Flow<int>> With<T1, T2>(T1 one, T2 other, Func<SimActions, T1, T2, Flow<int>> act) =>
        call => act(new(call), one, other);

    private sealed record SimStep(string Name, string Usage, Func<SimArguments, Func<Invocation, Flow<int>>> Parse);
}
