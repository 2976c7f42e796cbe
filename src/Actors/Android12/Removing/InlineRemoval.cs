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
        if (removed.IsRevert && !survey.Defines.IsEmpty)
            new Revocations(Thread).Kill(await Registry(new RevokeUndefined(survey.Defines)));
        await new Suspensions(Thread).Lift(removed.Name, survey.Suspends.Where(user => removed.Users?.Contains(user) ?? true));
        // Android's populateUsers lists them backwards.
        return removed with { Audience = survey.Audience, Users = removed.Users?.Reverse().ToSeq() };
    }

    public override async Flow<Standing> Conclude(Installed before, RemovedPackage removed) =>
        await Registry(new NoteChange(removed.Name, removed.Users ?? []));

    /// <summary>The factory version gets the update's enabled states last of all, over whatever was set in the meantime.</summary>
    public override async Flow CleanUp(Installed before, RemovedPackage removed)
    {
        using (await InstallLock())
        {
            await base.CleanUp(before, removed);
            if (removed.IsRevert)
                await Registry(new RestoreEnabled(before.Setting));
        }
    }

    protected override async Flow<bool> StaysAfterMarking(PackageSetting setting, UserId whose) =>
        await Registry(new MarkUninstalledAndAsk(setting.Name, whose));

    /// <summary>It keeps the data if it was asked to, though not the keys or the profiles.</summary>
    protected override async Flow<RemovedPackage> RemoveForUsers(PackageSetting setting, Seq<UserId> users, bool keepData)
    {
        var (name, user) = (setting.Name, users[0]);
        if (setting.IsActive)
            await Installd(new RemoveProfiles(name, await new AppData(Thread).UserIds(), Destroy: true));
        if (setting.IsActive && !keepData)
            await Installd(new DestroyAppData(new(setting.Volume, name, user), Inode: 0, user == UserId.System ? DataArea.All : DataArea.All & ~DataArea.Obb, DataArea.All));
        await Disk(new ClearKeystore(user, setting.AppId));
        if (await Registry(new ClearPreferredActivities(name, user)))
            AnnouncePreferences(setting, [user]);
        new Revocations(Thread).Kill(await Registry(new ForgetGrants(name, user)));
        await Registry(new SaveRestrictionsLater(user));
        return new(name, setting.AppId, users) { FreedUid = true, DataRemoved = !keepData };
    }

    protected override Flow DestroyData(PackageSetting setting) =>
        new AppData(Thread).Destroy([setting.Name], setting.Volume, UserId.All, asked: DataArea.All, DataArea.All);

    protected override async Flow<Dropped> Drop(DropSetting drop, PackageSetting setting)
    {
        var forgotten = await Registry(new ForgetPackage(drop));
        new Revocations(Thread).Kill(forgotten.Kills);
        if (forgotten.LostPreference)
            AnnouncePreferences(setting, users: null);
        // The kill for a lost group was among those.
        return forgotten.Dropped with { LeftGroup = false };
    }

    private void AnnouncePreferences(PackageSetting setting, Seq<UserId>? users) =>
        new Broadcasts(Thread).Queue(new(BroadcastAction.PreferredActivityChanged, setting.Name, setting.AppId), users);
}
