namespace PmsActors.Actors;

/// <summary>The programs that a step can run.</summary>
internal static class Programs
{
    private static readonly Dictionary<string, Func<Invocation, Flow<int>>> ByName = new()
    {
        ["pm"] = call => call.Step.Thread.Device.Platform.Release.Pm(call),
        ["cmd"] = call => new Cmd(call).Run(),
        ["dumpsys"] = call => new Dumpsys(call).Run(),
        ["adb"] = call => new Adb(call).Run(),
        ["sim"] = call => SimSteps.Run(call),
        ["ls"] = call => new FileCommands(call).List(),
        ["cat"] = call => new FileCommands(call).Concatenate(),
        ["rm"] = call => new FileCommands(call).Remove(),
        ["mkdir"] = call => new FileCommands(call).MakeFolder(),
        ["am"] = call => new SystemCommands(call).Am(),
        ["pidof"] = call => new SystemCommands(call).Pidof(),
        ["sleep"] = call => new SystemCommands(call).Sleep(),
        ["logcat"] = call => new SystemCommands(call).Logcat(),
        ["getprop"] = call => Flow<int>.Of(new SystemCommands(call).Getprop()),
        ["echo"] = call => Flow<int>.Of(new TextCommands(call).Echo()),
        ["grep"] = call => Flow<int>.Of(new TextCommands(call).Grep()),
        ["true"] = _ => Flow<int>.Of(0),
        ["false"] = _ => Flow<int>.Of(1),
    };

    public static IEnumerable<string> Names => ByName.Keys;

    public static Flow<int> Run(Invocation call)
    {
        if (ByName.TryGetValue(call.Words[0], out var program))
            return program(call);
        call.Streams.Error.WriteLine($"/system/bin/sh: {call.Words[0]}: not found");
        return Flow<int>.Of(127);
    }
}
