namespace PmsActors.Actors;

/// <summary>The flags that Android's createSessionInternal takes away from a caller, or refuses.</summary>
internal sealed class SessionPolicy(AndroidThread thread, Caller caller) : Routine(thread)
{
    private const string InstallTestOnly = "android.permission.INSTALL_TEST_ONLY_PACKAGE";

    public async Flow<SessionParams> Allowed(SessionParams asked, PackageName? installer)
    {
        if (caller.IsShellOrRoot)
            return asked;
        var (rights, isSystem) = (new Rights(Thread, caller), caller.Uid == Caller.System.Uid);
        if (installer is not null && installer != asked.Installer && !await rights.Holds(Rights.InstallPackages))
            throw JavaException.Security($"Package {installer} does not belong to {caller.Uid}");
        if (asked.Has(InstallOptions.Instant) && !isSystem && await Registry(new FindSetting(caller.App!.Value)) is not { IsSystem: true })
            throw JavaException.Security("Only system apps could use the PackageManager.INSTALL_INSTANT_APP flag.");

        var options = asked.Options & ~InstallOptions.SkipVerification;
        if (asked.Has(InstallOptions.AllowTest) && !await rights.Holds(InstallTestOnly))
            options &= ~InstallOptions.AllowTest;
        // Past this point, whoever still asks for a downgrade may have one.
        if (!isSystem && Device.Spec.Build == Build.User)
            options &= ~InstallOptions.AllowDowngrade;
        return asked with { Options = options, Installer = installer ?? asked.Installer, ForceQueryable = false };
    }
}
