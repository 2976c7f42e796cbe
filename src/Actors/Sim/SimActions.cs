namespace PmsActors.Actors;

/// <summary>What the <c>sim</c> steps do. They print nothing when they succeed, apart from installs.</summary>
internal sealed class SimActions(Invocation call) : Command(call)
{
    public async Flow<int> Tell(Func<Device, IActorRef> receiver, IRequest<Done> request)
    {
        await Call(receiver(Device), request);
        return 0;
    }

    public async Flow<int> Launch(PackageName package, UserId user) =>
        await Call(Device.ActivityManager, new StartProcess(Cause, package, user, Step.After)) is { } refusal ? Fail(refusal) : 0;

    public async Flow<int> Write(string word, long size)
    {
        var path = Layout.Resolve(word);
        var error = Layout.OwnerOf(path) is { Rest: not "" } file
            ? await WriteAsApp(file, path, size)
            : await Disk(new Write(path, new FileNode(size), WithFolders: true));
        return error is null ? 0 : Fail($"{word}: {error.Text}");
    }

    public async Flow<int> StoreKey(PackageName package, UserId user) => await Registry(new GetPackageInfo(package, user)) is { } app
        ? await Write($"{Layout.Keystore(user)}/{user.UidOf(app.AppId)}_USRPKEY_key", size: 0)
        : Fail($"Package {package} was not found!");

    public async Flow<int> InstallFile(SessionParams options, string path)
    {
        await new DirectInstalls(Thread, Caller).InstallFile(Locate(path), options, Step.Observer);
        return Show(await Step.AwaitResult());
    }

    public async Flow<int> InstallExisting(PackageName package, UserId user) =>
        Show(Step.Note(await Release.InstallExisting(Thread, Caller, package, user)));

    public async Flow<int> Confirm(SessionId id, bool agrees) =>
        await new SessionService(Thread, Caller).Confirm(id, agrees) ? 0 : Fail($"There is no session {id}");

    public async Flow<int> Abandon(SessionId id) =>
        await new SessionService(Thread, Caller).AbandonIfThere(id) ? 0 : throw JavaException.Security($"Caller has no access to session {id}");

    /// <summary>Android's setActiveAdmin, which looks the package up before it takes its own lock.</summary>
    public async Flow<int> Activate(Admin admin, bool asOwner) => await Registry(new GetPackageInfo(admin.Package, admin.User)) is null
        ? throw JavaException.IllegalArgument($"Unknown admin: {admin.Package}")
        : await Tell(device => device.DevicePolicy, new ActivateAdmin(admin, asOwner));

    public async Flow<int> Block(PackageName package, UserId user, bool blocked) =>
        await Release.UninstallRules(Thread).SetBlocked(package, user, blocked) ? 0 : Fail($"Package {package} is not installed for user {user}");

    public async Flow<int> KeepUninstalled(Seq<PackageName> packages)
    {
        foreach (var unused in await Registry(new SetKeepUninstalled(packages)))
            Post(Device.Handler, new DeletePackage(Cause, unused, UserId.System, DeleteOptions.AllUsers, [], Observer: null));
        return 0;
    }

    /// <summary>The check that opens Android's broadcastIntentLocked. Nobody receives what passes it.</summary>
    public async Flow<int> Broadcast(string action) => !Caller.IsSystemOrRoot && await Registry(new IsProtectedBroadcast(action))
        ? throw JavaException.Security(
            $"Permission Denial: not allowed to send broadcast {action} from pid={ActivityManager.PidOf(Cause)}, uid={Caller.Uid}")
        : 0;

    /// <summary>Android's getChangedPackages: the next sequence number, and the packages that have changed since this one.</summary>
    public async Flow<int> ShowChanges(int since, UserId user)
    {
        var changes = (await Registry(new ReadRegistry())).Changes;
        Print($"sequence number {changes.Next}");
        return PrintAll(changes.Latest.Where(change => change.User == user && change.Number >= since).Select(change => change.Package.Value));
    }

    public async Flow<int> SetMedia(bool mounted)
    {
        await new ExternalStorage(Thread).Request(mounted, Step.Observer);
        await Step.AwaitResult();
        return 0;
    }

    /// <summary>What a system update does to one app. The package manager finds out at the next boot.</summary>
    public async Flow<int> ChangeImage(SystemApp app, bool adds)
    {
        var (path, apk) = (Layout.SystemApk(app), Device.Apk(app.Name)!);
        if (adds)
            await Disk(new Write(path, new FileNode(apk.Size, apk), WithFolders: true));
        return adds || await Disk(new DeleteTree(Layout.ParentOf(path))) ? 0 : Fail($"{path}: {Errno.NoEntry.Text}");
    }

    private async Flow<Errno?> WriteAsApp(Keepsake file, string path, long size)
    {
        if (!DataArea.Internal.HasFlag(file.Area))
            return await Disk(new WriteAsApp(file, null, Uid: null, size));
        return await Registry(new FindSetting(file.Package)) is { } app
            ? await Disk(new WriteAsApp(file, Layout.VolumeOf(path), file.User.UidOf(app.AppId), size))
            : Errno.NoEntry;
    }

    private int Show(Verdict verdict) => verdict.Succeeded ? Print("Success") : Fail($"Failure [{verdict}]");
}
