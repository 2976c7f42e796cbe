namespace PmsActors.Actors;

/// <summary>The scan of an install, and the two settings writes that follow it.</summary>
internal sealed class InstallScan(AndroidThread thread) : Routine(thread)
{
    public async Flow Install(Package package, InstallRequest install)
    {
        await Admit(package, install);
        await Settle(package, install, systemUsers: null);
    }

    /// <summary>The scan of an install, which is the last thing that can refuse it.</summary>
    public async Flow Admit(Package package, InstallRequest install)
    {
        var noAdb = await new Scan(Thread).LeftOut(install);
        try
        {
            await new Scan(Thread).Add(package, install.User, isInstall: true, noAdb);
        }
        catch (InstallException refusal)
        {
            throw refusal.Within($"Package couldn't be installed in {package.CodePath}");
        }
    }

    /// <summary>Android's updateSettingsLI and prepareAppDataAfterInstallLIF.</summary>
    /// <param name="systemUsers">For a system update, the users who had the package before.</param>
    public async Flow Settle(Package package, InstallRequest install, Holders? systemUsers)
    {
        foreach (var member in package.Family)
        {
            await Registry(new MarkIncomplete(member.Name));
            await Registry(new CompleteInstall(member.Name, install.User, install.Installer, systemUsers));
        }

        await new AppData(Thread).Prepare(package);
    }
}
