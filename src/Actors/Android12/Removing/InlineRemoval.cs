namespace PmsActors.Actors;

/// <summary>A removal that erases external storage itself, through installd, before it goes on.</summary>
internal sealed class InlineRemoval(AndroidThread thread) : Removal(thread)
{
    /// <summary>Android's executeDeletePackageLIF. A removal that leaves the package to other users lifts no suspension.</summary>
    public override async Flow<RemovedPackage?> Run(Installed installed, UserId whose, DeleteOptions options)
    {
        var survey = await Registry(new SurveyRemoval(installed.Setting.Name));
        var removed = await base.Run(installed, whose, options);
        if (removed is not { Code: not null })
            return removed;
        await new Suspensions(Thread).Lift(removed.Name, survey.Suspends.Where(user => removed.Users?.Contains(user) ?? true), isChecked: true);
        return removed with { Audience = survey.Audience };
    }

    public override async Flow<Standing> Conclude(Installed before, RemovedPackage removed)
    {
        if (removed.IsRevert)
            await Registry(new RestoreEnabled(before.Setting));
        return await Registry(new NoteChange(removed.Name, removed.Users ?? []));
    }

    protected override async Flow<bool> StaysAfterMarking(PackageSetting setting, UserId whose) => await Registry(new MarkUninstalledAndAsk(setting.Name, whose));

    /// <summary>It keeps the data if it was asked to, though not the keys or the profiles.</summary>
    protected override async Flow<RemovedPackage> RemoveForUsers(PackageSetting setting, Seq<UserId> users, bool keepData)
    {
        var (name, user) = (setting.Name, users[0]);
        if (setting.IsActive)
            await Installd(new RemoveProfiles(name, await new AppData(Thread).UserIds(), Destroy: true));
        if (setting.IsActive && !keepData)
            await Installd(new DestroyAppData(new(setting.Volume, name, user), Inode: 0, user == UserId.System ? DataArea.All : DataArea.All & ~DataArea.Obb, DataArea.All));
        await Disk(new ClearKeystore(user, setting.AppId));
        if (await Watching(new ClearUserChoices(name, user), setting, [user]))
            Post(Device.Handler, new KillLater(new(Cause, null, setting.AppId, user, "permissions revoked")));
        await Registry(new SaveRestrictionsLater(user));
        return new(name, setting.AppId, users) { FreedUid = true, DataRemoved = !keepData };
    }

    protected override Flow DestroyData(PackageSetting setting) => new AppData(Thread).Destroy([setting.Name], setting.Volume, UserId.All, asked: DataArea.All, DataArea.All);

    protected override Flow<Dropped> Drop(DropSetting drop, PackageSetting setting) => Watching(drop, setting, users: null);

    private async Flow<T> Watching<T>(Block<T> block, PackageSetting setting, Seq<UserId>? users)
    {
        var watched = await Registry(new WatchPreferences<T>(block));
        if (watched.LostPreference)
            new Broadcasts(Thread).Queue(new(BroadcastAction.PreferredActivityChanged, setting.Name, setting.AppId), users);
        return watched.Result;
    }
}
