using System.Text.Json;

namespace PmsActors.Actors;

/// <summary>The commands that change one user's state of a package.</summary>
internal sealed class StateCommands(Invocation call, Arguments arguments) : Command(call)
{
    private const string ChangeEnabledState = "android.permission.CHANGE_COMPONENT_ENABLED_STATE";

    /// <summary>Android's runInstallExisting. It reports any refusal but an unknown package as a success.</summary>
    public async Flow<int> InstallExisting()
    {
        var (asked, waits) = (new SessionParams { User = UserId.System }, false);
        while (arguments.Option() is { } option)
        {
            if (option == "--wait")
                waits = true;
            else if ((option == "--user" ? asked with { User = arguments.User() } : AddedInstallOptions.ReadUserState(option, asked)) is { } changed)
                asked = changed;
            else
                return Print($"Error: Unknown option: {option}", exit: 1);
        }

        if (arguments.Next() is not { } name)
            return Print("Error: package name not specified", exit: 1);
        if (waits)
            return await InstallExistingAndWait(new(name), asked);

        return Step.Note(await new ExistingInstall(Thread, Caller).Run(new(name), asked)).Code == (int)InstallCode.InvalidUri
            ? Print($"android.content.pm.PackageManager$NameNotFoundException: Package {name} doesn't exist", exit: 1)
            : Print($"Package {name} installed for user: {asked.User}");
    }

    /// <summary>Android's runSetEnabledSetting, for a whole app.</summary>
    public async Flow<int> SetEnabled(EnabledState state)
    {
        var user = AppCommands.UserOption(arguments);
        if (arguments.Next() is not { } name)
            return Fail("Error: no package or component specified");
        var package = new PackageName(name);
        await Rights.RequireUser(user, "set enabled");
        if (Caller.App != package && !await Rights.Holds(ChangeEnabledState))
            throw JavaException.Security($"Attempt to change component state; pid={ActivityManager.PidOf(Cause)}, uid={Caller.Uid}, package={name}");
        if ((await Policy()).DeviceOwner == package && user == UserId.System)
            throw JavaException.Security($"Cannot disable a protected package: {name}");

        if (await Registry(new SetEnabled(package, user, state, ByShell: Caller == Caller.Shell)) is { } switched)
        {
            new Suspensions(Thread).AnnounceLifted(switched.Lifted);
            if (await Registry(new FindWithAudience(package)) is { } now)
                new Broadcasts(Thread).Queue(new(BroadcastAction.PackageChanged, package, switched.AppId) { Audience = now.Audience }, [user]);
        }

        return Print($"Package {name} new state: {JsonNamingPolicy.KebabCaseLower.ConvertName((await StateOf(package, user, "Unknown package")).Enabled.ToString())}");
    }

    /// <summary>Android's runSuspend.</summary>
    public async Flow<int> SetSuspended(bool suspended)
    {
        var user = UserId.System;
        while (arguments.Option() is { } option)
        {
            if (option == "--user")
                user = arguments.User();
            else if (option == "--dialogMessage")
                arguments.Required();
            else
                return Print($"Error: Unknown option: {option}", exit: 1);
        }

        if (arguments.Rest is not { IsEmpty: false } names)
            return Print("Error: package name not specified", exit: 1);
        await Rights.RequireUser(user, "runSuspend");
        await Rights.Require(Rights.SuspendApps, "setPackagesSuspendedAsUser");
        foreach (var name in names)
            await new Suspensions(Thread).Set(Caller, new(name), user, suspended);
        try
        {
            foreach (var name in names)
                Print($"Package {name} new suspended state: {Dumps.Text(!(await StateOf(new(name), user, "Unknown target package")).SuspendedBy.IsEmpty)}");
            return 0;
        }
        catch (JavaException unknown)
        {
            return Print(unknown.ToString(), exit: 1);
        }
    }

    /// <summary>Nobody answers when there was nothing to install, so it then waits for ever.</summary>
    private async Flow<int> InstallExistingAndWait(PackageName package, SessionParams asked)
    {
        Print($"Installing package {package} for user: {asked.User}");
        await new ExistingInstall(Thread, Caller).Run(package, asked, Step.Observer);
        await Step.AwaitResult();
        return Print("Received intent for package install");
    }

    private async Flow<UserState> StateOf(PackageName package, UserId user, string ifUnknown) =>
        (await Registry(new FindSetting(package)) ?? throw JavaException.IllegalArgument($"{ifUnknown}: {package}"))[user];
}
