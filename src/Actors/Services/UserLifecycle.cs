namespace PmsActors.Actors;

/// <summary>Creating, starting and removing a user, as far as packages are concerned.</summary>
internal sealed class UserLifecycle(AndroidThread thread) : Routine(thread)
{
    private Seq<string?> Volumes => [null, .. Device.Spec.Volumes];

    /// <summary>Android's createUserInternal. Null at the limit.</summary>
    public async Flow<UserInfo?> Create(string name, UserId? profileOf)
    {
        if (await Call(Device.UserManager, new ReserveUser(name, profileOf)) is not { } user)
            return null;
        await Disk(new MakeFolders(Layout.External(user.Id)));
        using (await InstallLock())
        {
            foreach (var setting in await Registry(new AddUser(user)))
                await new AppData(Thread).Create(setting.Parsed!, setting.AppId, user.Id);
        }

        user = user with { Partial = false };
        await Call(Device.UserManager, new UpdateUser(user));
        await Registry(new FinishUser(user));
        return user;
    }

    /// <summary>Starting a user is when Android's reconcileAppsData gives its apps their folders.</summary>
    public async Flow<bool> Start(UserId id)
    {
        if ((await Users())[id] is not { Partial: false } user)
            return false;
        await Call(Device.UserManager, new UpdateUser(user with { Running = true }));
        await Registry(new SetUser(user with { Running = true }));
        using (await InstallLock())
        {
            foreach (var setting in await Registry(new GetInstalledPackages(id, EvenUninstalled: false, Filter: "")))
                await Registry(new RecordInode(setting.Name, id, await new AppData(Thread).Create(setting.Parsed!, setting.AppId, id)));
        }

        return true;
    }

    /// <summary>Android's removeUser and removeUserState.</summary>
    public async Flow<bool> Remove(UserId id)
    {
        if (id == UserId.System || (await Users())[id] is not { Partial: false } user)
            return false;
        await Call(Device.UserManager, new UpdateUser(user with { Partial = true }));
        await Registry(new SetUser(user with { Partial = true }));
        foreach (var unused in await Registry(new CleanUpUser(id)))
            Post(Device.Handler, new DeletePackage(Cause, unused, id, DeleteOptions.None, [id], Observer: null));
        using (await InstallLock())
            await Erase(id);
        return true;
    }

    public async Flow Erase(UserId id)
    {
        foreach (var volume in Volumes)
            await Installd(new DestroyUserData(volume, id));
        await Disk(new DeleteTree(Layout.UserFiles(id)));
        await Call(Device.UserManager, new ForgetUser(id));
    }
}
