namespace PmsActors.Actors;

/// <summary>Android's movePackageInternal. A move is an update with the same code, under a freezer that spans all its messages.</summary>
internal class PackageMove(AndroidThread thread) : Routine(thread)
{
    private static readonly Verdict Moved = new(Status.Success, -100, "-100"), NoRoom = new(Status.Storage, -1, "-1"), Failed = new(Status.Failure, -6, "-6");

    public async Flow Begin(MovePackage move)
    {
        var isAdmin = (await Policy()).Protects(move.Package, UserId.All);
        if (!await HasMovableCode(move.Package)
            || await Registry(new BeginMove(move.Package, move.Volume, isAdmin)) is not { Setting: var setting } movable)
        {
            Report(move.Observer, await WhyNot(move, isAdmin));
            return;
        }

        new Freezers(Thread).Kill(movable.Freezer, UserId.All, "movePackageInternal");
        var observer = new MoveObserver(move.Observer, movable.Freezer);
        if (!await CanMove(movable, move.Volume))
        {
            await End(observer, Verdict.Of(InstallCode.InternalError));
            return;
        }

        var toCard = move.Volume == Layout.SdCard;
        var options = InstallOptions.ReplaceExisting | (toCard ? InstallOptions.External : InstallOptions.Internal);
        var whole = !toCard && setting.Placement == Placement.Folder;
        Post(Device.Handler, new InitCopy(new(Cause, setting.CodePath, Staged: false, options, UserId.System, observer)
        {
            Installer = setting.Installer,
            Volume = toCard ? null : move.Volume,
            Existing = true,
            Move = whole
                ? new(setting.Name, setting.Volume, Layout.NameOf(Layout.CodeRoot(setting.CodePath)), setting.AppId, setting.Parsed!.Manifest.TargetSdk)
                : null,
        }));
    }

    public async Flow End(MoveObserver observer, Verdict install)
    {
        await Registry(new Unfreeze(observer.Freezer));
        Report(observer.Caller, (install.Succeeded ? Moved : install.Status == Status.Storage ? NoRoom : Failed) with { Standing = install.Standing });
    }

    /// <summary>Android notes the error when the package has gone during the copy, but goes on to use the missing setting.</summary>
    public async Flow<Package> AsMoved(Package package) => await Registry(new FindSetting(package.Name)) is { } setting
        ? package with { Abi = setting.Abi }
        : throw JavaException.NullField("java.lang.String com.android.server.pm.PackageSettingBase.primaryCpuAbiString");

    /// <summary>Android's MoveInstallArgs.cleanUp: removes the code and data on the volume that lost.</summary>
    public async Flow RemoveCopy(Move move, string? volume)
    {
        var users = await Registry(new GetUsers());
        using (await InstallLock())
        {
            foreach (var user in users)
                await Installd(new DestroyAppData(new(volume, move.Package, user.Id), Inode: 0, Asked: DataArea.None));
            await Installd(new RemovePackageDir($"{Layout.Apps(volume)}/{move.Folder}"));
        }
    }

    /// <summary>The result of a move that is refused before anything is frozen. 7.1.1 has one code for every reason.</summary>
    protected virtual Flow<Verdict> WhyNot(MovePackage move, bool isAdmin) => Flow<Verdict>.Of(Failed);

    /// <summary>Android takes a folder without compiled code for an old kind of install, and refuses it before it freezes anything.</summary>
    protected async Flow<bool> HasMovableCode(PackageName package) =>
        await Registry(new FindSetting(package)) is { } setting
            && (setting.Placement != Placement.Folder || await Disk(new Exists($"{setting.CodePath}/oat")));

    private async Flow<bool> CanMove(Movable movable, string? to)
    {
        var setting = movable.Setting;
        if (to == Layout.SdCard && !Device.Spec.SdCard)
            throw JavaException.NullPointer(
                "Attempt to invoke virtual method 'java.io.File android.os.storage.VolumeInfo.getPath()' on a null object reference");
        if (to is not (null or Layout.SdCard) && !Device.Spec.Volumes.Contains(to))
            return false;
        if (to is not (null or Layout.SdCard) && setting.Placement != Placement.Folder)
            throw JavaException.IllegalState("");

        long size = 0;
        foreach (var user in movable.Users)
        {
            var measured = await Installd(new GetAppSize(new(setting.Volume, setting.Name, user), setting[user].Inode, setting.CodePath));
            if (measured == 0)
                return false;
            size += measured;
        }

        return size <= await Disk(new FreeSpace(to)) - Platform.Limits.FullBytes;
    }
}
