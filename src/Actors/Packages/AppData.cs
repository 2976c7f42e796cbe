namespace PmsActors.Actors;

/// <summary>Creates, clears and destroys apps' data through installd. Android only logs a command that fails, and goes on.</summary>
internal sealed class AppData(AndroidThread thread) : Routine(thread)
{
    private const int MostInodes = 4_000_000;

    /// <summary>Android's prepareAppDataAfterInstallLIF.</summary>
    public async Flow Prepare(Package package)
    {
        var setting = await Registry(new FindSetting(package.Name))
            ?? throw JavaException.NullField("java.lang.String com.android.server.pm.PackageSettingBase.name");
        foreach (var user in await Registry(new GetUsers()))
        {
            if (!user.Running || !setting[user.Id].Installed)
                continue;
            foreach (var member in package.Family)
            {
                var appId = member.Parent is null ? setting.AppId : (await Registry(new FindSetting(member.Name)))!.AppId;
                if (await Create(member, appId, user.Id) is > 0 and var inode)
                    await Registry(new RecordInode(member.Name, user.Id, inode));
                await LinkLibraries(member, user.Id);
            }
        }
    }

    /// <summary>The same from a binder thread. The package may have been updated or moved while that waited for the lock.</summary>
    public async Flow LockAndPrepare(Package package)
    {
        using (await InstallLock())
            await Prepare((await Registry(new FindSetting(package.Name)))?.Parsed ?? package);
    }

    /// <summary>Android's prepareAppDataLeafLIF.</summary>
    /// <returns>The folder's inode, or zero.</returns>
    public Flow<long> Create(Package package, int appId, UserId user)
    {
        var data = new AppDataId(package.Volume, package.Name, user);
        var create = new CreateAppData(
            data, appId, package.Manifest.TargetSdk, Cause.Draw(MostInodes, (int)StableHash.Of(package.Name.Value, user.Value)));
        return Release.CreateAppData(Thread, package, create);
    }

    /// <summary>Destroys the folder that was in the way, and tries once more.</summary>
    public async Flow<bool> Recover(CreateAppData create)
    {
        Log("PackageManager", $"Failed to create app data for {create.Data.Package}, but trying to recover");
        await Installd(new DestroyAppData(create.Data, Inode: 0, Asked: DataArea.None));
        var succeeded = await Installd(create);
        Log("PackageManager", succeeded ? "Recovery succeeded!" : "Recovery failed!");
        return succeeded;
    }

    /// <summary>Android's prepareAppDataContentsLeafLIF.</summary>
    public async Flow LinkLibraries(Package package, UserId user)
    {
        if (package.Abi is { } abi && NativeLibraries.Is32Bit(abi))
            await Installd(new LinkLibraries(new(package.Volume, package.Name, user), $"{package.CodePath}/lib/{NativeLibraries.IsaOf(abi)}"));
    }

    /// <summary>Android's destroyAppDataLIF and destroyAppProfilesLIF.</summary>
    /// <param name="asked">What the request behind this wants erased.</param>
    public async Flow Destroy(Seq<PackageName> family, string? volume, UserId whose, DataArea asked, DataArea areas = DataArea.Internal)
    {
        var users = await UserIds();
        foreach (var name in family)
        {
            var setting = await Registry(new FindSetting(name));
            foreach (var user in whose == UserId.All ? users : [whose])
                await Installd(new DestroyAppData(new(volume, name, user), setting?[user].Inode ?? 0, asked, areas));
        }

        foreach (var name in family)
            await Installd(new RemoveProfiles(name, users, Destroy: true));
    }

    /// <summary>The first half of Android's reconcileAppsDataLI.</summary>
    public async Flow DestroyUnowned(UserId user, Folder disk, Map<PackageSetting> settings)
    {
        var unowned = from volume in Device.Spec.Volumes.Prepend(null)
                      from area in Layout.InternalAreas
                      from name in (disk.Find(Layout.Data(area, volume, user)) as Folder)?.Children.Keys ?? []
                      where settings[name] is not { } setting || setting.Volume != volume || !setting[user].Installed
                      select (Data: new AppDataId(volume, new(name), user), Area: area);
        foreach (var (data, area) in unowned)
        {
            Log("PackageManager", $"Destroying {Layout.Data(area, data.Volume, user, data.Package)}");
            await Installd(new DestroyAppData(data, Inode: 0, Asked: DataArea.None, area));
        }
    }

    /// <summary>Android's clearAppDataLIF.</summary>
    public async Flow Clear(Package package, Seq<UserId> users, bool codeCacheOnly, DataArea areas = DataArea.Internal)
    {
        foreach (var member in package.Family)
        {
            var setting = await Registry(new FindSetting(member.Name));
            foreach (var user in users)
                await Installd(new ClearAppData(new(package.Volume, member.Name, user), setting?[user].Inode ?? 0, codeCacheOnly, areas));
        }
    }

    /// <summary>Throws away what was compiled or measured for the old code.</summary>
    public async Flow ClearForUpdate(Package package)
    {
        var users = await UserIds();
        await Clear(package, users, codeCacheOnly: true);
        await ClearProfiles(package, users);
    }

    /// <summary>Android's clearAppProfilesLIF.</summary>
    public async Flow ClearProfiles(Package package, Seq<UserId> users)
    {
        foreach (var member in package.Family)
            await Installd(new RemoveProfiles(member.Name, users, Destroy: false));
    }

    public async Flow<Seq<UserId>> UserIds() => (await Registry(new GetUsers())).Select(user => user.Id);
}
