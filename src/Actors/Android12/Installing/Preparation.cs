namespace PmsActors.Actors;

/// <summary>
/// One package on its way through Android's preparePackageLI and scan. Neither changes anything that others can see,
/// apart from renaming the stage and freezing the package.
/// </summary>
internal sealed class Preparation(AndroidThread thread, InstallRequest install, string stage) : Routine(thread)
{
    private const int FirstInstantSdk = 26;

    public InstallRequest Install => install;

    /// <summary>Where the new code lies, which changes when the stage is renamed.</summary>
    public string Code { get; private set; } = stage;

    public Freezer? Freezer { get; private set; }

    public async Flow<Scanned> Run()
    {
        var (package, precedent) = await Registry(new CheckCandidate(await Parse(), install.Has(InstallOptions.ReplaceExisting)));
        if (precedent.IsSystem && install.Volume is not null)
            throw new InstallException(InstallCode.InvalidInstallLocation, "Cannot install updates to system apps on sdcard");
        if (precedent.IsSystem && install.Has(InstallOptions.Instant))
            throw Invalid("Cannot update a system app with an instant app");

        package = install.Move is null ? await Rename(package) : await Release.Move(Thread).AsMoved(package);
        package = package with { Rank = precedent.Replaces?.Rank ?? Rank.ThirdParty };
        Freezer = await new Freezers(Thread).Hold(package.Name, UserId.All, "installPackageLI", install.Has(InstallOptions.DontKill));
        var users = await Registry(
            new CheckSuccession(package, precedent.Replaces is not null, install.Has(InstallOptions.Instant) ? install.User : null));
        var leftOut = await new Scan(Thread).LeftOut(install);
        try
        {
            return new(install, package, precedent, users, await Registry(new ScanPackage(package, install.User, leftOut)));
        }
        catch (InstallException refusal)
        {
            throw refusal.Within("Scanning Failed.");
        }
    }

    private async Flow<Package> Parse()
    {
        var isInstant = install.Has(InstallOptions.Instant);
        if (isInstant && install.Volume is not null)
            throw Invalid("Failed to prepare for install.");

        var (path, files) = Layout.CodeIn(Code, await Disk(new Read(Code)));
        Package package;
        try
        {
            package = PackageParser.Parse(path, files, Platform.Sdk);
        }
        catch (InstallException refusal)
        {
            throw refusal.Within("Failed parse during installPackageLI");
        }

        if (isInstant && package.Manifest.TargetSdk < FirstInstantSdk)
            throw Invalid("Instant app package must target at least O");
        if (isInstant && package.Manifest.SharedUser is not null)
            throw Invalid("Instant app package may not declare a sharedUserId");
        if (package.Manifest.TestOnly && !install.Has(InstallOptions.AllowTest))
            throw new InstallException(InstallCode.TestOnly, "installPackageLI");
        if (isInstant && !ApkLiteParser.HasSigningBlock(package))
            throw Invalid("Instant app package must be signed with APK Signature Scheme v2 or greater");
        return package with { Abi = NativeLibraries.AbiOf(package, Device.Spec, install.Abi) };
    }

    private async Flow<Package> Rename(Package package)
    {
        Code = await Disk(new RenameToRandomCodePath(Code, package.Name))
            ?? throw new InstallException(InstallCode.InsufficientStorage, "Failed rename");
        return package with { CodePath = Code };
    }

    private static InstallException Invalid(string detail) => new(InstallCode.SessionInvalid, detail);
}
