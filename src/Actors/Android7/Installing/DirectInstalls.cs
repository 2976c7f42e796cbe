namespace PmsActors.Actors;

/// <summary>The two ways to install without a session, on the caller's binder thread.</summary>
internal sealed class DirectInstalls(AndroidThread thread, Caller caller) : Routine(thread)
{
    /// <summary>Android's installPackageAsUser, the call from before sessions. The container service copies the file.</summary>
    public async Flow InstallFile(string path, SessionParams asked, RemoteObserver observer)
    {
        var user = asked.User == UserId.All ? caller.User : asked.User;
        if (await new Rights(Thread, caller).IsKeptFromInstalling(user, "installPackageAsUser"))
        {
            Report(observer, Verdict.Of(InstallCode.UserRestricted));
            return;
        }

        if (asked.Has(InstallOptions.GrantRuntimePermissions))
            await new Rights(Thread, caller).RequireGrantAtInstall();
        var install = new InstallRequest(Cause, path, Staged: false, asked.Options, caller.IsShellOrRoot ? asked.User : user, observer);
        Post(Device.Handler, new InitCopy(install with { Installer = asked.Installer }));
    }

    /// <summary>Android's installExistingPackageAsUser. It never visits the handler, so it can fall inside an uninstall.</summary>
    public async Flow<Verdict> InstallExisting(PackageName package, UserId user)
    {
        if (await new Rights(Thread, caller).IsKeptFromInstalling(user, $"installExistingPackage for user {user}"))
            return Verdict.Of(InstallCode.UserRestricted);
        if (await Registry(new MarkInstalled(package, user)) is not { } before)
            return Verdict.Of(InstallCode.InvalidUri);
        if (before[user].Installed)
            return Verdict.Installed;
        if (before.Parsed is { } code)
            await new AppData(Thread).LockAndPrepare(code);
        await new Broadcasts(Thread).PostAppeared(before, user);
        return Verdict.Installed with { Standing = await Registry(new NoteStanding(package)) };
    }
}
