namespace PmsActors.Actors;

/// <summary>Brings a parsed package into the registry while the system runs: Android's scanPackageLI.</summary>
internal sealed class Scan(AndroidThread thread) : Routine(thread)
{
    public async Flow Install(Package package, InstallRequest install)
    {
        await Admit(package, install);
        await Settle(package, install, systemUsers: null);
    }

    /// <summary>The scan of an install, which is the last thing that can refuse it.</summary>
    public async Flow Admit(Package package, InstallRequest install)
    {
        var users = install.User == UserId.All ? await Users() : null;
        var noAdb = users?.Restrictions.Where(restriction => restriction.Key == Restriction.NoDebugging).Select(restriction => restriction.User);
        try
        {
            await Add(package, install.User, isInstall: true, noAdb ?? []);
        }
        catch (InstallException refusal)
        {
            throw refusal.Within($"Package couldn't be installed in {package.CodePath}");
        }
    }

    /// <summary>Android's updateSettingsLI and prepareAppDataAfterInstallLIF.</summary>
    /// <param name="systemUsers">For a system update, the users who had the package before.</param>
    public async Flow Settle(Package package, InstallRequest install, Seq<UserId>? systemUsers)
    {
        foreach (var member in package.Family)
        {
            await Registry(new MarkIncomplete(member.Name));
            await Registry(new CompleteInstall(member.Name, install.User, install.Installer, systemUsers));
        }

        await new AppData(Thread).Prepare(package);
    }

    /// <summary>Reads code that was installed before, and puts it back. Null when that fails.</summary>
    public async Flow<Package?> Reload(PackageSetting setting)
    {
        try
        {
            var parsed = PackageParser.Parse(setting.CodePath, await Disk(new Read(setting.CodePath)), Platform.Sdk);
            var package = parsed with { Rank = setting.Rank, Placement = setting.Placement, Abi = setting.Abi };
            await Add(package, user: null, isInstall: false);
            return package;
        }
        catch (InstallException)
        {
            return null;
        }
    }

    /// <summary>A family is checked whole before any of it is added, so that it comes all or not at all.</summary>
    private async Flow Add(Package package, UserId? user, bool isInstall, Seq<UserId> noAdb = default)
    {
        Seq<PackageSetting?> fresh = [];
        foreach (var member in package.Family)
            fresh = fresh.Add(await Registry(new PrepareScan(member, user, isInstall, noAdb)));
        if (fresh.Count > 1)
            await Registry(new CheckChildren(package));

        for (var index = 0; index < fresh.Count; index++)
        {
            var member = package.Family[index];
            if (member.Rank != Rank.ThirdParty && !member.Manifest.DeclaresLibraries.IsEmpty)
                foreach (var client in await Registry(new AddLibraries(member)))
                    Post(Device.ActivityHandler, new KillApplication(Cause, client.Name, client.AppId, UserId.All, "update lib"));
            await Registry(new CommitScan(member, fresh[index], IsUpdate: isInstall));
        }
    }
}
