namespace PmsActors.Actors;

/// <summary>Creating, starting and removing a user, as far as packages are concerned.</summary>
internal sealed class UserLifecycle(AndroidThread thread) : Routine(thread)
{
    /// <summary>Android's createUserInternal. Null at the limit.</summary>
    public async Flow<UserInfo?> Create(string name, UserId? profileOf)
    {
        if (await Call(Device.UserManager, new ReserveUser(name, profileOf)) is not { } user)
            return null;
        await Disk(new MakeFolders(Layout.External(user.Id)));
        using (await InstallLock())
        {
            foreach (var setting in (await Registry(new AddUser(user))).Where(setting => setting.IsSystem || Release.GivesNewUserEveryFolder))
                await new AppData(Thread).Create(setting.Parsed!, setting.AppId, user.Id);
        }

        user = user with { Partial = false };
        await Call(Device.UserManager, new UpdateUser(user));
        await Registry(new FinishUser(user));
        return user;
    }

    /// <summary>Starting a user is when Android's reconcileAppsData gives its apps their folders, and takes away the others.</summary>
    public async Flow<bool> Start(UserId id)
    {
        if ((await Users())[id] is not { Partial: false } user)
            return false;
        if (user.Running)
            return true;
        await Call(Device.UserManager, new SetRunning(id));
        await Registry(new MarkRunning(id));
        using (await InstallLock())
        {
            await new AppData(Thread).DestroyUnowned(id, (Folder)(await Disk(new Read("")))!, (await Registry(new ReadRegistry())).Settings);
            foreach (var setting in await Registry(new GetInstalledPackages(id, EvenUninstalled: false, Filter: "")))
                await Registry(new RecordInode(setting.Name, id, await new AppData(Thread).Create(setting.Parsed!, setting.AppId, id)));
        }

        return true;
    }

    /// <summary>Android's removeUser, which stops the user and leaves the rest to another thread.</summary>
    public async Flow<bool> Remove(UserId id)
    {
        if (id == UserId.System || !await Call(Device.UserManager, new RetireUser(id)))
            return false;
        await Registry(new MarkDying(id));
        await Call(Device.ActivityManager, new ForceStop(new(Cause, Package: null, KillApplication.AnyApp, id, "finish user")));
        Post(Device.UserRemover(id), new RemoveUserState(Cause, id));
        return true;
    }

    /// <summary>Android's removeUserState. To the package manager the user exists until its very end.</summary>
    public async Flow FinishRemoval(UserId id)
    {
        foreach (var unused in await Registry(new CleanUpUser(id)))
            Post(Device.Handler, new DeletePackage(Cause, unused, id, DeleteOptions.None, [id], Observer: null));
        using (await InstallLock())
            await Erase(id);
        await Registry(new DropUser(id));
    }

    public async Flow Erase(UserId id)
    {
        await Call(Device.DevicePolicy, new ForgetUser(id));
        foreach (var volume in Device.Spec.Volumes.Prepend(null))
            await Installd(new DestroyUserData(volume, id));
        await Disk(new DeleteTree(Layout.UserFiles(id)));
        await Call(Device.UserManager, new ForgetUser(id));
    }
}

/// <summary>The thread that Android starts to finish the removal of one user.</summary>
internal sealed class UserRemover(Member member, Device device) : SystemThread<Done>(member, device, "Thread-1", Done.Value)
{
    protected override Flow Run(object message) => new UserLifecycle(Thread).FinishRemoval(((RemoveUserState)message).User);
}
