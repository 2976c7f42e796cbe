using System.Text;
using PmsActors.Actors;

namespace PmsActors.Host.Serve;

/// <summary>adbd's banner, and its services by the names that clients open.</summary>
/// <param name="isLegacy">Whether to leave out the <c>cmd</c> feature, so that adb pushes an APK and calls <c>pm</c>.</param>
internal sealed class Daemon(ServedDevice device, Uploads uploads, DeviceSpec spec, bool isLegacy) : IDaemon
{
    private static readonly string[] Announced = ["ro.product.name", "ro.product.model", "ro.product.device"];

    private readonly SortedDictionary<string, string> properties = Properties.Of(spec, BuiltIn.Platform(spec.Android), hasBooted: true);

    private readonly Seq<string> features = isLegacy ? [] : BuiltIn.Platform(spec.Android).Release.Dialect.AdbFeatures;

    /// <summary>Any further feature would change what clients send.</summary>
    public string Banner => $"device::{string.Concat(Announced.Select(name => $"{name}={properties[name]};"))}features={string.Join(',', features.Add("shell_v2"))}";

    public Func<AdbStream, Task>? Find(string service)
    {
        var halves = service.Split(':', 2);
        var words = (halves is [_, var rest] ? rest : "").Split('\0');
        var line = words[0];
        return halves[0].Split(',') switch
        {
            ["shell", .. var options] => stream => Shell(
                new(stream, options.Contains("v2"), options.Contains("pty") || (line is "" && !options.Contains("raw"))),
                line),
            ["exec"] => stream => Shell(new(stream, isFramed: false, isTerminal: false), line),
            [("abb" or "abb_exec") and var bridge] when features.Contains(bridge) =>
                stream => Shell(new(stream, isFramed: bridge == "abb", isTerminal: false), CmdLine(words)),
            ["sync"] => stream => new SyncService(stream, device, uploads).Run(),
            ["reboot"] => stream => device.Start(new("reboot")).Ending.WaitAsync(stream.Closed),
            ["root"] => stream => Say(
                stream,
                spec.Build == Build.User ? "adbd cannot run as root in production builds\n" : "adbd cannot run as root here; use: sim as root COMMAND\n"),
            ["unroot"] => stream => Say(stream, "adbd not running as root\n"),
            ["track-jdwp"] => TrackProcesses,
            _ => null,
        };
    }

    private Task Shell(ShellChannel channel, string line) =>
        line is "" ? new InteractiveShell(channel, new(channel, device, uploads)).Run() : new ShellService(channel, device, uploads).Run(line);

    /// <summary>The binder bridge takes a service's words as they are, where <c>cmd</c> gets them through a shell.</summary>
    private static string CmdLine(string[] words) =>
        string.Join(' ', words.Select(Archive.ShellWord).Select(word => word is "" ? "''" : word).Prepend("cmd"));

    /// <summary>No process can be debugged, so the list stays empty.</summary>
    private static async Task TrackProcesses(AdbStream stream)
    {
        await Say(stream, "0000");
        await Task.Delay(Timeout.Infinite, stream.Closed);
    }

    private static Task Say(AdbStream stream, string text) => stream.Write(Encoding.UTF8.GetBytes(text));
}
