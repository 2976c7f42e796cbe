namespace PmsActors.Actors;

/// <param name="Package">Under the name that it will run as.</param>
internal sealed record Candidate(Package Package, Precedent Precedent);

/// <summary>The first block of Android's preparePackageLI.</summary>
internal sealed record CheckCandidate(Package Package, bool MayReplace) : Block<Candidate>
{
    public override Candidate Run(Tables tables)
    {
        var original = tables.UnderOriginalName(Package);
        var package = MayReplace && tables[original.Name] is { IsActive: true } ? original : Package;
        return new(package, new CheckInstall(package, MayReplace).Run(tables));
    }
}

/// <summary>The block of Android's preparePackageLI that follows the freeze. It answers with the users who have the old version.</summary>
/// <param name="InstantFor">Whom it is to be an instant app for, if anyone.</param>
internal sealed record CheckSuccession(Package Package, bool Replaces, UserId? InstantFor) : Block<Seq<UserId>>
{
    public override Seq<UserId> Run(Tables tables)
    {
        var name = Package.Name;
        if (!Replaces)
        {
            if (tables.Renamed[name.Value] is { } original)
                throw new InstallException(
                    InstallCode.AlreadyExists,
                    $"Attempt to re-install {name} without first uninstalling package running as {original.By}");
            return tables[name] is { IsActive: true }
                ? throw new InstallException(InstallCode.AlreadyExists, $"Attempt to re-install {name} without first uninstalling.")
                : [];
        }

        var users = new CheckReplace(Package).Run(tables).Users;
        return InstantFor is { } whose && tables.UserIds.Any(user => whose.Covers(user) && !tables[name]![user].Instant)
            ? throw new InstallException(InstallCode.SessionInvalid, "Failed to prepare for install.")
            : users;
    }
}

/// <summary>Android's scanPackageNewLI. It answers with the setting if that is new, which has its app id already and which nobody sees before the commit.</summary>
/// <param name="NoAdb">The users who do not take part in an install for all users.</param>
internal sealed record ScanPackage(Package Package, UserId User, Seq<UserId> NoAdb) : Block<PackageSetting?>
{
    private const int FirstSdkWithoutJarSigning = 30;

    public override PackageSetting? Run(Tables tables)
    {
        if (Package.Name == PackageName.Android)
            throw new InstallException(InstallCode.DuplicatePackage, "Core android package being redefined.  Skipping.");
        tables.CheckAuthorities(Package);
        if (Package.Manifest.TargetSdk >= FirstSdkWithoutJarSigning && !ApkLiteParser.HasSigningBlock(Package))
            throw new InstallException(InstallCode.NoCertificates, $"No signature found in package of version 2 or newer for package {Package.Name}");

        var shared = tables.SharedUserFor(Package);
        return tables[Package.Name] is { } known && known.SharedUser == shared?.Name
            ? null
            : tables.NewSetting(Package, shared, user => User == user || (User == UserId.All && !NoAdb.Contains(user)));
    }
}
