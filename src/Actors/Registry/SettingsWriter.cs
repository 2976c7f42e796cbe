namespace PmsActors.Actors;

[Flags]
internal enum SettingsFiles
{
    Packages = 1,
    List = 2,
    Restrictions = 4,
    RuntimeGrants = 8,
    All = Packages | List | Restrictions,
}

internal sealed record SettingsWrite(SettingsFiles Files, UserId User, RegistryState State);

/// <summary>The content of a settings file. It refers to the whole state, of which a reader takes only what this file holds.</summary>
internal sealed record SavedSettings(SettingsFiles File, UserId User, RegistryState State);

/// <summary>Writes the settings files, in Android's order.</summary>
internal sealed class SettingsWriter(AndroidThread thread) : Routine(thread)
{
    public async Flow Write(Seq<SettingsWrite> writes)
    {
        foreach (var (files, whose, state) in writes)
        {
            if (files.HasFlag(SettingsFiles.Packages))
            {
                // The write counts only once the backup is gone: a boot that finds a backup prefers it.
                await Disk(new BackUpSettings());
                await Disk(Saving(Layout.Settings, new(SettingsFiles.Packages, UserId.All, state)));
                await Disk(new Delete(Layout.SettingsBackup));
            }

            if (files.HasFlag(SettingsFiles.List))
                await Disk(Saving(Layout.PackageList, new(SettingsFiles.List, UserId.All, state)));
            foreach (var user in state.Users)
            {
                if (files.HasFlag(SettingsFiles.Restrictions) && whose.Covers(user.Id))
                    await Disk(Saving(Layout.Restrictions(user.Id), new(SettingsFiles.Restrictions, user.Id, state)));
                if (files.HasFlag(SettingsFiles.RuntimeGrants))
                    await Disk(Saving(Layout.RuntimeGrants(user.Id), new(SettingsFiles.RuntimeGrants, user.Id, state)));
            }
        }
    }

    private static Save Saving(string path, SavedSettings content) => new(path, new FileNode(0, content));

    private sealed record Save(string Path, FileNode File) : DiskOperation<bool>
    {
        public override bool Run(Files files) => files.Put(Path, File) || (files.MakeFolders(Layout.ParentOf(Path)) && files.Put(Path, File));
    }

    /// <summary>A backup that is still there is from a write that failed, and is the better copy.</summary>
    private sealed record BackUpSettings : DiskOperation<bool>
    {
        public override bool Run(Files files) =>
            files.Stat(Layout.SettingsBackup) is null ? files.Move(Layout.Settings, Layout.SettingsBackup) : files.Remove(Layout.Settings);
    }
}
