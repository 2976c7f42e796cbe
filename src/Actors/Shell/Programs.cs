namespace PmsActors.Actors;

/// <summary>The programs that a step can run.</summary>
internal static class Programs
{
    private const string Folder = "/system/bin/";

    private static readonly Dictionary<string, Func<Invocation, Flow<int>>> ByName = new()
    {
        ["pm"] = call => call.Step.Thread.Device.Platform.Release.Pm(call),
        ["cmd"] = call => new Cmd(call).Run(),
        ["dumpsys"] = call => new Dumpsys(call).Run(),
        ["adb"] = call => new Adb(call).Run(),
        ["sim"] = call => SimSteps.Run(call),
        ["ls"] = call => new FileCommands(call).List(),
        ["cat"] = call => new FileCommands(call).Concatenate(),
        ["cp"] = call => new FileCommands(call).Copy(moves: false),
        ["mv"] = call => new FileCommands(call).Copy(moves: true),
        ["rm"] = call => new FileCommands(call).Remove(),
        ["mkdir"] = call => new FileCommands(call).MakeFolder(),
        ["touch"] = call => new FileCommands(call).Touch(),
        ["chmod"] = call => new FileCommands(call).ChangeMode(),
        ["pwd"] = call => Flow<int>.Of(new FileCommands(call).PrintFolder()),
        ["test"] = call => new TestCommand(call).Run(),
        ["["] = call => new TestCommand(call).Run(),
        ["[["] = call => new TestCommand(call).Run(),
        ["am"] = call => new SystemCommands(call).Am(),
        ["pidof"] = call => new SystemCommands(call).Pidof(),
        ["sleep"] = call => new SystemCommands(call).Sleep(),
        ["logcat"] = call => new LogcatCommand(call).Run(),
        ["getprop"] = call => Flow<int>.Of(new SystemCommands(call).Getprop()),
        ["echo"] = call => Flow<int>.Of(new TextCommands(call).Echo()),
        ["grep"] = call => new TextCommands(call).Grep(),
        ["head"] = call => new TextCommands(call).Ends(first: true),
        ["tail"] = call => new TextCommands(call).Ends(first: false),
        ["cut"] = call => new TextCommands(call).Cut(),
        ["sort"] = call => new TextCommands(call).Sort(),
        ["wc"] = call => new TextCommands(call).CountLines(),
        ["true"] = _ => Flow<int>.Of(0),
        ["false"] = _ => Flow<int>.Of(1),
    };

    public static IEnumerable<string> Names => ByName.Keys.Concat(Shell.Builtins).Append("reboot");

    public static Flow<int> Run(Invocation call)
    {
        if (call.Words[0].StartsWith(Folder, StringComparison.Ordinal))
            call = call with { Words = [call.Words[0][Folder.Length..], .. call.Words[1..]] };
        if (ShutdownIn(call.Words) is { } shutdown)
            return new SystemCommands(call).ShutDown(shutdown);
        if (call.Step.Tty is { } tty)
        {
            tty.Running = call.Words;
            if (!tty.Vitals.SystemIsUp && Outage.Affects(call.Words[0]))
                return Flow<int>.Of(Outage.Refuse(call.Words, call.Step.Thread.Device.Platform, call.Streams.Error));
            // adb is a program of the host. At a prompt it is a step, and what it starts needs system_server.
            if (!tty.Vitals.SystemIsUp && call.Words is ["adb", not ("shell" or "logcat"), ..])
                return Flow<int>.Of(Outage.Refuse(["cmd"], call.Step.Thread.Device.Platform, call.Streams.Error));
        }

        if (call.Words[0] == "sh")
            return new Shell(call.Step, call.Caller, new() { Folder = call.Folder }).Run(ShellLine.Of(call.Words), call.Streams);
        if (ByName.TryGetValue(call.Words[0], out var program))
            return program(call);
        call.Streams.Error.WriteLine($"/system/bin/sh: {call.Words[0]}: not found");
        return Flow<int>.Of(127);
    }

    public static Func<Ticket, Shutdown>? ShutdownIn(Seq<string> words) => words switch
    {
        ["adb", "reboot", ..] or ["reboot", ..] => ticket => new Reboot(ticket),
        ["sim", "power-cut"] => ticket => new PowerCut(ticket, CoreOnly: false),
        ["sim", "power-cut", "--core-only"] => ticket => new PowerCut(ticket, CoreOnly: true),
        _ => null,
    };
}
