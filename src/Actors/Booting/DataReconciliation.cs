namespace PmsActors.Actors;

/// <summary>Android's reconcileAppsDataLI: destroys the data that no setting accounts for, and creates what is missing.</summary>
internal sealed class DataReconciliation(AndroidThread thread, Tables tables, Folder disk) : Routine(thread)
{
    public async Flow Run(UserId user)
    {
        foreach (var volume in Device.Spec.Volumes.Prepend(null))
            foreach (var area in Layout.InternalAreas)
                await DestroyUnowned(area, volume, user);

        var data = new AppData(Thread);
        foreach (var setting in tables.Settings.Rows.Values)
        {
            if (setting.Parsed is not { } package || !setting[user].Installed)
                continue;
            // It goes by name, so a folder that an earlier owner of the name left is kept, under a uid that cannot read it.
            new RecordInode(setting.Name, user, await data.Create(package, setting.AppId, user)).Change(tables);
            await data.LinkLibraries(package, user);
        }
    }

    private async Flow DestroyUnowned(DataArea area, string? volume, UserId user)
    {
        foreach (var name in (disk.Find(Layout.Data(area, volume, user)) as Folder)?.Children.Keys ?? [])
        {
            if (tables.Settings[name] is { } setting && setting.Volume == volume && setting[user].Installed)
                continue;
            Log("PackageManager", $"Destroying {Layout.Data(area, volume, user, new(name))}");
            await Installd(new DestroyAppData(new(volume, new(name), user), Inode: 0, Asked: DataArea.None, area));
        }
    }
}
