namespace PmsActors.Actors;

/// <summary>Android's installExistingPackageAsUser. It runs on its caller's thread, so it can fall inside an uninstall.</summary>
internal sealed class ExistingInstall(AndroidThread thread, Caller caller) : Routine(thread)
{
    /// <param name="observer">Told from the handler, and only if something was installed.</param>
    public async Flow<Verdict> Run(PackageName package, SessionParams asked, RemoteObserver? observer = null)
    {
        var user = asked.User;
        if (await new Rights(Thread, caller).IsKeptFromInstalling(user, $"installExistingPackage for user {user}"))
            return Verdict.Of(InstallCode.UserRestricted);
        if (await Registry(new MarkExisting(package, asked)) is not { } before)
            return Verdict.Of(InstallCode.InvalidUri);
        if (before[user].Installed && !(before[user].Instant && asked.Has(InstallOptions.Full)))
            return Verdict.Installed;

        if (before.Parsed is { } code)
            await new AppData(Thread).LockAndPrepare(code);
        var now = await Registry(new FindWithAudience(package)) ?? throw JavaException.NullField("int com.android.server.pm.PackageSetting.appId");
        new Broadcasts(Thread).PostToNewUsers(now, before.AppId, [user]);
        var installed = Verdict.Installed with { Standing = await Registry(new NoteChange(package, [user])) };
        if (observer is not null)
            Post(Device.Handler, new ReportLater(observer, installed));
        return installed;
    }
}
