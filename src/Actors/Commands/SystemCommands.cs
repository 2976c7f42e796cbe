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
        if (!double.TryParse(unit < 0 ? word : word[..^1], NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var amount)
            || !double.IsFinite(amount))
            return Fail($"sleep: Not a number '{word}'");
        var seconds = amount * new[] { 1, 1, 60, 3600, 86_400 }[unit + 1];
        if (seconds > LongestSleep)
            return Fail($"sleep: '{word}' is more than a year");
        await Thread.Looper.Sleep(TimeSpan.FromMilliseconds(Math.Round(seconds * 1000)));
        return 0;
    }

    /// <summary>It never answers: the restart ends it, and everything else.</summary>
    public async Flow<int> ShutDown(Func<Ticket, Shutdown> shutdown)
    {
        Post(Device.SystemServer, shutdown(Cause));
        await Thread.Looper.Next<IRestart>();
        return 0;
    }

    public int Getprop()
    {
        var properties = Properties.Of(Device.Spec, Platform, hasBooted: Step.Tty?.Vitals.HasBooted ?? true);
        return Operands is [var name, .. var otherwise]
            ? Print(properties.GetValueOrDefault(name) ?? otherwise.FirstOrDefault(""))
            : PrintAll(properties.Select(pair => $"[{pair.Key}]: [{pair.Value}]"));
    }

    public async Flow<int> Am()
    {
        switch (Operands)
        {
            case ["start-user", var word] when int.TryParse(word, CultureInfo.InvariantCulture, out var id):
                return Print(await new UserLifecycle(Thread).Start(new(id)) ? "Success: user started" : "Error: could not start user");
            case ["force-stop", var name]:
                if (await Registry(new FindSetting(new(name))) is not { } app)
                    return 0;
                await Registry(new MarkStopped(app.Name));
                await Call(Device.ActivityManager, new ForceStop(new(Cause, app.Name, app.AppId, UserId.All, $"from pid {ActivityManager.PidOf(Cause)}")));
                return 0;
            default:
                return Fail("usage: am start-user USER_ID\n       am force-stop PACKAGE");
        }
    }
}
