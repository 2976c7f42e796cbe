namespace PmsActors.Actors;

/// <summary>Android's replacePackageLIF: takes the old version out, puts the new one in, and goes back if that fails.</summary>
internal sealed class Replacement(AndroidThread thread, InstallRequest install) : Routine(thread)
{
    /// <param name="hadIt">The users who had the package when the install was checked.</param>
    public async Flow<RemovedPackage> Run(PackageSetting old, Package package, Seq<UserId> hadIt)
    {
        var holders = await Registry(new CheckReplace(package));
        return old.IsSystem
            ? await ReplaceSystem(old, package with { Rank = old.Rank }, holders with { Users = hadIt })
            : await ReplaceThirdParty(old, package, holders);
    }

    /// <summary>Android's replaceNonSystemPackageLIF.</summary>
    private async Flow<RemovedPackage> ReplaceThirdParty(PackageSetting old, Package package, Holders holders)
    {
        var removed = await new DeferredRemoval(Thread).RemoveForAll(old, holders, keepData: true);
        if (old.Placement != Placement.Folder || old.Volume is not null)
            new Broadcasts(Thread).PostAvailability(old.Name, old.AppId, available: false, replacing: true);
        await new AppData(Thread).ClearForUpdate(package);
        try
        {
            await new InstallScan(Thread).Install(package, install);
        }
        catch (InstallException)
        {
            await Restore(old, unhide: false);
            throw;
        }

        return removed with { IsUpdate = true, ForAllUsers = false };
    }

    /// <summary>Android's replaceSystemPackageLIF. The factory version is hidden and never deleted.</summary>
    private async Flow<RemovedPackage> ReplaceSystem(PackageSetting old, Package package, Holders holders)
    {
        foreach (var member in old.Parsed!.Family)
            await Registry(new DeactivatePackage(member.Name));
        var wasFactory = await Registry(new HideSystemPackage(old.Parsed));
        await new AppData(Thread).ClearForUpdate(package);
        try
        {
            await new InstallScan(Thread).Admit(package, install);
        }
        catch (InstallException)
        {
            await Restore(old, unhide: wasFactory);
            throw;
        }

        Seq<RemovedPackage> dropped = [];
        foreach (var child in old.Children.Where(name => !package.Children.Any(kept => kept.Name == name)))
        {
            // Android goes by the hidden setting, so a child that only an earlier update had is announced as gone and keeps everything.
            if (await Registry(new FindHiddenSetting(child)) is not null)
                dropped = dropped.Add(await new DeferredRemoval(Thread).RemoveOne(child, holders: null, keepData: false, save: false));
            else
                dropped = dropped.Add(new(child, AppId: -1, Users: null) { DataRemoved = true });
        }

        await new InstallScan(Thread).Settle(package, install, holders);
        return RemovedPackage.Updated(old, code: wasFactory ? null : old) with { Children = dropped };
    }

    private async Flow Restore(PackageSetting old, bool unhide)
    {
        if (await new Scan(Thread).Reload(old) is { } restored)
            await Registry(new FinishRestore(restored, install.Installer, unhide));
    }
}
