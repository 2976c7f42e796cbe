namespace PmsActors.Actors;

/// <summary>Brings a parsed package into the registry while the system runs: Android's scanPackageLI.</summary>
internal sealed class Scan(AndroidThread thread) : Routine(thread)
{
    /// <summary>The users who do not take part in an install for all users.</summary>
    public async Flow<Seq<UserId>> LeftOut(InstallRequest install) =>
        install.User == UserId.All
            ? (await Users()).Restrictions.Where(restriction => restriction.Key == Restriction.NoDebugging).Select(restriction => restriction.User)
            : [];

    /// <summary>Reads code that was installed before, and puts it back. Null when that fails.</summary>
    public async Flow<Package?> Reload(PackageSetting setting)
    {
        try
        {
            var parsed = PackageParser.Parse(setting.CodePath, await Disk(new Read(setting.CodePath)), Platform.Sdk);
            var package = parsed.Named(setting.Name) with { Rank = setting.Rank, Placement = setting.Placement, Abi = setting.Abi };
            await Add(package, user: null, isInstall: false);
            return package;
        }
        catch (InstallException)
        {
            return null;
        }
    }

    /// <summary>A family is checked whole before any of it is added, so that it comes all or not at all.</summary>
    public async Flow Add(Package package, UserId? user, bool isInstall, Seq<UserId> noAdb = default)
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
