namespace PmsActors.Actors;

/// <summary>A removal that leaves external storage to the container service.</summary>
internal sealed class DeferredRemoval(AndroidThread thread) : Removal(thread)
{
    public override async Flow<Standing> Conclude(Installed before, RemovedPackage removed) => await Registry(new NoteStanding(removed.Name));

    protected override async Flow<bool> StaysAfterMarking(PackageSetting setting, UserId whose)
    {
        await Registry(new MarkUninstalled(setting.Name, whose));
        return setting.IsSystem || await Registry(new IsStillWanted(setting.Name, whose));
    }

    /// <summary>It destroys the data whatever was asked.</summary>
    protected override async Flow<RemovedPackage> RemoveForUsers(PackageSetting setting, Seq<UserId> users, bool keepData)
    {
        foreach (var user in users)
        {
            if (setting.Active is { } package)
                await new AppData(Thread).Destroy(
                    package.Family.Select(member => member.Name), setting.Volume, user, keepData ? DataArea.None : DataArea.All & ~DataArea.Obb);
            await Disk(new ClearKeystore(user, setting.AppId));
            Post(Device.Handler, new StartCleaningPackage(setting.Name, user, AndCode: false));
            if (await Registry(new ClearUserChoices(setting.Name, user)))
                Post(Device.Handler, new KillLater(new(Cause, null, setting.AppId, user, "permissions revoked")));
        }

        await Registry(new SaveRestrictionsLater(users is [var only] ? only : UserId.All));
        return new(setting.Name, setting.AppId, users) { FreedUid = true };
    }

    protected override async Flow DestroyData(PackageSetting setting)
    {
        await new AppData(Thread).Destroy([setting.Name], setting.Volume, UserId.All, asked: DataArea.All);
        Post(Device.Handler, new StartCleaningPackage(setting.Name, UserId.All, AndCode: true));
    }
}
