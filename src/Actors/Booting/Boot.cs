namespace PmsActors.Actors;

/// <summary>
/// PackageManagerService's constructor, and what SystemServer calls on it up to systemReady. The constructor holds both
/// locks throughout and no client can reach it yet, so the scan works on tables of its own and hands them over whole.
/// </summary>
internal abstract class Boot(AndroidThread thread, bool coreOnly) : Routine(thread)
{
    private Seq<string?> Volumes => [null, .. Device.Spec.Volumes];

    public async Flow<RegistryState> Run()
    {
        await Prepare();
        Progress("start");
        var users = await SettleUsers();
        var disk = (Folder)(await Disk(new Read("")))!;
        var saved = await ReadSettings(disk);
        var tables = new Tables(SettingsReader.Read(saved, disk, users, Platform) with { CoreOnly = coreOnly }, Device, Now);
        Amend(tables, disk);

        var scan = ScanOf(tables, disk);
        Progress("system_scan_start");
        await scan.SystemImage();
        if (!coreOnly)
        {
            Progress("data_scan_start");
            await scan.DataPartition();
        }

        Progress("scan_end");
        tables.GrantToEveryone();
        foreach (var user in users.Where(user => user.Running))
            await new DataReconciliation(Thread, tables, disk).Run(user.Id);
        await Registry(new FinishBootScan(tables.All));
        Progress("ready");

        await RestoreSessions(disk);
        if (saved is null)
            await CompileEverything(tables.All);
        await TrimIfDue(disk);
        await Registry(new SystemReady(users.Select(user => user.Id).Where(user => disk.Find(Layout.RuntimeGrants(user)) is null)));
        await Finish();
        return tables.All;
    }

    protected abstract BootScan ScanOf(Tables tables, Folder disk);

    /// <summary>What comes before the constructor.</summary>
    protected virtual Flow Prepare() => Flow.Completed;

    /// <summary>What this version does to the settings between reading them and the scan.</summary>
    protected virtual void Amend(Tables tables, Folder disk)
    {
    }

    /// <summary>What comes after systemReady.</summary>
    protected virtual Flow Finish() => Flow.Completed;

    /// <summary>Removes the users whose creation or removal was cut short. Those that the scenario lists are started.</summary>
    private async Flow<Seq<UserInfo>> SettleUsers()
    {
        Seq<UserInfo> users = [];
        foreach (var user in (await Users()).Users)
        {
            var settled = user with { Running = Device.Spec.Users.Contains(user.Id.Value) };
            if (user.Partial)
                await new UserLifecycle(Thread).Erase(user.Id);
            else if (settled != user)
                await Call(Device.UserManager, new UpdateUser(settled));
            users = user.Partial ? users : users.Add(settled);
        }

        return users;
    }

    /// <summary>A backup that is still there means that the last write did not finish, however whole its file looks.</summary>
    private async Flow<RegistryState?> ReadSettings(Folder disk)
    {
        if (SettingsReader.StateIn(disk, Layout.SettingsBackup) is not { } backup)
            return SettingsReader.StateIn(disk, Layout.Settings);
        Log("PackageManager", "Need to read from backup settings file");
        await Disk(new Delete(Layout.Settings));
        return backup;
    }

    /// <summary>PackageInstallerService's constructor. A stage that a saved session claims stays, though nothing resumes its commit.</summary>
    private async Flow RestoreSessions(Folder disk)
    {
        var claimed = new HashSet<string>();
        var saved = SavedSessions.In(disk.Find(Layout.Sessions));
        foreach (var (info, stage, parent) in saved.ById.Values)
        {
            if (Now - info.Created >= Platform.Timeouts.SessionAge)
            {
                await Disk(new SaveSession(info, SessionStage.Finished));
                continue;
            }

            var state = new SessionState(info) { Prepared = stage >= SessionStage.Prepared, Sealed = stage == SessionStage.Sealed, Accepted = info.Trusted };
            await Call(Device.Session(info.Id), new CreateSession(state with { Parent = parent, Children = saved.ChildrenOf(info) }));
            await Call(Device.Sessions, new AddSession(info));
            claimed.Add(info.Stage);
        }

        foreach (var folder in Volumes.Select(Layout.Apps).Add(Layout.Containers))
            foreach (var name in (disk.Find(folder) as Folder)?.Children.Keys ?? [])
                if (Layout.IsStage(name) && !claimed.Contains($"{folder}/{name}"))
                    await new Code(Thread).RemoveFolder($"{folder}/{name}");
    }

    /// <summary>Android's updatePackagesIfNeeded, on a first boot: core apps, then the rest, each followed by the libraries it uses.</summary>
    private async Flow CompileEverything(RegistryState state)
    {
        var ordered = state.Settings.Values.Where(setting => setting.IsActive && setting.Name != PackageName.Android)
            .OrderByDescending(setting => setting.Parsed!.Manifest.CoreApp)
            .SelectMany(setting => setting.Parsed!.Manifest.UsesLibraries.Select(library => state.Libraries[library]?.By).OfType<PackageName>().Prepend(setting.Name));
        foreach (var setting in ordered.Distinct().Select(name => state.Settings[name.Value]!))
        {
            Log("PackageManager", $"Updating app {setting.Name}");
            await new Code(Thread).Compile(setting.Parsed!, setting.AppId, setting.Parsed!.Manifest.CoreApp ? "speed" : Release.Dialect.CheapFilter);
        }
    }

    /// <summary>Android's performFstrimIfNeeded.</summary>
    private async Flow TrimIfDue(Folder disk)
    {
        var last = (disk.Find(Layout.LastFstrim) as FileNode)?.Content as TimeSpan?;
        if (Now - last <= Platform.Timeouts.Fstrim)
            return;
        if (last is not null)
            Log("PackageManager", $"No disk maintenance in {(long)(Now - last.Value).TotalMilliseconds}; running immediately");
        await Disk(new Write(Layout.LastFstrim, new FileNode(0, Now)));
    }

    private void Progress(string phase) => Post(Device.Logcat, new BootProgress(phase));
}
