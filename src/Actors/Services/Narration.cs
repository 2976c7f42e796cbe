using System.Collections.Concurrent;
using System.Reflection;

namespace PmsActors.Actors;

/// <summary>The line that a delivery leaves in the log. Where Android logs the same event the words are its own; the rest is what a debug build might say.</summary>
internal static class Narration
{
    private const string Packages = "PackageManager", Activities = "ActivityManager";

    private static readonly ConcurrentDictionary<Type, string?> Names = new();

    public static (Priority Priority, string Tag, string Text)? Of(TimeSpan time, string receiver, object message) => message switch
    {
        LogLine line => (Priority.Info, line.Tag, line.Text),
        BootProgress progress => (Priority.Info, $"boot_progress_pms_{progress.Phase}", $"{(long)time.TotalMilliseconds}"),
        BootCompleted => (Priority.Info, Activities, "System now ready"),
        Crash crash => (Priority.Error, "AndroidRuntime", $"*** FATAL EXCEPTION IN SYSTEM PROCESS: {crash.Thread}\n{crash.Exception}"),
        ForceStop { Kill: var kill } =>
            (Priority.Info, Activities, $"Force stopping {kill.Package} appid={kill.AppId} user={kill.User.Value}: {kill.Reason}"),
        BroadcastIntent { Broadcast: var sent } intent => (Priority.Info, Activities,
            $"Broadcast: Intent {{ act=android.intent.action.{sent.ActionName} dat=package:{sent.Package} }} user={intent.User}{(sent.Replacing ? " replacing" : "")}"),
        Result result => (result.Verdict.Succeeded ? Priority.Info : Priority.Warning, Packages, $"Result for {result.Cause}: {result.Verdict}"),
        InitCopy init => (Priority.Info, Packages, $"INIT_COPY {init.Install.Source} for {init.Install.Cause}"),
        DeletePackage delete => (Priority.Info, Packages, $"deletePackageX {delete.Package} for {delete.Cause}"),
        IInstalldCommand command when receiver == "installd" => (Priority.Debug, "installd", command.Line),
        _ when receiver is "adbd" or "ActivityHandler" || NameOf(message.GetType()) is null => null,
        _ => (
            Priority.Debug,
            receiver == "PackageHandler" ? Packages : receiver.Split(' ')[0],
            NameOf(message.GetType()) + (message is ICaused caused ? $" for {caused.Cause}" : "")),
    };

    /// <summary>Android's name for messages of this type, if it has one.</summary>
    public static string? NameOf(Type type) => Names.GetOrAdd(type, static type => type.GetCustomAttribute<AndroidNameAttribute>()?.Name);
}
