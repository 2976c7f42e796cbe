using System.Globalization;

namespace PmsActors.Actors;

/// <summary>The commands about processes, time and the system itself.</summary>
internal sealed class SystemCommands(Invocation call) : Command(call)
{
    private const double LongestSleep = 365 * 24 * 3600;

    private Seq<string> Operands => Invocation.Words[1..];

    public async Flow<int> Pidof()
    {
        Seq<int> pids = [];
        foreach (var name in Operands)
            pids = [.. pids, .. await Call(Device.ActivityManager, new FindProcesses(new(name)))];
        return pids.IsEmpty ? 1 : Print(string.Join(' ', pids));
    }

    public async Flow<int> Sleep()
    {
        if (Operands is not [var word])
            return Fail("sleep: Needs 1 argument");
        var unit = word is [.., var last] ? "smhd".IndexOf(last) : -1;
        if (!double.TryParse(unit < 0 ? word : word[..^1], NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var amount) || !double.IsFinite(amount))
            return Fail($"sleep: Not a number '{word}'");
        var seconds = amount * new[] { 1, 1, 60, 3600, 86_400 }[unit + 1];
        if (seconds > LongestSleep)
            return Fail($"sleep: '{word}' is more than a year");
        await Thread.Looper.Sleep(TimeSpan.FromMilliseconds(Math.Round(seconds * 1000)));
        return 0;
    }

    /// <summary>It always prints what is there and ends, as with <c>-d</c>.</summary>
    public async Flow<int> Logcat()
    {
        var lines = await Call(Device.Logcat, new ReadLog(Clear: Operands.Contains("-c")));
        return Operands.Contains("-c") ? 0 : PrintAll(lines.Select(line => $"I/{line.Tag}: {line.Text}"));
    }

    public int Getprop()
    {
        var spec = Device.Spec;
        var properties = new SortedDictionary<string, string>(StringComparer.Ordinal)
        {
            ["ro.build.version.release"] = spec.Android,
            ["ro.build.version.sdk"] = $"{Platform.Sdk}",
            ["ro.build.type"] = spec.Build == Build.User ? "user" : "userdebug",
            ["ro.debuggable"] = spec.Build == Build.User ? "0" : "1",
            ["ro.product.cpu.abi"] = spec.Abis[0],
            ["ro.product.cpu.abilist"] = string.Join(',', spec.Abis),
            ["ro.product.model"] = "PmsActors",
            ["sys.boot_completed"] = "1",
        };
        return Operands is [var name, ..] ? Print(properties.GetValueOrDefault(name, "")) : PrintAll(properties.Select(pair => $"[{pair.Key}]: [{pair.Value}]"));
    }

    public async Flow<int> Am()
    {
        switch (Operands)
        {
            case ["start-user", var word] when int.TryParse(word, CultureInfo.InvariantCulture, out var id):
                return Print(await new UserLifecycle(Thread).Start(new(id)) ? "Success: user started" : "Error: could not start user");
            case ["force-stop", var name]:
                if (await Registry(new FindSetting(new(name))) is { } app)
                    await Call(Device.ActivityManager, new ForceStop(new(Cause, app.Name, app.AppId, UserId.All, $"from pid {ActivityManager.PidOf(Cause)}")));
                return 0;
            default:
                return Fail("usage: am start-user USER_ID\n       am force-stop PACKAGE");
        }
    }
}
