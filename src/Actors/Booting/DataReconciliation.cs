namespace PmsActors.Actors;

/// <summary>Android's reconcileAppsDataLI at boot: destroys the data that no setting accounts for, and creates what is missing.</summary>
internal sealed class DataReconciliation(AndroidThread thread, Tables tables, Folder disk) : Routine(thread)
{
    public async Flow Run(UserId user)
    {
        var data = new AppData(Thread);
        await data.DestroyUnowned(user, disk, tables.Settings.Rows);
        foreach (var setting in tables.Settings.Rows.Values)
        {
            if (setting.Parsed is not { } package || !setting[user].Installed)
                continue;
            // It goes by name, so a folder that an earlier owner of the name left is kept, under a uid that cannot read it.
            new RecordInode(setting.Name, user, await data.Create(package, setting.AppId, user)).Change(tables);
            await data.LinkLibraries(package, user);
        }
    }
}
