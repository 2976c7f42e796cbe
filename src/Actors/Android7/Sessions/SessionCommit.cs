namespace PmsActors.Actors;

/// <summary>
/// MSG_COMMIT: Android's commitLocked. It looks the installed package up first and holds no lock of the package
/// manager's afterwards, so that package can go at any point.
/// </summary>
internal sealed class SessionCommit(AndroidThread thread, SessionInfo info) : SessionRoutine(thread, info)
{
    private SessionParams Params => Info.Params;

    public async Flow Run(RemoteObserver? observer)
    {
        var packageInfo = await FindInstalled();
        var appInfo = await FindInstalled();
        Thread.Takes(Session);
        var state = await Call(Session, new BeginCommit(observer));
        using (new HeldLock(Thread))
        {
            try
            {
                await Commit(state, packageInfo, appInfo);
            }
            catch (InstallException refusal)
            {
                await new DirectEnding(Thread, Info).Run(refusal.Verdict);
            }
        }
    }

    private async Flow<Package?> FindInstalled() =>
        Params.Inherits is { } name ? (await Registry(new GetPackageInfo(name, Params.User)))?.Parsed : null;

    private async Flow Commit(SessionState state, Package? packageInfo, Package? appInfo)
    {
        if (state.Destroyed)
            throw new InstallException(InstallCode.InternalError, "Session destroyed");
        var (staged, removed) = await Validate(packageInfo);
        if (Params.Inherits is null && !staged.Splits.Contains(null))
            throw StagedApks.Invalid("Full install must include a base package");
        var installed = Params.Inherits is null ? null : appInfo ?? throw StagedApks.Invalid($"Missing existing base package for {staged.Package}");
        var inherited = installed is null ? [] : await ChooseInherited(installed, staged, removed);
        if (!state.Accepted)
        {
            Report(state.Observer!, Verdict.Pending);
            await CountOpeners(-1);
            return;
        }

        if (installed is not null)
            await new Inheritance(Thread, Inheritance.SourceOf(installed)).Take(inherited, Info.Stage);
        Notify(new SessionProgressChanged(Info.Id, 90));
        await new NativeLibraries(Thread).ExtractStaged(Info);
        await Call(Session, new Relinquish());
        Post(Device.Handler, new InitCopy(InstallRequest.Of(Cause, Info)));
    }

    private async Flow<(StagedApks Staged, Seq<string> Removed)> Validate(Package? installed)
    {
        var stage = new StageReader(Thread, Info, (path, node) => PackageParser.ParseApk(path, node, withSigners: true));
        var (staged, removed) = await stage.Validate(whenEmpty: "No packages staged");
        // Nothing before this has checked that the package is installed, and this thread does not survive finding out.
        return removed.IsEmpty
            ? (staged, [])
            : (staged.Removing(removed, installed ?? throw JavaException.NullField("java.lang.String[] android.content.pm.PackageInfo.splitNames")), removed);
    }

    /// <summary>The second half of Android's validateInstallLocked.</summary>
    private async Flow<Seq<string>> ChooseInherited(Package installed, StagedApks staged, Seq<string> removed)
    {
        var existing = PackageParser.ParseLite(installed.CodePath, await Disk(new Read(installed.CodePath)));
        var basePath = installed.Paths[0];
        staged.Check("Existing base", PackageParser.ParseApk(basePath, await Disk(new Read(basePath)), withSigners: true));
        // Android checks the first listing of compiled code for null, and not the second.
        return await new Inheritance(Thread, Inheritance.SourceOf(installed))
            .Choose(existing, staged, removed, whenGone: () => throw JavaException.NullPointer("storage == null"));
    }
}
