namespace PmsActors.Actors;

/// <summary>Takes a frozen package out of the registry and destroys its data: Android's deletePackageLIF and what it calls.</summary>
internal abstract class Removal(AndroidThread thread) : Routine(thread)
{
    /// <summary>Null when the package cannot be removed, as a factory version cannot.</summary>
    public virtual async Flow<RemovedPackage?> Run(Installed installed, UserId whose, DeleteOptions options)
    {
        var setting = installed.Setting;
        var keepData = options.HasFlag(DeleteOptions.KeepData);
        var mayHide = !setting.IsSystem || options.HasFlag(DeleteOptions.SystemApp);
        if (mayHide && (whose != UserId.All || setting.Parent is not null) && await StaysAfterMarking(setting, whose))
            return await RemoveForUsers(setting, whose == UserId.All ? installed.AllUsers : [whose], keepData);
        return setting.IsSystem ? await Revert(installed) : await RemoveForAll(setting, installed.Holders, keepData);
    }

    /// <summary>Android's deleteInstalledPackageLIF.</summary>
    /// <param name="holders">Those who had the package when the removal began.</param>
    /// <param name="successor">The version that comes next. Children that it lacks lose their data in any case.</param>
    public async Flow<RemovedPackage> RemoveForAll(PackageSetting setting, Holders holders, bool keepData, Package? successor = null)
    {
        var removed = await RemoveOne(setting.Name, holders, keepData);
        Seq<RemovedPackage> children = [];
        foreach (var child in setting.Children)
        {
            var lives = successor?.Children.Any(kept => kept.Name == child) ?? true;
            var returns = successor is not null && lives;
            children = children.Add(await RemoveOne(child, holders: null, keepData && lives) with { IsRevert = returns, ForAllUsers = !returns });
        }

        return removed with { Code = setting, Children = children };
    }

    /// <summary>Android's removePackageDataLIF. The data goes before the settings say so, and a power cut can come in between.</summary>
    public async Flow<RemovedPackage> RemoveOne(PackageName name, Holders? holders, bool keepData, bool save = true)
    {
        var (setting, told, allUsers, _) = (await Registry(new FindInstalled(name)))!;
        await Registry(new DeactivatePackage(name));
        if (!keepData)
            await DestroyData(setting);
        var dropped = await Drop(new DropSetting(name, keepData, holders, save), setting);
        if (dropped.LeftGroup)
            Post(Device.Handler, new KillLater(new(Cause, name, setting.AppId, UserId.All, "permission grant or revoke changed gids")));
        if (dropped.FreedAppId is { } appId)
            foreach (var user in allUsers)
                await Disk(new ClearKeystore(user, appId));
        return new(name, setting.AppId, told) { DataRemoved = !keepData, FreedUid = dropped.FreedAppId is not null, ForAllUsers = true, Grants = dropped.Grants };
    }

    /// <summary>The block with which deletePackageX lets go of the install lock.</summary>
    public abstract Flow<Standing> Conclude(Installed before, RemovedPackage removed);

    /// <summary>What deletePackageX does when it takes the install lock again.</summary>
    public virtual Flow CleanUp(Installed before, RemovedPackage removed) =>
        removed.Code is { } code ? new Code(Thread).Remove(code) : Flow.Completed;

    /// <summary>Marks the package as uninstalled for these users, and answers whether it stays on the device.</summary>
    protected abstract Flow<bool> StaysAfterMarking(PackageSetting setting, UserId whose);

    /// <summary>Android's clearPackageStateForUserLIF. The mark reaches the disk only later.</summary>
    protected abstract Flow<RemovedPackage> RemoveForUsers(PackageSetting setting, Seq<UserId> users, bool keepData);

    /// <summary>Every user's data, inside and on external storage.</summary>
    protected abstract Flow DestroyData(PackageSetting setting);

    protected virtual async Flow<Dropped> Drop(DropSetting drop, PackageSetting setting) => await Registry(drop);

    /// <summary>Android's deleteSystemPackageLIF. The data goes if the factory version is older, and stays if not, whatever was asked.</summary>
    private async Flow<RemovedPackage?> Revert(Installed installed)
    {
        var update = installed.Setting;
        if (update.Parent is not null || await Registry(new FindHiddenSetting(update.Name)) is not { Parsed: { } original } factory)
            return null;
        var removed = await RemoveForAll(update, installed.Holders, keepData: factory.Version >= update.Version, original);
        await Registry(new UnhideSystemPackage(original));
        if (await new Scan(Thread).Reload(factory) is not { } package)
            return null;
        await new AppData(Thread).Prepare(package);
        await Registry(new FinishRevert(update.Name, removed.Grants, installed.Holders));

        Seq<Installed> appeared = [];
        foreach (var child in package.Children.Where(child => !update.Children.Contains(child.Name)))
            appeared = appeared.Add((await Registry(new FindInstalled(child.Name)))!);
        return removed with { IsRevert = true, ForAllUsers = false, Appeared = appeared };
    }
}
