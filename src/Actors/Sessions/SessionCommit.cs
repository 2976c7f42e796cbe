namespace PmsActors.Actors;

/// <summary>
/// MSG_COMMIT: Android's commitLocked. It looks the installed package up first and holds no lock of the package
/// manager's afterwards, so that package can go at any point.
/// </summary>
internal sealed class SessionCommit(AndroidThread thread, SessionInfo info) : SessionRoutine(thread, info)
{
    /// <summary>The most files whose every order of listing is tried, when that order matters.</summary>
    private const int MostToShuffle = 4;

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
                await new SessionEnding(Thread, Info).Run(refusal.Verdict);
            }
        }
    }

    private async Flow<Package?> FindInstalled() => Params.Inherits is { } name ? (await Registry(new GetPackageInfo(name, Params.User)))?.Parsed : null;

    private async Flow Commit(SessionState state, Package? packageInfo, Package? appInfo)
    {
        if (state.Destroyed)
            throw new InstallException(InstallCode.InternalError, "Session destroyed");
        var (staged, removed) = await Validate(packageInfo);
        if (Params.Inherits is null && !staged.Splits.Contains(null))
            throw StagedApks.Invalid("Full install must include a base package");
        var inheritance = Params.Inherits is null ? null : new Inheritance(Thread, Info.Stage, appInfo ?? throw StagedApks.Invalid($"Missing existing base package for {staged.Package}"));
        var inherited = inheritance is null ? [] : await inheritance.Choose(staged, removed);
        if (!state.Accepted)
        {
            Report(state.Observer!, Verdict.Pending);
            await CountOpeners(-1);
            return;
        }

        if (inheritance is not null)
            await inheritance.Take(inherited);
        Notify(new SessionProgressChanged(Info.Id, 90));
        await ExtractLibraries();
        await Call(Session, new Relinquish());
        var user = Params.Has(InstallOptions.AllUsers) ? UserId.All : Params.User;
        var install = new InstallRequest(Cause, Info.Stage, Staged: true, Params.Options, user, new SessionObserver(Info));
        Post(Device.Handler, new InitCopy(install with { Installer = Params.Installer, Volume = Params.Volume, Abi = Params.Abi }));
    }

    /// <summary>Android's validateInstallLocked, as far as the staged files go. It gives each APK the name that it will keep.</summary>
    private async Flow<(StagedApks Staged, Seq<string> Removed)> Validate(Package? installed)
    {
        var files = (await Disk(new Read(Info.Stage)) as Folder)?.Children.Entries.Where(entry => entry.Value is FileNode).ToSeq() ?? [];
        if (files.IsEmpty)
            throw StagedApks.Invalid("No packages staged");
        var added = files.Where(file => !file.Key.EndsWith(StagedApks.RemovalMarker, StringComparison.Ordinal));
        if (added.Count is > 1 and <= MostToShuffle && !Agree(added))
            added = await InListingOrder(added);

        var staged = new StagedApks(Params.Inherits);
        foreach (var (name, _) in added)
        {
            var path = $"{Info.Stage}/{name}";
            var apk = PackageParser.ParseApk(path, await Disk(new Read(path)), withSigners: true);
            staged = staged.Add(path, apk);
            if (StagedApks.FileNameOf(apk.Manifest!.Split) is var proper && proper != name)
                await Disk(new Rename(path, $"{Info.Stage}/{proper}"));
        }

        var removed = files.Where(file => !added.Contains(file)).Select(marker => marker.Key[..^StagedApks.RemovalMarker.Length]);
        return removed.IsEmpty ? (staged, []) : (Removing(staged, removed, installed), removed);
    }

    /// <summary>Nothing before this has checked that the package is installed, and this thread does not survive finding out.</summary>
    private static StagedApks Removing(StagedApks staged, Seq<string> splits, Package? installed)
    {
        if (installed is null)
            throw JavaException.NullField("java.lang.String[] android.content.pm.PackageInfo.splitNames");
        return splits.Find(split => !installed.Splits.Contains(split)) is { } missing
            ? throw StagedApks.Invalid($"Split not found: {missing}")
            : staged.Expecting(installed.Name, installed.Version, installed.Signers);
    }

    private bool Agree(Seq<(string Name, Node File)> files)
    {
        try
        {
            _ = files.Aggregate(new StagedApks(Params.Inherits), (staged, file) => staged.Add(file.Name, PackageParser.ParseApk(file.Name, file.File, withSigners: true)));
            return true;
        }
        catch (InstallException)
        {
            return false;
        }
    }

    /// <summary>Android's extractNativeLibraries.</summary>
    private async Flow ExtractLibraries()
    {
        const string Context = "Failed to extract native libraries";
        Package package;
        try
        {
            package = PackageParser.ParseLite(Info.Stage, await Disk(new Read(Info.Stage)));
        }
        catch (InstallException unreadable)
        {
            throw new InstallException(InstallCode.InternalError, $"{Context}: Failed to parse package: {Info.Stage}: {unreadable.Message}");
        }

        if (await new NativeLibraries(Thread).Extract(package, Params.Abi) is not InstallCode.Succeeded and var code)
            throw new InstallException(code, $"{Context}, res={(int)code}");
    }
}
